#include "edit/disk.h"

#include "base/file.h"
#include "xml/document.h"

#include <lut/host.h>

#include <errno.h>
#include <sys/stat.h>

/* Reading a pipe or a device could wait for ever. */
static bool read_regular(const char *path, struct text *bytes)
{
    struct stat status;

    return stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
           file_read(path, XML_LIMIT_BYTES, bytes, NULL) == LUT_OK;
}

/* Source code may hold a <waveform> in a string or a comment, but does not start with a tag. */
static bool starts_as_waveform(const struct text *bytes)
{
    struct markup markup;
    bool is_waveform = markup_scan(&markup, bytes, NULL) &&
                       markup_is(&markup, MARKUP_ROOT, "waveform") &&
                       markup.ascii.data[strspn(markup.ascii.data, "~" XML_BLANKS)] == '<';

    markup_release(&markup);
    return is_waveform;
}

bool disk_read_waveform(const char *path, struct text *bytes)
{
    return read_regular(path, bytes) && starts_as_waveform(bytes);
}

static void move_text(struct text *to, struct text *from)
{
    text_release(to);
    *to = *from;
    *from = (struct text){0};
}

static void set_state(struct lut_edit *edit, enum disk_state state)
{
    edit->revision += edit->disk.state != state;
    edit->disk.state = state;
    text_release(&edit->disk.theirs);
    if (state < DISK_CHANGED)
        lut_report_clear(edit->disk.findings);
}

/* Takes `bytes` over as what the file and the session now agree on. */
static void agree(struct lut_edit *edit, struct text *bytes)
{
    move_text(&edit->disk.base, bytes);
    set_state(edit, DISK_SAME);
    edit->gesture = 0;
    edit->revision++;
}

/* Takes `bytes` over, which neither the session nor its base has. */
static enum lut_status meet_change(struct lut_edit *edit, struct text *bytes,
                                   struct lut_report *report)
{
    struct disk *disk = &edit->disk;
    struct edition theirs;

    lut_report_clear(disk->findings);

    enum lut_status status = editor_read(edit, bytes, NULL, &theirs, disk->findings);

    if (status == LUT_OK && !lut_edit_is_modified(edit)) {
        editor_advance(edit, &theirs, 0);
        agree(edit, bytes);
    } else if (status != LUT_NO_MEMORY) {
        bool is_ours_to_replace = bytes->size == 0 || starts_as_waveform(bytes);

        set_state(edit, status == LUT_OK     ? DISK_CHANGED
                        : is_ours_to_replace ? DISK_BROKEN
                                             : DISK_FOREIGN);
        move_text(&disk->theirs, bytes);
        edit->revision++;
    }
    edition_release(&theirs);
    return status == LUT_NO_MEMORY ? report_no_memory(report) : LUT_OK;
}

static bool is_known_conflict(const struct lut_edit *edit, const struct text *bytes)
{
    const struct disk *disk = &edit->disk;

    /* Undoing all of the session's changes ends a conflict. */
    if (disk->state == DISK_CHANGED && !lut_edit_is_modified(edit))
        return false;
    return disk->state >= DISK_CHANGED && same_bytes(bytes, &disk->theirs);
}

enum lut_status lut_edit_poll(struct lut_edit *edit, struct lut_report *report)
{
    struct disk *disk = &edit->disk;
    enum lut_status status = LUT_OK;
    struct text bytes = {0};
    struct stat unused;

    if (!disk->path)
        return LUT_OK;
    if (lstat(disk->path, &unused) != 0 && errno == ENOENT)
        set_state(edit, DISK_MISSING);
    else if (!read_regular(disk->path, &bytes))
        set_state(edit, DISK_FOREIGN);
    else if (same_bytes(&bytes, &disk->base))
        set_state(edit, DISK_SAME);
    else if (same_bytes(&bytes, &edit->now.markup.bytes))
        agree(edit, &bytes);
    else if (!is_known_conflict(edit, &bytes))
        status = meet_change(edit, &bytes, report);
    text_release(&bytes);
    return status;
}

static enum lut_status refuse(const struct lut_edit *edit, struct lut_report *report)
{
    struct place place = PLACE(edit->origin.file, 0);

    if (!edit->disk.path || edit->disk.state == DISK_FOREIGN) {
        report_error(report, place, CLASS_INPUT,
                     "it is not a waveform's XML file, so it is never written over");
        report_hint(report, "download the XML, or start with --save-as FILE.xml");
    } else {
        report_error(report, place, "conflict", "the file has changed on disk");
        report_hint(report, "choose which version to keep; the other one is not lost");
    }
    return LUT_FAILED;
}

static enum lut_status write_ours(struct lut_edit *edit, struct lut_report *report)
{
    const struct text *ours = &edit->now.markup.bytes;
    struct text copy = {0};

    text_append(&copy, ours->data, ours->size);

    enum lut_status status = copy.failed
                                 ? report_no_memory(report)
                                 : lut_save(edit->disk.path, ours->data, ours->size, report);

    if (status == LUT_OK && edit->disk.state >= DISK_CHANGED)
        move_text(&edit->disk.set_aside, &edit->disk.theirs);
    if (status == LUT_OK)
        agree(edit, &copy);
    text_release(&copy);
    return status;
}

enum lut_status disk_save(struct lut_edit *edit, struct lut_report *report)
{
    enum lut_status status = lut_edit_poll(edit, report);

    if (status != LUT_OK)
        return status;
    if (!edit->disk.path || edit->disk.state >= DISK_CHANGED)
        return refuse(edit, report);
    if (edit->disk.state == DISK_SAME && !lut_edit_is_modified(edit))
        return LUT_OK;
    return write_ours(edit, report);
}

/* The choice was made between two versions, and does not hold for a third. */
static enum lut_status confirm_conflict(struct lut_edit *edit, struct lut_report *report)
{
    uint64_t seen = edit->revision;
    enum lut_status status = lut_edit_poll(edit, report);

    if (status != LUT_OK)
        return status;
    if (edit->disk.state < DISK_CHANGED) {
        report_error(report, PLACE(edit->origin.file, 0), CLASS_USAGE, "there is no conflict");
        return LUT_FAILED;
    }
    return edit->revision != seen || edit->disk.state == DISK_FOREIGN ? refuse(edit, report)
                                                                      : LUT_OK;
}

enum lut_status disk_keep_ours(struct lut_edit *edit, struct lut_report *report)
{
    struct markup theirs = {0};
    enum lut_status status = confirm_conflict(edit, report);
    bool is_readable = edit->disk.state == DISK_CHANGED;

    if (status == LUT_OK && !markup_scan(&theirs, &edit->disk.theirs, NULL))
        status = report_no_memory(report);
    if (status == LUT_OK)
        status = write_ours(edit, report);
    if (status == LUT_OK && is_readable)
        undo_push(&edit->undo, &theirs);
    markup_release(&theirs);
    return status;
}

enum lut_status disk_keep_theirs(struct lut_edit *edit, struct lut_report *report)
{
    struct edition theirs = {0};
    struct text ours = {0};
    enum lut_status status = confirm_conflict(edit, report);

    text_append(&ours, edit->now.markup.bytes.data, edit->now.markup.bytes.size);
    if (status == LUT_OK && ours.failed)
        status = report_no_memory(report);
    if (status == LUT_OK)
        status = editor_read(edit, &edit->disk.theirs, NULL, &theirs, report);
    if (status == LUT_OK) {
        move_text(&edit->disk.set_aside, &ours);
        editor_advance(edit, &theirs, 0);
        agree(edit, &edit->disk.theirs);
    }
    text_release(&ours);
    edition_release(&theirs);
    return status;
}

void disk_release(struct disk *disk)
{
    text_release(&disk->base);
    text_release(&disk->theirs);
    text_release(&disk->set_aside);
    lut_report_free(disk->findings);
}
