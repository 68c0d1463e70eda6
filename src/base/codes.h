/* Every diagnostic: its name in C, its code in the output, and how grave it is.
 * stp2json(5) explains each. */
#pragma once

typedef enum {
    LOSS,    /* an error */
    WARNING, /* an error only with --strict */
    ADVICE,  /* a warning that is never an error */
} Gravity;

#define DIAGNOSTIC_CODES(X)                                                                                  \
    X(D_SYNTAX, "syntax", LOSS)                                                                              \
    X(D_TRUNCATED, "truncated", LOSS)                                                                        \
    X(D_BAD_COMPRESSION, "bad-compression", LOSS)                                                            \
    X(D_SECOND_STRUCTURE, "second-structure", LOSS)                                                          \
    X(D_DECIMAL_COMMA, "decimal-comma", LOSS)                                                                \
    X(D_DUPLICATE_ID, "duplicate-id", LOSS)                                                                  \
    X(D_DANGLING_REFERENCE, "dangling-reference", LOSS)                                                      \
    X(D_WRONG_TYPE, "wrong-type", LOSS)                                                                      \
    X(D_CYCLE, "cycle", LOSS)                                                                                \
    X(D_FILE_NOT_FOLLOWED, "file-not-followed", LOSS)                                                        \
    X(D_FILE_LOOP, "file-loop", LOSS)                                                                        \
    X(D_STRUCTURE, "structure", WARNING)                                                                     \
    X(D_EXTRA_TEXT, "extra-text", WARNING)                                                                   \
    X(D_ARCHIVE_MEMBERS, "archive-members", WARNING)                                                         \
    X(D_DOUBTFUL_COMMENT, "doubtful-comment", WARNING)                                                       \
    X(D_ENCODING, "encoding", WARNING)                                                                       \
    X(D_BAD_ESCAPE, "bad-escape", WARNING)                                                                   \
    X(D_EMPTY_PARAMETER, "empty-parameter", WARNING)                                                         \
    X(D_NOT_FINITE, "not-finite", WARNING)                                                                   \
    X(D_ATTRIBUTE_COUNT, "attribute-count", WARNING)                                                         \
    X(D_MISSING_VALUE, "missing-value", WARNING)                                                             \
    X(D_UNKNOWN_ENTITY, "unknown-entity", WARNING)                                                           \
    X(D_CONFLICTING_VALUES, "conflicting-values", WARNING)                                                   \
    X(D_EXTERNAL_REFERENCE, "external-reference", WARNING)                                                   \
    X(D_NO_PRODUCTS, "no-products", WARNING)                                                                 \
    X(D_BAD_DATE, "bad-date", WARNING)                                                                       \
    X(D_DOUBTFUL_DATE, "doubtful-date", WARNING)                                                             \
    X(D_BAD_OCCURRENCE, "bad-occurrence", WARNING)                                                           \
    X(D_MAKE_FROM_CYCLE, "make-from-cycle", WARNING)                                                         \
    X(D_BAD_UNIT, "bad-unit", WARNING)                                                                       \
    X(D_NEGATIVE_VALUE, "negative-value", WARNING)                                                           \
    X(D_DENSITY_UNIT, "density-unit", WARNING)                                                               \
    X(D_BAD_PLACEMENT, "bad-placement", WARNING)                                                             \
    X(D_ASSEMBLY_CYCLE, "assembly-cycle", WARNING)                                                           \
    X(D_NOT_MEASURED, "not-measured", WARNING)                                                               \
    X(D_VOLUME_MISMATCH, "volume-mismatch", WARNING)                                                         \
    X(D_MIXED_UNITS, "mixed-units", WARNING)                                                                 \
    X(D_GRAPHIC_PMI, "graphic-pmi", WARNING)                                                                 \
    X(D_BAD_QUANTITY, "bad-quantity", WARNING)                                                               \
    X(D_FILE_REFERENCE, "file-reference", WARNING)                                                           \
    X(D_DEFAULT_DENSITY, "default-density", ADVICE)                                                          \
    X(D_UNUSED_DENSITY, "unused-density", ADVICE)                                                            \
    X(D_DOUBTFUL_DENSITY, "doubtful-density", ADVICE)                                                        \
    X(D_NO_SHAPE, "no-shape", ADVICE)                                                                        \
    X(D_NOTES_LEFT_OUT, "notes-left-out", ADVICE)                                                            \
    X(D_SHAPES_NOT_COMPARED, "shapes-not-compared", ADVICE)

#define CODE_ENUMERATOR(name, code, gravity) name,
typedef enum { DIAGNOSTIC_CODES(CODE_ENUMERATOR) D_COUNT } Code;
#undef CODE_ENUMERATOR
