#include "ui/work/named_platform.h"

#include "formats/platform_file.h"

#include <string.h>

bool named_platform_load(NamedPlatform *named, const char *source, Error *error)
{
    Platform platform;
    if (!platform_load(source, &platform, error))
        return false;
    platform_free(&named->platform);
    *named = (NamedPlatform){phrase("%s", source), platform};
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
