/* The corpus of real waveforms, which is not part of the project. */
#include "support/support.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAX_ENTRIES 1024

const char *corpus_path(const char *name)
{
    const char *corpus = getenv("LUT_CORPUS");

    if (!corpus || !*corpus)
        cr_skip_test("LUT_CORPUS does not name the corpus of real waveforms");
    return format("%s/%s", corpus, name);
}

static const char *next_field(const char **line)
{
    size_t length = strcspn(*line, "\t\n");
    const char *field = keep(*line, length);

    *line += length + ((*line)[length] == '\t');
    return field;
}

static double next_figure(const char **line)
{
    const char *field = next_field(line);

    return *field ? strtod(field, NULL) : NAN;
}

const struct corpus_entry *corpus_index(size_t *count)
{
    static struct corpus_entry entries[MAX_ENTRIES];
    const char *line = strchr(read_whole(corpus_path("index.tsv"), NULL), '\n');

    for (*count = 0; line && *++line && *count < MAX_ENTRIES; line = strchr(line, '\n')) {
        struct corpus_entry *entry = &entries[(*count)++];

        entry->path = corpus_path(next_field(&line));
        entry->controller = next_field(&line);
        entry->purpose = next_field(&line);
        entry->frames = (uint64_t)next_figure(&line);
        entry->drive_ms = next_figure(&line);
        entry->net_frames = next_field(&line);
        entry->reported_busy_ms = next_figure(&line);
        entry->has_caveat = *next_field(&line) != '\0';
    }
    cr_assert_gt(*count, 0);
    return entries;
}
