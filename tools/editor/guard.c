#include "guard.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/random.h>

#define HTTP_PORT 80
#define SCHEME "http://"

bool guard_make_token(struct guard *guard)
{
    unsigned char bytes[TOKEN_LENGTH / 2];

    if (getentropy(bytes, sizeof bytes) != 0)
        return false;
    for (size_t i = 0; i < sizeof bytes; i++)
        snprintf(guard->token + 2 * i, 3, "%02x", bytes[i]);
    return true;
}

/* A web page can have its own name resolve to this machine, but cannot send one of these. */
static bool is_own_host(const struct guard *guard, const char *host)
{
    static const char *const names[] = {"127.0.0.1", "localhost"};

    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        char own[32];

        snprintf(own, sizeof own, "%s:%u", names[i], guard->port);
        if (strcasecmp(host, own) == 0 ||
            (guard->port == HTTP_PORT && strcasecmp(host, names[i]) == 0))
            return true;
    }
    return false;
}

static bool is_origin_of(const char *origin, const char *host)
{
    return strncmp(origin, SCHEME, strlen(SCHEME)) == 0 &&
           strcasecmp(origin + strlen(SCHEME), host) == 0;
}

/* It takes as long wherever the first wrong character is. */
static bool starts_with_token(const struct guard *guard, const char *path)
{
    unsigned difference = 0;

    if (path[0] != '/' || strcspn(path + 1, "/") != TOKEN_LENGTH)
        return false;
    for (size_t i = 0; i < TOKEN_LENGTH; i++)
        difference |= (unsigned char)(path[1 + i] ^ guard->token[i]);
    return difference == 0;
}

const char *guard_admit(const struct guard *guard, const char *host, const char *origin,
                        const char *path, const char **refusal)
{
    if (!host || !is_own_host(guard, host))
        *refusal = "the Host header does not name this server";
    else if (origin && !is_origin_of(origin, host))
        *refusal = "the request comes from another site";
    else if (!starts_with_token(guard, path))
        *refusal = "the URL lacks this session's token; use the one that `lut edit` printed";
    else
        return path + 1 + TOKEN_LENGTH;
    return NULL;
}
