/* The C library's calls, answered here for the nodes that the shim fakes and passed on otherwise.
 */
#include "linux/shim/kernel.h"

#include "base/array.h"
#include "wires/interpose.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/spi/spidev.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

INTERPOSE(int, open64, (const char *path, int flags, ...));
INTERPOSE(int, close, (int descriptor));
INTERPOSE(int, ioctl, (int descriptor, unsigned long request, ...));
INTERPOSE(ssize_t, read, (int descriptor, void *buffer, size_t size));
INTERPOSE(int, poll, (struct pollfd * watched, nfds_t count, int timeout_ms));
INTERPOSE(int, clock_gettime, (clockid_t clock, struct timespec *time));
INTERPOSE(int, nanosleep, (const struct timespec *length, struct timespec *left));

#define MAX_DESCRIPTORS 256
#define NS_PER_S 1000000000

/* Some other program has left the bus in a mode that the panel cannot use. */
struct kernel kernel = {.spi_mode = SPI_MODE_2};

static struct node nodes[MAX_DESCRIPTORS];
static bool is_active;

static const char *in_folder(const char *name, char path[PATH_MAX])
{
    snprintf(path, PATH_MAX, "%s/%s", options_text(&kernel.settings, "folder", "."), name);
    return path;
}

static void write_tally(void)
{
    const struct tally *tally = &kernel.tally;
    char path[PATH_MAX];
    FILE *file = fopen(in_folder("tally", path), "we");

    if (!file)
        stand_in_fail("cannot write %s", path);
    fprintf(file, "calls=%ld,messages=%ld,emsgsize=%ld,eintr=%ld,refused-modes=%ld,mode=%d",
            tally->calls, tally->messages, tally->emsgsize, tally->eintr, tally->refused_modes,
            kernel.spi_mode);
    fclose(file);
}

/* Programs that lut starts, such as gnuplot, run without the shim. */
__attribute__((constructor)) static void load(void)
{
    static const char *const keys[] = {
        "panel",    "folder",  "dc",    "reset",  "busy",        "cs",    "power", "flash-cs",
        "model",    "cs-line", "miso",  "bufsiz", "said-bufsiz", "spi",   "gpio",  "held",
        "snatched", "edges",   "eintr", "eio",    "late-ms",     "signal"};
    const char *settings = getenv("SHIM_SETTINGS");

    is_active = settings && strcmp(program_invocation_short_name, "lut") == 0;
    if (!is_active)
        return;
    unsetenv("LD_PRELOAD");
    settings_parse(settings, keys, ARRAY_SIZE(keys), &kernel.settings);
    kernel.lines[VIRTUAL_DC] = settings_number(&kernel.settings, "dc", 25);
    kernel.lines[VIRTUAL_RESET] = settings_number(&kernel.settings, "reset", 17);
    kernel.lines[VIRTUAL_CS] = settings_number(&kernel.settings, "cs", 8);
    kernel.lines[VIRTUAL_POWER] = settings_number(&kernel.settings, "power", 18);
    kernel.lines[VIRTUAL_FLASH_CS] = settings_number(&kernel.settings, "flash-cs", -1);
    kernel.busy_line = settings_number(&kernel.settings, "busy", 24);
}

__attribute__((destructor)) static void unload(void)
{
    if (!is_active)
        return;

    struct connector unplugged = kernel.connector;

    /* The clock may be read while the panel is being freed. */
    kernel.connector.panel = NULL;
    connector_close(&unplugged);
    write_tally();
    options_release(&kernel.settings);
}

static long finish(long result)
{
    if (result >= 0)
        return result;
    errno = (int)-result;
    return -1;
}

static int adopt(int descriptor, struct node node)
{
    const char *keys = getenv("SHIM_PANEL_KEYS");

    if (descriptor < 0 || descriptor >= MAX_DESCRIPTORS)
        stand_in_fail("no descriptor for a node");
    nodes[descriptor] = node;
    if (!kernel.connector.panel) {
        connector_open(&kernel.connector, options_text(&kernel.settings, "panel", ""),
                       keys ? keys : "");
        connector_set(&kernel.connector, VIRTUAL_POWER, kernel.lines[VIRTUAL_POWER] < 0);
    }
    return descriptor;
}

int node_create(struct node node)
{
    return adopt(memfd_create("node", MFD_CLOEXEC), node);
}

static struct node *node_of(int descriptor)
{
    bool is_node = descriptor >= 0 && descriptor < MAX_DESCRIPTORS && nodes[descriptor].kind;

    return is_node ? &nodes[descriptor] : NULL;
}

/* A plain file lies behind it, so that flock() works between processes. */
static int open_spidev(const char *path)
{
    char lock[PATH_MAX];

    if (strcmp(path, "/dev/spidev0.0") != 0 || settings_say(&kernel.settings, "spi", "off"))
        return -ENOENT;
    if (settings_say(&kernel.settings, "spi", "denied"))
        return -EACCES;
    return adopt(REAL(open64)(in_folder("spidev", lock), O_RDWR | O_CREAT | O_CLOEXEC, 0600),
                 (struct node){NODE_SPIDEV});
}

static int open_chip(const char *path)
{
    bool is_pi5 = settings_say(&kernel.settings, "model", "pi5");
    bool is_header = strcmp(path, is_pi5 ? "/dev/gpiochip4" : "/dev/gpiochip0") == 0;

    if (!is_header && strcmp(path, is_pi5 ? "/dev/gpiochip0" : "/dev/gpiochip1") != 0)
        return -ENOENT;
    if (settings_say(&kernel.settings, "gpio", "denied"))
        return -EACCES;
    return node_create((struct node){NODE_CHIP, is_header});
}

static int open_bufsiz(void)
{
    long size = settings_number(&kernel.settings, "bufsiz", 4096);
    int descriptor;

    size = settings_number(&kernel.settings, "said-bufsiz", size);
    if (size == 0)
        return -ENOENT;
    descriptor = memfd_create("bufsiz", MFD_CLOEXEC);
    dprintf(descriptor, "%ld\n", size);
    lseek(descriptor, 0, SEEK_SET);
    return descriptor;
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* With 64-bit offsets, this is what open() calls. */
int shim_open64(const char *path, int flags, ...)
{
    mode_t mode = 0;

    if (is_active && starts_with(path, "/dev/spidev"))
        return (int)finish(open_spidev(path));
    if (is_active && starts_with(path, "/dev/gpiochip"))
        return (int)finish(open_chip(path));
    if (is_active && strcmp(path, "/sys/module/spidev/parameters/bufsiz") == 0)
        return (int)finish(open_bufsiz());
    if ((flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE) {
        va_list arguments;

        va_start(arguments, flags);
        mode = va_arg(arguments, mode_t);
        va_end(arguments);
    }
    return REAL(open64)(path, flags, mode);
}

int shim_close(int descriptor)
{
    struct node *node = node_of(descriptor);

    if (node) {
        request_close(node);
        *node = (struct node){NODE_NONE};
    }
    return REAL(close)(descriptor);
}

/* Counts a call on a node. Returns true if it is one of those to interrupt. */
static bool is_interrupted(void)
{
    long period = settings_number(&kernel.settings, "eintr", 0);

    pass_time(CALL_NS);
    kernel.tally.calls++;
    if (period == 0 || kernel.tally.calls % period != 0)
        return false;
    kernel.tally.eintr++;
    errno = EINTR;
    return true;
}

int shim_ioctl(int descriptor, unsigned long request, ...)
{
    const struct node *node = node_of(descriptor);
    va_list arguments;
    void *argument;

    va_start(arguments, request);
    argument = va_arg(arguments, void *);
    va_end(arguments);
    if (!node)
        return REAL(ioctl)(descriptor, request, argument);
    if (is_interrupted())
        return -1;
    if (node->kind == NODE_SPIDEV)
        return (int)finish(spidev_ioctl(request, argument));
    return (int)finish(
        (node->kind == NODE_CHIP ? chip_ioctl : request_ioctl)(node, request, argument));
}

ssize_t shim_read(int descriptor, void *buffer, size_t size)
{
    ssize_t result;

    if (!node_of(descriptor))
        return REAL(read)(descriptor, buffer, size);
    if (is_interrupted())
        return -1;
    result = edges_read(buffer, size);
    if (result == -EAGAIN && !(fcntl(descriptor, F_GETFL) & O_NONBLOCK))
        stand_in_fail("a read of edges would block with no time limit");
    return finish(result);
}

int shim_poll(struct pollfd *watched, nfds_t count, int timeout_ms)
{
    int result;

    if (count != 1 || !node_of(watched->fd))
        return REAL(poll)(watched, count, timeout_ms);
    if (is_interrupted())
        return -1;
    result = edges_poll(timeout_ms);
    watched->revents = result > 0 ? POLLIN : 0;
    return (int)finish(result);
}

int shim_clock_gettime(clockid_t clock, struct timespec *time)
{
    if (clock != CLOCK_MONOTONIC || !kernel.connector.panel)
        return REAL(clock_gettime)(clock, time);

    uint64_t ns = read_clock_ns();

    *time = (struct timespec){(time_t)(ns / NS_PER_S), (long)(ns % NS_PER_S)};
    return 0;
}

int shim_nanosleep(const struct timespec *length, struct timespec *left)
{
    if (!kernel.connector.panel)
        return REAL(nanosleep)(length, left);
    pass_time((uint64_t)length->tv_sec * NS_PER_S + (uint64_t)length->tv_nsec);
    return 0;
}
