/* Solves the paper's integer program (see model/formulation.h) with lp_solve's own branch and
 * bound. It is slow, and serves as a cross-check and a baseline for the exact search. */
#pragma once

#include "solve/search.h"

/* The most assignment variables that the program may have. lp_solve cannot be interrupted while it
 * loads a program, and this keeps that time short. */
enum { MILP_ASSIGNMENT_LIMIT = 7200 };

void method_milp(Search *search);
