/* The statements of an exchange structure, one at a time, with damage reported and stepped over. */
#pragma once

#include "scan/parser.h"
#include "scan/skim.h"

typedef enum { BEFORE_START, IN_HEADER, IN_DATA, IN_OTHER_SECTION, BETWEEN_SECTIONS, AFTER_END } Section;

/* What a reader that starts in the middle needs to know. Zeroed, it is right for the beginning. */
typedef struct {
    Framer *framer;
    Dialect dialect;
    bool known_schema; /* the dialect was declared, not assumed */
    bool fragment;     /* the input has no header, and so needs no terminator */
} Manner;

typedef struct {
    /* For the user to set, after reader_new(). */
    bool everything;  /* parse every record, not only the wanted ones */
    Extents *extents; /* if not null, receives the index of what is read */
    Progress *progress;
    void (*before_wait)(void *context); /* called before each read of the input for the parser */
    void *context;

    Report *report;
    Window window;
    Parser parser;
    Skimmer skimmer;
    Section section;
    Manner manner;
    bool looked_ahead; /* for an exchange structure, after a first word that may start a fragment */
    Ids scopes;
    uint64_t checkpoint; /* where the next extent may start */
} Reader;

/* It wants the records of the kept classes, unless skimmer.wanted is then set. */
Reader *reader_new(Source *source, Report *report, Manner manner);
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
