/* Where a search starts and ends. */
#include "import/search.h"

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void search_begin(struct search *search, const struct lut_importer *importer,
                  struct lut_report *report)
{
    static const struct lut_importer nothing_set = {.kind = KIND_COUNT};
    const struct lut_importer *known = importer ? importer : &nothing_set;

    *search = (struct search){
        .job = {.controller = known->controller,
                .kind = known->kind,
                .name = known->name,
                .channels = known->channels,
                .report = report,
                .found = search_found},
        .importer = known,
    };
    if (!known->controller && known->panel)
        search->job.controller = known->panel->controller;
}

static enum lut_status report_nothing(const struct search *search, const char *name)
{
    struct lut_report *report = search->job.report;

    if (search->other_count > 0) {
        report_error(report, PLACE(name, 0), CLASS_USAGE, "it holds no waveform called \"%s\"",
                     search->job.name);
        report_suggest(report, search->job.name, search->other_names, search->other_count);
    } else {
        report_error(report, PLACE(name, 0), CLASS_INPUT, "no waveform was found in it");
        report_hint(report, "lut reads its own XML, driver source, register dumps, raw tables, "
                            "panel memory and captures; a driver that leaves the waveform to the "
                            "panel holds none");
    }
    return LUT_BAD_INPUT;
}

static enum lut_status search_end(struct search *search, const char *name, enum lut_status status)
{
    bool may_be_empty =
        (search->job.in_folder || search->importer->allows_empty) && !search->job.name;

    if (status == LUT_OK)
        status = search->trouble;
    if (status == LUT_OK && search->taken == 0 && !may_be_empty)
        status = report_nothing(search, name);
    arena_release(&search->arena);
    return status;
}

static enum lut_status search_descriptor(struct search *search, const char *name, int descriptor)
{
    struct input input;
    struct stat facts;
    enum lut_status status;

    if (descriptor != STDIN_FILENO && fstat(descriptor, &facts) == 0 && S_ISDIR(facts.st_mode))
        return search_folder(search, name);
    status = input_from_descriptor(&input, name, descriptor, search->job.report);
    if (status == LUT_OK)
        status = search_input(search, &input);
    input_release(&input);
    return status;
}

enum lut_status search_path(struct search *search, const char *path)
{
    const char *name = file_display_name(path);
    bool is_stdin = strcmp(path, "-") == 0;
    int descriptor = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    enum lut_status status;

    if (descriptor < 0)
        return input_cannot_read(name, errno, search->job.report);
    status = search_descriptor(search, name, descriptor);
    if (!is_stdin)
        close(descriptor);
    return search_end(search, name, status);
}

enum lut_status search_memory(struct search *search, const char *name, const void *data,
                              size_t size)
{
    struct input input;
    enum lut_status status = input_from_memory(&input, name, data, size, search->job.report);

    search->job.in_memory = true;
    if (status == LUT_OK)
        status = search_input(search, &input);
    input_release(&input);
    return search_end(search, name, status);
}

struct visitor {
    lut_find_fn *visit;
    void *context;
};

static enum lut_status pass_to_visitor(struct search *search, struct lut_find *find)
{
    const struct visitor *visitor = search->context;

    if (find->identity.in_doubt)
        find_report_doubt(find, LUT_NOTE, search->job.report);
    return visitor->visit(find, visitor->context);
}

enum lut_status lut_import_each(const struct lut_importer *importer, const char *path,
                                lut_find_fn *visit, void *context, struct lut_report *report)
{
    struct visitor visitor = {visit, context};
    struct search search;

    search_begin(&search, importer, report);
    search.take = pass_to_visitor;
    search.context = &visitor;
    return search_path(&search, path);
}
