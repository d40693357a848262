#include "ui/work/named_platform.h"

#include "formats/platform_file.h"

#include <string.h>

void named_platform_replace(NamedPlatform *named, NamedPlatform other)
{
    platform_free(&named->platform);
    *named = other;
}

bool named_platform_load(NamedPlatform *named, const char *source, Error *error)
{
    Platform platform;
    if (!platform_load(source, &platform, error))
        return false;
    named_platform_replace(named, (NamedPlatform){phrase("%s", source), platform});
    return true;
}

const Platform *named_platform_of(const NamedPlatform *named, const Problem *problem,
                                  Platform *built_in)
{
    const Problem *chip = named->platform.chip;
    *built_in = platform_new();
    if (chip && problem->platform && strcmp(chip->platform, problem->platform) == 0)
        return &named->platform;
    platform_of_problem(problem, built_in);
    return built_in;
}

bool named_platform_is_unmeasured(const Problem *problem)
{
    bool measured = !isnan(problem->idle_w) || !isnan(problem->thermal.kelvin_per_watt);
    for (int32_t k = 0; k < problem->cluster_count; k++)
        measured |= !isnan(problem->clusters[k].lr_slope);
    return problem->platform && !measured;
}
