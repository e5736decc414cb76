#include "xml/builtin.h"

#include <strings.h>

#define MAX_SUGGESTIONS 64

const struct embedded_file *builtin_at(const char *folder, size_t index)
{
    for (const struct embedded_file *file = embedded_files; file->folder; file++) {
        if (strcasecmp(file->folder, folder) == 0 && index-- == 0)
            return file;
    }
    return NULL;
}

const struct embedded_file *builtin_find(const char *folder, const char *name)
{
    for (const struct embedded_file *file = embedded_files; file->folder; file++) {
        if (strcasecmp(file->folder, folder) == 0 && strcasecmp(file->name, name) == 0)
            return file;
    }
    return NULL;
}

void builtin_suggest(const char *folder, const char *name, struct lut_report *report)
{
    const char *names[MAX_SUGGESTIONS];
    const struct embedded_file *file;
    size_t count = 0;

    while (count < MAX_SUGGESTIONS && (file = builtin_at(folder, count)))
        names[count++] = file->name;
    report_suggest(report, name, names, count);
}
