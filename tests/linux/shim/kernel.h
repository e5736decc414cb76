/*
 * A Raspberry Pi's kernel with a virtual panel on its header, as far as spidev and the GPIO
 * character device show it. Time is the panel's, so that a refresh takes none.
 *
 * SHIM_PANEL_KEYS holds the virtual panel's keys, and SHIM_SETTINGS these:
 *   panel, folder       the panel's id, and where to keep the lock and write the tally
 *   dc, reset, busy, cs, power, flash-cs   lines, if not the Waveshare HAT's; -1 for none
 *   model=pi5|other     a Pi 5 has neither 3-wire mode nor SPI_NO_CS; another board has no label
 *   cs-line=free        the SPI driver does not hold CS
 *   miso=sda            MISO is wired to SDA, and MOSI to it through a resistor
 *   bufsiz, said-bufsiz the limit on a message, and what sysfs says (0 for nothing)
 *   spi=off|denied, gpio=denied   the nodes are missing, or may not be opened
 *   held, snatched      a line that another program has, or takes just before it is requested
 *   edges=none          BUSY has no interrupt
 *   eintr               one call in this many is interrupted
 *   eio                 the SPI message with this number fails
 *   late-ms             how long after an edge the program wakes
 *   signal              is raised once BUSY has lasted for half a second
 */
#ifndef TESTS_LINUX_SHIM_KERNEL_H
#define TESTS_LINUX_SHIM_KERNEL_H

#include "wires/connector.h"

#include <linux/gpio.h>
#include <sys/types.h>

#define LINE_COUNT 54
#define LINE_MISO 9
#define LINE_MOSI 10
#define LINE_SCLK 11
#define NS_PER_MS 1000000
#define CALL_NS 2000

enum node_kind {
    NODE_NONE,
    NODE_SPIDEV,
    NODE_CHIP,
    NODE_REQUEST
};

struct node {
    enum node_kind kind;
    bool is_header;
    unsigned line_count;
    unsigned lines[GPIO_V2_LINES_MAX];
};

/* Written to the file "tally" at exit. */
struct tally {
    long calls; /* Every ioctl(), poll() and read() on a node. */
    long messages;
    long emsgsize;
    long eintr;
    long refused_modes;
};

struct kernel {
    struct device_options settings;
    struct connector connector;
    struct tally tally;
    long lines[VIRTUAL_PIN_COUNT];
    long busy_line;
    uint8_t spi_mode;
};

extern struct kernel kernel;

/* As in the kernel, the calls below give a negative errno value for a failure. */

/* calls.c: a descriptor for a new node. */
int node_create(struct node node);

/* spidev.c */
int spidev_ioctl(unsigned long request, void *argument);

/* gpio.c */
int chip_ioctl(const struct node *chip, unsigned long request, void *argument);
int request_ioctl(const struct node *node, unsigned long request, void *argument);
void request_close(const struct node *node);
bool spi_has_its_pins(void);
bool driver_has_cs(void);

/* edges.c: the clock, and the queue of BUSY's edges. */
void pass_time(uint64_t ns);
/*
 * Reading the clock takes time, so that a loop that spins on it ends. The panel catches up only
 * later: it allocates, and AddressSanitizer reads the clock from inside its allocator.
 */
uint64_t read_clock_ns(void);
void edges_enable(bool enabled);
void edges_notice(void);
int edges_poll(int timeout_ms);
ssize_t edges_read(void *buffer, size_t size);

#endif
