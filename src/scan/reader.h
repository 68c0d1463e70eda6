/* The statements of an exchange structure, one at a time, with damage reported and stepped over. */
#pragma once

#include "scan/envelope.h"
#include "scan/skim.h"

typedef struct {
    /* For the caller to set, after reader_new(). */
    bool everything;  /* parse every record, not only the wanted ones */
    Extents *extents; /* if not null, receives the index of what is read */
    Progress *progress;
    void (*before_wait)(void *context); /* called before each read of the input for the parser */
    void *context;

    Report *report;
    Window window;
    Parser parser;
    Skimmer skimmer;
    Envelope envelope;
    Ids scopes;
    uint64_t checkpoint; /* where the next extent may start */
} Reader;

/* The new reader returns the records of the kept classes, unless the caller sets skimmer.wanted. A null
 * `framer` stands for the fastest framer. */
Reader *reader_new(Source *source, Report *report, Schema schema, Framer *framer);
void reader_free(Reader *reader);

/* Pauses at `stop` if that is a boundary between records, and else soon after it. */
void reader_stop_at(Reader *reader, uint64_t stop);
/* `from` must be a boundary between the records of a DATA section. */
void reader_seek(Reader *reader, uint64_t from, uint64_t stop);
uint64_t reader_offset(const Reader *reader);
/* Adds the extent that is under way to `extents`. */
void reader_end_extent(Reader *reader);

/* The next S_RECORD, S_EXTERNAL, header entity or DATA keyword (both S_KEYWORD). It lasts until the
 * next call. Null at the end, at the stop, and after a refusal. */
const Statement *reader_next(Reader *reader);
