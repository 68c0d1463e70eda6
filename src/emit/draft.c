/* Keeps a draft in memory while it is small, and in a temporary file once it is large. If no such file can be
 * written, the rest stays in memory, so a draft is never lost for want of one. */
#include "emit/draft.h"

#include "platform/file.h"
#include "platform/huge_pages.h"

#include <assert.h>

enum { MAX_DRAFT_IN_MEMORY = 8 << 20, DRAFT_CHUNK_SIZE = 256 << 10 };

/* No output has this byte, since both JSON and CSV escape it. */
static const char GAP = '\0';

static void move_to_file(Writer *writer) {
    Draft *draft = (Draft *)writer;
    if (draft->file_has_failed ||
        writer->buffer.count < (draft->has_file ? DRAFT_CHUNK_SIZE : MAX_DRAFT_IN_MEMORY))
        return;
    if (!draft->has_file)
        draft->has_file = (draft->descriptor = file_open_unnamed(file_temporary_folder())) >= 0;
    draft->file_has_failed =
        !draft->has_file || !file_write_all(draft->descriptor, writer->buffer.at, writer->buffer.count);
    if (!draft->file_has_failed) {
        draft->file_size += writer->buffer.count;
        writer->buffer.count = 0;
    }
}

void draft_init(Draft *draft, bool compact, size_t guess) {
    *draft = (Draft){.writer = {.divert = move_to_file, .compact = compact}};
    EXPECT(draft->writer.buffer, MIN(guess, MAX_DRAFT_IN_MEMORY + DRAFT_CHUNK_SIZE));
}

void draft_free(Draft *draft) {
    if (draft->has_file)
        file_close(draft->descriptor);
    free(draft->writer.buffer.at);
    free(draft->chunk.at);
    *draft = (Draft){0};
}

void write_gap(Writer *writer) {
    PUSH(writer->buffer, GAP);
}

/* At least one byte from `position` on; missing if the file cannot be read. */
static Text text_ahead(Draft *draft) {
    assert(draft->position < draft_size(draft));
    if (draft->position >= draft->file_size) {
        size_t start = (size_t)(draft->position - draft->file_size);
        return (Text){draft->writer.buffer.at + start, draft->writer.buffer.count - start};
    }
    Bytes *chunk = &draft->chunk;
    if (draft->position < draft->chunk_start || draft->position >= draft->chunk_start + chunk->count) {
        size_t size = (size_t)MIN(DRAFT_CHUNK_SIZE, draft->file_size - draft->position);
        chunk->count = 0;
        RESERVE(*chunk, size);
        if (!file_read_all(draft->descriptor, chunk->at, size, draft->position))
            return NO_TEXT;
        chunk->count = size;
        draft->chunk_start = draft->position;
    }
    size_t start = (size_t)(draft->position - draft->chunk_start);
    return (Text){chunk->at + start, chunk->count - start};
}

bool draft_copy(Draft *draft, Writer *to) {
    for (const char *gap = NULL; !gap;) {
        Text text = text_ahead(draft);
        if (!text.at)
            return false;
        gap = memchr(text.at, GAP, text.size);
        text.size = gap ? (size_t)(gap - text.at) : text.size;
        draft->position += text.size + (gap != NULL);
        if (to && text.size) {
            write_raw(to, text);
            to->has_members = true;
        }
    }
    return true;
}
