#include "ink_flag.h"

const struct flag ink_flags[] = {
    {"ink", 0, "INK", "An ink model from `lut fit`, in place of the uncalibrated default"},
    {NULL},
};

enum lut_status load_ink(struct call *call, struct lut_ink **ink)
{
    const char *path = call_value(call, "ink", NULL);

    if (path)
        return lut_ink_open(path, ink, call->report);
    *ink = lut_ink_new();
    return *ink ? LUT_OK : LUT_NO_MEMORY;
}
