#include "formats/table/import_headings.h"

#include "formats/table/import_clusters.h"
#include "formats/table/import_terms.h"

#include <string.h>

#define W(kind) ((Terms)1 << TERM_##kind)
#define SUBJECT (W(TASK) | W(PARTITION) | W(PROCESS) | W(KIND))
#define HARDWARE (W(CLUSTER) | W(CORE) | W(CORES))

/* Whether the heading has one of the `needed` words, and beside them only `allowed` ones. */
static bool says(const Wording *heading, Terms needed, Terms allowed)
{
    return (heading->words & needed) && !(heading->words & ~(needed | allowed | W(FILLER)));
}

static bool is_in(const Wording *heading, Quantity quantity)
{
    return heading->unit && heading->unit->quantity == quantity;
}

static Guess role(ColumnRole kind, int32_t rank)
{
    return (Guess){.meaning = {kind, NONE}, .rank = rank};
}

static Guess refusal(const char *objection, Harmless harmless)
{
    return (Guess){.meaning = {COLUMN_REFUSED, NONE}, .objection = objection, .harmless = harmless};
}

/* A time, a slope or an intercept. The heading is without the name of its cluster, if it had one.
 */
static Guess guess_field(const Wording *heading, bool of_cluster)
{
    if (says(heading, W(SLOPE), HARDWARE | W(POWER)))
        return role(COLUMN_SLOPE, 1);
    if (says(heading, W(INTERCEPT), HARDWARE | W(POWER)))
        return role(COLUMN_INTERCEPT, 1);
    const Terms times = W(WCET) | W(TIME) | W(BUDGET);
    const Terms beside =
        SUBJECT | HARDWARE | W(RUN) | W(WINDOW) | W(MAX) | W(MEASURED) | W(ASSIGNED);
    bool may_be_time = !heading->unit || is_in(heading, QUANTITY_TIME);
    bool is_bare = !(heading->words & ~(beside | W(FILLER))) &&
                   (is_in(heading, QUANTITY_TIME) ||
                    (may_be_time && (of_cluster || says(heading, W(RUN) | W(MAX), 0))));
    if (!says(heading, times, beside) && !is_bare)
        return role(COLUMN_IGNORED, 0);
    if (!may_be_time)
        return role(COLUMN_TIME, 1);
    int32_t rank = 3;
    if (heading->words & W(WCET))
        rank = 9;
    else if (says(heading, W(MAX), 0) && !of_cluster)
        rank = 2;
    else if ((heading->words & W(MAX)) || (of_cluster && is_bare))
        rank = 7;
    else if (heading->words & W(TIME))
        rank = 5;
    return role(COLUMN_TIME, rank - ((heading->words & W(MEASURED)) != 0));
}

static Guess guess_name(const Wording *heading)
{
    Terms words = heading->words;
    if (heading->unit || !says(heading, SUBJECT | W(NAME) | W(ID), 0))
        return role(COLUMN_IGNORED, 0);
    if ((words & W(ID)) && !(words & W(NAME)))
        return role(COLUMN_TASK, NAME_OF_ID);
    if (words & W(TASK))
        return role(COLUMN_TASK, NAME_OF_PARTITION + ((words & W(NAME)) ? 2 : 3));
    if (words & W(PARTITION))
        return role(COLUMN_TASK, NAME_OF_PARTITION);
    if (words & SUBJECT)
        return role(COLUMN_TASK, (words & W(PROCESS)) ? NAME_OF_PROCESS : NAME_OF_KIND);
    return role(COLUMN_TASK, NAME_OF_PARTITION + 1);
}

static Guess guess_by_key(const char *key)
{
    static const struct {
        const char *keys;
        ColumnRole role;
    } lists[] = {
        {"kernel|kernel_name|similar_kernel|reference_kernel|benchmark_kernel", COLUMN_KERNEL},
        {"command|cmd|command_line|commandline|cmdline|start_command|run_command", COLUMN_COMMAND},
        {"max_slices|maxslices|maximum_slices|slices_max|slices", COLUMN_SLICES},
        {"dal|criticality|dal_level|criticality_level|assurance_level|design_assurance_level|"
         "development_assurance_level|criticality_dal|dal_criticality|idal|safety_level|crit",
         COLUMN_CRITICALITY},
    };
    for (int32_t i = 0; i < COUNT_OF(lists); i++) {
        const char *at = lists[i].keys;
        for (int32_t rank = 20; *at; rank--, at += strcspn(at, "|"), at += *at == '|')
            if (strcmp(key, phrase("%.*s", (int)strcspn(at, "|"), at).text) == 0)
                return role(lists[i].role, rank);
    }
    return role(COLUMN_IGNORED, 0);
}

static Guess guess_place(const Wording *heading)
{
    if (heading->unit)
        return role(COLUMN_IGNORED, 0);
    if (says(heading, W(CLUSTER), W(NAME) | W(TYPE) | W(CORE)) ||
        ((heading->words & W(TYPE)) && says(heading, W(CORE), W(TYPE))))
        return role(COLUMN_CLUSTER, table_key_has(heading->key.text, "cluster") ? 2 : 1);
    if (says(heading, HARDWARE | W(AFFINITY) | W(ASSIGNED),
             SUBJECT | W(ID) | W(NAME) | W(TYPE) | W(RUN)) ||
        table_key_is(heading->key.text, "core_number|cpu_number|core_num|cpu_num"))
        return role(COLUMN_AFFINITY, 1);
    if (heading->words & W(AFFINITY))
        return refusal("this may say where a task runs; if so, name it affinity", HARMLESS_EMPTY);
    return role(COLUMN_IGNORED, 0);
}

/* What a schedule of ours cannot promise. Some words show that only in a heading that has no
 * strange ones: "Start (ms)" is an offset, and "Start of development" is not. */
static Guess guess_demand(const Wording *heading)
{
    const Terms known = ~(W(STRANGE) | W(PERIOD) | W(RATE) | W(WCET));
    if ((heading->words & W(OFFSET)) || says(heading, W(START), known) ||
        (says(heading, W(RELEASE), W(TIME) | SUBJECT) && !is_in(heading, QUANTITY_RATE) &&
         (heading->unit || (heading->words & W(TIME)))) ||
        says(heading, W(WINDOW), W(ID)))
        return refusal("an offset, a start or a jitter cannot be honoured, since the schedule "
                       "decides when in its period a task runs",
                       HARMLESS_ZERO);
    if ((heading->words & W(WCET)) && is_in(heading, QUANTITY_TIME) &&
        table_key_has(heading->key.text, "margin"))
        return refusal("this may be the time to schedule; if so, give it a plain heading such as "
                       "WCET, and remove the other time",
                       HARMLESS_ZERO);
    if ((heading->words & W(DEPENDS)) || says(heading, W(ORDER), known))
        return refusal(IMPORT_NO_ORDER, HARMLESS_ZERO);
    if (says(heading, W(COUNT),
             HARDWARE | W(RUN) | W(WINDOW) | W(FRAME) | W(PERIOD) | W(RELEASE)) &&
        !table_key_is(heading->key.text, "number|num"))
        return refusal("a count other than 1 cannot be honoured, since a row is one task that runs "
                       "on one core, once in its period",
                       HARMLESS_ONE);
    if (says(heading, W(ENABLED) | W(DISABLED), SUBJECT))
        return refusal("every row becomes a periodic task, so delete the rows that should not",
                       (heading->words & W(ENABLED)) ? HARMLESS_YES : HARMLESS_ZERO);
    if (heading->words & W(AMBIENT))
        return refusal("the ambient temperature is one for all tasks, and is given with --ambient",
                       HARMLESS_ZERO);
    if (says(heading, W(FRAME), W(TIME) | W(BUDGET) | W(ID) | W(PERIOD)))
        return refusal("the frame is one for all tasks, and is given with --frame; if this says "
                       "how often a task runs, name it period_ms",
                       HARMLESS_ZERO);
    return role(COLUMN_IGNORED, 0);
}

/* A task that is scheduled without its period or deadline would be called feasible, so a heading
 * that may be one is either understood or refused. The unit decides: "Rate (ms)" is a period. */
static Guess guess_timing(const Wording *heading)
{
    const Terms beside = SUBJECT | W(TIME) | W(RUN);
    if (says(heading, W(DEADLINE), beside | W(MAX)) ||
        ((heading->words & W(MAX)) && says(heading, W(RESPONSE), beside | W(MAX))))
        return role(COLUMN_DEADLINE, 1);
    if ((heading->words & W(DEADLINE)) && !(heading->words & (W(TYPE) | W(PERIOD))))
        return refusal("this may be a deadline; if so, name it deadline_ms", HARMLESS_ZERO);
    if ((heading->words & W(TIME)) && says(heading, W(REPEAT), W(TIME)))
        return refusal(IMPORT_MAY_REPEAT, HARMLESS_ZERO);
    bool in_hertz = is_in(heading, QUANTITY_RATE);
    if (!(heading->words & (W(PERIOD) | W(RATE))) && !in_hertz &&
        !strstr(heading->key.text, "period"))
        return role(COLUMN_IGNORED, 0);
    const Terms allowed =
        W(PERIOD) | W(RATE) | W(FILLER) | beside | W(REPEAT) | W(RELEASE) | W(DEADLINE);
    if ((heading->words & ~allowed) ||
        (heading->unit && !in_hertz && !is_in(heading, QUANTITY_TIME)))
        return refusal(IMPORT_MAY_REPEAT, HARMLESS_ZERO);
    bool is_rate = in_hertz || ((heading->words & W(RATE)) && !heading->unit);
    return role(is_rate ? COLUMN_RATE : COLUMN_PERIOD, 1);
}

static bool is_of_clock(const char *text, const Wording *heading)
{
    return table_key_has(table_key(text).text, "mhz|ghz") ||
           (heading->unit && table_key_is(heading->unit->name, "MHz|GHz")) ||
           ((heading->words & HARDWARE) && (heading->words & W(RATE)));
}

Guess import_guess_heading(const Table *table, int32_t column, const Problem *chip)
{
    const TableColumn *own = &table->columns[column];
    if (own->holds_units)
        return role(COLUMN_UNIT, 0);
    Guess guess = guess_by_key(own->key.text);
    if (guess.meaning.role != COLUMN_IGNORED)
        return guess;
    Phrase rest = own->key;
    /* A cluster may be named CPU, but that heading alone says where a task runs. */
    bool says_where =
        !own->unit && table_key_is(rest.text, "cpu|cpus|core|cores|cluster|processor");
    int32_t cluster = says_where ? NONE : import_take_cluster(chip, &rest);
    if (cluster != NONE && strcmp(rest.text, "t") == 0)
        rest = phrase("time");
    Wording heading = import_read_wording(rest.text, own->unit);
    guess = guess_field(&heading, cluster != NONE);
    if (guess.meaning.role != COLUMN_IGNORED)
        guess.meaning.cluster = cluster;
    else
        heading = import_read_wording(own->key.text, own->unit);
    static Guess (*const others[])(const Wording *) = {guess_name, guess_place, guess_demand,
                                                       guess_timing};
    bool is_beside_the_point = ((heading.words & W(ELSEWHERE)) && !(heading.words & W(DEPENDS))) ||
                               is_of_clock(table_cell(table, 0, column), &heading);
    for (int32_t i = 0; i < COUNT_OF(others) && !is_beside_the_point; i++)
        if (guess.meaning.role == COLUMN_IGNORED)
            guess = others[i](&heading);
    guess.unit = heading.unit;
    guess.is_beside_the_point = is_beside_the_point;
    guess.is_of_hardware = cluster != NONE || (heading.words & HARDWARE);
    return guess;
}
