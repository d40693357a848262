#include "ui/views/problem_platform.h"

#include "formats/platform_file.h"
#include "ui/app.h"

#include <string.h>

const Platform *problem_platform(const App *app, Platform *built_in)
{
    const Problem *problem = app_design(app)->problem;
    const Problem *own = app->own_platform.chip;
    *built_in = platform_new();
    if (own && problem->platform && strcmp(own->platform, problem->platform) == 0)
        return &app->own_platform;
    platform_of_problem(problem, built_in);
    return built_in;
}
