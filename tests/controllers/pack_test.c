/* However it is packed, a table plays frame for frame what was written. */
#include "controllers/roundtrip.h"

#include <math.h>
#include <string.h>

/* A character for each frame, without the idle ones at the end. */
static const char *frames_of(const struct lut_timeline *timeline)
{
    struct timeline_cursor cursor = timeline_begin(timeline);
    const struct segment *segment;
    struct text text = {0};
    double frame_ms;

    while ((segment = timeline_next(&cursor, &frame_ms))) {
        for (unsigned i = 0; i < segment->frames; i++)
            text_putc(&text, (char)('0' + segment->level));
    }

    const char *frames = keep(text.data, text.size);

    text_release(&text);
    return frames;
}

static void repeat_tail(struct text *text, size_t start, uint32_t repeat)
{
    const char *tail = keep(text->data + start, text->size - start);

    while (--repeat)
        text_puts(text, tail);
}

/* Appends a random <table> to `xml`, and what it should play to `frames`. */
static void random_table(const char *table, uint32_t longest, uint64_t *seed, struct text *xml,
                         struct text *frames)
{
    text_printf(xml, "<table for='%s'>", table);
    text_puts(frames, "");
    for (uint32_t groups = 1 + random_below(seed, 2); groups--;) {
        uint32_t repeat = 1 + random_below(seed, 2) * random_below(seed, 4);
        size_t group_start = frames->size;

        text_printf(xml, "<group repeat='%u'>", repeat);
        for (uint32_t loops = 1 + random_below(seed, 2); loops--;) {
            uint32_t passes = 1 + random_below(seed, 2) * random_below(seed, 3);
            size_t loop_start = frames->size;

            text_printf(xml, "<loop repeat='%u'>", passes);
            for (uint32_t phases = 1 + random_below(seed, 3); phases--;) {
                uint32_t length = 1 + random_below(seed, longest);
                uint32_t level = random_below(seed, 3);

                text_printf(xml, "<phase frames='%u' level='%s'/>", length, level_names[level]);
                while (length--)
                    text_putc(frames, (char)('0' + level));
            }
            text_puts(xml, "</loop>");
            repeat_tail(frames, loop_start, passes);
        }
        text_puts(xml, "</group>");
        repeat_tail(frames, group_start, repeat);
    }
    text_puts(xml, "</table>");
}

/* Returns false if the waveform does not fit, which it must then say. */
static bool plays_as_written(const struct lut_controller *controller, uint64_t seed)
{
    const enum table tables[] = {TABLE_BLACK, TABLE_WHITE};
    uint32_t longest = seed % 2 ? 8 : controller->layout->max_frames * 3 / 2;
    struct text frames[2] = {{0}, {0}};
    struct text xml = {0};

    for (size_t i = 0; i < 2; i++)
        random_table(table_names[tables[i]], longest, &seed, &xml, &frames[i]);

    const char *kind = controller->modes[KIND_ABSOLUTE].slots ? "absolute" : "multicolor";
    struct compiled compiled =
        compile_xml(format("controller='%s' kind='%s'", controller->id, kind), xml.data, NAN);
    bool fits = compiled.program != NULL;

    cr_assert(fits || strstr(compiled.findings, "too many"), "%s", compiled.findings);
    if (fits) {
        /* Through the bytes and back, so that what is compared is what the chip is sent. */
        struct lut_program *program =
            recompile(compiled.program->stream, controller->id, kind, NULL);

        for (size_t i = 0; i < 2; i++) {
            const char *played = frames_of(program_table(program, tables[i]));

            cr_assert(!strncmp(played, frames[i].data, frames[i].size), "%s: %s", controller->id,
                      xml.data);
            cr_assert_eq(strspn(played + frames[i].size, "0"), strlen(played) - frames[i].size);
        }
        lut_program_free(program);
    }
    lut_program_free(compiled.program);
    text_release(&frames[0]);
    text_release(&frames[1]);
    text_release(&xml);
    return fits;
}

Test(pack, random_tables_play_as_written_on_every_chip)
{
    const struct lut_controller *controller;

    for (size_t i = 0; (controller = lut_controller_at(i)); i++) {
        unsigned fitted = 0;

        for (uint64_t seed = 0; seed < 60; seed++)
            fitted += plays_as_written(controller, seed);
        cr_expect_geq(fitted, 5, "%s fitted %u", controller->id, fitted);
    }
}

static unsigned slots_for(const char *chip, const char *contents, uint64_t frames)
{
    struct compiled compiled =
        compile_xml(format("controller='%s' kind='transition'", chip), contents, NAN);

    cr_assert_not_null(compiled.program, "%s", compiled.findings);
    cr_assert_eq(compiled.program->frames, frames);

    unsigned slots = compiled.program->slots_used;

    lut_program_free(compiled.program);
    return slots;
}

static const char *times(unsigned count, const char *text)
{
    return count ? format("%s%s", text, times(count - 1, text)) : "";
}

Test(pack, long_phases_and_large_repeats_are_split)
{
    cr_assert_eq(slots_for("ssd1680", "<group><phase frames='1000' wb='high'/></group>", 1000), 1);
    cr_assert_eq(slots_for("uc8151c", "<group><phase frames='60000' wb='high'/></group>", 60000),
                 2);
    cr_assert_eq(
        slots_for("uc8151c", "<group repeat='600'><phase frames='1' wb='high'/></group>", 600), 3);
}

Test(pack, a_huge_repeat_of_one_pair_uses_the_sub_repeat)
{
    const char *group =
        "<group repeat='60000'><phase frames='1' wb='high'/><phase frames='2' wb='low'/></group>";

    cr_assert_eq(slots_for("ssd1680", group, 180000), 2);
}

Test(pack, too_many_groups_are_folded_into_repeats)
{
    const char *shake = "<group><phase frames='2' wb='high'/><phase frames='3' wb='low'/></group>";

    cr_assert_eq(slots_for("ssd1680", times(12, shake), 60), 12);
    cr_assert_eq(slots_for("ssd1680", times(40, shake), 200), 1);
}

Test(pack, what_does_not_fit_says_by_how_much)
{
    const char *phases = "";

    for (unsigned i = 1; i <= 36; i++)
        phases = format("%s<phase frames='%u' wb='%s'/>", phases, i, i % 2 ? "high" : "low");

    struct compiled compiled = compile_xml("controller='uc8151c' kind='transition'",
                                           format("<group>%s</group>", phases), NAN);

    cr_assert_null(compiled.program);
    cr_assert_not_null(
        strstr(compiled.findings, "needs 9 slots, and the uc8151c has 7: 2 too many"), "%s",
        compiled.findings);
}

Test(pack, an_absurd_expansion_is_refused)
{
    const char *group =
        "<group repeat='1000000'><loop repeat='1000000'><phase frames='1000000' wb='high'/>"
        "<phase frames='999999' wb='low'/></loop></group>";
    struct compiled compiled =
        compile_xml("controller='ssd1680' kind='transition'", times(50, group), NAN);

    cr_assert_null(compiled.program);
    cr_assert_not_null(strstr(compiled.findings, "[table-length]"), "%s", compiled.findings);
}
