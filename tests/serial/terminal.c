#include "serial/terminal.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#ifndef EMULATED_BOARD
#define EMULATED_BOARD ""
#define BRIDGE_FIRMWARE ""
#endif

#define BOARD_TERMINAL 3

static int terminal = -1;

static struct {
    const char *settings;
    pid_t process;
    int input; /* The board stops when this closes, and so cannot outlive the test. */
    int output;
    char tally[64];
} board;

int terminal_descriptor(void)
{
    if (terminal >= 0)
        return terminal;
    terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    cr_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    cr_assert_eq(symlink(ptsname(terminal), scratch_path("port")), 0);
    /* From now on, POLLHUP tells whether anyone has the port open. */
    close(open(scratch_path("port"), O_RDWR | O_NOCTTY));
    return terminal;
}

const char *terminal_link(void)
{
    terminal_descriptor();
    return scratch_path("port");
}

void terminal_let_go(void)
{
    close(terminal);
}

static struct connection start_board(const char *panel, const char *keys)
{
    const char *argv[] = {EMULATED_BOARD, BRIDGE_FIRMWARE, panel, keys, board.settings, NULL};
    posix_spawn_file_actions_t actions;
    int input[2], output[2];
    char ready;

    cr_assert(pipe2(input, O_CLOEXEC) == 0 && pipe2(output, O_CLOEXEC) == 0);
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input[0], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, terminal_descriptor(), BOARD_TERMINAL);
    cr_assert_eq(posix_spawn(&board.process, argv[0], &actions, NULL, (char **)argv, environ), 0);
    posix_spawn_file_actions_destroy(&actions);
    close(input[0]);
    close(output[1]);
    board.input = input[1];
    board.output = output[0];
    cr_assert_eq(read(board.output, &ready, 1), 1, "the board did not start");
    return (struct connection){.device = format("serial:%s", terminal_link())};
}

static void stop_board(void)
{
    ssize_t size;
    int status;

    close(board.input);
    cr_assert_eq(waitpid(board.process, &status, 0), board.process);
    cr_assert_eq(status, 0, "the board failed");
    size = read(board.output, board.tally, sizeof(board.tally) - 1);
    cr_assert_gt(size, 0);
    board.tally[size] = '\0';
    close(board.output);
}

/* The sketch sees an edge late if it is busy with a byte just then. */
const struct rig *board_rig(const char *settings)
{
    static const struct rig rig = {.start = start_board, .stop = stop_board, .tolerance_ms = 0.1};

    if (!*EMULATED_BOARD)
        cr_skip_test("avr-gcc, the Arduino AVR core and simavr are needed to run the sketch");
    board.settings = settings;
    return &rig;
}

const char *board_tally(void)
{
    return board.tally;
}
