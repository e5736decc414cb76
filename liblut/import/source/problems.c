/* Telling the user of tables that are there and cannot be read. */
#include "import/source/read.h"

/* The macro whose recursion left a name or a stray token in the table; NULL if there is none. */
static const struct symbol *recurring_macro(const struct problem *problem)
{
    const struct symbol *symbol = NULL;

    if (problem->kind == PROBLEM_UNDEFINED)
        symbol = problem->undefined;
    else if (problem->kind == PROBLEM_GARBLED)
        symbol = problem->place->macro;
    return symbol && symbol->recurs ? symbol : NULL;
}

static void report_problem(const struct import_job *job, const struct problem *problem)
{
    const char *name = problem->name ? problem->name : "the table that is sent here";
    struct place place = token_place(problem->place);
    const struct symbol *macro = recurring_macro(problem);

    if (macro) {
        report_warning(job->report, place, CLASS_LIMIT,
                       "%s uses the recursive macro %s, so it is not read", name, macro->text);
        report_hint(job->report, "a macro is never expanded within itself: give it a plain value");
        return;
    }
    switch (problem->kind) {
    case PROBLEM_COMPUTED:
        report_warning(job->report, place, CLASS_INPUT,
                       "%s is computed at run time, so it is not read", name);
        report_hint(job->report, "print its bytes as the driver runs, or capture them with a "
                                 "logic analyser, and import that");
        break;
    case PROBLEM_UNDEFINED:
        report_warning(job->report, place, CLASS_INPUT,
                       "%s uses %s, which is not defined, so it is not read", name,
                       problem->undefined->text);
        report_hint(job->report, "define it here, or put its header beside this file");
        break;
    case PROBLEM_GARBLED:
        report_warning(job->report, place, CLASS_SYNTAX, "%s has an item that cannot be read",
                       name);
        report_hint(job->report, "look for a missing comma or a mistyped number");
        break;
    case PROBLEM_UNSUPPORTED:
        report_note(job->report, place, CLASS_INPUT,
                    "%s is for a controller that is not supported, going by its tables' sizes",
                    name);
        report_hint(job->report, "`lut list controllers` shows those that are");
        break;
    case PROBLEM_NO_COMMAND:
        report_warning(
            job->report, place, CLASS_INPUT,
            "%s sends %zu bytes with a command that is not defined, so they are left out", name,
            problem->size);
        report_hint(job->report, "include the header that defines it");
        break;
    case PROBLEM_CUT_SHORT:
        report_warning(job->report, place, "table-length",
                       "%s ends %zu bytes into a table that its count says is longer", name,
                       problem->size);
        report_hint(job->report,
                    "add the missing bytes: the driver sends whatever lies past the array");
        break;
    }
}

void report_source_problems(const struct scan *scan, const struct reading *reading)
{
    const struct import_job *job = scan->job;

    for (size_t i = 0; i < reading->problem_count; i++) {
        const struct problem *problem = &reading->problems[i];
        bool is_asked_for = job->name && problem->name && strcmp(job->name, problem->name) == 0;

        if ((problem->array && problem->array->find_count > 0) ||
            (problem->place->file != scan->main && (job->in_folder || reading->count > 0)) ||
            (job->name && !is_asked_for && (reading->count > 0 || job->in_folder)))
            continue;
        report_problem(job, problem);
    }
}
