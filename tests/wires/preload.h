/* The environment that runs `lut` with a library preloaded. */
#ifndef TESTS_WIRES_PRELOAD_H
#define TESTS_WIRES_PRELOAD_H

#define PRELOAD(name) ("LD_PRELOAD=" LUT_BUILD_DIR "/tests/" name ".so")

/* AddressSanitizer would insist on being first. The exit status is as in the other tests. */
#define PRELOAD_ASAN_OPTIONS "ASAN_OPTIONS=verify_asan_link_order=0:exitcode=99"

#endif
