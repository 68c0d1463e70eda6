/* Every diagnostic: its name in C, its code in the output, and whether something was lost.
 * stp2json(5) explains each. */
#pragma once

#define DIAGNOSTIC_CODES(X)                                                                                  \
    X(D_SYNTAX, "syntax", true)                                                                              \
    X(D_TRUNCATED, "truncated", true)                                                                        \
    X(D_BAD_COMPRESSION, "bad-compression", true)                                                            \
    X(D_SECOND_STRUCTURE, "second-structure", true)                                                          \
    X(D_DECIMAL_COMMA, "decimal-comma", true)                                                                \
    X(D_DUPLICATE_ID, "duplicate-id", true)                                                                  \
    X(D_DANGLING_REFERENCE, "dangling-reference", true)                                                      \
    X(D_WRONG_TYPE, "wrong-type", true)                                                                      \
    X(D_CYCLE, "cycle", true)                                                                                \
    X(D_FILE_NOT_FOLLOWED, "file-not-followed", true)                                                        \
    X(D_FILE_LOOP, "file-loop", true)                                                                        \
    X(D_STRUCTURE, "structure", false)                                                                       \
    X(D_EXTRA_TEXT, "extra-text", false)                                                                     \
    X(D_ARCHIVE_MEMBERS, "archive-members", false)                                                           \
    X(D_DOUBTFUL_COMMENT, "doubtful-comment", false)                                                         \
    X(D_ENCODING, "encoding", false)                                                                         \
    X(D_BAD_ESCAPE, "bad-escape", false)                                                                     \
    X(D_EMPTY_PARAMETER, "empty-parameter", false)                                                           \
    X(D_NOT_FINITE, "not-finite", false)                                                                     \
    X(D_ATTRIBUTE_COUNT, "attribute-count", false)                                                           \
    X(D_MISSING_VALUE, "missing-value", false)                                                               \
    X(D_UNKNOWN_ENTITY, "unknown-entity", false)                                                             \
    X(D_CONFLICTING_VALUES, "conflicting-values", false)                                                     \
    X(D_EXTERNAL_REFERENCE, "external-reference", false)                                                     \
    X(D_NO_PRODUCTS, "no-products", false)                                                                   \
    X(D_BAD_DATE, "bad-date", false)                                                                         \
    X(D_DOUBTFUL_DATE, "doubtful-date", false)                                                               \
    X(D_BAD_OCCURRENCE, "bad-occurrence", false)                                                             \
    X(D_MAKE_FROM_CYCLE, "make-from-cycle", false)                                                           \
    X(D_BAD_UNIT, "bad-unit", false)                                                                         \
    X(D_NEGATIVE_VALUE, "negative-value", false)                                                             \
    X(D_DENSITY_UNIT, "density-unit", false)                                                                 \
    X(D_BAD_PLACEMENT, "bad-placement", false)                                                               \
    X(D_ASSEMBLY_CYCLE, "assembly-cycle", false)                                                             \
    X(D_NOT_MEASURED, "not-measured", false)                                                                 \
    X(D_VOLUME_MISMATCH, "volume-mismatch", false)                                                           \
    X(D_MIXED_UNITS, "mixed-units", false)                                                                   \
    X(D_GRAPHIC_PMI, "graphic-pmi", false)                                                                   \
    X(D_BAD_QUANTITY, "bad-quantity", false)                                                                 \
    X(D_FILE_REFERENCE, "file-reference", false)

#define CODE_ENUMERATOR(name, code, lost) name,
typedef enum { DIAGNOSTIC_CODES(CODE_ENUMERATOR) D_COUNT } Code;
#undef CODE_ENUMERATOR
