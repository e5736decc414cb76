/* The JSON form. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_import("/a.json", NULL, data, size);
    return 0;
}
