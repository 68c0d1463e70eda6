/* The interface of grammar/lexer.re. A NUL must stand just past any text given to it. */
#pragma once

#include "base/text.h"

/* T_END must be 0, which the parser's table of punctuation takes for "none". */
typedef enum {
    T_END = 0,
    T_BAD,
    T_OPEN_STRING,
    T_OPEN_COMMENT,
    T_OPEN,
    T_CLOSE,
    T_COMMA,
    T_SEMICOLON,
    T_EQUALS,
    T_DOLLAR,
    T_STAR,
    T_SLASH,
    T_TAG, /* the punctuation of an anchor's tags */
    T_SCOPE,
    T_NAME,
    T_ID,
    T_VALUE_ID,
    T_CONSTANT,
    T_STRING,
    T_BINARY,
    T_ENUM,
    T_RESOURCE,
    T_INTEGER,
    T_REAL,
    T_NOT_FINITE,
} Token;

typedef struct {
    const char *cursor, *limit;
    const char *token;            /* the last token runs from here to `cursor` */
    bool wrapped;                 /* the token may hold line breaks; ids, numbers and strings always may */
    const char *doubtful_comment; /* the first comment that holds records and then another opener */
} Lexer;

/* Skips blanks and comments. */
Token lexer_next(Lexer *lexer);

/* Searches that pay no heed to strings or comments, for text whose structure is in doubt. Each gives
 * the first match, or null. The text must have a window's margins. */
const char *lexer_find_statement(Text text);   /* where reading can resume after damage */
const char *lexer_find_start(Text text);       /* the start of an exchange structure */
const char *lexer_find_more_data(Text text);   /* the start of an exchange structure, or a record */
const char *lexer_find_section_end(Text text); /* ENDSEC; */
