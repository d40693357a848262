#include "formats/platform_file.h"
#include "fuzz/target.h"
#include "model/generate.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Platform platform;
    Platform again;
    Error error;
    if (!platform_parse((const char *)data, size, &platform, &error))
        return 0;
    Buffer text = {0};
    platform_print(&text, &platform, NULL);
    insist(platform_parse(text.text, text.size, &again, &error) &&
           again.kernel_count == platform.kernel_count);
    problem_release(
        generate_problem(&platform, (Recipe){5, WORKLOAD_MIXED, DEFAULT_KAPPA, 1}, &error));
    buffer_free(&text);
    platform_free(&again);
    platform_free(&platform);
    return 0;
}
