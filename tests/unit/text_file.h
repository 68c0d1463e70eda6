/* A text in memory as an input file. */
#pragma once

#include "base/text.h"
#include "platform/input_file.h"

typedef struct {
    InputFile file;
    Text text;
} TextFile;

static inline int64_t read_text_file(InputFile *file, char *out, size_t size, uint64_t offset) {
    const Text text = ((const TextFile *)file)->text;
    size = MIN(size, text.size - (size_t)offset);
    memcpy(out, text.at + offset, size);
    return (int64_t)size;
}

/* The text is not copied. */
static inline TextFile text_file(Text text) {
    return (TextFile){.file = {.read = read_text_file, .size = text.size}, .text = text};
}
