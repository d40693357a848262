#include "formats/error_json.h"

#include "formats/json/json_text.h"
#include "formats/json/json_value.h"

char *error_json(const char *path, const Error *error)
{
    cJSON *report = cJSON_CreateObject();
    json_set_text(report, "file", path);
    json_set_text(report, "error", error->message);
    Buffer line = {0};
    json_print(&line, report, JSON_ONE_LINE);
    cJSON_Delete(report);
    return buffer_take(&line);
}
