/* Finding a panel by its id or its path. */
#include "xml/read_panel.h"

#include "base/file.h"
#include "xml/builtin.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

const char *lut_panel_builtin(size_t index)
{
    const struct embedded_file *file = builtin_at(PANEL_FOLDER, index);

    return file ? file->name : NULL;
}

static enum lut_status open_builtin(const struct embedded_file *file, struct lut_panel **panel,
                                    struct lut_report *report)
{
    xmlDoc *document;
    enum lut_status status = xml_parse(file->data, file->size, file->name, &document, report);

    if (status == LUT_OK)
        status = xml_to_panel(document, file->name, panel, report);
    xmlFreeDoc(document);
    return status;
}

static enum lut_status open_file(const char *path, struct lut_panel **panel,
                                 struct lut_report *report)
{
    xmlDoc *document;
    enum lut_status status = xml_parse_file(path, &document, report);

    if (status == LUT_OK)
        status = xml_to_panel(document, file_display_name(path), panel, report);
    xmlFreeDoc(document);
    if (status != LUT_OK)
        return status;

    char *full_path = realpath(path, NULL);
    const char *file = arena_strdup(&(*panel)->arena, full_path ? full_path : path);
    free(full_path);
    if (!file) {
        lut_panel_free(*panel);
        *panel = NULL;
        return report_no_memory(report);
    }
    (*panel)->file = file;
    return LUT_OK;
}

/* `word` is what the user wrote, and `path` where that leads if it is not an id. */
static enum lut_status open_either(const char *word, const char *path, bool regular_only,
                                   struct lut_panel **panel, struct lut_report *report)
{
    const struct embedded_file *builtin = builtin_find(PANEL_FOLDER, word);
    struct stat file;

    *panel = NULL;
    if (builtin)
        return open_builtin(builtin, panel, report);

    bool exists = stat(path, &file) == 0;
    if (!strchr(word, '/') && !strcasestr(word, ".xml") && (!exists || S_ISDIR(file.st_mode))) {
        report_error(report, NOWHERE, CLASS_USAGE, "unknown panel \"%s\"", word);
        builtin_suggest(PANEL_FOLDER, word, report);
        return LUT_BAD_INPUT;
    }
    if (regular_only && exists && !S_ISREG(file.st_mode)) {
        report_error(report, NOWHERE, CLASS_INPUT, "the panel \"%s\" is not an ordinary file",
                     word);
        report_hint(report, "name a built-in panel, or a panel file");
        return LUT_BAD_INPUT;
    }
    return open_file(path, panel, report);
}

enum lut_status lut_panel_open(const char *id_or_path, struct lut_panel **panel,
                               struct lut_report *report)
{
    return open_either(id_or_path, id_or_path, false, panel, report);
}

enum lut_status panel_open_from(const char *origin, const char *id_or_path,
                                struct lut_panel **panel, struct lut_report *report)
{
    const char *slash = origin && *id_or_path != '/' ? strrchr(origin, '/') : NULL;
    struct text path = {0};

    *panel = NULL;
    if (slash)
        text_append(&path, origin, (size_t)(slash + 1 - origin));
    text_puts(&path, id_or_path);

    /* Someone else's file must not be able to leave the reader waiting on a pipe or a device. */
    enum lut_status status = path.failed
                                 ? report_no_memory(report)
                                 : open_either(id_or_path, text_string(&path), true, panel, report);
    text_release(&path);
    return status;
}
