/* Quantities, and the elements that hold settings, in waveform and panel files alike. */
#ifndef XML_SETTINGS_H
#define XML_SETTINGS_H

#include "model/quantity.h"
#include "xml/reader.h"

#include <lut/controller.h>

/* The element of each section. */
extern const char *const xml_section_names[SECTION_OPTIONS + 1];

/* Where the settings that are read go. */
struct setting_list {
    const struct lut_controller *controller; /* NULL if it is unknown. */
    struct arena *arena;
    struct setting **settings;
    size_t *count;
};

/* As xml_number(), for a number, a code or an expression, whose text goes to `arena`. */
bool xml_quantity(struct xml_reader *reader, const xmlNode *element, const char *name,
                  const char *unit, struct arena *arena, struct quantity *quantity);

/* The chip that controller="…" names; NULL if there is none, or it is reported as unknown. */
const struct lut_controller *xml_controller(struct xml_reader *reader, const xmlNode *element);

/* The usual name of a setting that goes by a datasheet's name too; otherwise `word`. */
const char *xml_setting_name(const char *word);

/* Reads a <voltages>, <frame-rate> or <options>. */
void xml_read_settings(struct xml_reader *reader, const xmlNode *element,
                       const struct setting_list *list);

/* Takes in the errors of a call that knew nothing of the file, as errors in `element`. */
void xml_adopt_errors(struct xml_reader *reader, const xmlNode *element,
                      const struct lut_report *errors);

#endif
