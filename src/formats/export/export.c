#include "formats/export/export.h"

#include "base/choice.h"
#include "formats/export/export_writers.h"

static const ExportFormat formats[] = {
    {"demos", "yaml", "a configuration for the DEmOS scheduler", true, export_demos,
     export_warn_demos},
    {"arinc653", "xml", "ARINC 653 XML that follows the public schema", true, export_arinc653,
     export_warn_arinc653},
    {"air", "xml", "XML for the AIR hypervisor's configurator", true, export_air, export_warn_air},
    {"csv", "csv", "a row for each run of a task", false, export_csv, NULL},
    {"svg", "svg", "the chart, with power and temperature", false, export_svg, NULL},
    {"lp", "lp", "the paper's integer program, for CBC, Gurobi or CPLEX", false, export_lp, NULL},
};

const ExportFormat *export_format_at(int32_t index)
{
    return index < COUNT_OF(formats) ? &formats[index] : NULL;
}

const ExportFormat *export_format_find(const char *name, Error *error)
{
    const char *names[COUNT_OF(formats)];
    for (int32_t i = 0; i < COUNT_OF(formats); i++)
        names[i] = formats[i].name;
    int32_t index = choice_find("format", name, names, COUNT_OF(formats), error);
    return index == NONE ? NULL : &formats[index];
}

bool export_accepts(const ExportFormat *format, const Export *export, Error *error)
{
    return !format->needs_feasible ||
           export_check_feasible(export->design, phrase("exported to %s", format->name).text,
                                 error);
}
