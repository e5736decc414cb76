#include "base/array.h"
#include "ink/fit/samples.h"
#include "support/support.h"

#include <string.h>

#define HEADER "start,volts,ms,celsius,lstar\n"

struct loaded {
    enum lut_status status;
    const char *rows; /* As the library writes them, without the header. */
    const char *findings;
    int line; /* Of the first finding. */
};

static struct loaded load_bytes(const void *data, size_t size, double celsius)
{
    struct lut_samples *samples = lut_samples_new();
    struct lut_report *report = lut_report_new();
    struct lut_ink ink = ink_default();
    struct loaded loaded = {
        lut_samples_load(samples, scratch_bytes("data.csv", data, size), &ink, celsius, report)};
    char *csv;

    cr_assert_eq(lut_samples_to_csv(samples, &csv, NULL, NULL), LUT_OK);
    loaded.rows = format("%s", strchr(csv, '\n') + 1);
    loaded.findings = report_text(report);
    loaded.line = lut_report_size(report) ? lut_finding_line(lut_report_at(report, 0)) : 0;
    lut_free(csv);
    lut_report_free(report);
    lut_samples_free(samples);
    return loaded;
}

static struct loaded load(const char *text)
{
    return load_bytes(text, strlen(text), NAN);
}

Test(csv, reads_the_same_rows_however_they_are_saved)
{
    static const char *const forms[] = {
        HEADER "black,-7.5,1200,22.5,40.25\n",
        HEADER "black,-7.5,1200,22.5,40.25",
        "start;volts;ms;celsius;lstar\r\nblack;-7,5;1200;22,5;40,25\r\n",
        "\uFEFFsep=;\nPanel 3, \"the dim one;;;\n\nLSTAR;Start;ms;Volts;Celsius\n"
        "40,25;Black;1.200;-7,5;22,5\n;;;;\n",
        HEADER "\"black\",\"-7,5\",\"1200\",\"22,5\",\"40,25\"\r",
        HEADER "black,-7.5,\"1,200\",22.5,40.25\n",
        "Start\tVoltage (V)\tTime (ms)\tTemp. (°C)\tL*\n"
        "BLACK\t\u22127.5 V\t1\u00A0200 ms\t22.5 °C\t 40.25 \n",
        ",note," HEADER ",,,V,ms,°C,L*\n# first try, 2 panels\n"
        ",\"a \"\"note\"\",\non two lines\",b,-7.50,1.2e3,+22.5,40.25\n,note," HEADER,
    };

    for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
        struct loaded loaded = load(forms[i]);

        cr_expect_str_eq(loaded.rows, "black,-7.5,1200,22.5,40.25,no\n", "form %zu: %s%s", i,
                         loaded.rows, loaded.findings);
        cr_expect_eq(loaded.line, 0, "form %zu: %s", i, loaded.findings);
    }
}

Test(csv, reads_utf16)
{
    const char *text = HEADER "white,15,20,23,60\n";
    char wide[200] = "\xFF\xFE";

    for (size_t i = 0; text[i]; i++)
        wide[2 + 2 * i] = text[i];
    cr_assert_str_eq(load_bytes(wide, 2 + 2 * strlen(text), NAN).rows, "white,15,20,23,60.00,no\n");
}

Test(csv, three_decimals_are_decimals_where_other_numbers_use_that_mark)
{
    cr_assert_str_eq(load("start;volts;ms;celsius;lstar\nwhite;15;11,765;23;60,5\n").rows,
                     "white,15,11.765,23,60.50,no\n");
    cr_assert_str_eq(load(HEADER "white,15,11.765,23,60\n").rows, "white,15,11.765,23,60.00,no\n");
}

Test(csv, a_mistake_is_named_with_its_line_and_nothing_is_added)
{
    static const struct {
        const char *text;
        int line;
        const char *words;
    } cases[] = {
        {"", 1, "no row names the columns"},
        {HEADER, 1, "no measurements"},
        {"title\nstart,volts,time (s),celsius,lstar\nwhite,15,1,23,60\n", 2, "no column \"ms\""},
        {"start,volts,ms,temp (°F),lstar\nwhite,15,1,70,60\n", 1, "no column \"celsius\""},
        {"start,volts,ms,lstar,celsius,L*\n", 1, "two columns"},
        {HEADER "white,15,20,23,60\ngrey,15,20,23,60\n", 3, "start is \"grey\""},
        {HEADER "white,15,20,23,#DIV/0!\n", 2, "not a number"},
        {HEADER "white,15,2 s,23,60\n", 2, "not a number"},
        {HEADER "white,15,20,23,6.0.1\n", 2, "not a number"},
        {HEADER "white,15,20,23,60,5\n", 2, "6 cells"},
        {HEADER "white,15,20,23,60\nwhite;15;20;23;60\n", 3, "not split like the header"},
        {HEADER "white,15,-20,23,60\n", 2, "ms cannot be -20"},
        {HEADER "white,15,20,296,60\n", 2, "celsius cannot be 296"},
        {HEADER "\"white,15,20,23,60\nwhite,15,20,23,60\n", 2, "never closed"},
        {"start;volts;ms;celsius;lstar\nwhite;15;1,200;23;60\n", 2, "decimals or for thousands"},
    };

    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        struct loaded loaded = load(cases[i].text);

        cr_expect_eq(loaded.status, LUT_BAD_INPUT, "case %zu", i);
        cr_expect_eq(loaded.line, cases[i].line, "case %zu: %s", i, loaded.findings);
        cr_expect(strstr(loaded.findings, cases[i].words), "case %zu: %s", i, loaded.findings);
        cr_expect_str_empty(loaded.rows);
    }
}

Test(csv, a_row_with_no_reading_is_left_out_with_a_warning)
{
    struct loaded loaded = load(HEADER "white,15,20,23,\nwhite,15,40,23,50\n");

    cr_assert_str_eq(loaded.rows, "white,15,40,23,50.00,no\n");
    cr_assert_eq(loaded.line, 2);
}

Test(csv, a_given_temperature_stands_in_for_the_column)
{
    const char *text = "start,volts,ms,lstar\nwhite,15,20,60\n";

    cr_assert_str_eq(load_bytes(text, strlen(text), 8).rows, "white,15,20,8,60.00,no\n");
}

Test(csv, damaged_files_are_read_or_refused)
{
    static const char noise[] = "\",;\t\n.-0e#' \xC2\xA0x";
    uint64_t state = 3;

    for (int trial = 0; trial < 1000; trial++) {
        char text[] = HEADER "black,-7.5,\"1,200\",22.5,40.25\nwhite,15,20,23,60\n";

        for (int i = 0; i < 3; i++)
            text[random_below(&state, sizeof text - 1)] = noise[random_below(&state, sizeof noise)];

        struct loaded loaded = load_bytes(text, sizeof text - 1, NAN);

        cr_assert(loaded.status == LUT_OK ? *loaded.rows : *loaded.findings, "%s", text);
    }
}
