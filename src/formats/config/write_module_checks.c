/* Holds a plan against what an ARINC 653 module states outside its schedule. */
#include "formats/config/write_formats.h"
#include "formats/export/export_writers.h"

static const xmlNode *find(const Draft *draft, const char *name)
{
    return xml_next(draft_top(draft), NULL, name);
}

bool write_is_air(const Draft *draft)
{
    return find(draft, "AIR_Configuration") || find(draft, "WindowConfiguration");
}

/* Returns 0 if the element or the attribute is absent. */
static int32_t stated_count(const xmlNode *element, const char *attribute)
{
    int64_t count;
    return element && xml_integer(element, attribute, &count, &(Error){""})
               ? (int32_t)MIN(count, CORE_ID_LIMIT + 1)
               : 0;
}

/* Returns 0 if the module does not say how many cores it has. */
static int32_t stated_cores(const Draft *draft)
{
    return stated_count(find(draft, "AIR_Configuration"), "RequiredCores");
}

static bool names_core(const Configuration *config, int32_t core)
{
    for (int32_t i = 0; i < config->core_count; i++)
        if (config->cores[i] == core)
            return true;
    return false;
}

/* A module that assigns cores without saying how many it has may well have more than it uses. */
static bool check_cores(const Draft *draft, Error *error)
{
    int32_t stated = stated_cores(draft);
    bool assigns = find(draft, "WinExt") || find(draft, "WindowConfiguration");
    bool warned[CORE_LIMIT] = {false};
    for (int32_t i = 0; i < draft->plan.timeline->slot_count; i++) {
        const Slot *slot = &draft->plan.timeline->slots[i];
        int32_t core = draft_core(draft, slot);
        int32_t row = problem_core_row(draft->plan.problem, slot->cluster, slot->core);
        if (core < MAX(stated, 1) || names_core(&draft->config, core) || warned[row])
            continue;
        if (stated > 0)
            return draft_refuse_core(
                draft, slot,
                phrase("the file's RequiredCores is %d, and cores count from 0", stated).text,
                error);
        if (!assigns)
            return draft_refuse_core(draft, slot, "the file has only core 0", error);
        warned[row] = true;
        export_add_warning(draft->warnings,
                           phrase("The schedule did not use core %d before, and the file does not "
                                  "say whether the module has it",
                                  core));
    }
    return true;
}

/* A partition whose windows did not match its cores before is not the plan's fault. */
static bool check_partition_cores(const Draft *draft, Error *error)
{
    XML_FOR_EACH (partition, draft_top(draft), "Partition") {
        int32_t task = draft_task(draft, partition, "PartitionIdentifier");
        int32_t cores = stated_count(xml_next(partition, NULL, "PartitionConfiguration"), "Cores");
        if (task == NONE || cores == 0)
            continue;
        PartitionShare share = partition_share(&draft->plan, task);
        if (share.fewest_cores == cores && share.most_cores == cores)
            continue;
        const int32_t *first = &draft->first_slot[draft->partition_of[task]];
        int32_t had = 0;
        for (int32_t i = first[0]; i < first[1]; i++)
            had += draft->config.slots[i].start == draft->config.slots[first[0]].start;
        Phrase fault =
            phrase("Partition %s has %s, and AIR wants as many in each of its windows, but "
                   "the plan gives it %d",
                   text_abridged(draft->plan.problem->tasks[task].name).text,
                   text_counted(cores, "core").text,
                   share.most_cores != cores ? share.most_cores : share.fewest_cores);
        if (had == cores)
            return FAIL(error, "line %d: p%s", xml_line(partition), fault.text + 1);
        export_add_warning(draft->warnings, fault);
    }
    return true;
}

static bool is_whole_ticks(Duration time, int32_t ticks_per_second)
{
    return time % SECOND * ticks_per_second % SECOND == 0;
}

/* Says which of the plan's times is the first that is not whole ticks, or nothing. */
static Phrase time_off_tick(const PartitionPlan *plan, int32_t rate)
{
    if (!is_whole_ticks(plan->problem->frame, rate))
        return phrase("the frame is %s", duration_text(plan->problem->frame).text);
    for (int32_t i = 0; i < plan->timeline->slot_count; i++) {
        const Slot *slot = &plan->timeline->slots[i];
        Phrase name = text_abridged(plan->problem->tasks[slot->task].name);
        Duration period = problem_period(plan->problem, slot->task);
        if (!is_whole_ticks(slot->start, rate) || !is_whole_ticks(slot->length, rate))
            return phrase("%s runs for %s from %s on", name.text, duration_text(slot->length).text,
                          duration_text(slot->start).text);
        if (!is_whole_ticks(period, rate))
            return phrase("%s has a period of %s", name.text, duration_text(period).text);
    }
    return (Phrase){""};
}

/* Like the other limits of AIR, this gets a warning and the file is still written. */
static void check_ticks(const Draft *draft)
{
    const xmlNode *settings = find(draft, "AIR_Configuration");
    int64_t stated;
    if (!settings || !xml_integer(settings, "TicksPerSecond", &stated, &(Error){""}) ||
        stated == 0 || stated > SECOND)
        return;
    int32_t rate = (int32_t)stated;
    Phrase fault = time_off_tick(&draft->plan, rate);
    if (fault.text[0])
        export_add_warning(draft->warnings,
                           phrase("AIR wants whole ticks, of which the file has %d a second, but "
                                  "%s; set the plan's tick to %s and solve again",
                                  rate, fault.text,
                                  duration_text(SECOND / duration_gcd(SECOND, rate)).text));
}

bool write_check_module(const Draft *draft, Error *error)
{
    check_ticks(draft);
    return check_cores(draft, error) && check_partition_cores(draft, error);
}

void write_warn_air(const Draft *draft, int32_t window_count)
{
    if (write_is_air(draft))
        export_warn_air_plan(&draft->plan, window_count, MAX(stated_cores(draft), 1),
                             draft->warnings);
}
