/* Ports with something other than this version's bridge on them, or nothing. */
#include "device/serial/bridge.h"
#include "serial/terminal.h"

#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define NAP_US 2000

typedef size_t answer_fn(const uint8_t *request, size_t size, uint8_t *reply);

static struct connection start_nothing(const char *panel, const char *keys)
{
    (void)panel, (void)keys;
    return (struct connection){.device = format("serial:%s", terminal_link())};
}

static bool has_ended(pid_t child)
{
    siginfo_t ending = {0};

    return waitid(P_PID, (id_t)child, &ending, WEXITED | WNOHANG | WNOWAIT) < 0 || ending.si_pid;
}

/* Answers each frame that `lut probe` sends, until it gives up. Returns what it said. */
static const char *probe_stranger(answer_fn *answer)
{
    static const struct rig rig = {.start = start_nothing};
    struct trial trial = trial_begin(&rig, SSD1680_PANEL, "", WORDS("probe"));
    struct frame_parser parser = {0};

    while (!has_ended(trial.child)) {
        uint8_t byte, reply[FRAME_MAX_MESSAGE], frame[FRAME_MAX_SIZE];

        if (read(terminal_descriptor(), &byte, 1) != 1) {
            usleep(NAP_US);
        } else if (frame_parse(&parser, byte) == FRAME_COMPLETE) {
            size_t size = frame_encode(reply, answer(parser.message, parser.size, reply), frame);

            cr_assert_eq(write(terminal_descriptor(), frame, size), (ssize_t)size);
        }
    }
    trial = trial_end(trial);
    expect_status(trial, 3);
    return trial.err;
}

static size_t answer_with(const uint8_t *request, uint8_t status, uint8_t version, uint8_t *reply)
{
    reply[0] = request[0];
    reply[1] = request[1] | BRIDGE_REPLY_BIT;
    reply[2] = status;
    reply[3] = version;
    reply[4] = 0;
    return 5;
}

static size_t echo(const uint8_t *request, size_t size, uint8_t *reply)
{
    memcpy(reply, request, size);
    return size;
}

static size_t speak_version_2(const uint8_t *request, size_t size, uint8_t *reply)
{
    (void)size;
    return answer_with(request, BRIDGE_DONE, 2, reply);
}

static size_t only_greet(const uint8_t *request, size_t size, uint8_t *reply)
{
    (void)size;
    return answer_with(request, request[1] == BRIDGE_HELLO ? BRIDGE_DONE : BRIDGE_MALFORMED,
                       BRIDGE_VERSION, reply);
}

static size_t always_ask_again(const uint8_t *request, size_t size, uint8_t *reply)
{
    (void)request, (void)size;
    return answer_with((const uint8_t[]){0, BRIDGE_AGAIN}, BRIDGE_DONE, 0, reply);
}

Test(stranger, an_echo_is_not_a_bridge)
{
    const char *said = probe_stranger(echo);

    expect_in(said, "no bridge answers");
    expect_in(said, "upload the bridge sketch");
}

Test(stranger, another_version_is_refused)
{
    expect_in(probe_stranger(speak_version_2), "speaks version 2 of the protocol");
}

Test(stranger, a_refused_request_is_an_error)
{
    expect_in(probe_stranger(only_greet), "did not understand request");
}

Test(stranger, retries_are_bounded)
{
    expect_in(probe_stranger(always_ask_again), "keeps arriving damaged");
}

static void expect_refusal(const char *device, int status, const char *message)
{
    struct outcome outcome = RUN_LUT("probe", "--panel", SSD1680_PANEL, "--device", device);

    cr_assert_eq(outcome.status, status, "%s", outcome.err);
    expect_in(outcome.err, message);
}

Test(stranger, a_port_that_is_none_is_explained)
{
    const char *file = scratch_file("notes.txt", "keep");

    expect_refusal(format("serial:%s", scratch_path("absent")), 3, "ls /dev/serial/by-id");
    expect_refusal(format("serial:%s", file), 3, "is not a serial port");
    cr_assert_str_eq(read_whole(file, NULL), "keep");
    expect_refusal("serial", 2, "names no serial port");
    expect_refusal(format("serial:%s,speed=9600", terminal_link()), 2, "no key \"speed\"");
    expect_refusal(format("serial:%s,baud=3", terminal_link()), 2, "from 9600");
}
