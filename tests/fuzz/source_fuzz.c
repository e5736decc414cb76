/* Driver source. The first byte picks the language, so a seed starts with c, p, r, d or s. */
#include "fuzz.h"

static const char *name_for(uint8_t letter)
{
    switch (letter) {
    case 'c':
        return "/nowhere/a.cpp";
    case 'p':
        return "/nowhere/a.py";
    case 'r':
        return "/nowhere/a.rs";
    case 'd':
        return "/nowhere/a.dts";
    default:
        return "/nowhere/snippet";
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size > 0)
        fuzz_import(name_for(data[0]), NULL, data + 1, size - 1);
    return 0;
}
