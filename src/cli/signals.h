/* Turns the signals that would kill a search into a request to stop it and write the result. */
#pragma once

#include <stdatomic.h>

/* Catches SIGINT, SIGTERM and SIGHUP from here on, and returns the flag that they set. The flag is
 * shared with the child processes that are started later. */
const atomic_bool *signals_catch(void);
/* Call this before writing the result, so that a stalled reader cannot make the program impossible
 * to end. Once the write has lasted a few seconds, any caught signal other than a first Ctrl-C
 * ends the program in the usual way. */
void signals_limit_waiting(void);
