/* What the hex and JSON forms say of themselves. */
#include "import/readers.h"

bool dump_format_is_known(double format, struct place place, struct lut_report *report)
{
    if (format <= DUMP_FORMAT)
        return true;
    report_error(report, place, CLASS_INPUT, "it has format %g, and this version reads up to %d",
                 format, DUMP_FORMAT);
    report_hint(report, "use a newer version of lut");
    return false;
}
