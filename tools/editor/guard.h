/* Who may talk to the server: the user who was given its URL, and no other user or web page. */
#ifndef EDITOR_GUARD_H
#define EDITOR_GUARD_H

#include <stdbool.h>

#define TOKEN_LENGTH 32

struct guard {
    char token[TOKEN_LENGTH + 1];
    unsigned port;
};

/* Returns false, with errno set, if the system has no randomness to give. */
bool guard_make_token(struct guard *guard);

/*
 * Returns what follows "/TOKEN" in the path, or NULL with the reason in `refusal`. The headers may
 * be NULL.
 */
const char *guard_admit(const struct guard *guard, const char *host, const char *origin,
                        const char *path, const char **refusal);

#endif
