/* The skip path: passing over the records that are not wanted, by their frames and heads alone. */
#pragma once

#include "input/window.h"
#include "scan/census.h"
#include "scan/entity.h"
#include "scan/frame.h"
#include "scan/head.h"
#include "scan/parser.h"

/* A stretch of input, from a statement boundary to the next extent, and the ids that it defines. */
typedef struct {
    uint64_t offset, lowest, highest;
} Extent;

typedef VECTOR(Extent) Extents;

static inline void extent_add(Extent *extent, uint64_t id) {
    extent->lowest = MIN(extent->lowest, id);
    extent->highest = MAX(extent->highest, id);
}

static inline bool extent_has_ids(const Extent *extent) {
    return extent->lowest <= extent->highest;
}

/* Records wanted by id. The sieve has a bit for each id's low bits, and turns most others away. */
typedef struct {
    Ids ids;
    uint8_t *filter;
    uint64_t filter_mask;
} WantedIds;

/* Makes the sieve for `ids`, which must be sorted. */
void wanted_prepare(WantedIds *wanted);
void wanted_free(WantedIds *wanted);

typedef enum {
    SKIM_PASSED,    /* nothing so far is wanted; from skim(), the checkpoint is reached */
    SKIM_DOUBT,     /* the next statement is for the parser to judge */
    SKIM_WANTED,    /* it is a record that is wanted, and `entity` is its first */
    SKIM_NAME_ONLY, /* the same, but only for its first parameter */
} SkimResult;

/* Where a record is: at that offset, or after blanks and comments there. */
typedef struct {
    uint64_t id, offset : 48;
    uint64_t entity : 16; /* one more than the place of its first in the entity table, or 0 */
} Position;

/* Is told of every record that goes by. `first` is its entity or that of its first part, or null. */
typedef struct Lister {
    void (*take)(struct Lister *lister, Position position, const Entity *first);
} Lister;

enum { MEMO_BITS = 8, COUNTED_MEMOS = 32 };

typedef struct {
    Memo memo;
    int64_t *count; /* of the records that match it; null while it is unused */
} CountedMemo;

typedef struct {
    Framer *framer;
    Dialect dialect;
    const WantedIds *wanted; /* null: those of the kept classes */
    Lister *lister;          /* null, or set together with an empty `wanted` */
    Census *census;          /* null, or it counts the records that are not wanted */
    Extent extent;           /* takes in each id that goes by */
    const Entity *entity;
    PlainHead head;         /* of that record, if it is simple and spelled as usual; else `start` is null */
    uint64_t already_taken; /* one more than the offset of a record that is no longer wanted */

    Frames frames;
    uint64_t frames_offset, framed; /* where the framed text starts and ends */
    size_t next;                    /* the first of frames.ends that is not behind us */
    bool in_step;                   /* the frames agree with the window's position */
    IdPattern id_pattern;
    Memo memos[1 << MEMO_BITS]; /* of records that are not counted */
    CountedMemo counted_memos[COUNTED_MEMOS];
} Skimmer;

/* For a zeroed skimmer. A null `framer` stands for the best. */
void skimmer_init(Skimmer *skimmer, Framer *framer, Dialect dialect);

/* Moves window->at from one statement boundary to another, and stops once it is at or past
 * `checkpoint`: exactly at the window's horizon, if that is a boundary, and else within a span. */
SkimResult skim(Skimmer *skimmer, Window *window, uint64_t checkpoint);
/* To be called when anything else has moved window->at. */
void skim_moved(Skimmer *skimmer, const Window *window);

/* `first` is the record's entity or that of its first part; null if unknown. A complex instance that
 * passes may yet turn out to have no kept part. */
bool skim_wants(const Skimmer *skimmer, uint64_t id, const Entity *first, bool complex);
/* Where the census counts such a record if it is not wanted, or null. `name` is its first as it is spelled.
 */
int64_t *skim_count_for(const Skimmer *skimmer, const Entity *first, Text name, bool complex);
