/* One file, from opening it to its finished report. */
#pragma once

#include "cli/options.h"
#include "emit/writer.h"
#include "model/follow.h"

/* What the inputs of one run share. */
typedef struct {
    const Options *options;
    Writer writer;
    int input, errors;  /* descriptors of standard input and standard error */
    Progress *progress; /* or null */
    bool wrote_csv_header, wrote_page_head, to_terminal;
    bool has_target; /* the output goes to a regular file that is there already: */
    struct stat target;
    bool stopped;        /* nothing more may be written */
    size_t current;      /* the input under way */
    const char *reading; /* the name of the file under way, if that is a followed one */
} Run;

typedef struct {
    Run *run;
    Report *report;
    char *printable_name;
    int descriptor; /* -1 unless we opened it */
    Source source;
    Decoder decoder; /* for --entities and --strict, which go through all strings */
    Evidence evidence;
    bool has_model;
    Model model;
    Query query;
} Reading;

/* Opens file `index` and, for every view but --entities, loads its model. False if it is refused.
 * Either way, call reading_settle() and reading_close(). */
bool reading_open(Reading *reading, Run *run, Follower *follower, size_t index, Report *report);
/* Adds what is known only at the end to the report, and closes that. */
void reading_settle(Reading *reading);
void reading_close(Reading *reading);

/* Stops the run, as the output is the input called `name`. */
void run_refuse_overwriting(Run *run, const char *name);
/* Prints a closed report, after the output that it is about, and returns its exit status. */
int run_report(Run *run, const char *name, const Report *report);
