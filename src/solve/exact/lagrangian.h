/* The lower bound that a pass of pricing proves. README.md derives it in sections 4 and 9. */
#pragma once

#include "solve/exact/pricing_state.h"

/* Reads the duals and the candidates, and sets `task_anchors`. */
double lagrangian_bound(Pricing *pricing);
