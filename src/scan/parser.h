/* One statement, from its first token to its semicolon. The parser reports nothing and reads no
 * input, so it can be run again on more of it. */
#pragma once

#include "base/report.h"
#include "scan/entity.h"
#include "scan/lexer.h"
#include "scan/value.h"

typedef enum {
    S_END,       /* only blanks and comments were left */
    S_RECORD,    /* #id=NAME(...); */
    S_KEYWORD,   /* NAME; or NAME(...); */
    S_EXTERNAL,  /* #id=<resource>; */
    S_SCOPE,     /* #id=&SCOPE */
    S_SIGNATURE, /* just the keyword, as what follows is not made of tokens */
    S_IGNORED,   /* an anchor, an external value, or nothing but a semicolon */
    S_BROKEN,
} StatementKind;

typedef struct {
    StatementKind kind;
    bool has_id, complex;
    bool ends_scope; /* a record whose id is that of the innermost S_SCOPE */
    uint64_t id;
    const char *start, *end;
    uint64_t offset, line; /* of `start`, as in a Place; the reader sets them */

    /* Each part of a record, and a keyword, is a V_TYPED that holds a V_LIST. */
    const Value *parts, *parts_end;
    const Entity *entity; /* of a record's first part, in the reader's dialect; the reader sets it */

    /* Where and why an S_BROKEN statement is broken. In any other statement, these mark a missing
     * semicolon. */
    const char *fault, *why;
    bool past_limit;  /* the only fault is that a limit is exceeded; `why` says which */
    const char *seen; /* how far the lexer went */

    /* Where each kind of slip that is read leniently first occurs, or null. */
    const char *empty_parameter, *not_finite, *decimal_comma, *doubtful_comment;
} Statement;

static inline Place statement_place(const Statement *statement) {
    return (Place){.has_offset = true,
                   .has_ref = statement->has_id,
                   .offset = statement->offset,
                   .line = statement->line,
                   .ref = statement->id};
}

typedef struct {
    const char *start;
    uint64_t id;
    Text name;
} PlainHead;

/* Zeroed, it is ready. */
typedef struct {
    Lexer lexer;
    Token token;
    const char *previous_end;
    VECTOR(Value) values;
    Arena unwrapped;
    Statement statement;
} Parser;

/* The result points into `text` and `parser`, and lasts until the next call. With `first_only` it
 * stops after a record's first parameter, and leaves `end` null. */
Statement *parse_statement(Parser *parser, Text text, bool first_only);
/* As parse_statement(), for a simple record whose head has been read. */
Statement *parse_after_head(Parser *parser, const PlainHead *head, const char *limit);
void parser_free(Parser *parser);
