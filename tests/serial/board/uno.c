#include "serial/board/uno.h"

#include "base/file.h"

#include <avr_ioport.h>
#include <avr_uart.h>
#include <sim_avr.h>

#define CYCLES_PER_MS 16000
#define NS_PER_TWO_CYCLES 125
#define SPI_BYTE_CYCLES 32    /* At 4 MHz. */
#define UART_BYTE_CYCLES 1500 /* simavr counts 11 bits to a byte at 115200 baud. */

/*
 * While the sketch only waits, most cycles are skipped, though never a whole turn of the timer
 * behind micros(). It runs in full around a byte or an edge, so that times stay true.
 */
#define BURST_CYCLES 400
#define SKIP_CYCLES 15000
#define MARGIN_CYCLES 2500

/* The ATmega328P's registers, and the bits of Arduino pins 5 to 13 in them. */
enum {
    PINB = 0x23,
    DDRB,
    PORTB,
    PIND = 0x29,
    DDRD,
    PORTD,
    SPCR = 0x4C,
    SPSR,
    SPDR
};
enum {
    B_RESET = 0x01,
    B_DC = 0x02,
    B_CS = 0x04,
    B_MOSI = 0x08,
    B_MISO = 0x10,
    B_SCLK = 0x20
};
enum {
    D_FLASH_CS = 0x20,
    D_POWER = 0x40,
    D_BUSY = 0x80
};
enum {
    SPCR_SETUP = 0x7C,
    SPCR_MASTER_MODE_0 = 0x50,
    SPCR_ENABLE = 0x40,
    SPSR_DONE = 0x80
};

static void set_input(struct uno *uno, unsigned address, uint8_t bit, bool level)
{
    uno->avr->data[address] = (uint8_t)((uno->avr->data[address] & ~bit) | (level ? bit : 0));
}

static void catch_panel_up(struct uno *uno)
{
    virtual_panel_run_until(uno->connector.panel, uno->avr->cycle * NS_PER_TWO_CYCLES / 2);
}

static void follow_busy(struct uno *uno)
{
    uint64_t edge_ns = virtual_panel_next_edge_ns(uno->connector.panel);

    set_input(uno, PIND, D_BUSY, virtual_panel_busy_pin(uno->connector.panel));
    uno->next_edge = edge_ns == VIRTUAL_NEVER ? UINT64_MAX : edge_ns * 2 / NS_PER_TWO_CYCLES + 1;
    uno->last_activity = uno->avr->cycle;
}

/* A pin that is not driven is pulled up, apart from the supply's switch. */
static void follow_pins(struct uno *uno)
{
    const uint8_t *data = uno->avr->data;
    unsigned b = data[PORTB] | ~data[DDRB], d = data[PORTD] | ~data[DDRD];
    bool sclk = data[PORTB] & data[DDRB] & B_SCLK;
    struct connector *connector = &uno->connector;

    catch_panel_up(uno);
    connector_set(connector, VIRTUAL_POWER, data[PORTD] & data[DDRD] & D_POWER);
    connector_set(connector, VIRTUAL_RESET, b & B_RESET);
    connector_set(connector, VIRTUAL_DC, b & B_DC);
    connector_set(connector, VIRTUAL_CS, b & B_CS);
    connector_set(connector, VIRTUAL_FLASH_CS, d & D_FLASH_CS);
    if (sclk && !uno->sclk && !(data[SPCR] & SPCR_ENABLE))
        set_input(uno, PINB, d & D_FLASH_CS ? B_MOSI : B_MISO,
                  connector_clock(connector, data[DDRB] & B_MOSI, b & B_MOSI));
    uno->sclk = sclk;
    follow_busy(uno);
}

static void on_port(avr_irq_t *irq, uint32_t value, void *context)
{
    (void)irq, (void)value;
    follow_pins(context);
}

/* Takes the place of simavr's SPI, which spends 100 µs on a byte whatever the clock. */
static void on_spi_byte(avr_t *avr, avr_io_addr_t address, uint8_t byte, void *context)
{
    struct uno *uno = context;

    (void)address;
    if ((avr->data[SPCR] & SPCR_SETUP) != SPCR_MASTER_MODE_0 ||
        (avr->data[DDRB] & (B_MOSI | B_SCLK)) != (B_MOSI | B_SCLK))
        stand_in_fail("the sketch sends a byte without SPI being set up for mode 0");
    avr->cycle += SPI_BYTE_CYCLES;
    avr->data[SPSR] |= SPSR_DONE;
    catch_panel_up(uno);
    virtual_panel_write(uno->connector.panel, byte);
    follow_busy(uno);
}

static void on_uart_byte(avr_irq_t *irq, uint32_t value, void *context)
{
    struct uno *uno = context;

    (void)irq;
    if (uno->sent.end < UNO_QUEUE_SIZE)
        uno->sent.bytes[uno->sent.end++] = (uint8_t)value;
    uno->last_activity = uno->avr->cycle;
}

static avr_irq_t *uart_irq(const struct uno *uno, int which)
{
    return avr_io_getirq(uno->avr, AVR_IOCTL_UART_GETIRQ('0'), which);
}

void uno_open(struct uno *uno, const char *firmware, const char *panel_id, const char *panel_keys)
{
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    struct text image = {0};

    *uno = (struct uno){.avr = avr};
    if (!avr || avr_init(avr) != 0 || file_read(firmware, avr->flashend, &image, NULL) != LUT_OK)
        stand_in_fail("cannot load %s", firmware);
    avr->frequency = CYCLES_PER_MS * 1000;
    avr_loadcode(avr, (uint8_t *)image.data, (uint32_t)image.size, 0);
    text_release(&image);

    connector_open(&uno->connector, panel_id, panel_keys);
    avr->io[AVR_DATA_TO_IO(SPDR)].w.c = on_spi_byte;
    avr->io[AVR_DATA_TO_IO(SPDR)].w.param = uno;
    avr_irq_register_notify(uart_irq(uno, UART_IRQ_OUTPUT), on_uart_byte, uno);
    for (const char *port = "BD"; *port; port++)
        avr_irq_register_notify(
            avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(*port), IOPORT_IRQ_PIN_ALL), on_port, uno);
    uno_reset(uno);
}

void uno_reset(struct uno *uno)
{
    uint32_t no_printing_or_sleeping = 0;

    avr_reset(uno->avr);
    avr_ioctl(uno->avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_printing_or_sleeping);
    uno->received.start = uno->received.end = uno->sent.end = 0;
    follow_pins(uno);
}

static void run_burst(struct uno *uno)
{
    avr_t *avr = uno->avr;

    for (uint64_t end = avr->cycle + BURST_CYCLES; avr->cycle < end;) {
        if (avr_run(avr) != cpu_Running)
            stand_in_fail("the sketch crashed");
        if (avr->cycle >= uno->next_edge) {
            catch_panel_up(uno);
            follow_busy(uno);
        }
    }
}

static void skip_waiting(struct uno *uno)
{
    avr_t *avr = uno->avr;
    uint64_t until = avr->cycle + SKIP_CYCLES;

    if (until > uno->next_edge - MARGIN_CYCLES)
        until = uno->next_edge - MARGIN_CYCLES;
    if (avr->cycle > uno->last_activity + MARGIN_CYCLES && avr->cycle < until && avr->sreg[S_I] &&
        !avr->interrupt_state)
        avr->cycle = until;
}

void uno_run(struct uno *uno, double ms)
{
    avr_t *avr = uno->avr;
    struct byte_queue *received = &uno->received;

    for (uint64_t end = avr->cycle + (uint64_t)(ms * CYCLES_PER_MS); avr->cycle < end;) {
        if (received->start < received->end && avr->cycle >= uno->next_byte) {
            avr_raise_irq(uart_irq(uno, UART_IRQ_INPUT), received->bytes[received->start++]);
            uno->next_byte = avr->cycle + UART_BYTE_CYCLES;
            uno->last_activity = uno->next_byte;
        }
        run_burst(uno);
        skip_waiting(uno);
    }
}

double uno_now_ms(const struct uno *uno)
{
    return (double)uno->avr->cycle / CYCLES_PER_MS;
}

double uno_quiet_ms(const struct uno *uno)
{
    return uno_now_ms(uno) - (double)uno->last_activity / CYCLES_PER_MS;
}

double uno_busy_ms(const struct uno *uno)
{
    if (uno->next_edge == UINT64_MAX)
        return 0;
    return (double)uno->next_edge / CYCLES_PER_MS - uno_now_ms(uno);
}
