/* Splits the text of Part 21 into tokens, and searches damaged text for a place to resume. Line breaks carry
 * no meaning in Part 21, and exporters wrap lines at any column, so every pattern allows them. Where allowing
 * them costs work, a plain pattern comes first.
 *
 * The text ends in a NUL, which no pattern reads past. So re2c's own end-of-input checks are not needed, and
 * it can use the bit tables that those checks rule out. A token that is cut off by the end of the window is
 * read again once there is more input. */
#include "scan/lexer.h"

#include "base/bounds.h"

/*!re2c
    re2c:api:style = free-form;
    re2c:define:YYCTYPE = "unsigned char";
    re2c:define:YYCURSOR = cursor;
    re2c:define:YYMARKER = marker;
    re2c:yyfill:enable = 0;
    re2c:sentinel = 0;
    re2c:flags:bit-vectors = 1;

    nl       = [\r\n]*;
    blank    = [ \t\r\n\f\v];
    space    = blank | "\xEF\xBB\xBF" | "\\" nl [NF] nl "\\";
    letter   = [A-Za-z_];
    alnum    = [A-Za-z0-9_];
    digits   = [0-9] (nl [0-9])*;
    sign     = [+-] nl;
    point    = nl "." nl;
    exponent = nl [EeDd] nl sign? digits;
    name     = "!"? letter (alnum | "-")*;
    wrapped  = ("!" nl)? letter (nl (alnum | "-"))*;
    integer  = sign? digits;
    real     = sign? (digits point digits? | "." nl digits | digits) (exponent point?)?;
    nan      = ([QqSs] nl)? 'N' nl 'A' nl 'N' nl ("(" alnum* ")")?;
    infinity = 'I' nl 'N' nl 'F' nl ('I' nl 'N' nl 'I' nl 'T' nl 'Y' nl)?;
    windows  = "1" point "#" nl (alnum nl)+ (sign digits)?;
    head     = "#" nl digits blank* "=" blank* (wrapped blank* "(" | [(&/]);
    iso      = 'I' nl 'S' nl 'O' nl "-" nl "1" nl "0" nl "3" nl "0" nl "3" nl "-" nl "2" nl "1";
    start    = iso blank* ";" blank* ([#/] | 'H' nl 'E' nl 'A' | 'DATA' | 'FILE_');
    endsec   = 'E' nl 'N' nl 'D' nl 'S' nl 'E' nl 'C' blank* ";";
*/

typedef const unsigned char *Cursor;

static Token finish(Lexer *lexer, Cursor cursor, Token token) {
    lexer->cursor = (const char *)cursor;
    return token;
}

/* An apostrophe can be the operand of \S\, unless what follows it ends a parameter. */
static bool ends_parameter(Cursor cursor) {
    while (is_blank((char)*cursor))
        cursor++;
    return *cursor == ',' || *cursor == ')';
}

static Token scan_string(Lexer *lexer, Cursor cursor, Cursor limit) {
    for (Cursor marker;;) {
        /*!re2c
            [^'\\\x00]+ | "\\" | "'" nl "'"   { continue; }
            "\\" nl "S" nl "\\" (nl "'")+     { if (ends_parameter(cursor)) break; continue; }
            "'"                               { break; }
            "\x00"                            { if (cursor <= limit) continue;
                                                return finish(lexer, limit, T_OPEN_STRING); }
        */
    }
    return finish(lexer, cursor, T_STRING);
}

/* A comment may hold records, and then another comment opener. Such a comment looks just like a comment that
 * was never closed, so the lexer notes it. The lexer gives up after MAX_COMMENT_OPENERS openers, so that a
 * file of unclosed comments takes linear time. */
static bool skip_comment(Lexer *lexer, Cursor *position, Cursor limit) {
    bool holds_records = false;
    int openers = 0;
    for (Cursor cursor = *position, marker;;) {
        *position = cursor;
        /*!re2c
            [^*/#\x00]+     { continue; }
            [*/#]           { continue; }
            head            { holds_records = true; cursor--; continue; }
            "/" nl "*"      { if (holds_records && ++openers > MAX_COMMENT_OPENERS) return false;
                              cursor--; continue; }
            "*" nl "/"      { if (openers && !lexer->doubtful_comment) lexer->doubtful_comment = lexer->token;
                              *position = cursor; return true; }
            "\x00"          { if (cursor > limit) return false; continue; }
        */
    }
}

Token lexer_next(Lexer *lexer) {
    Cursor cursor = (Cursor)lexer->cursor, limit = (Cursor)lexer->limit, marker;
    lexer->wrapped = false;
    for (;;) {
        lexer->token = (const char *)cursor;
        /*!re2c
            space+                   { continue; }
            "/" nl "*"               { if (skip_comment(lexer, &cursor, limit)) continue;
                                       return finish(lexer, cursor, T_OPEN_COMMENT); }
            "("                      { return finish(lexer, cursor, T_OPEN); }
            ")"                      { return finish(lexer, cursor, T_CLOSE); }
            ","                      { return finish(lexer, cursor, T_COMMA); }
            ";"                      { return finish(lexer, cursor, T_SEMICOLON); }
            "="                      { return finish(lexer, cursor, T_EQUALS); }
            "$"                      { return finish(lexer, cursor, T_DOLLAR); }
            "*"                      { return finish(lexer, cursor, T_STAR); }
            "/"                      { return finish(lexer, cursor, T_SLASH); }
            [{}:]                    { return finish(lexer, cursor, T_TAG); }
            "'"                      { return scan_string(lexer, cursor, limit); }
            "#" [ \r\n]* digits      { return finish(lexer, cursor, T_ID); }
            "@" nl digits            { return finish(lexer, cursor, T_VALUE_ID); }
            integer                  { return finish(lexer, cursor, T_INTEGER); }
            real                     { return finish(lexer, cursor, T_REAL); }
            sign? ((nan | infinity) point? | windows)
                                     { return finish(lexer, cursor, T_NOT_FINITE); }
            name                     { return finish(lexer, cursor, T_NAME); }
            "." letter alnum* "."    { return finish(lexer, cursor, T_ENUM); }
            wrapped                  { lexer->wrapped = true; return finish(lexer, cursor, T_NAME); }
            "." nl letter nl (alnum nl)* "."
                                     { lexer->wrapped = true; return finish(lexer, cursor, T_ENUM); }
            [#@] nl wrapped          { lexer->wrapped = true; return finish(lexer, cursor, T_CONSTANT); }
            ["] [0-9A-Fa-f\r\n]* ["] { lexer->wrapped = true; return finish(lexer, cursor, T_BINARY); }
            "<" [^<> \x00]* ">"      { lexer->wrapped = true; return finish(lexer, cursor, T_RESOURCE); }
            "&" nl wrapped           { lexer->wrapped = true; return finish(lexer, cursor, T_SCOPE); }
            ["] [0-9A-Fa-f\r\n]* | "<" [^<> \x00]*
                                     { return finish(lexer, cursor, T_BAD); }
            *                        { return finish(lexer, cursor, T_BAD); }
            "\x00"                   { return cursor > limit ? finish(lexer, limit, T_END)
                                                             : finish(lexer, cursor, T_BAD); }
        */
    }
}

/* The searches below share one shape: `found` is where the current attempt began. */
#define SEARCH(text) \
    for (Cursor cursor = (Cursor)(text).at, limit = cursor + (text).size, marker, found; (found = cursor);)

const char *lexer_find_statement(Text text) {
    SEARCH(text) {
        /*!re2c
            head | endsec | ('FILE_NAME' | 'FILE_SCHEMA') blank* "(" { return (const char *)found; }
            "#" [0-9]{1,3} ([,.'] [0-9]{3})+ blank* "="              { return (const char *)found; }
            ";" blank* ("/*" | 'END-' | 'ENDSCOPE' | 'DATA' [;(])    { return (const char *)found + 1; }
            *                                                        { continue; }
            "\x00"                                                   { if (cursor > limit) break; continue; }
        */
    }
    return NULL;
}

/* This looks behind, since a search may resume in the middle of END-ISO-10303-21. */
static bool is_terminator(Cursor found) {
    return text_is((Text){(const char *)found - strlen("end-"), strlen("end-")}, "end-");
}

const char *lexer_find_start(Text text) {
    SEARCH(text) {
        /*!re2c
            start             { if (!is_terminator(found)) return (const char *)found; continue; }
            [^Ii\x00]+ | [Ii] { continue; }
            "\x00"            { if (cursor > limit) break; continue; }
        */
    }
    return NULL;
}

const char *lexer_find_more_data(Text text) {
    SEARCH(text) {
        /*!re2c
            start                                 { if (!is_terminator(found)) return (const char *)found;
                                                    cursor = found + 1; continue; }
            "#" digits blank* "=" blank* name "(" { return (const char *)found; }
            [^\x00]                               { continue; }
            "\x00"                                { if (cursor > limit) break; continue; }
        */
    }
    return NULL;
}

const char *lexer_find_section_end(Text text) {
    SEARCH(text) {
        /*!re2c
            endsec { return (const char *)found; }
            *      { continue; }
            "\x00" { if (cursor > limit) break; continue; }
        */
    }
    return NULL;
}
