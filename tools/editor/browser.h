/* Opening the page for the user. */
#ifndef EDITOR_BROWSER_H
#define EDITOR_BROWSER_H

#include <stdbool.h>

/* Starts $BROWSER, or on a desktop xdg-open, and does not wait. Returns false if it cannot. */
bool browser_open(const char *url);

#endif
