/* Output that has to wait, because a value in it is not known yet.
 *
 * For example, each row of --lines ends by saying whether the whole input was read without loss, and that is
 * known only after the last row. So the rows are written to a draft, with a gap where such a value belongs.
 * Later the draft is copied to the output from gap to gap, and the caller writes the values in between. */
#pragma once

#include "emit/writer.h"

typedef struct {
    Writer writer; /* write the draft to this; its buffer has all that is not in the file */
    bool has_file, file_has_failed;
    int descriptor;
    uint64_t file_size;

    uint64_t position; /* of the next byte to copy */
    Bytes chunk;       /* of the file, from `chunk_start` */
    uint64_t chunk_start;
} Draft;

/* `guess` is the size that the draft may well reach. */
void draft_init(Draft *draft, bool compact, size_t guess);
/* Does nothing to a zeroed draft. */
void draft_free(Draft *draft);

/* `writer` is a draft's, or passes its text on to a draft's. */
void write_gap(Writer *writer);

static inline uint64_t draft_size(const Draft *draft) {
    return draft->file_size + draft->writer.buffer.count;
}

/* Copies from `position` up to the next gap, and steps over the gap. The text counts as members of the list
 * or object that is open in `to`. With a null `to` the text is skipped. False if the temporary file cannot be
 * read. */
bool draft_copy(Draft *draft, Writer *to);
