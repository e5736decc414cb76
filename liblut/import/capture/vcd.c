/* Value change dumps. Identifiers may hold any character, so only white space parts words. */
#include "import/readers.h"

#include "base/number.h"
#include "import/capture/spi.h"
#include "import/capture/units.h"

#include <math.h>
#include <string.h>

#define SPACE " \t\r\n\f\v"

struct vcd {
    struct import_job *job;
    struct input *input;
    char *rest; /* Of the current line. */
    struct arena arena;

    double tick_seconds; /* NAN if the file does not say. */
    const char *ids[MAX_CHANNELS];
    const char *labels[MAX_CHANNELS];
    size_t count;
    const char *signal_ids[SIGNAL_COUNT];
};

bool vcd_recognize(const char *head)
{
    /* sigrok writes a line of its own first. */
    if (strncmp(head, "META ", strlen("META ")) == 0)
        head += strcspn(head, "\n");
    return head[strspn(head, SPACE)] == '$' && strstr(head, "$var") && strstr(head, "$end");
}

static bool is_space(char character)
{
    return character == ' ' || (character >= '\t' && character <= '\r');
}

/* It lasts until the next is taken. NULL at the end. */
static char *next_word(struct vcd *vcd)
{
    char *word;

    for (;;) {
        while (vcd->rest && is_space(*vcd->rest))
            vcd->rest++;
        if (vcd->rest && *vcd->rest)
            break;
        vcd->rest = input_next_line(vcd->input);
        if (!vcd->rest)
            return NULL;
    }
    word = vcd->rest;
    while (*vcd->rest && !is_space(*vcd->rest))
        vcd->rest++;
    if (*vcd->rest)
        *vcd->rest++ = '\0';
    return word;
}

/* The next word of a $section, or NULL at its end. */
static char *next_field(struct vcd *vcd)
{
    char *word = next_word(vcd);

    return word && strcmp(word, "$end") != 0 ? word : NULL;
}

static enum lut_status refuse(struct vcd *vcd, const char *word, const char *what)
{
    report_error(vcd->job->report, input_place(vcd->input), CLASS_SYNTAX, "\"%.24s\" %s", word,
                 what);
    report_hint(vcd->job->report, "export the capture again, as a value change dump");
    return LUT_BAD_INPUT;
}

/* The words up to $end, with spaces between. Only the first hundred characters matter. */
static void read_section(struct vcd *vcd, struct text *words)
{
    for (const char *word; (word = next_field(vcd));)
        if (words && words->size < 100)
            text_join(words, " ", word);
}

static enum lut_status read_timescale(struct vcd *vcd, const char *words)
{
    double count;
    const char *unit = number_scan(words, &count);

    vcd->tick_seconds = unit ? count * unit_seconds(unit + strspn(unit, " ")) : NAN;
    return vcd->tick_seconds > 0 ? LUT_OK : refuse(vcd, words, "is not a time scale");
}

/* "wire 1 ! CLK". Buses are of no use, and one wire may be declared in several scopes. */
static enum lut_status read_variable(struct vcd *vcd, char *words)
{
    char *label;
    const char *type = strtok_r(words, " ", &label);
    const char *width = type ? strtok_r(NULL, " ", &label) : NULL;
    const char *id = width ? strtok_r(NULL, " ", &label) : NULL;

    if (!id || !label || strcmp(width, "1") != 0)
        return LUT_OK;
    for (size_t i = 0; i < vcd->count; i++)
        if (strcmp(vcd->ids[i], id) == 0 && signal_named(vcd->labels[i]) == signal_named(label))
            return LUT_OK;
    if (vcd->count == MAX_CHANNELS) {
        report_error(vcd->job->report, input_place(vcd->input), CLASS_LIMIT,
                     "it has more than %d channels", MAX_CHANNELS);
        report_hint(vcd->job->report, "export only the panel's wires");
        return LUT_BAD_INPUT;
    }
    vcd->ids[vcd->count] = arena_strdup(&vcd->arena, id);
    vcd->labels[vcd->count] = arena_strdup(&vcd->arena, label);
    if (!vcd->ids[vcd->count] || !vcd->labels[vcd->count])
        return report_no_memory(vcd->job->report);
    vcd->count++;
    return LUT_OK;
}

static enum lut_status read_declarations(struct vcd *vcd)
{
    enum lut_status status = LUT_OK;
    bool is_last = false;

    for (const char *word; status == LUT_OK && !is_last && (word = next_word(vcd));) {
        bool is_timescale = strcmp(word, "$timescale") == 0;
        bool is_variable = strcmp(word, "$var") == 0;
        struct text words = {0};

        is_last = strcmp(word, "$enddefinitions") == 0;
        if (*word == '$')
            read_section(vcd, &words);
        if (words.failed)
            status = report_no_memory(vcd->job->report);
        else if (is_timescale)
            status = read_timescale(vcd, text_string(&words));
        else if (is_variable && words.data)
            status = read_variable(vcd, words.data);
        text_release(&words);
    }
    if (status == LUT_OK && vcd->input->status == LUT_OK && !is_last)
        return refuse(vcd, "$enddefinitions", "is missing");
    return status == LUT_OK ? vcd->input->status : status;
}

/* An unknown or floating wire keeps the level that it had. */
static unsigned apply_change(const struct vcd *vcd, const char *id, char value, unsigned levels)
{
    for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++) {
        const char *own = vcd->signal_ids[signal];

        if (!own || own[0] != id[0] || strcmp(own, id) != 0)
            continue;
        if (value == '1')
            levels |= SIGNAL_BIT(signal);
        else if (value == '0')
            levels &= ~SIGNAL_BIT(signal);
    }
    return levels;
}

static bool read_ticks(const char *digits, double *ticks)
{
    double value = 0;
    const char *at = digits;

    for (; *at >= '0' && *at <= '9'; at++)
        value = value * 10 + (*at - '0');
    *ticks = value;
    return (*at == '\0' && at > digits && isfinite(value)) || number_parse(digits, ticks);
}

/* All the changes at one time make one sample. */
static enum lut_status read_changes(struct vcd *vcd, struct spi *spi)
{
    unsigned levels = spi->present & (SIGNAL_BIT(SIGNAL_SELECT) | SIGNAL_BIT(SIGNAL_RESET));
    bool has_change = false;
    double now = 0;

    for (const char *word; spi_is_well(spi) && (word = next_word(vcd));) {
        double ticks;

        if (*word == '#') {
            if (!read_ticks(word + 1, &ticks) || ticks < now)
                return refuse(vcd, word, "is not a time that follows the last");
            if (has_change && ticks > now)
                spi_sample(spi, now * vcd->tick_seconds, levels);
            now = ticks;
        } else if (strchr("01xXzZ", *word)) {
            levels = apply_change(vcd, word + 1, *word, levels);
            has_change = true;
        } else if (strchr("bBrRsS", *word)) {
            char value = word[strlen(word) - 1];

            word = next_word(vcd);
            levels = word ? apply_change(vcd, word, value, levels) : levels;
            has_change = true;
        } else if (strcmp(word, "$comment") == 0) {
            read_section(vcd, NULL);
        } else if (*word != '$') {
            return refuse(vcd, word, "is not a change of level");
        }
    }
    if (has_change && spi_is_well(spi))
        spi_sample(spi, now * vcd->tick_seconds, levels);
    return vcd->input->status;
}

static enum lut_status read_capture(struct vcd *vcd)
{
    enum lut_status status = read_declarations(vcd);
    struct wiring wiring;
    struct spi spi;

    if (status != LUT_OK)
        return status;
    if (!wiring_find(vcd->job, vcd->labels, vcd->count, input_place(vcd->input), &wiring))
        return vcd->job->in_folder ? LUT_OK : LUT_BAD_INPUT;
    for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
        if (wiring.channels[signal] != NO_CHANNEL)
            vcd->signal_ids[signal] = vcd->ids[wiring.channels[signal]];

    spi_begin(&spi, vcd->job, vcd->input, &wiring);
    return spi_finish(&spi, read_changes(vcd, &spi));
}

enum lut_status vcd_import(struct import_job *job, struct input *input)
{
    struct vcd vcd = {.job = job, .input = input, .tick_seconds = NAN};
    enum lut_status status = read_capture(&vcd);

    arena_release(&vcd.arena);
    return status;
}
