/* Printing and counting the findings of `lut check` as they come, so that none need be kept. */
#ifndef TOOLS_FINDINGS_H
#define TOOLS_FINDINGS_H

#include "call.h"

#define MAX_TALLIES 32

enum findings_form {
    FINDINGS_TEXT,
    FINDINGS_JSON,
    FINDINGS_SARIF,
};

struct tally {
    const char *rule;
    size_t count;
};

struct findings {
    struct call *call;
    enum findings_form form;
    size_t printed;
    bool out_of_memory;

    size_t waveforms;
    size_t clean_waveforms;
    size_t errors;
    size_t warnings;
    struct tally tallies[MAX_TALLIES]; /* In the order first met; a NULL rule ends them. */
};

void findings_open(struct findings *findings);

/* Prints, counts and clears the call's report. `echo` sends it to standard error in any form. */
void findings_flush(struct findings *findings, bool echo);

/* Ends the JSON or SARIF. Text ends with a summary if one is wanted. */
void findings_close(struct findings *findings, bool wants_summary);

#endif
