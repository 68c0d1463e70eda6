/* The description of an output, such as the bill of materials. engine/outputs.c has one for each. */
#pragma once

#include "emit/writer.h"
#include "engine/follow.h"
#include "views/rows.h"

struct Run;

/* What has to be read for an output. */
typedef struct {
    bool model;        /* the product data; without it the records just stream by */
    bool pmi;          /* dimensions and tolerances */
    bool assignments;  /* people, dates, approvals and the like */
    bool structure;    /* the whole assembly, so one that contains itself is an error and not a warning */
    bool masses;       /* it shows masses, so a doubtful density is worth a warning */
    bool traits;       /* what --diff compares, of each input and of the old revision */
    bool geometry;     /* it implies --geometry */
    FormsWanted forms; /* with --geometry: stock, holes, and which bodies are alike */
    bool own_names;    /* definitions that refer to one file stay apart if their names differ */
    bool drawings;     /* the lines of each body */
} Needs;

/* The options that can be combined with an output. CSV goes with each that has columns. */
typedef struct {
    bool geometry, follow, lines, notes;
} Takes;

/* Some columns of the CSV. Each is a key of the rows. */
typedef struct {
    const char *keys; /* separated by spaces */
    bool only_with_follow, only_with_geometry;
} Columns;

enum { MAX_COLUMN_GROUPS = 8 };

typedef struct Output {
    const char *name; /* of its option; null for the default output */
    Needs needs;
    Takes takes;
    bool is_always_compact;
    bool
        is_for_spreadsheets; /* its CSV parts lists by semicolons, and guards text that looks like a number */
    /* Converts one input, and the files that it leads to. */
    stp2json_status (*convert)(struct Run *run, Follower *follower);
    /* If this is set, it ends the output after the last input. */
    void (*finish)(Writer *writer);

    /* These are for a view, which is a list of rows. */
    const char *key; /* of the list in JSON */
    /* If this is set, it may refuse an assembly before any row is made. */
    bool (*check_size)(const Assembly *assembly, Report *report);
    void (*list_rows)(const View *view);
    Columns columns[MAX_COLUMN_GROUPS];
    const struct Output *as_csv; /* if this is set, it takes the place of this output with --csv */
} Output;
