/* Writes the paper's integer program in CPLEX LP format. Variables are numbered, so the user's
 * names never appear in the file and need no escaping. */
#include "formats/export/export_writers.h"
#include "model/formulation.h"
#include "model/loan.h"

#include <math.h>

/* X_LIMIT, the most x variables, keeps the output near the largest file that this program reads. */
enum { X_LIMIT = 180000, TERMS_PER_LINE = 4 };

static void add_name(Buffer *out, const Variable *variable)
{
    if (variable->task == NONE)
        buffer_format(out, " %c_%d", variable->letter, variable->window + 1);
    else
        buffer_format(out, " %c_%d_%d_%d", variable->letter, variable->task + 1,
                      variable->window + 1, variable->cluster + 1);
}

static void add_term(Buffer *out, double coefficient, const Variable *variable, int32_t position)
{
    buffer_format(out, "%s %c %s", position > 0 && position % TERMS_PER_LINE == 0 ? "\n  " : "",
                  coefficient < 0 ? '-' : '+', text_number(fabs(coefficient)).text);
    add_name(out, variable);
}

static void add_constraints(Buffer *out, const Formulation *program)
{
    static const char *const senses[] = {
        [SENSE_AT_MOST] = "<=", [SENSE_EQUAL] = "=", [SENSE_AT_LEAST] = ">="};
    for (int32_t c = 0; c < program->constraint_count; c++) {
        const Constraint *row = &program->constraints[c];
        buffer_format(out, " %s_%d:", row->role, c + 1);
        for (int32_t i = 0; i < row->term_count; i++) {
            const Term *term = &program->terms[row->first_term + i];
            add_term(out, term->coefficient, &program->variables[term->variable], i);
        }
        if (row->term_count == 0)
            add_term(out, 0, &program->variables[0], 0);
        buffer_format(out, " %s %s\n", senses[row->sense], text_number(row->limit + 0.0).text);
    }
}

static void add_section(Buffer *out, const Formulation *program, VariableKind kind,
                        const char *heading, const char *suffix)
{
    for (int32_t v = 0; v < program->variable_count; v++) {
        if (program->variables[v].kind != kind)
            continue;
        buffer_add(out, heading);
        heading = "";
        add_name(out, &program->variables[v]);
        buffer_format(out, "%s\n", suffix);
    }
}

bool export_lp(const Export *export, Buffer *out, Error *error)
{
    if (problem_has_periods(export->design->problem))
        return FAIL(error, "the lp format cannot hold periods: in the paper's integer program, "
                           "every task runs once a frame");
    Formulation program;
    if (!formulation_build(export->design->problem, &export->design->schedule, export->objective,
                           X_LIMIT, &program, error))
        return false;
    int32_t lent = loan_count(export->design->problem);
    if (lent > 0 && objective_needs_coefficients(export->objective))
        buffer_format(out, "\\ A kernel's power is assumed for %s.\n",
                      text_counted(lent, "task").text);
    buffer_format(out,
                  "\\ Objective %s: %s.\n"
                  "\\ x_i_j_k puts task i in window j on cluster k, each counted from 1 in the "
                  "file's order.\n"
                  "\\ l_j is the length of window j in ms.\nMinimize\n cost:",
                  objective_name(export->objective), objective_summary(export->objective));
    for (int32_t v = 0, position = 0; v < program.variable_count; v++)
        if (program.variables[v].cost != 0 || v == 0)
            add_term(out, program.variables[v].cost, &program.variables[v], position++);
    buffer_add(out, "\nSubject To\n");
    add_constraints(out, &program);
    add_section(out, &program, VARIABLE_FREE, "Bounds\n", " free");
    add_section(out, &program, VARIABLE_INTEGER, "Generals\n", "");
    add_section(out, &program, VARIABLE_BINARY, "Binaries\n", "");
    buffer_add(out, "End\n");
    formulation_free(&program);
    return true;
}
