/**
 * @file
 * An editing session: a waveform's XML, changed in place, with undo and all that follows from it.
 *
 * An edit rewrites only the characters that it must, so comments, params, expressions, layout,
 * encoding and line ends stay as they were. Requests and states are JSON, so that a front end needs
 * to know nothing of waveforms; docs/editor.md lists their keys.
 */
#ifndef LUT_EDIT_H
#define LUT_EDIT_H

#include <lut/image.h>
#include <lut/import.h>
#include <lut/ink.h>

struct lut_edit;

/**
 * Opens the waveform at `path`. An XML file is saved in its own place. Anything else is imported,
 * and is never written to. `save_path` names a new file to save to instead. It and `importer` may
 * be NULL.
 */
LUT_API enum lut_status lut_edit_open(const struct lut_importer *importer, const char *path,
                                      const char *save_path, struct lut_edit **edit,
                                      struct lut_report *report);
/** Drops whatever has not been saved. */
LUT_API void lut_edit_free(struct lut_edit *edit);

/**
 * Carries out one request, such as `{"op": "level", "element": 7, "table": "bw", "level": "low"}`
 * or `{"op": "save"}`. One that fails leaves the document and its history as they were: a malformed
 * request is LUT_BAD_INPUT, and an edit whose result cannot be read or compiled is LUT_FAILED.
 */
LUT_API enum lut_status lut_edit_apply(struct lut_edit *edit, const char *request, size_t size,
                                       struct lut_report *report);

/**
 * Looks at the file. A change to it is loaded, as a step that can be undone, unless the session has
 * changes too: then the state shows a conflict, and nothing is saved until it has been resolved.
 */
LUT_API enum lut_status lut_edit_poll(struct lut_edit *edit, struct lut_report *report);

/** A number that grows whenever the state or the preview changes. */
LUT_API uint64_t lut_edit_revision(const struct lut_edit *edit);
/** True if the document differs from what was last loaded or saved. */
LUT_API bool lut_edit_is_modified(const struct lut_edit *edit);
/** The document as it would be saved, with no group muted. It lasts until the session changes. */
LUT_API const struct lut_waveform *lut_edit_waveform(const struct lut_edit *edit);

/** The structure, timelines, findings, figures, XML and code, as JSON. `size` may be NULL. */
LUT_API enum lut_status lut_edit_state(const struct lut_edit *edit, char **json, size_t *size,
                                       struct lut_report *report);
/** The picture that `ink` predicts, as JSON. It is a simulation. `size` may be NULL. */
LUT_API enum lut_status lut_edit_preview(const struct lut_edit *edit, const struct lut_ink *ink,
                                         char **json, size_t *size, struct lut_report *report);

/** Shows a copy of a second waveform beside the first, or none for NULL. */
LUT_API enum lut_status lut_edit_set_overlay(struct lut_edit *edit,
                                             const struct lut_waveform *waveform,
                                             struct lut_report *report);
/** Previews a copy of this picture, in place of a pattern. */
LUT_API enum lut_status lut_edit_set_picture(struct lut_edit *edit, const struct lut_image *picture,
                                             struct lut_report *report);

/**
 * Gives what lut_device_show() needs to show the preview on `panel`. They are copies, so another
 * thread may upload them while editing goes on. `*previous` is a picture to show first, or NULL.
 *
 * While mute or solo silences any group this fails, unless `as_muted` asks for just that.
 */
LUT_API enum lut_status lut_edit_snapshot(const struct lut_edit *edit,
                                          const struct lut_panel *panel, bool as_muted,
                                          struct lut_waveform **waveform,
                                          struct lut_image **previous, struct lut_image **next,
                                          struct lut_report *report);

#endif
