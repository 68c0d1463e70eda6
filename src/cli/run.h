/* Where the results and the messages of an input go: straight out, or in their turn among other inputs. */
#pragma once

#include "base/report.h"
#include "cli/options.h"
#include "emit/relay.h"

#include <stdatomic.h>
#include <sys/stat.h>

/* A thread that converts an input beside others has a copy, with a `piece`. */
typedef struct {
    const Options *options;
    Writer *writer;
    Piece *piece;
    int input, errors;      /* descriptors of standard input and standard error */
    Progress *progress;     /* or null */
    atomic_bool *has_begun; /* a CSV header, or the head of a page, is written */
    bool to_terminal;
    bool has_target; /* the output goes to a regular file that is there already: */
    struct stat target;
    bool stopped;        /* nothing more may be written */
    size_t current;      /* the input under way */
    const char *reading; /* the name of the file under way, if that is a followed one */
} Run;

/* The writer for what goes before the first result of all; null if this is not that. */
Writer *run_begin_output(Run *run);
/* Stops the run, as the output is the input called `name`. */
void run_refuse_overwriting(Run *run, const char *name);
/* Prints a closed report, after the output that it is about, and returns its exit status. */
int run_report(Run *run, const char *name, const Report *report);
