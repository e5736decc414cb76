#include "import/capture/signal.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define LONGEST_LABEL 64
#define MOST_LABELS_LISTED 16

const char *const signal_names[SIGNAL_COUNT] = {"clk", "data", "cs", "dc", "busy", "reset"};

static const char *const spellings[SIGNAL_COUNT] = {
    [SIGNAL_CLOCK] = " clk sck sclk scl clock ",
    [SIGNAL_DATA] = " data mosi sda din sdi sdin si copi dio sdio ",
    [SIGNAL_SELECT] = " cs csb csn ncs ss nss ssn ecs ce ce0 enable select chipselect ",
    [SIGNAL_DC] = " dc dcx dnc cd rs a0 datacommand ",
    [SIGNAL_BUSY] = " busy busyn nbusy bsy ",
    [SIGNAL_RESET] = " reset rst res rstn nrst resetn nreset ",
};

/* The signal that is spelled so, leaving out all but letters and digits. */
static enum signal signal_spelled(const char *start, const char *end)
{
    char word[LONGEST_LABEL + 3] = " ";
    size_t length = 1;
    enum signal signal = 0;

    for (; start < end && length <= LONGEST_LABEL; start++)
        if (isalnum((unsigned char)*start))
            word[length++] = (char)tolower((unsigned char)*start);
    word[length] = ' ';
    while (signal < SIGNAL_COUNT && !strstr(spellings[signal], word))
        signal++;
    return signal;
}

enum signal signal_named(const char *label)
{
    enum signal signal = signal_spelled(label, label + strlen(label));

    /* A slash does not part words: "D/C" is one. */
    while (signal == SIGNAL_COUNT && *label) {
        size_t length = strcspn(label, " _-.:()[]");

        signal = signal_spelled(label, label + length);
        label += length + (label[length] != '\0');
    }
    return signal;
}

static void hint_labels(struct lut_report *report, const char *const *labels, size_t count,
                        enum signal signal)
{
    struct text list = {0};

    for (size_t i = 0; i < count && i < MOST_LABELS_LISTED; i++)
        text_join(&list, ", ", labels[i]);
    report_hint(report, "choose with --channel %s=NAME, from: %s%s", signal_names[signal],
                text_string(&list), count > MOST_LABELS_LISTED ? ", …" : "");
    text_release(&list);
}

/* A number means the channel that is labelled with it, as "D3" is, or else the one in that place.
 */
static int channel_chosen(const char *choice, const char *const *labels, size_t count)
{
    size_t digits = strspn(choice, "0123456789");
    bool is_number = digits > 0 && digits <= 3 && choice[digits] == '\0';

    for (size_t i = 0; i < count; i++)
        if (strcasecmp(choice, labels[i]) == 0)
            return (int)i;
    for (size_t i = 0; is_number && i < count; i++)
        if (strcmp(labels[i] + strcspn(labels[i], "0123456789"), choice) == 0)
            return (int)i;
    return is_number && strtoul(choice, NULL, 10) < count ? (int)strtoul(choice, NULL, 10)
                                                          : NO_CHANNEL;
}

static bool is_taken(const struct wiring *wiring, int channel)
{
    for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
        if (wiring->channels[signal] == channel)
            return true;
    return false;
}

struct channel_list {
    const char *const *labels;
    size_t count;
    struct place place;
    struct lut_report *report;
};

static bool wire_chosen(const struct channel_list *list, enum signal signal, const char *choice,
                        struct wiring *wiring)
{
    int channel = channel_chosen(choice, list->labels, list->count);

    if (strcasecmp(choice, "none") == 0 && signal >= SIGNAL_SELECT)
        return true;
    if (channel == NO_CHANNEL || is_taken(wiring, channel)) {
        report_error(list->report, list->place, CLASS_USAGE,
                     channel == NO_CHANNEL ? "it has no channel \"%s\""
                                           : "channel \"%s\" is given for two signals",
                     choice);
        hint_labels(list->report, list->labels, list->count, signal);
        return false;
    }
    wiring->channels[signal] = channel;
    return true;
}

static bool wire_labelled(const struct channel_list *list, enum signal signal,
                          struct wiring *wiring)
{
    const char *found = NULL;

    for (int channel = 0; channel < (int)list->count; channel++) {
        const char *label = list->labels[channel];

        if (is_taken(wiring, channel) || signal_named(label) != signal)
            continue;
        if (found) {
            report_error(list->report, list->place, CLASS_INPUT,
                         "\"%s\" and \"%s\" are names for the same signal", found, label);
            hint_labels(list->report, list->labels, list->count, signal);
            return false;
        }
        found = label;
        wiring->channels[signal] = channel;
    }
    if (found || signal >= SIGNAL_SELECT)
        return true;
    report_error(list->report, list->place, CLASS_INPUT,
                 "no channel's name shows it to be the %s signal", signal_names[signal]);
    hint_labels(list->report, list->labels, list->count, signal);
    return false;
}

bool wiring_find(const struct import_job *job, const char *const *labels, size_t count,
                 struct place place, struct wiring *wiring)
{
    struct channel_list list = {labels, count, place, job->in_folder ? NULL : job->report};
    bool is_whole = true;

    for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
        wiring->channels[signal] = NO_CHANNEL;
    for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
        if (job->channels[signal] && !wire_chosen(&list, signal, job->channels[signal], wiring))
            is_whole = false;
    for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
        if (!job->channels[signal] && !wire_labelled(&list, signal, wiring))
            is_whole = false;
    return is_whole;
}
