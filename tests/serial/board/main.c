/*
 * emulated_board FIRMWARE PANEL PANEL_KEYS SETTINGS
 *
 * Runs the bridge sketch behind a pseudo-terminal, whose far end is descriptor 3. Like an Uno, it
 * resets when the port is opened. It prints a line when it is ready, and once its standard input
 * has closed, a tally of the mischief done. The settings are: boot-ms      how long it is deaf and
 * noisy after a reset corrupt      one byte in about this many is damaged or lost, in either
 * direction on-refresh   lose-reply, restart, hang or unplug, when a refresh first begins linger-ms
 * how long it runs on at the end, by its own clock
 */
#include "base/array.h"
#include "device/transport.h"
#include "serial/board/uno.h"

#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* No controller is busy for this long except in a refresh. */
#define REFRESH_MS 400
/* The sketch answers well within this. After it, the board keeps to real time. */
#define PATIENCE_MS 100
#define NAP_MS 5
#define TERMINAL 3

struct board {
    struct uno uno;
    struct device_options settings;
    int terminal;
    bool is_open;
    bool is_hung;
    bool is_muted;
    double lead_ms; /* Of the board's clock over the host's, when it last spoke. */
    uint32_t random;
    long corrupted;
    long mishaps;
};

/* Returns how many bytes are left. */
static size_t corrupt(struct board *board, uint8_t *bytes, size_t size)
{
    uint32_t period = (uint32_t)settings_number(&board->settings, "corrupt", 0);
    size_t kept = 0;

    for (size_t i = 0; i < size; i++) {
        bytes[kept++] = bytes[i];
        board->random = board->random * 1664525 + 1013904223;
        if (period == 0 || (board->random >> 8) % period != 0)
            continue;
        if (++board->corrupted % 3 == 0)
            kept--;
        else
            bytes[kept - 1] ^= (uint8_t)(1 << board->corrupted % 8);
    }
    return kept;
}

static void speak(struct board *board, const void *bytes, size_t size)
{
    /* As on a real line, what nobody listens to is lost. */
    if (write(board->terminal, bytes, size) >= 0)
        board->lead_ms = uno_now_ms(&board->uno) - host_now_ms(NULL);
}

static void boot(struct board *board)
{
    static const char noise[] = "\xFF\0~ets Jul 29 2019\r\nrst:0x1 (POWERON_RESET)~}\r\nentry }";
    uint8_t unheard[UNO_QUEUE_SIZE];

    uno_reset(&board->uno);
    host_pause(NULL, (double)settings_number(&board->settings, "boot-ms", 10));
    speak(board, noise, sizeof(noise));
    while (read(board->terminal, unheard, sizeof(unheard)) > 0)
        continue;
}

static void receive(struct board *board)
{
    struct byte_queue *queue = &board->uno.received;
    ssize_t size;

    if (queue->start < queue->end)
        return;
    /* A pause of the host's passes for the panel too, however far behind the emulation is. */
    uno_run(&board->uno, fmax(host_now_ms(NULL) + board->lead_ms - uno_now_ms(&board->uno), 0));
    size = read(board->terminal, queue->bytes, sizeof(queue->bytes));
    queue->start = 0;
    queue->end = size > 0 && !board->is_hung ? corrupt(board, queue->bytes, (size_t)size) : 0;
    board->is_muted = false;
}

static void transmit(struct board *board)
{
    struct byte_queue *queue = &board->uno.sent;

    if (queue->end > 0 && !board->is_muted && !board->is_hung)
        speak(board, queue->bytes, corrupt(board, queue->bytes, queue->end));
    queue->end = 0;
}

static void cause_mishap(struct board *board)
{
    const struct device_options *settings = &board->settings;

    if (board->mishaps > 0 || !options_text(settings, "on-refresh", NULL) ||
        uno_busy_ms(&board->uno) < REFRESH_MS)
        return;
    board->mishaps++;
    board->is_muted = settings_say(settings, "on-refresh", "lose-reply");
    board->is_hung = settings_say(settings, "on-refresh", "hang");
    if (settings_say(settings, "on-refresh", "restart"))
        boot(board);
    if (settings_say(settings, "on-refresh", "unplug")) {
        close(board->terminal);
        board->terminal = -1;
    }
}

/* Returns false when it is time to stop. */
static bool step(struct board *board)
{
    bool is_idle = uno_quiet_ms(&board->uno) > PATIENCE_MS;
    struct pollfd watched[] = {{STDIN_FILENO, POLLIN}, {board->terminal, POLLIN}};
    bool was_open = board->is_open;

    poll(watched, ARRAY_SIZE(watched), is_idle ? NAP_MS : 0);
    board->is_open = !(watched[1].revents & POLLHUP);
    if (!board->is_open)
        host_pause(NULL, NAP_MS);
    else if (!was_open)
        boot(board);
    else if (watched[1].revents & POLLIN)
        receive(board);
    uno_run(&board->uno, is_idle ? NAP_MS : 1);
    cause_mishap(board);
    transmit(board);
    return !watched[0].revents;
}

int main(int argc, char **argv)
{
    static const char *const keys[] = {"boot-ms", "corrupt", "on-refresh", "linger-ms"};
    static struct board board = {.terminal = TERMINAL};

    if (argc != 5)
        stand_in_fail("usage: %s FIRMWARE PANEL PANEL_KEYS SETTINGS", argv[0]);
    settings_parse(argv[4], keys, ARRAY_SIZE(keys), &board.settings);
    uno_open(&board.uno, argv[1], argv[2], argv[3]);
    dprintf(STDOUT_FILENO, "\n");
    while (step(&board))
        continue;
    uno_run(&board.uno, (double)settings_number(&board.settings, "linger-ms", 0));
    connector_close(&board.uno.connector);
    dprintf(STDOUT_FILENO, "corrupted=%ld,mishaps=%ld", board.corrupted, board.mishaps);
    /* simavr cannot free all that it allocates, which a leak check at exit would object to. */
    _exit(EXIT_SUCCESS);
}
