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

/* Records that are wanted by id. The filter is a bit set indexed by an id's low bits, which rules out most
 * other ids without a search. */
typedef struct {
    Ids ids;
    uint8_t *filter;
    uint64_t filter_mask;
} WantedIds;

/* Makes the filter for `ids`, which must be sorted. */
void wanted_prepare(WantedIds *wanted);
void wanted_free(WantedIds *wanted);

typedef enum {
    SKIM_PASSED,    /* nothing so far is wanted; from skim(), the checkpoint is reached */
    SKIM_DOUBT,     /* the next statement is for the parser to judge */
    SKIM_WANTED,    /* the next statement is a wanted record, and `entity` is its first entity */
    SKIM_NAME_ONLY, /* as SKIM_WANTED, but only the first parameter is needed */
} SkimResult;

/* Where a record is: at that offset, or after blanks and comments there. */
typedef struct {
    uint64_t id, offset : 48;
    uint64_t entity : 16; /* the index of the record's first entity in the table plus one, or 0 */
} Position;

/* A callback for every record that goes by. `first` is the record's entity, or that of its first part, or
 * null. */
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
    const WantedIds *wanted; /* if null, the records of the kept classes are wanted */
    Lister *lister;          /* null, or set together with an empty `wanted` */
    Census *census;          /* null, or it counts the records that are not wanted */
    Extent extent;           /* takes in each id that goes by */
    const Entity *entity;
    PlainHead head;         /* of the wanted record, if simple and spelled as usual; else `start` is null */
    uint64_t already_taken; /* the offset, plus one, of a record that is no longer wanted */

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

/* Whether a record is wanted. `first` is its entity or that of its first part; null if unknown. A complex
 * instance that is wanted here may yet turn out to have no kept part. */
bool skim_wants(const Skimmer *skimmer, uint64_t id, const Entity *first, bool complex);
/* Returns the census counter for a record that is not wanted, or null if the record is not counted. `name` is
 * its first entity's name as the file spells it. */
int64_t *skim_count_for(const Skimmer *skimmer, const Entity *first, Text name, bool complex);
