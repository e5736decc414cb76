/* Panel files, built in or the user's. */
#ifndef XML_READ_PANEL_H
#define XML_READ_PANEL_H

#include "model/panel.h"
#include "xml/document.h"

#define PANEL_FORMAT 1

#define XML_LIMIT_COMMANDS 64

/* Leaves the panel's `file` empty. */
enum lut_status xml_to_panel(const xmlDoc *document, const char *file, struct lut_panel **panel,
                             struct lut_report *report);

/* As lut_panel_open(), for a panel that the file `origin` names: a path is relative to that file.
 */
enum lut_status panel_open_from(const char *origin, const char *id_or_path,
                                struct lut_panel **panel, struct lut_report *report);

/* What opens this panel again from any folder: its id if it is built in, or else its full path. */
static inline const char *panel_reference(const struct lut_panel *panel)
{
    return *panel->file ? panel->file : panel->id;
}

#endif
