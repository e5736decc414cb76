/* Switches the calling thread to the C locale for a moment, so that numbers have a point. */
#ifndef BASE_C_LOCALE_H
#define BASE_C_LOCALE_H

#include <locale.h>

/* Returns what to pass to c_locale_leave(). */
static inline locale_t c_locale_enter(void)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);

    return plain ? uselocale(plain) : (locale_t)0;
}

static inline void c_locale_leave(locale_t previous)
{
    if (previous)
        freelocale(uselocale(previous));
}

#endif
