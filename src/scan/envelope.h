/* What surrounds the records: the start, the sections, the end, and any text outside them. */
#pragma once

#include "input/window.h"
#include "scan/parser.h"

/* A zeroed Envelope is BEFORE_START. */
typedef enum { BEFORE_START = 0, IN_HEADER, IN_DATA, IN_OTHER_SECTION, BETWEEN_SECTIONS, AFTER_END } Section;

/* What the header says about the records. A zeroed Schema suits an input that has not been read yet. */
typedef struct {
    Dialect dialect;
    bool known;    /* the dialect was declared, not assumed */
    bool fragment; /* the input has no header, and so needs no terminator */
} Schema;

typedef struct {
    Window *window;
    Report *report;
    Section section;
    Schema schema;
    bool looked_ahead; /* a search for ISO-10303-21; was made after a word that may start a fragment */
} Envelope;

/* Takes the input's first statement. True if it belongs to an exchange structure; otherwise the
 * input is refused, or is to be read again from where the window now is. */
bool envelope_open(Envelope *envelope, const Statement *first);
/* Takes an S_KEYWORD or S_SIGNATURE that the window has just passed. True if reader_next() should return the
 * statement. */
bool envelope_keyword(Envelope *envelope, const Statement *statement);

/* Moves the window to the first match of `find`, or else to the end of the input or to about `limit`. */
bool envelope_search(Envelope *envelope, const char *(*find)(Text), uint64_t limit);
