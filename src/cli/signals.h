/* Turns the signals that would end a search into a request to stop it and write the result. */
#pragma once

#include <stdatomic.h>

/* Returns the flag that SIGINT, SIGTERM and SIGHUP set from here on, however often they come. */
const atomic_bool *signals_catch(void);
/* For the time of writing: a reader that stalls must not make the program impossible to end. Any
 * signal but a first Ctrl-C takes its usual effect once the write has lasted some seconds. */
void signals_limit_waiting(void);
