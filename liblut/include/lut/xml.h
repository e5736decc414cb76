/**
 * @file
 * Waveforms as XML, and the ones that are built into the library.
 *
 * Reading reports all of a file's mistakes at once. It returns LUT_BAD_INPUT for what is not
 * well-formed, not a waveform, of a newer format or past a limit, and LUT_FAILED for mistakes in
 * the content. It opens no file but the panel file that the waveform names.
 */
#ifndef LUT_XML_H
#define LUT_XML_H

#include <lut/waveform.h>

/**
 * Reads a waveform from `size` bytes in any usual encoding. `file` is what findings call it, and a
 * relative `panel` path starts from its folder. It may be NULL.
 */
LUT_API enum lut_status lut_xml_read(const void *data, size_t size, const char *file,
                                     struct lut_waveform **waveform, struct lut_report *report);

/** Reads the waveform file at `path`, or standard input for "-". */
LUT_API enum lut_status lut_xml_load(const char *path, struct lut_waveform **waveform,
                                     struct lut_report *report);

/** Writes XML that reads back as the same waveform. The text ends in a NUL; `size` may be NULL. */
LUT_API enum lut_status lut_xml_write(const struct lut_waveform *waveform, char **text,
                                      size_t *size, struct lut_report *report);

/** The names of a built-in panel's waveforms in turn, such as "full"; NULL past the end. */
LUT_API const char *lut_template_name(const char *panel_id, size_t index);

/**
 * The XML of a built-in waveform, with its comments, as a start for one's own. A NULL `name` asks
 * for the panel's ordinary full refresh. A panel from a file borrows the waveforms of the built-in
 * panel that is most like it. `size` may be NULL.
 */
LUT_API enum lut_status lut_template_text(const struct lut_panel *panel, const char *name,
                                          char **text, size_t *size, struct lut_report *report);

#endif
