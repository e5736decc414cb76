/* Units of time, as captures spell them. */
#ifndef IMPORT_CAPTURE_UNITS_H
#define IMPORT_CAPTURE_UNITS_H

/* The length of the unit that `text` starts with, such as "ns" or "seconds"; otherwise NAN. */
double unit_seconds(const char *text);

#endif
