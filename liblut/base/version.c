#include <lut/report.h>

#include <stdlib.h>

const char *lut_version(void)
{
    return LUT_VERSION;
}

void lut_free(void *memory)
{
    free(memory);
}
