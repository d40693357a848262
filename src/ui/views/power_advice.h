/* What the user can do about power that is unknown: measure it, or lend a kernel to the tasks. */
#pragma once

#include "ui/views/context.h"

#define POWER_ADVICE_KERNEL_TITLE "Lend a kernel (with what one copy adds to idle)"

void power_advice_open(ViewContext *context);
/* A kernel's name and its power on each cluster, as a line to choose from. */
Phrase power_advice_kernel_line(const Platform *platform, int32_t kernel);
