/* What the text around a waveform says of its chip and its kind. The bytes have their say later. */
#include "controllers/identify.h"
#include "import/source/read.h"
#include "import/source/words.h"

#include <math.h>

#define MAX_SIBLINGS 8

static void add_evidence(struct scan *scan, struct extract *extract, const char *clause)
{
    extract->evidence =
        extract->evidence ? scan_printf(scan, "%s; %s", extract->evidence, clause) : clause;
}

static void judge_kind(struct scan *scan, const struct find *find, struct extract *extract)
{
    if (purpose_of_find(find) == PURPOSE_GREY) {
        extract->kind = KIND_ABSOLUTE;
        add_evidence(scan, extract, "its name says that it shows greys");
    } else if (find->family == &solomon_family &&
               name_has_word(find->name, "red yellow bwr bwy tricolor tricolour")) {
        extract->kind = KIND_TRICOLOR;
        add_evidence(scan, extract, "its name says that it shows a third colour");
    }
}

/* Some drivers send a chip more than it takes, and so a length that is another chip's. */
static void judge_overlong_table(struct scan *scan, const struct find *find,
                                 struct extract *extract)
{
    const char *named = extract->comments + strspn(extract->comments, " ");
    const struct lut_controller *controller = identify_word(named, strlen(named));
    const struct write *table = find->tables[0];
    const struct row *row =
        controller && table ? controller_row(controller, KIND_TRANSITION, (uint8_t)table->command)
                            : NULL;
    uint8_t data[MAX_WRITE_SIZE];

    if (!row || write_data(table, data) <= row->size ||
        identify_fits(extract->stream, controller) ||
        shape_likeness(data, row->size) < LIKENESS_STRONG)
        return;
    extract->controller = controller;
    add_evidence(scan, extract, "the file names that chip, and the table's first bytes fit it");
}

/* One driver is for one chip: what its init says of one waveform settles a tie for the next. */
static void narrow_by_sibling(struct scan *scan, const struct reading *reading,
                              const struct find *find, struct extract *extract)
{
    struct circumstances known = {.path = extract->file, .comments = extract->comments};
    struct identity own;
    struct identity other;

    if (extract->controller || extract->candidates || !find->entry ||
        reading->count > MAX_SIBLINGS || !identify_stream(extract->stream, &known, &own) ||
        !own.candidates[1])
        return;
    known.among = own.candidates;
    for (size_t i = 0; i < reading->count; i++) {
        const struct find *sibling = reading->finds[i];

        if (sibling == find || !sibling->entry || sibling->entry->owner != find->entry->owner ||
            sibling->family != find->family ||
            !identify_stream(stream_of_find(scan, sibling, NULL), &known, &other) ||
            other.candidates[1])
            continue;

        const struct lut_controller **only =
            scan_alloc(scan, 2, sizeof(const struct lut_controller *));

        if (!identify_fits(extract->stream, other.candidates[0]))
            return;
        only[0] = other.candidates[0];
        extract->candidates = only;
        add_evidence(scan, extract,
                     scan_printf(scan, "%s in the same driver is for that chip", sibling->name));
        return;
    }
}

static void narrow_by_sizes(struct scan *scan, const struct find *find, struct extract *extract)
{
    for (size_t i = 0; i < MAX_FAMILY_TABLES; i++) {
        const struct write *table = find->tables[i];
        const char *const *ids = table ? shape_only_chips(table->command, table->size) : NULL;

        if (!ids)
            continue;

        const struct lut_controller **chips =
            scan_alloc(scan, MAX_CANDIDATES + 1, sizeof(const struct lut_controller *));

        for (size_t k = 0; ids[k]; k++)
            chips[k] = identify_word(ids[k], strlen(ids[k]));
        extract->candidates = chips;
        return;
    }
}

struct extract extract_of(struct scan *scan, const struct reading *reading, const struct find *find,
                          const struct annotations *annotations)
{
    const struct statement *statement = statement_at(annotations, find->place);

    if (statement && strcmp(statement->controller->commands->maker, find->family->maker) != 0)
        statement = NULL;

    struct extract extract = {
        .name = find->name,
        .aliases = find->aliases,
        .file = find->place->file->path,
        .line = find->place->line,
        .stream = stream_of_find(scan, find, statement),
        .kind = KIND_COUNT,
        .evidence = find->evidence,
        .measured_ms = NAN,
        .comments = chips_named_at(scan, annotations, find->place, find->family->maker),
    };

    if (statement && statement->kind != KIND_COUNT) {
        extract.controller = statement->controller;
        extract.kind = statement->kind;
        extract.is_stated = true;
        extract.evidence = NULL;
    } else {
        judge_overlong_table(scan, find, &extract);
        narrow_by_sizes(scan, find, &extract);
        narrow_by_sibling(scan, reading, find, &extract);
        judge_kind(scan, find, &extract);
    }
    return extract;
}
