/* The paper's black-box methods, BB-SM and BB-LR. They are one genetic algorithm, whose genome has
 * a gene in [0, 1) for each task. The gene encodes the task's cluster and its preferred window, and
 * a repair step turns those preferences into a schedule. */
#pragma once

#include "solve/search.h"

void method_genetic(Search *search);
