/* The syntax of captures. spi_fuzz.c reaches what lies behind it. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_import(size > 0 && data[0] == '$' ? "/a.vcd" : "/a.csv", NULL, data, size);
    return 0;
}
