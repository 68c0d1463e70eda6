/* One file, from opening it to its finished report. */
#pragma once

#include "engine/run.h"

typedef struct {
    Progress progress;
    Run *run;
    const char *name; /* null for standard input */
    Report *report;
    HostFile file;
    Source source;
    Decoder decoder; /* for --entities and --strict, which go through all strings */
    Evidence evidence;
    bool has_model;
    Model model;
    Query query;
} Reading;

/* Opens the follower's file `index`, and loads its model if the output needs one. False if the file is
 * refused or the run has stopped. Either way, call reading_close(). */
bool reading_open(Reading *reading, Run *run, Follower *follower, size_t index, Report *report);

/* The plain result of a file, which outlasts the reading. */
typedef struct {
    Contents contents;
    FileBodies bodies; /* empty without --geometry */
} Extract;

/* Its texts and hulls are kept in the assembly that it is for. False, with nothing to free, if the file gets
 * refused. */
bool reading_extract(Reading *reading, Assembly *assembly, Extract *extract);
/* Adds to the report what needs the file but is known only at the end, such as line numbers. The report stays
 * open. Unless `header` is null it is given the file's header, whose arena the caller frees. */
void reading_close(Reading *reading, Header *header);
