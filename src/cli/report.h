/* A schedule's figures for scripts and for people, as check, show and compare give them. */
#pragma once

#include "model/design.h"
#include "model/figures.h"

#include <cjson/cJSON.h>

const char *report_model_key(PowerModel model);
/* The object of `check --json`; the caller deletes it. */
cJSON *report_json(const char *path, const Design *design, const Figures *figures);
/* Prints the tree on one line and deletes it. */
void report_print_json(cJSON *tree);
/* Lines are broken to fit `width`, unless that is 0. */
void report_print(const char *path, const Design *design, const Figures *figures, int32_t width);
