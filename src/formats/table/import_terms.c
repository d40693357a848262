#include "formats/table/import_terms.h"

#include <string.h>

static const char *const vocabulary[TERM_KINDS] = {
    [TERM_FILLER] =
        ("in|of|on|at|per|to|the|by|for|each|case|arm|cortex|nvidia|sw|software|relative|"
         "rel|required|req|must|is|ghz|mhz|value|initial|first"),
    [TERM_TASK] = "task|tasks",
    [TERM_PARTITION] = "partition|partitions",
    [TERM_PROCESS] = "process|thread|job|runnable",
    [TERM_KIND] = "application|app|function|component|module|activity|workload|program|service",
    [TERM_NAME] = "name|names|label",
    [TERM_ID] = "id|identifier|no|nr",
    [TERM_WCET] = "wcet|wcets|worst|wc",
    [TERM_TIME] = "time|times",
    [TERM_RUN] = "execution|exec|run|runs|running|computation|compute|processing|et",
    [TERM_BUDGET] = "budget|duration|dur|length|capacity",
    [TERM_WINDOW] = "window|slot",
    [TERM_MAX] = "max|maximum|bound|limit|upper",
    [TERM_MEASURED] = "measured|observed|estimated|est|profiled",
    [TERM_STATISTIC] =
        ("bcet|acet|best|avg|average|mean|median|typical|typ|nominal|min|minimum|std|"
         "stddev|deviation|percentile"),
    [TERM_SLOPE] = "slope",
    [TERM_INTERCEPT] = "intercept",
    [TERM_POWER] = "power|coefficient|coeff",
    [TERM_CLUSTER] = "cluster|clusters|processor",
    [TERM_CORE] = "core|cpu",
    [TERM_CORES] = "cores|cpus|processors|threads",
    [TERM_TYPE] = "type|kind|class",
    [TERM_AFFINITY] = "affinity|pinned|pinning|cpuset",
    [TERM_ASSIGNED] =
        ("assigned|assignment|allowed|allocated|allocation|mapped|mapping|binding|pin|"
         "placement|mask|fixed|only"),
    [TERM_PERIOD] = "period|periods|periodicity|interval|cycle|every|interarrival",
    [TERM_RATE] = "rate|frequency|freq",
    [TERM_REPEAT] = ("repetition|repeat|update|refresh|sample|sampling|scheduling|loop|call|"
                     "invocation|iteration"),
    [TERM_RELEASE] = "activation|release|arrival",
    [TERM_FRAME] = "frame|major|minor|maf|mif|hyperperiod",
    [TERM_DEADLINE] = "deadline|deadlines",
    [TERM_RESPONSE] = "response|latency",
    [TERM_OFFSET] = "offset|offsets|jitter|phasing",
    [TERM_START] = "start|starts|begin|end|finish|phase|earliest|latest|delay",
    [TERM_DEPENDS] = ("precedence|precedes|predecessor|predecessors|successor|successors|depends|"
                      "dependency|dependencies|deps|prerequisite|prerequisites|exclusive|exclusion|"
                      "excludes|mutex|conflicts"),
    [TERM_ORDER] = "order|ordering|sequence|seq|after|before|follows|requires|chain|triggered",
    [TERM_COUNT] =
        "count|number|num|instances|copies|replicas|repetitions|activations|quantity|qty",
    [TERM_ENABLED] = "enabled|enable|active|include|included|periodic",
    [TERM_DISABLED] = "disabled|excluded|skip",
    [TERM_AMBIENT] = "ambient",
    [TERM_ELSEWHERE] =
        ("memory|mem|ram|flash|address|stack|date|duty|life|clock|baud|bit|data|error|"
         "failure|miss|misses|review|library|libraries"),
};

static Term look_up(const char *word)
{
    if (strspn(word, "0123456789") == strlen(word) ||
        table_key_is(word + strspn(word, "0123456789"), "ghz|mhz"))
        return TERM_FILLER;
    for (Term kind = TERM_FILLER; kind < TERM_KINDS; kind++)
        if (table_key_is(word, vocabulary[kind]))
            return kind;
    return TERM_STRANGE;
}

/* Also takes apart words that are run together, such as "exectime" or "periodms". */
static bool add_word(Wording *heading, const char *word, int32_t parts)
{
    Term kind = look_up(word);
    if (kind != TERM_STRANGE) {
        heading->words |= (Terms)1 << kind;
        return true;
    }
    if (table_key_is(word, "ms|us|ns|seconds|hz|khz|mw") && !heading->unit) {
        heading->unit = unit_named(word);
        return true;
    }
    for (int length = 3; parts > 1 && length + 2 <= (int)strlen(word); length++) {
        kind = look_up(phrase("%.*s", length, word).text);
        if (kind != TERM_STRANGE && kind != TERM_FILLER &&
            add_word(heading, word + length, parts - 1)) {
            heading->words |= (Terms)1 << kind;
            return true;
        }
    }
    return false;
}

/* Whole headings that mean something else than their words, and the textbooks' letters. */
static const char *plain_key(const char *key)
{
    static const char *const synonyms[][2] = {
        {"c|ci|c_i", "execution_time"},
        {"t|ti|t_i|inter_arrival|inter_arrival_time|min_inter_arrival|min_inter_arrival_time|"
         "minimum_inter_arrival_time|min_interarrival|min_interarrival_time|"
         "minimum_interarrival_time",
         "period"},
        {"d|di|d_i|due|time_capacity|timecapacity", "deadline"},
        {"o|j", "offset"},
        {"frame_rate|framerate|fps", "rate"},
        {"runs_on|run_on|executes_on|must_run_on|may_run_on|can_run_on", "affinity"},
        {"period_duration|time_slice|timeslice", "duration"},
        {"min_period|minimum_period|max_period|maximum_period", "period"},
        {"target_core|target_cpu|target_cluster|target_processor", "affinity"},
        {"sample_time|sampling_time|scan_time|repetition_time", "period"},
        {"finish_by|must_finish_by|complete_by|due_by", "deadline"},
        {"measured_on", "cluster"},
        {"slopew", "slope"},
        {"interceptw", "intercept"},
    };
    for (int32_t i = 0; i < COUNT_OF(synonyms); i++)
        if (table_key_is(key, synonyms[i][0]))
            return synonyms[i][1];
    return key;
}

/* Rewrites phrases whose words would mislead one by one. */
static Phrase plain_phrase(const char *key)
{
    size_t first = strcspn(key, "_");
    if (table_key_is(phrase("%.*s", (int)first, key).text,
                     "runs|times|calls|executions|activations|invocations|iterations|jobs")) {
        if (table_key_is(key + first, "_per_second|_per_sec|_per_s|_second|_sec|_s"))
            return phrase("rate");
        if (table_key_has(key, "frame|maf|period|cycle"))
            return phrase("count");
    }
    /* ARINC 653 calls a partition's time in each period its PeriodDuration. */
    if (strncmp(key, "periodduration", strlen("periodduration")) == 0)
        return phrase("%s", key + strlen("period"));
    static const char *const endings[] = {"_per_period", "_per_cycle", "_per_activation",
                                          "_per_call", "_per_job"};
    for (int32_t i = 0; i < COUNT_OF(endings); i++)
        if (text_ends_with(key, endings[i]))
            return phrase("%.*s", (int)(strlen(key) - strlen(endings[i])), key);
    /* A WCET with a margin is a WCET, though less plainly so than one without. */
    if (table_key_has(key, "wcet") && table_key_has(key, "margin") &&
        table_key_has(key, "with|incl|including|plus"))
        return phrase("estimated_wcet");
    return phrase("%s", plain_key(key));
}

Wording import_read_wording(const char *key, const Unit *unit)
{
    enum { MOST_PARTS = 4 };
    Wording heading = {.key = plain_phrase(key), .unit = unit};
    for (const char *at = heading.key.text; *at; at += strcspn(at, "_"), at += *at == '_')
        if (!add_word(&heading, phrase("%.*s", (int)strcspn(at, "_"), at).text, MOST_PARTS))
            heading.words |= (Terms)1 << TERM_STRANGE;
    return heading;
}
