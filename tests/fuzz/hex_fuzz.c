/* Register dumps, and bytes written out in hex. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_import("/a.hex", NULL, data, size);
    return 0;
}
