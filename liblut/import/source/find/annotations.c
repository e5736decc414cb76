#include "import/source/find/annotations.h"

#include "controllers/identify.h"
#include "import/source/words.h"

#define MAX_MENTIONS 256
#define MAX_CHIPS_OF_FILE 2 /* A file that names more is for many panels. */
#define NEARBY_BYTES 200

struct span {
    const char *at;
    const char *end;
};

static bool take(struct span *span, const char *text)
{
    size_t length = strlen(text);

    if ((size_t)(span->end - span->at) < length || memcmp(span->at, text, length) != 0)
        return false;
    span->at += length;
    return true;
}

static struct word take_word(struct span *span)
{
    struct word word = {span->at, 0};

    for (; span->at < span->end && ascii_is_name(*span->at); span->at++)
        word.length++;
    return word;
}

/* Reads "0x3A". Returns -1 if that does not come next. */
static int take_byte(struct span *span)
{
    if (!take(span, "0x") || span->end - span->at < 2 || ascii_digit_value(span->at[0]) > 15 ||
        ascii_digit_value(span->at[1]) > 15)
        return -1;
    span->at += 2;
    return (int)(ascii_digit_value(span->at[-2]) << 4 | ascii_digit_value(span->at[-1]));
}

/* Takes the next line. Returns what follows its comment mark, which is empty if it has none. */
static struct span take_comment(struct span *text)
{
    const char *newline = memchr(text->at, '\n', (size_t)(text->end - text->at));
    struct span line = {text->at, newline ? newline : text->end};
    bool has_mark = false;

    text->at = newline ? newline + 1 : text->end;
    for (; line.at < line.end && *line.at && strchr(" \t/*#!", *line.at); line.at++)
        has_mark |= *line.at > ' ';
    return has_mark ? line : (struct span){line.end, line.end};
}

static void read_stated_write(struct span line, struct statement *statement)
{
    int byte = take_byte(&line);
    struct stated_write write = {.command = (uint8_t)byte};

    if (byte < 0 || !take(&line, ":") || statement->write_count == MAX_STATED_WRITES)
        return;
    while (write.size < MAX_STATED_SIZE && take(&line, " ") && (byte = take_byte(&line)) >= 0)
        write.data[write.size++] = (uint8_t)byte;
    statement->writes[statement->write_count++] = write;
}

static void read_statements(struct scan *scan, struct annotations *annotations)
{
    const struct source_file *file = annotations->file;
    struct span text = {file->text, file->text + file->size};
    struct statement *last = NULL;

    if (!memmem(file->text, file->size, "controller: ", strlen("controller: ")))
        return;
    while (text.at < text.end) {
        struct span line = take_comment(&text);

        if (take(&line, "controller: ")) {
            struct word word = take_word(&line);
            struct statement statement = {(size_t)(line.at - file->text),
                                          identify_word(word.text, word.length), KIND_COUNT};

            if (!statement.controller)
                continue;
            SCAN_PUSH(scan, annotations->statements, annotations->statement_count, statement);
            last = &annotations->statements[annotations->statement_count - 1];
        } else if (last && take(&line, "kind: ")) {
            struct word word = take_word(&line);

            kind_parse(scan_printf(scan, "%.*s", (int)word.length, word.text), &last->kind);
        } else if (last && take(&line, "command ")) {
            read_stated_write(line, last);
        }
    }
}

/* Part numbers are two or three letters, four or five digits and perhaps a letter. */
static void read_mentions(struct scan *scan, const struct source_file *file,
                          struct annotations *annotations)
{
    const char *end = file->text + file->size;

    for (const char *at = file->text + 2;
         at + 4 <= end && annotations->mention_count < MAX_MENTIONS; at++) {
        if (!ascii_is_digit(at[3]) || !ascii_is_digit(*at) || !ascii_is_letter(at[-1]) ||
            !ascii_is_letter(at[-2]))
            continue;

        const char *start = at - 2;
        const char *stop = at;

        start -= start > file->text && ascii_lower(start[-1]) == 's';
        while (stop < end && (ascii_is_digit(*stop) || ascii_is_letter(*stop)))
            stop++;

        struct mention mention = {identify_word(start, (size_t)(stop - start)), start,
                                  (size_t)(stop - start)};

        /* Drivers go on using UC8151_PSR for every chip that has such a command. */
        if (mention.controller && !(end - stop > 1 && stop[0] == '_' && ascii_is_upper(stop[1])))
            SCAN_PUSH(scan, annotations->mentions, annotations->mention_count, mention);
        at = stop - 1;
    }
}

struct annotations read_annotations(struct scan *scan, const struct source_file *file)
{
    struct annotations annotations = {.file = file};
    const char *stem = scan_file_stem(scan, file);

    read_statements(scan, &annotations);
    for (const struct source_file *other = scan->files; other; other = other->next)
        if (other == file || other == scan->main || strcmp(scan_file_stem(scan, other), stem) == 0)
            read_mentions(scan, other, &annotations);
    return annotations;
}

const struct statement *statement_at(const struct annotations *annotations,
                                     const struct token *place)
{
    for (size_t i = annotations->statement_count; i-- > 0;)
        if (annotations->statements[i].offset <= place->start)
            return &annotations->statements[i];
    return NULL;
}

static bool is_near(const struct mention *mention, const struct token *place)
{
    uintptr_t text = (uintptr_t)mention->text;
    uintptr_t here = (uintptr_t)(place->file->text + place->start);

    return text + NEARBY_BYTES >= here && text < here + place->length;
}

const char *chips_named_at(struct scan *scan, const struct annotations *annotations,
                           const struct token *place, const char *maker)
{
    const struct lut_controller *chips[MAX_CHIPS_OF_FILE + 1];
    const char *names = "";
    const char *nearest = NULL;
    size_t count = 0;

    for (size_t i = 0; i < annotations->mention_count; i++) {
        const struct mention *mention = &annotations->mentions[i];
        bool is_new = count <= MAX_CHIPS_OF_FILE;

        if (strcmp(mention->controller->commands->maker, maker) != 0)
            continue;
        if (is_near(mention, place))
            nearest = scan_printf(scan, "%.*s", (int)mention->length, mention->text);
        for (size_t k = 0; k < count; k++)
            is_new &= chips[k] != mention->controller;
        if (is_new) {
            chips[count++] = mention->controller;
            names = scan_printf(scan, "%s %.*s", names, (int)mention->length, mention->text);
        }
    }
    if (nearest)
        return nearest;
    return count <= MAX_CHIPS_OF_FILE ? names : "";
}

int annotated_command(const struct token *place)
{
    static const char phrase[] = "Sent with command ";
    const char *text = place->file->text;
    struct span above = {text + place->start, text + place->start};

    /* An attribute may stand between the comment and the array. */
    for (unsigned lines = 0; above.at > text && above.end - above.at < NEARBY_BYTES; above.at--)
        if (above.at[-1] == ';' || above.at[-1] == ',' || (above.at[-1] == '\n' && ++lines == 3))
            break;
    above.at = memmem(above.at, (size_t)(above.end - above.at), phrase, strlen(phrase));
    return above.at && take(&above, phrase) ? take_byte(&above) : -1;
}
