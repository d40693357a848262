#include "formats/config_source.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/resource.h"

#include <unistd.h>

ConfigSource config_source_absolute(const ConfigSource *source)
{
    const char *platform = source->platform;
    bool is_file = platform && !resource_find("platforms", platform) && access(platform, F_OK) == 0;
    return (ConfigSource){
        .path = source->path ? file_absolute(source->path) : NULL,
        .mode = memory_string(source->mode),
        .platform = is_file ? file_absolute(platform) : memory_string(platform),
        .table = source->table ? file_absolute(source->table) : NULL,
        .hash = source->hash,
        .takes_writing = source->takes_writing,
    };
}

void config_source_free(ConfigSource *source)
{
    free(source->path);
    free(source->mode);
    free(source->platform);
    free(source->table);
    *source = (ConfigSource){0};
}
