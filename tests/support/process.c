/* Running programs. */
#include "support/support.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* By default a sanitizer exits with 1, which a test would take for the program's own failure. */
#define SANITIZER_EXIT "exitcode=99"

struct outcome run_program(const char *input, const char *const *argv)
{
    const char *in = scratch_file(".stdin", input ? input : "");
    const char *out = scratch_file(".stdout", "");
    const char *err = scratch_file(".stderr", "");
    posix_spawn_file_actions_t actions;
    struct outcome outcome;
    pid_t child;
    int status;

    setenv("ASAN_OPTIONS", SANITIZER_EXIT, 0);
    setenv("UBSAN_OPTIONS", SANITIZER_EXIT, 0);
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, in, O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, out, O_WRONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, err, O_WRONLY, 0);

    int error = posix_spawnp(&child, argv[0], &actions, NULL, (char *const *)argv, environ);

    posix_spawn_file_actions_destroy(&actions);
    cr_assert_eq(error, 0, "cannot run %s: %s", argv[0], strerror(error));
    while (waitpid(child, &status, 0) < 0)
        cr_assert_eq(errno, EINTR);

    outcome.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    outcome.out = read_whole(out, &outcome.out_size);
    outcome.err = read_whole(err, NULL);
    return outcome;
}
