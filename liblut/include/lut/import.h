/**
 * @file
 * Reading waveforms from whatever holds them: XML, driver source, register dumps, raw tables,
 * images of a panel's memory and logic-analyser captures.
 */
#ifndef LUT_IMPORT_H
#define LUT_IMPORT_H

#include <lut/waveform.h>

/** What the caller knows of the input. Functions that read take NULL for one with nothing set. */
struct lut_importer;

/** One waveform that lut_import_each() has come upon. It lasts until the visitor returns. */
struct lut_find;

/** Returns NULL when out of memory. */
LUT_API struct lut_importer *lut_importer_new(void);
LUT_API void lut_importer_free(struct lut_importer *importer);

/** Names the chip, by id or trade name, which is otherwise worked out. */
LUT_API enum lut_status lut_importer_set_controller(struct lut_importer *importer, const char *name,
                                                    struct lut_report *report);
/** Names the kind, as lut_waveform_kind() spells it, which is otherwise worked out. */
LUT_API enum lut_status lut_importer_set_kind(struct lut_importer *importer, const char *kind,
                                              struct lut_report *report);
/**
 * Takes only the waveforms of this name, or of any for NULL. If a file can hold only one, that one
 * is given the name.
 */
LUT_API enum lut_status lut_importer_set_name(struct lut_importer *importer, const char *name,
                                              struct lut_report *report);
/** Names the panel, and so the chip. The panel is copied, and is set on each waveform. */
LUT_API enum lut_status lut_importer_set_panel(struct lut_importer *importer,
                                               const struct lut_panel *panel,
                                               struct lut_report *report);
/**
 * Says which channel of a capture carries `signal`: "clk", "data", "cs", "dc", "busy" or "reset".
 * `channel` is its name in the file, its position counted from 0, or "none".
 */
LUT_API enum lut_status lut_importer_set_channel(struct lut_importer *importer, const char *signal,
                                                 const char *channel, struct lut_report *report);
/**
 * By default what is set here overrides what a file says of itself, so that XML for one chip can be
 * compiled for another. With `lenient` it only fills in what a file leaves open, as suits files of
 * several sorts. The files in a folder are always read in that way.
 */
LUT_API void lut_importer_set_lenient(struct lut_importer *importer, bool lenient);

/** Makes it no failure of lut_import_each() that the file named holds no waveform. */
LUT_API void lut_importer_set_allow_empty(struct lut_importer *importer, bool allow);

/**
 * Reads the one waveform in a file or folder, or in standard input for "-". If there are several,
 * or the chip is in doubt, it fails and says what would settle the matter.
 */
LUT_API enum lut_status lut_import(const struct lut_importer *importer, const char *path,
                                   struct lut_waveform **waveform, struct lut_report *report);

/**
 * As lut_import(), for the contents of a file called `name`. It opens no other file, such as a
 * header that source includes, except the panel file that XML may name.
 */
LUT_API enum lut_status lut_import_memory(const struct lut_importer *importer, const char *name,
                                          const void *data, size_t size,
                                          struct lut_waveform **waveform,
                                          struct lut_report *report);

/** Takes each find. Anything but LUT_OK ends the search with that status. */
typedef enum lut_status lut_find_fn(const struct lut_find *find, void *context);

/**
 * Visits every waveform in a file, or under a folder in the order of the paths. It holds one file
 * at a time, and the visitor may clear the report, so memory does not grow with the folder.
 *
 * A file that holds no waveform is LUT_BAD_INPUT when `path` names it, and is passed over in a
 * folder, as hidden entries are. In a folder, a file that cannot be opened gets a warning, and a
 * waveform with mistakes gets errors and makes the result LUT_FAILED; neither stops the search.
 */
LUT_API enum lut_status lut_import_each(const struct lut_importer *importer, const char *path,
                                        lut_find_fn *visit, void *context,
                                        struct lut_report *report);

/** To change it or keep it, use lut_waveform_copy(). */
LUT_API const struct lut_waveform *lut_find_waveform(const struct lut_find *find);
/**
 * If the chip is in doubt, those that it could be in turn, starting with the one that the waveform
 * was read for. NULL past the end, and at once if there is no doubt.
 */
LUT_API const struct lut_controller *lut_find_candidate(const struct lut_find *find, size_t index);

/** What the controller was told by, as a clause; "" if the file or the caller named it. */
LUT_API const char *lut_import_evidence(const struct lut_waveform *waveform);
/** The BUSY time of the refresh in the capture that it came from; otherwise NAN. */
LUT_API double lut_import_measured_ms(const struct lut_waveform *waveform);
/** Adds what was wrong with the commands that it was read from. lut_check() finds these too. */
LUT_API void lut_import_findings(const struct lut_waveform *waveform, struct lut_report *report);

#endif
