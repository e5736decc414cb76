#include "model/expression.h"
#include "support/support.h"

#include <math.h>
#include <string.h>

static const char *complaint;

static double evaluate(const char *text)
{
    const char *names[] = {"drive", "cold", "drive-time"};
    double values[] = {12, 1.5, 100};
    struct lut_report *report = lut_report_new();
    double value;
    bool good = expression_evaluate(text, &(struct scope){names, values, 3}, &value,
                                    PLACE("a.xml", 3), report);

    cr_assert_eq(lut_report_size(report), good ? 0 : 1, "%s", report_text(report));
    complaint = report_text(report);
    lut_report_free(report);
    return good ? value : NAN;
}

Test(expression, follows_arithmetic)
{
    cr_assert_eq(evaluate("2 + 3 * 4"), 14);
    cr_assert_eq(evaluate("(2 + 3) * 4"), 20);
    cr_assert_eq(evaluate("10 - 4 - 3"), 3);
    cr_assert_eq(evaluate("24 / 4 / 2"), 3);
    cr_assert_eq(evaluate("2 * -3 + 7 % 4"), -3);
    cr_assert_eq(evaluate("1 - 7 % 4"), -2);
    cr_assert_eq(evaluate("round(drive * cold / 4)"), 5);
    cr_assert_eq(evaluate("min(drive, 9, 30) + max(1, 2) + floor(1.9) + ceil(0.1) + abs(-1)"), 14);
}

Test(expression, a_hyphen_subtracts_unless_a_param_has_that_name)
{
    cr_assert_eq(evaluate("drive-1"), 11);
    cr_assert_eq(evaluate("drive-cold"), 10.5);
    cr_assert_eq(evaluate("drive-time-1"), 99);
}

Test(expression, a_mistake_is_reported_once_with_its_cause)
{
    const char *cases[][2] = {
        {"drvie + 1", "did you mean \"drive\""},
        {"1 / (drive - 12)", "divides by zero"},
        {"(1 + 2", "is missing"},
        {"1,5", "with a point"},
        {"12 ms", "leave out units"},
        {"", "is missing"},
        {"sqrt(4)", "no such function"},
        {"1e300 * 1e300", "too large"},
    };

    for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
        cr_assert(isnan(evaluate(cases[i][0])), "%s", cases[i][0]);
        cr_assert_not_null(strstr(complaint, cases[i][1]), "%s", complaint);
    }
}

Test(expression, deep_nesting_is_refused)
{
    static char text[100001];

    memset(text, '(', sizeof(text) - 1);
    cr_assert(isnan(evaluate(text)));
    cr_assert_not_null(strstr(complaint, "too deeply"));
}
