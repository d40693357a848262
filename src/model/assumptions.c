#include "model/assumptions.h"

#include "model/figures.h"
#include "model/loan.h"

#include <string.h>

/* Leaves room in a Phrase for the rest of the sentence. */
enum { NAMES_ROOM = 100 };

/* Names as many of the tasks as there is room for, and counts the rest. */
static Phrase borrowers(const Problem *problem, int32_t count)
{
    if (count == problem->task_count)
        return phrase("every task");
    Phrase names = {""};
    for (int32_t task = 0; task < problem->task_count; task++) {
        if (!problem->tasks[task].lent_kernel)
            continue;
        Phrase name = text_abridged(problem->tasks[task].name);
        if (strlen(names.text) + strlen(name.text) > NAMES_ROOM)
            return phrase("%s and %d more", names.text, count);
        phrase_add_item(&names, name.text);
        count--;
    }
    return names;
}

static Phrase kernel_sentence(const Problem *problem)
{
    const char *kernel = loan_kernel(problem);
    if (!kernel)
        return phrase("%s", "");
    bool has_others = false;
    for (int32_t task = 0; task < problem->task_count; task++) {
        const char *own = problem->tasks[task].lent_kernel;
        has_others |= own && strcmp(own, kernel) != 0;
    }
    return phrase("The power of kernel %s%s is assumed for %s", text_abridged(kernel).text,
                  has_others ? " or another" : "", borrowers(problem, loan_count(problem)).text);
}

Assumptions assumptions_of(const Problem *problem)
{
    Assumptions assumptions = {0};
    assumptions.sentences[ASSUMED_KERNEL] = kernel_sentence(problem);
    assumptions.sentences[ASSUMED_PLATFORM] = figures_assumption(problem);
    if (!isnan(problem->thermal.kelvin_per_watt))
        assumptions.sentences[ASSUMED_AMBIENT] =
            phrase("An ambient of %g C is assumed for the temperature", problem->ambient_c);
    return assumptions;
}
