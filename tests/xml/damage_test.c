/* Files with random slips in them are either explained, or read as something that can be saved. */
#include "reading.h"

#include "base/array.h"
#include "xml/builtin.h"

#define ROUNDS 600

/* Replaces what is between one pair of quotes, or else a few bytes anywhere. */
static const char *damaged(const char *xml, uint64_t *seed)
{
    static const char *const slips[] = {
        "",     "0",    "-1", "1e308", "0.5",  "code:0xFFFF", "push", "1/0", "(", "low2",
        "vcom", "1000", "\"", "<",     "&#0;", "</group>",    "\xFF", "red", ",", "<loop/>",
    };
    const char *start = xml + random_below(seed, (uint32_t)strlen(xml) - 4);
    const char *end = start + random_below(seed, 4);
    const char *value = random_below(seed, 4) ? strstr(start, "=\"") : NULL;

    if (value) {
        start = value + 2;
        end = start + strcspn(start, "\"");
    }
    return format("%.*s%s%s", (int)(start - xml), xml, slips[random_below(seed, ARRAY_SIZE(slips))],
                  end);
}

Test(damage, is_explained_or_harmless)
{
    const char *original = (const char *)builtin_find("waveshare-5in83b", "tricolor")->data;
    size_t outcomes[LUT_BAD_INPUT + 1] = {0};
    uint64_t seed = 7;

    for (int round = 0; round < ROUNDS; round++) {
        const char *xml = damaged(original, &seed);
        struct lut_report *report = lut_report_new();
        struct lut_waveform *waveform;
        enum lut_status status = lut_xml_read(xml, strlen(xml), "a.xml", &waveform, report);

        cr_assert_leq(status, LUT_BAD_INPUT);
        cr_assert_eq(status != LUT_OK, lut_report_count(report, LUT_ERROR) > 0, "%s", xml);
        for (size_t i = 0; i < lut_report_size(report); i++)
            cr_assert_gt(lut_finding_line(lut_report_at(report, i)), 0, "%s", report_text(report));
        if (status == LUT_OK) {
            const char *saved = xml_of(waveform);

            cr_assert_str_eq(xml_of(read_good(saved)), saved);
        }
        outcomes[status]++;
        lut_report_free(report);
    }
    for (size_t i = 0; i < ARRAY_SIZE(outcomes); i++)
        cr_assert_gt(outcomes[i], ROUNDS / 20);
}
