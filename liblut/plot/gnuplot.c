#include "plot/gnuplot.h"

#include "base/encoding.h"
#include "base/report.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define MAX_OUTPUT_SIZE ((size_t)64 << 20)
#define MAX_STRING_SIZE 400
#define MAX_COMPLAINT_SIZE 200
#define REAP_INTERVAL_MS 2

#define REPLACEMENT_CHARACTER "\xEF\xBF\xBD"
#define WORD_JOINER "\xE2\x81\xA0"

#define STREAM_COUNT 3

struct child {
    pid_t pid;
    /* Our ends of its standard streams; -1 once closed. Sockets can be written without SIGPIPE. */
    struct pollfd streams[STREAM_COUNT];
    struct text received[STREAM_COUNT];
    size_t sent;
    int64_t deadline_ms;
};

static int64_t now_ms(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static void close_stream(int *descriptor)
{
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

/* Returns 0 or an errno value. */
static int start(struct child *child)
{
    char *const argv[] = {"gnuplot", "--default-settings", NULL};
    int theirs[STREAM_COUNT] = {-1, -1, -1};
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);

    if (error)
        return error;
    for (int i = 0; i < STREAM_COUNT && !error; i++) {
        int ends[2];

        if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
            error = errno;
            break;
        }
        child->streams[i] = (struct pollfd){ends[0], i == STDIN_FILENO ? POLLOUT : POLLIN};
        theirs[i] = ends[1];
        error = posix_spawn_file_actions_adddup2(&actions, theirs[i], i);
    }
    if (!error)
        error = posix_spawnp(&child->pid, argv[0], &actions, NULL, argv, environ);
    posix_spawn_file_actions_destroy(&actions);
    for (int i = 0; i < STREAM_COUNT; i++)
        close_stream(&theirs[i]);
    return error;
}

static bool must_retry(ssize_t result)
{
    return result < 0 && (errno == EAGAIN || errno == EINTR);
}

static void feed(struct child *child, const struct text *script)
{
    int *input = &child->streams[STDIN_FILENO].fd;
    ssize_t size = send(*input, text_string(script) + child->sent, script->size - child->sent,
                        MSG_NOSIGNAL | MSG_DONTWAIT);

    if (must_retry(size))
        return;
    if (size > 0)
        child->sent += (size_t)size;
    if (size < 0 || child->sent == script->size)
        close_stream(input);
}

static void drain(struct child *child, int stream)
{
    char buffer[16384];
    ssize_t size = recv(child->streams[stream].fd, buffer, sizeof(buffer), MSG_DONTWAIT);

    if (size > 0)
        text_append(&child->received[stream], buffer, (size_t)size);
    else if (!must_retry(size))
        close_stream(&child->streams[stream].fd);
}

/* Returns false if the child takes too long or writes without end. */
static bool converse(struct child *child, const struct text *script)
{
    while (child->streams[STDOUT_FILENO].fd >= 0 || child->streams[STDERR_FILENO].fd >= 0) {
        int64_t left_ms = child->deadline_ms - now_ms();
        size_t size = child->received[STDOUT_FILENO].size + child->received[STDERR_FILENO].size;

        if (left_ms <= 0 || size > MAX_OUTPUT_SIZE)
            return false;
        if (poll(child->streams, STREAM_COUNT, (int)left_ms) < 0)
            continue;
        if (child->streams[STDIN_FILENO].revents)
            feed(child, script);
        for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++) {
            if (child->streams[stream].revents)
                drain(child, stream);
        }
    }
    return true;
}

/* Returns false if it is still running at the deadline. */
static bool reap(const struct child *child, int *status)
{
    /* This fails if the host program ignores SIGCHLD. Then the output alone tells how it went. */
    while (waitpid(child->pid, status, WNOHANG) == 0) {
        if (now_ms() >= child->deadline_ms)
            return false;
        poll(NULL, 0, REAP_INTERVAL_MS);
    }
    return true;
}

static void stop(const struct child *child)
{
    kill(child->pid, SIGKILL);
    while (waitpid(child->pid, NULL, 0) < 0 && errno == EINTR)
        continue;
}

/* gnuplot echoes the faulty command, and explains on its last line. */
static void report_failure(const struct text *complaints, struct lut_report *report)
{
    const char *start = text_string(complaints);
    const char *end = start + strlen(start);

    while (end > start && (end[-1] == '\n' || end[-1] == ' '))
        end--;

    const char *newline = memrchr(start, '\n', (size_t)(end - start));

    if (newline)
        start = newline + 1;
    while (start < end && *start == ' ')
        start++;
    report_error(report, NOWHERE, CLASS_INPUT, "gnuplot failed to draw the plot%s%.*s",
                 end > start ? ": " : "",
                 end - start < MAX_COMPLAINT_SIZE ? (int)(end - start) : MAX_COMPLAINT_SIZE, start);
    report_hint(report, "use version 5.4 or later, built with Cairo for PNG and PDF");
}

static enum lut_status collect(struct child *child, const struct text *script, struct text *picture,
                               struct lut_report *report)
{
    const struct text *output = &child->received[STDOUT_FILENO];
    int status = 0;

    if (!converse(child, script) || !reap(child, &status)) {
        stop(child);
        report_error(report, NOWHERE, CLASS_LIMIT, "gnuplot did not finish, and was stopped");
        report_hint(report, "see that \"gnuplot --version\" runs");
        return LUT_BAD_INPUT;
    }
    if (output->failed)
        return report_no_memory(report);
    if (status != 0 || output->size == 0) {
        report_failure(&child->received[STDERR_FILENO], report);
        return LUT_BAD_INPUT;
    }
    text_append(picture, output->data, output->size);
    return LUT_OK;
}

enum lut_status gnuplot_run(const struct text *script, int patience_ms, struct text *picture,
                            struct lut_report *report)
{
    struct child child = {.streams = {{-1}, {-1}, {-1}}, .deadline_ms = now_ms() + patience_ms};
    enum lut_status status = LUT_BAD_INPUT;

    if (script->failed)
        return report_no_memory(report);

    int error = start(&child);

    if (error) {
        char reason[128];

        report_error(report, NOWHERE, CLASS_INPUT, "plots need gnuplot, which cannot be run: %s",
                     error == ENOENT ? "it is not on the PATH"
                                     : strerror_r(error, reason, sizeof(reason)));
        report_hint(report, "install it; on Debian or Ubuntu: sudo apt install gnuplot-nox");
    } else {
        status = collect(&child, script, picture, report);
    }
    for (int i = 0; i < STREAM_COUNT; i++) {
        close_stream(&child.streams[i].fd);
        text_release(&child.received[i]);
    }
    return status;
}

/* C0 and C1 controls would steer a terminal; U+FFFE and U+FFFF are not allowed in XML. */
static bool is_drawable(const unsigned char *bytes, size_t length)
{
    if (length == 2)
        return bytes[0] != 0xC2 || bytes[1] >= 0xA0;
    if (length == 3)
        return bytes[0] != 0xEF || bytes[1] != 0xBF || bytes[2] < 0xBE;
    return length > 0;
}

/*
 * Backquotes and macros are expanded before octal escapes are, so an escaped one stays text. Some
 * versions read a fourth digit into an escape, so a digit after one is escaped too.
 */
void gnuplot_quote(struct text *script, const char *string)
{
    const unsigned char *bytes = (const unsigned char *)string;
    size_t size = strlen(string);
    bool after_escape = false;

    text_putc(script, '"');
    for (size_t at = 0; at < size && at < MAX_STRING_SIZE;) {
        size_t length = utf8_sequence_length(bytes + at, size - at);
        unsigned char byte = bytes[at];

        after_escape = strchr("\"'`\\@$", byte) || (after_escape && byte >= '0' && byte <= '9');
        if (after_escape)
            text_printf(script, "\\%03o", byte);
        else if (byte < ' ' || byte == 0x7F)
            text_putc(script, ' ');
        else if (is_drawable(bytes + at, length))
            text_append(script, bytes + at, length);
        else
            text_puts(script, REPLACEMENT_CHARACTER);
        /* The SVG driver would pass "&#x" through as a character reference. */
        if (strncmp(string + at, "&#x", 3) == 0)
            text_puts(script, WORD_JOINER);
        at += length ? length : 1;
    }
    text_putc(script, '"');
}
