/* For preloaded libraries that take the place of the C library's functions. */
#ifndef TESTS_WIRES_INTERPOSE_H
#define TESTS_WIRES_INTERPOSE_H

#include <dlfcn.h>

/*
 * Declares shim_NAME, which the linker knows as NAME. A name of its own keeps it clear of the
 * redirections, inline wrappers and attributes in the C library's headers.
 */
#define INTERPOSE(type, name, parameters)                                                          \
    __attribute__((visibility("default"))) type shim_##name parameters __asm__(#name)

/* The function that shim_NAME stands in front of. */
#define REAL(name) (__extension__(__typeof__(&shim_##name)) dlsym(RTLD_NEXT, #name))

#endif
