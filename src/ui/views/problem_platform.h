/* The platform that the working problem is on, for the forms that need more of it than its name. */
#pragma once

#include "model/platform.h"
#include "ui/widgets/view.h"

/* The user's own platform if the problem is on it, else `built_in`, which the caller frees. That
 * has no name and no clusters when the problem is on no platform, or on one that is not loaded. */
const Platform *problem_platform(const App *app, Platform *built_in);
