/* The sections of the review page, and what they share. */
#pragma once

#include "formats/page/html.h"
#include "formats/page/page_types.h"
#include "model/margins.h"
#include "model/ranking.h"

/* A schedule on the page, with all that is worked out about it. */
typedef struct {
    const PageEntry *entry;
    const Design *design;
    const RankingRow *row;
    const Figures *figures;
    Margins margins;
    bool *marked; /* by task: whether it was added, changed or moved; NULL if none was */
} Reviewed;

extern const char page_style[];

void section_verdict(XmlWriter *out, const Reviewed *all, int32_t count);
void section_ranking(XmlWriter *out, const Reviewed *all, int32_t count);
void section_changes(XmlWriter *out, const Reviewed *first, const Reviewed *other);
void section_inputs(XmlWriter *out, const Page *page);

/* These make up the part about one schedule. */
void section_figures(XmlWriter *out, const Reviewed *reviewed);
void section_findings(XmlWriter *out, const Reviewed *reviewed);
void section_assumptions(XmlWriter *out, const Reviewed *reviewed);
void section_chart(XmlWriter *out, const Reviewed *reviewed, const Timeline *timeline);
void section_tasks(XmlWriter *out, const Reviewed *reviewed, const Timeline *timeline);

static inline const char *reviewed_verdict(const Reviewed *reviewed)
{
    return figures_feasible(reviewed->figures) ? "Feasible" : "Infeasible";
}

static inline Phrase reviewed_celsius(const Reviewed *reviewed)
{
    double celsius = reviewed->figures->temperature.celsius;
    return isnan(celsius) ? phrase("n/a") : phrase("≈ %.1f °C", celsius);
}

/* How far all times can grow together. */
static inline Phrase reviewed_margin(const Reviewed *reviewed)
{
    return reviewed->margins.tasks ? margin_percent(reviewed->margins.together) : phrase("n/a");
}
