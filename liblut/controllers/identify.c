/* Each clue adds its weight to the chips that it speaks for, and the heaviest chips win. */
#include "controllers/identify.h"

#include "base/array.h"
#include "controllers/clues/clues.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define WEIGHT_OF_ID 4
#define WEIGHT_OF_TRADE_NAME 3
#define MOST_NAMED 2
#define MOST_CLAUSES 3

static const struct maker_clues *const makers[] = {&solomon_clues, &ultrachip_clues};

struct suspect {
    const struct lut_controller *controller;
    const char *family;
    int score;
    const char *named_by; /* NULL if nothing names it. */
};

struct lineup {
    struct suspect suspects[MAX_CANDIDATES];
    size_t count;
};

static bool word_is(const char *word, size_t length, const char *name)
{
    return strlen(name) == length && strncasecmp(word, name, length) == 0;
}

const struct lut_controller *identify_word(const char *word, size_t length)
{
    const struct lut_controller *controller;

    for (size_t i = 0; (controller = lut_controller_at(i)); i++) {
        if (word_is(word, length, controller->id))
            return controller;
        for (const char *const *alias = controller->aliases; *alias; alias++)
            if (word_is(word, length, *alias))
                return controller;
    }
    return NULL;
}

/* True if `name` is in the text and is not the start of a longer part number. */
static bool mentions(const char *text, size_t length, const char *name)
{
    size_t size = strlen(name);

    for (size_t at = 0; at + size <= length; at++) {
        size_t end = at + size;

        if (strncasecmp(text + at, name, size) == 0 &&
            (end == length || !isalnum((unsigned char)text[end])))
            return true;
    }
    return false;
}

static int mention_weight(const char *text, size_t length, const struct lut_controller *controller)
{
    if (mentions(text, length, controller->id))
        return WEIGHT_OF_ID;
    for (const char *const *alias = controller->aliases; *alias; alias++)
        if (mentions(text, length, *alias))
            return WEIGHT_OF_TRADE_NAME;
    return 0;
}

/* Returns true if the text names any of the suspects. One that names many says nothing of any. */
static bool weigh_names(struct lineup *lineup, const char *text, size_t length, const char *clause)
{
    int weights[MAX_CANDIDATES];
    size_t named = 0;

    for (size_t i = 0; i < lineup->count; i++) {
        weights[i] = mention_weight(text, length, lineup->suspects[i].controller);
        named += weights[i] > 0;
    }
    for (size_t i = 0; i < lineup->count && named <= MOST_NAMED; i++) {
        struct suspect *suspect = &lineup->suspects[i];

        if (weights[i] > 0 && !suspect->named_by) {
            suspect->score += weights[i];
            suspect->named_by = clause;
        }
    }
    return named > 0;
}

/* Only the last part of the path that names a chip counts. */
static void weigh_path(struct lineup *lineup, const char *path)
{
    const char *clause = "the file's name says so";

    for (size_t end = strlen(path); end > 0;) {
        size_t start = end;

        while (start > 0 && path[start - 1] != '/')
            start--;
        if (weigh_names(lineup, path + start, end - start, clause))
            return;
        clause = "the folder's name says so";
        end = start > 0 ? start - 1 : 0;
    }
}

static bool is_among(const struct lut_controller *controller,
                     const struct lut_controller *const *among)
{
    while (among && *among && *among != controller)
        among++;
    return !among || *among;
}

static void line_up(struct lineup *lineup, const struct maker_clues *maker,
                    const struct lut_controller *const *among)
{
    for (const char *const *family = maker->families; *family; family++) {
        for (const char *id = *family; *id; id += strspn(id, " ")) {
            size_t length = strcspn(id, " ");
            const struct lut_controller *controller = identify_word(id, length);

            if (controller && is_among(controller, among) && lineup->count < MAX_CANDIDATES)
                lineup->suspects[lineup->count++] = (struct suspect){controller, *family};
            id += length;
        }
    }
}

static bool speaks_for(const struct clue *clue, const struct lut_controller *controller)
{
    return mentions(clue->chips, strlen(clue->chips), controller->id);
}

static void weigh_stream(struct lineup *lineup, const struct maker_clues *maker,
                         const struct lut_stream *stream)
{
    for (size_t i = 0; i < lineup->count; i++)
        lineup->suspects[i].score +=
            maker->length_weight(stream, lineup->suspects[i].controller->id);

    for (const struct clue *clue = maker->clues; clue->holds; clue++) {
        if (!clue->holds(stream))
            continue;
        for (size_t i = 0; i < lineup->count; i++)
            if (speaks_for(clue, lineup->suspects[i].controller))
                lineup->suspects[i].score += clue->weight;
    }
}

static void add_clause(struct identity *identity, const char *clause)
{
    size_t used = strlen(identity->evidence);

    snprintf(identity->evidence + used, sizeof(identity->evidence) - used, "%s%s", used ? "; " : "",
             clause);
}

static size_t longest_table(const struct lut_stream *stream,
                            const struct lut_controller *controller)
{
    size_t longest = 0;

    for (size_t i = 0; i < stream->count; i++)
        if (stream->writes[i].size > longest &&
            controller_is_table(controller, stream->writes[i].command))
            longest = stream->writes[i].size;
    return longest;
}

static void explain(struct identity *identity, const struct suspect *winner,
                    const struct maker_clues *maker, const struct lut_stream *stream)
{
    char length[48];
    unsigned clauses = 0;

    if (winner->named_by)
        add_clause(identity, winner->named_by);
    snprintf(length, sizeof(length), "it has a table of %zu bytes",
             longest_table(stream, winner->controller));
    add_clause(identity, length);

    for (const struct clue *clue = maker->clues; clue->holds && clauses < MOST_CLAUSES; clue++) {
        if (speaks_for(clue, winner->controller) && clue->holds(stream)) {
            add_clause(identity, clue->evidence);
            clauses++;
        }
    }
}

/* Lists the suspects with the best score, and returns the first of them. */
static const struct suspect *conclude(const struct lineup *lineup, struct identity *identity)
{
    const struct suspect *winner = &lineup->suspects[0];
    size_t count = 0;

    for (size_t i = 1; i < lineup->count; i++)
        if (lineup->suspects[i].score > winner->score)
            winner = &lineup->suspects[i];

    for (size_t i = 0; i < lineup->count; i++) {
        if (lineup->suspects[i].score != winner->score)
            continue;
        identity->candidates[count++] = lineup->suspects[i].controller;
        identity->in_doubt |= lineup->suspects[i].family != winner->family;
    }
    return winner;
}

static const struct maker_clues *maker_of(const struct lut_stream *stream)
{
    for (size_t i = 0; i < ARRAY_SIZE(makers); i++)
        if (makers[i]->has_table(stream))
            return makers[i];
    return NULL;
}

bool identify_stream(const struct lut_stream *stream, const struct circumstances *known,
                     struct identity *identity)
{
    const struct maker_clues *maker = maker_of(stream);
    struct lineup lineup = {0};

    *identity = (struct identity){0};
    if (!maker)
        return false;
    line_up(&lineup, maker, known ? known->among : NULL);
    if (lineup.count == 0)
        line_up(&lineup, maker, NULL);

    weigh_stream(&lineup, maker, stream);
    if (known && known->path)
        weigh_path(&lineup, known->path);
    if (known && known->comments)
        weigh_names(&lineup, known->comments, strlen(known->comments), "a comment says so");

    explain(identity, conclude(&lineup, identity), maker, stream);
    return true;
}

bool identify_fits(const struct lut_stream *stream, const struct lut_controller *controller)
{
    const struct maker_clues *maker = maker_of(stream);
    const struct lut_controller *const only[] = {controller, NULL};
    struct lineup lineup = {0};

    if (!maker)
        return false;
    line_up(&lineup, maker, only);
    return lineup.count > 0 && maker->length_weight(stream, controller->id) == LENGTH_EXACT;
}

const struct command_set *identify_maker(const struct stream_write *write)
{
    for (size_t i = 0; i < ARRAY_SIZE(makers); i++) {
        const char *commonest = makers[i]->families[0];

        if (makers[i]->is_own(write))
            return identify_word(commonest, strcspn(commonest, " "))->commands;
    }
    return NULL;
}

bool identify_refresh(const struct command_set *commands, uint8_t command,
                      const struct lut_stream *recent, const struct lut_stream *earlier)
{
    for (size_t i = 0; command == commands->refresh && i < ARRAY_SIZE(makers); i++) {
        const struct maker_clues *maker = makers[i];
        int steps;

        if (!maker->play_bits || strcmp(maker->maker, commands->maker) != 0)
            continue;
        steps = written_byte(recent, maker->steps_command, 0);
        if (steps < 0 && earlier)
            steps = written_byte(earlier, maker->steps_command, 0);
        return steps < 0 || (steps & maker->play_bits);
    }
    return command == commands->refresh;
}

bool same_maker(const struct command_set *a, const struct command_set *b)
{
    return strcmp(a->maker, b->maker) == 0;
}
