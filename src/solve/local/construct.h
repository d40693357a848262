/* A first schedule, made at once: clusters chosen by weights, then packed. */
#pragma once

#include "solve/instance.h"
#include "solve/search.h"

/* The result keeps every rule but perhaps the frame; the caller frees it. False when the pins or
 * options allow not even that. */
bool construct_schedule(const Search *search, const Instance *instance, Schedule *schedule);
