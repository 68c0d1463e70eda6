/* What kind of thing a definition describes. */
#pragma once

#include <stdbool.h>

typedef enum {
    KIND_PART,
    KIND_ASSEMBLY,
    KIND_COLLECTION,
    KIND_DOCUMENT,
    KIND_DIGITAL_DOCUMENT,
    KIND_PHYSICAL_DOCUMENT,
} Kind;

/* As the output spells it. */
const char *kind_name(Kind kind);

static inline bool kind_is_part_or_assembly(Kind kind) {
    return kind == KIND_PART || kind == KIND_ASSEMBLY;
}
