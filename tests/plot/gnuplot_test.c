#include "plot/gnuplot.h"
#include "support/support.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>

#define PATIENCE_MS 600000

static struct lut_report *report;
static struct text script;
static struct text picture;

static void set_up(void)
{
    report = lut_report_new();
}

static void tear_down(void)
{
    cr_expect(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD, "a child was left behind");
    lut_report_free(report);
    text_release(&script);
    text_release(&picture);
}

TestSuite(gnuplot, .init = set_up, .fini = tear_down);

static void fake_gnuplot(const char *body)
{
    cr_assert_eq(chmod(scratch_file("bin/gnuplot", format("#!/bin/sh\n%s\n", body)), 0755), 0);
    setenv("PATH", format("%s:/usr/bin:/bin", scratch_path("bin")), 1);
}

/* More than any socket buffers. */
static void write_long_script(void)
{
    for (int i = 0; i < 100000; i++)
        text_printf(&script, "# line %d of a long script\n", i);
}

Test(gnuplot, says_how_to_install_it)
{
    setenv("PATH", scratch_path("nothing"), 1);
    cr_assert_eq(gnuplot_run(&script, PATIENCE_MS, &picture, report), LUT_BAD_INPUT);
    cr_assert(strstr(lut_finding_hint(lut_report_at(report, 0)), "apt install gnuplot"));
}

Test(gnuplot, reads_while_it_writes)
{
    fake_gnuplot("exec cat");
    write_long_script();
    cr_assert_eq(gnuplot_run(&script, PATIENCE_MS, &picture, report), LUT_OK);
    cr_assert_str_eq(picture.data, script.data);
}

Test(gnuplot, survives_a_child_that_reads_nothing)
{
    fake_gnuplot("echo half a picture; echo '  line 1: no such terminal' >&2; exit 1");
    write_long_script();
    cr_assert_eq(gnuplot_run(&script, PATIENCE_MS, &picture, report), LUT_BAD_INPUT);
    cr_assert_eq(picture.size, 0);
    cr_assert(strstr(report_text(report), "plot: line 1: no such terminal"));
}

Test(gnuplot, takes_no_output_for_a_failure)
{
    fake_gnuplot("exit 0");
    cr_assert_eq(gnuplot_run(&script, PATIENCE_MS, &picture, report), LUT_BAD_INPUT);
}

Test(gnuplot, stops_a_child_that_hangs)
{
    fake_gnuplot("exec sleep 600");
    cr_assert_eq(gnuplot_run(&script, 50, &picture, report), LUT_BAD_INPUT);
    cr_assert(strstr(report_text(report), "did not finish"));
}

Test(gnuplot, stops_a_child_that_closes_its_streams_and_hangs)
{
    fake_gnuplot("exec sleep 600 <&- >&- 2>&-");
    cr_assert_eq(gnuplot_run(&script, 300, &picture, report), LUT_BAD_INPUT);
    cr_assert(strstr(report_text(report), "did not finish"));
}

Test(gnuplot, ignores_the_users_start_up_file)
{
    scratch_file("home/.gnuplot", "set print '-'; print 'from the start-up file'\n");
    setenv("HOME", scratch_path("home"), 1);
    text_puts(&script, "set print '-'; print 'drawn'\n");
    cr_assert_eq(gnuplot_run(&script, PATIENCE_MS, &picture, report), LUT_OK);
    cr_assert_str_eq(picture.data, "drawn\n");
}

static const char *as_gnuplot_reads(const char *string)
{
    text_release(&script);
    text_release(&picture);
    text_puts(&script, "macro = 'expanded'; set print '-'; print ");
    gnuplot_quote(&script, string);
    text_putc(&script, '\n');
    cr_assert_eq(gnuplot_run(&script, PATIENCE_MS, &picture, report), LUT_OK, "%s", script.data);
    return format("%.*s", (int)picture.size - 1, picture.data);
}

Test(gnuplot, keeps_text_as_text)
{
    static const char *const strings[] = {
        "`echo run`", "'quoted'", "a \"1\" b", "@macro", "ends in \\", "\\n # ; $1 %s", "23 °C",
    };

    for (size_t i = 0; i < sizeof(strings) / sizeof(*strings); i++)
        cr_expect_str_eq(as_gnuplot_reads(strings[i]), strings[i]);
}

Test(gnuplot, replaces_what_cannot_be_drawn)
{
    cr_expect_str_eq(as_gnuplot_reads("two\nlines\033[0m"), "two lines [0m");
    cr_expect_str_eq(as_gnuplot_reads("caf\xE9"), "caf\xEF\xBF\xBD");
}
