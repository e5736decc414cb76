#include "browser.h"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <unistd.h>

static const char *choose_program(void)
{
    const char *chosen = getenv("BROWSER");

    if (chosen && *chosen)
        return chosen;
    return getenv("DISPLAY") || getenv("WAYLAND_DISPLAY") ? "xdg-open" : NULL;
}

/* In a session of its own and off the terminal, so that Ctrl-C does not end the browser too. */
static bool spawn_apart(char *const *words, posix_spawn_file_actions_t *actions)
{
    posix_spawnattr_t attributes;

    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (posix_spawn_file_actions_addopen(actions, stream, "/dev/null", O_RDWR, 0) != 0)
            return false;
    }
    if (posix_spawnattr_init(&attributes) != 0)
        return false;

    bool is_started = posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID) == 0 &&
                      posix_spawnp(NULL, words[0], actions, &attributes, words, environ) == 0;

    posix_spawnattr_destroy(&attributes);
    return is_started;
}

bool browser_open(const char *url)
{
    char *const words[] = {(char *)choose_program(), (char *)url, NULL};
    posix_spawn_file_actions_t actions;

    if (!words[0] || posix_spawn_file_actions_init(&actions) != 0)
        return false;
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL, .sa_flags = SA_NOCLDWAIT}, NULL);

    bool is_started = spawn_apart(words, &actions);

    posix_spawn_file_actions_destroy(&actions);
    return is_started;
}
