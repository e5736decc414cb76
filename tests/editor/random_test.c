/* Random edits of real waveforms: the state stays true to the saved file, and undo to the byte. */
#include "editing.h"

#include <lut/emit.h>
#include <lut/xml.h>

#include <math.h>
#include <string.h>

TestSuite(random, .fini = close_session);

static const char *pick(uint64_t *seed, const json_t *strings)
{
    return json_string_value(
        json_array_get(strings, random_below(seed, (uint32_t)json_array_size(strings))));
}

/* Many of these make no sense, and must be refused as cleanly as the others are carried out. */
static const char *random_request(uint64_t *seed)
{
    json_t *lanes = state_at("waveform/lanes");
    json_t *lane = json_array_get(lanes, random_below(seed, (uint32_t)json_array_size(lanes)));
    const char *table = json_string_value(json_object_get(lane, "table"));
    const char *level = pick(seed, json_object_get(lane, "levels"));
    int number = (int)random_below(seed, 12);
    const char *const ops[] = {
        format("'level','table':'%s','level':'%s'", table, level ? level : "0"),
        format("'set','attribute':'frames','value':%d", number),
        format("'set','attribute':'repeat','value':%d", number),
        format("'setting','name':'%s','index':%d", number % 2 ? "hz" : "gate", number),
        format("'move','by':%d", number % 5 - 2),
        "'add','what':'phase'",
        "'add','what':'group'",
        "'duplicate'",
        "'remove'",
        "'mute','on':true",
        "'solo','on':true",
    };

    return format("{'op':%s,'element':%u}", ops[random_below(seed, sizeof ops / sizeof ops[0])],
                  2 + random_below(seed, 22));
}

static void expect_state_is_of_saved_file(void)
{
    struct lut_emitter *emitter = lut_emitter_new(lut_format_find("c", NULL));
    struct lut_waveform *waveform;
    char *code;

    apply("{'op':'save'}");
    cr_assert_eq(lut_xml_load(edited_path, &waveform, NULL), LUT_OK);
    cr_assert_eq(lut_emit(emitter, waveform, &code, NULL, NULL), LUT_OK);
    if (!json_is_null(state_at("code/text")))
        cr_assert_str_eq(string_at("code/text"), code);
    lut_free(code);
    lut_waveform_free(waveform);
    lut_emitter_free(emitter);
}

static size_t count_comments(const char *xml)
{
    size_t count = 0;

    for (; (xml = strstr(xml, "<!--")); xml++)
        count++;
    return count;
}

static unsigned shuffle(const char *xml, uint64_t *seed, unsigned requests)
{
    unsigned done = 0;

    open_text(xml);
    while (requests-- > 0)
        done += try_edit(random_request(seed)) == LUT_OK;
    expect_state_is_of_saved_file();
    cr_assert_geq(count_comments(saved()), count_comments(xml));
    while (try_edit("{'op':'undo'}") == LUT_OK)
        continue;
    cr_assert_str_eq(saved(), xml);
    return done;
}

Test(random, edits_of_the_templates)
{
    uint64_t seed = 6;

    for (size_t p = 0; lut_panel_builtin(p); p++) {
        const char *xml = RUN_LUT("new", "--panel", lut_panel_builtin(p)).out;

        cr_assert_gt(shuffle(xml, &seed, 80), 10);
    }
}

/* The lanes of a waveform that has no unreachable groups end when its tables do. */
static void expect_lanes_end_with_drive(const char *path)
{
    double drive_ms = number_at("waveform/figures/drive_ms");
    const json_t *tracks = state_at("waveform/tracks");
    double end_ms = 0;

    for (size_t t = 0; t < json_array_size(tracks); t++) {
        const json_t *groups = json_object_get(json_array_get(tracks, t), "groups");

        for (size_t g = 0; g < json_array_size(groups); g++) {
            const json_t *group = json_array_get(groups, g);

            if (json_is_false(json_object_get(group, "unreachable")))
                end_ms = fmax(end_ms, json_number_value(json_object_get(group, "end_ms")));
        }
    }
    cr_expect_float_eq(end_ms, drive_ms, 1e-6, "%s: %g, %g", path, end_ms, drive_ms);
}

Test(random, edits_of_the_corpus)
{
    size_t count;
    const struct corpus_entry *entries = corpus_index(&count);
    uint64_t seed = 6;
    unsigned done = 0;

    for (size_t i = 0; i < count; i++) {
        const char *hex = read_whole(entries[i].path, NULL);

        open_bytes(format("%s/table.hex", entries[i].controller), hex, strlen(hex));
        cr_assert_eq(number_at("waveform/figures/frames"), (double)entries[i].frames, "%s",
                     entries[i].path);
        expect_lanes_end_with_drive(entries[i].path);
        done += shuffle(string_at("xml"), &seed, 6);
    }
    cr_assert_gt(done, count);
}
