#include "formats/config/read.h"

#include "formats/config/read_demos.h"
#include "formats/config/read_xml.h"

static const struct {
    ConfigFormat format;
    const char *root, *schedule; /* the names of those elements */
    bool (*read)(const xmlNode *top, const char *schedule, PartitionIndex *index, Error *error);
} xml_formats[] = {
    {CONFIG_ARINC, "ARINC_653_Module", "Module_Schedule", read_arinc},
    {CONFIG_XTRATUM, "SystemDescription", "Plan", read_xtratum},
    {CONFIG_XNG, "Schedules", "Schedule", read_xng},
};

bool config_recognise(const char *bytes, size_t size)
{
    return xml_recognise(bytes, size) || demos_recognise(bytes, size);
}

/* Vendors rename and wrap the root, so a schedule's own element decides. */
static bool read_tree(const xmlDoc *tree, const char *schedule, Configuration *config, Error *error)
{
    const xmlNode *root = xmlDocGetRootElement(tree);
    const xmlNode *top = root->parent;
    for (int32_t i = 0; i < COUNT_OF(xml_formats); i++) {
        if (!xml_next(top, NULL, xml_formats[i].schedule))
            continue;
        PartitionIndex index = {.config = config};
        config->origin.format = xml_formats[i].format;
        bool done = xml_formats[i].read(top, schedule, &index, error);
        partition_index_free(&index);
        XML_FOR_EACH (include, top, "include")
            configuration_note(config, xml_line(include), "the file included here is not read");
        return done;
    }
    for (int32_t i = 0; i < COUNT_OF(xml_formats); i++) {
        const xmlNode *holder = xml_next(top, NULL, xml_formats[i].root);
        if (holder)
            return FAIL(error,
                        "line %d: expected a %s in this %s; if the schedules are in another file, "
                        "open that one",
                        xml_line(holder), xml_formats[i].schedule, xml_formats[i].root);
    }
    return FAIL(error,
                "line %d: expected ARINC_653_Module (ARINC 653, AIR), SystemDescription (XtratuM, "
                "PRTOS) or Schedules (XNG), found %s",
                xml_line(root), text_abridged((const char *)root->name).text);
}

static bool read_yaml(const char *bytes, size_t size, const char *schedule, const Problem *chip,
                      Configuration *config, Error *error)
{
    for (int32_t k = 0; chip && k < chip->cluster_count; k++)
        for (int32_t core = 0; core < chip->clusters[k].cores; core++)
            if (!configuration_add_core(config, problem_core_id(chip, k, core), 1, error))
                return false;
    config->origin.format = CONFIG_DEMOS;
    return read_demos(bytes, size, config, error) &&
           configuration_choose_mode(config, schedule, error);
}

bool config_read(const char *bytes, size_t size, const char *schedule, const Problem *chip,
                 Configuration *config, Error *error)
{
    *config = (Configuration){0};
    if (!xml_recognise(bytes, size))
        return read_yaml(bytes, size, schedule, chip, config, error);
    bool guessed;
    xmlDoc *tree = xml_parse(bytes, size, &guessed, error);
    if (!tree)
        return false;
    if (guessed)
        configuration_note(config, 0, "not UTF-8; read as Windows-1252");
    bool done = read_tree(tree, schedule, config, error);
    xmlFreeDoc(tree);
    return done;
}
