/*
 * Preloaded, this makes pseudo-terminals pass for UARTs with libserialport: they get an entry in
 * sysfs, and modem lines. That lets the tests cover the way that a real port is opened.
 */
#include "wires/interpose.h"

#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

INTERPOSE(int, lstat, (const char *path, void *status));
INTERPOSE(int, lstat64, (const char *path, void *status));
INTERPOSE(int, __lxstat, (int version, const char *path, void *status));
INTERPOSE(ssize_t, readlink, (const char *path, char *text, size_t size));
INTERPOSE(int, ioctl, (int descriptor, unsigned long request, ...));

#define SYSFS_ENTRY "/sys/class/tty/pts/"

/* Any symbolic link will do, as long as its text does not suggest USB or Bluetooth. */
static const char *redirect(const char *path)
{
    return strncmp(path, SYSFS_ENTRY, strlen(SYSFS_ENTRY)) == 0 ? "/proc/self" : path;
}

/* libserialport calls one of these three, depending on how it was built. */
int shim_lstat(const char *path, void *status)
{
    return REAL(lstat)(redirect(path), status);
}

int shim_lstat64(const char *path, void *status)
{
    return REAL(lstat64)(redirect(path), status);
}

int shim___lxstat(int version, const char *path, void *status)
{
    return REAL(__lxstat)(version, redirect(path), status);
}

ssize_t shim_readlink(const char *path, char *text, size_t size)
{
    return REAL(readlink)(redirect(path), text, size);
}

int shim_ioctl(int descriptor, unsigned long request, ...)
{
    va_list arguments;
    void *argument;

    va_start(arguments, request);
    argument = va_arg(arguments, void *);
    va_end(arguments);
    if (request == TIOCMGET)
        *(int *)argument = TIOCM_DTR | TIOCM_RTS;
    if (request == TIOCMGET || request == TIOCMBIS || request == TIOCMBIC)
        return 0;
    return REAL(ioctl)(descriptor, request, argument);
}
