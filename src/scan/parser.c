/* Parses one statement by recursive descent, into a flat array of values. Faults, and slips that can be read
 * leniently, are only noted in the Statement, for the reader to report. */
#include "scan/parser.h"

#include "base/bounds.h"

#include <float.h>
#include <math.h>

/* Half of all tokens are such punctuation, which needs no call of the lexer. */
static const unsigned char punctuation[256] = {['('] = T_OPEN,      [')'] = T_CLOSE,  [','] = T_COMMA,
                                               [';'] = T_SEMICOLON, ['='] = T_EQUALS, ['$'] = T_DOLLAR};

static HOT void advance(Parser *parser) {
    Lexer *lexer = &parser->lexer;
    parser->previous_end = lexer->cursor;
    parser->token = punctuation[(unsigned char)*lexer->cursor];
    if (!parser->token && *lexer->cursor == ' ')
        parser->token = punctuation[(unsigned char)*++lexer->cursor];
    if (parser->token)
        lexer->token = lexer->cursor++;
    else
        parser->token = lexer_next(lexer);
}

static HOT bool ends_number(char c) {
    return c == ',' || c == ')' || c == ' ';
}

/* Takes the commonest parameters, a short reference or a real right after the current token, in one step. */
static HOT bool take_plain_value(Parser *parser) {
    const char *at = parser->lexer.cursor, *end = NULL;
    while (*at == ' ')
        at++;
    Value value = {.kind = V_REAL};
    if (*at == '#') {
        uint64_t digits;
        unsigned count = value_read_digits(at + 1, &digits);
        value = (Value){.kind = V_REF, .id = value_of_digits(digits)};
        end = count ? at + 1 + count : NULL;
    } else if (is_digit(*at) || *at == '-') {
        end = value_read_plain_real(at, &value.real);
    }
    if (!end || !ends_number(*end) || parser->values.count >= MAX_RECORD_VALUES)
        return false;
    PUSH(parser->values, value);
    parser->lexer.cursor = end;
    advance(parser);
    return true;
}

static HOT bool accept(Parser *parser, Token token) {
    if (parser->token != token)
        return false;
    advance(parser);
    return true;
}

static COLD bool fail(Parser *parser, const char *why) {
    parser->statement.fault = parser->lexer.token;
    parser->statement.why = parser->token == T_OPEN_STRING    ? "this string is never closed"
                            : parser->token == T_OPEN_COMMENT ? "this comment is not closed"
                                                              : why;
    return false;
}

_Static_assert(MAX_LIST_DEPTH == 100 && MAX_RECORD_VALUES == 10000000, "the messages state these");

static bool exceed(Parser *parser, const char *why) {
    parser->statement.past_limit = true;
    return fail(parser, why);
}

static void note(const char **first, const char *where) {
    if (!*first)
        *first = where;
}

static Text raw_token(const Parser *parser) {
    return (Text){parser->lexer.token, (size_t)(parser->lexer.cursor - parser->lexer.token)};
}

static COLD Text unwrap(Parser *parser, Text raw) {
    char *copy = memset(arena_allocate(&parser->unwrapped, raw.size + 8), 0, raw.size + 8);
    size_t size = 0;
    for (size_t i = 0; i < raw.size; i++)
        if (!is_line_break(raw.at[i]))
            copy[size++] = raw.at[i];
    return (Text){copy, size};
}

static Text unwrapped_token(Parser *parser) {
    return parser->lexer.wrapped ? unwrap(parser, raw_token(parser)) : raw_token(parser);
}

static Value text_value(ValueKind kind, Text text) {
    return (Value){.kind = kind, .size = (uint32_t)text.size, .text = text.at};
}

static Value delimited_value(ValueKind kind, Text text) {
    return text_value(kind, (Text){text.at + 1, text.size - 2});
}

static Value number_value(Parser *parser) {
    Text token = raw_token(parser);
    if (parser->token == T_INTEGER && token.size < DBL_MAX_10_EXP)
        return text_value(V_INTEGER, token);
    double real = parser->token == T_NOT_FINITE ? HUGE_VAL : value_read_number(token);
    if (isfinite(real))
        return (Value){.kind = V_REAL, .real = real};
    note(&parser->statement.not_finite, token.at);
    return (Value){.kind = V_LOST};
}

static bool read_id(Parser *parser, uint64_t *id) {
    return value_read_id(raw_token(parser), id) ||
           fail(parser, "this instance number needs more than 64 bits");
}

static bool parse_list(Parser *parser, unsigned depth);

static bool parse_named_list(Parser *parser, unsigned depth) {
    PUSH(parser->values, text_value(V_TYPED, unwrapped_token(parser)));
    advance(parser);
    return parser->token == T_OPEN ? parse_list(parser, depth) : fail(parser, "expected '(' after the name");
}

/* A typed parameter holds a single value, so two numbers in it are really one number with a decimal comma. */
static bool parse_typed(Parser *parser, unsigned depth) {
    const char *start = parser->lexer.token;
    size_t index = parser->values.count + 1;
    if (!parse_named_list(parser, depth))
        return false;
    Value *list = &parser->values.at[index];
    if (list->count == 1) {
        memmove(list, list + 1, list->size * sizeof *list);
        parser->values.count--;
    } else if (list->count == 0) {
        note(&parser->statement.empty_parameter, start);
        *list = (Value){.kind = V_NULL};
    } else if (value_is_number(list + 1) && value_is_number(list + 2)) {
        note(&parser->statement.decimal_comma, start);
        *list = (Value){.kind = V_LOST};
        parser->values.count = index + 1;
    }
    return true;
}

static HOT bool parse_value(Parser *parser, unsigned depth) {
    if (parser->values.count >= MAX_RECORD_VALUES)
        return exceed(parser, "the size of a record is past the limit of 10000000 values");
    Value value = {.kind = V_NULL};
    switch (parser->token) {
    case T_OPEN:
        return parse_list(parser, depth + 1);
    case T_NAME:
        return parse_typed(parser, depth + 1);
    case T_COMMA:
    case T_CLOSE:
        note(&parser->statement.empty_parameter, parser->lexer.token);
        PUSH(parser->values, value);
        return true;
    case T_DOLLAR:
        break;
    case T_STAR:
        value.kind = V_DERIVED;
        break;
    case T_ID:
    case T_VALUE_ID:
        value.kind = parser->token == T_ID ? V_REF : V_VALUE_REF;
        if (!read_id(parser, &value.id))
            return false;
        break;
    case T_INTEGER:
    case T_REAL:
    case T_NOT_FINITE:
        value = number_value(parser);
        break;
    case T_STRING:
        value = delimited_value(V_STRING, raw_token(parser));
        break;
    case T_ENUM:
        value = delimited_value(V_ENUM, unwrapped_token(parser));
        break;
    case T_BINARY:
        value = delimited_value(V_BINARY, unwrapped_token(parser));
        break;
    case T_RESOURCE:
        value = delimited_value(V_RESOURCE, unwrapped_token(parser));
        break;
    case T_CONSTANT:
        value = text_value(V_CONSTANT, unwrapped_token(parser));
        break;
    default:
        return fail(parser, "expected a value");
    }
    PUSH(parser->values, value);
    advance(parser);
    return true;
}

static size_t open_list(Parser *parser) {
    PUSH(parser->values, (Value){.kind = V_LIST, .count = 0});
    return parser->values.count - 1;
}

static void close_list(Parser *parser, size_t index, size_t count) {
    parser->values.at[index] =
        (Value){.kind = V_LIST, .size = (uint32_t)(parser->values.count - index - 1), .count = count};
}

static bool parse_list(Parser *parser, unsigned depth) {
    if (depth > MAX_LIST_DEPTH)
        return exceed(parser, "the nesting of lists is past the limit of 100 levels");
    size_t index = open_list(parser), count = 0;
    do {
        if (!take_plain_value(parser)) {
            advance(parser);
            if (!count && parser->token == T_CLOSE)
                break;
            if (!parse_value(parser, depth))
                return false;
        }
        count++;
    } while (parser->token == T_COMMA);
    close_list(parser, index, count);
    return accept(parser, T_CLOSE) ||
           fail(parser, parser->previous_end[-1] == '\''
                            ? "expected ',' or ')' after a string; an apostrophe in a string must be doubled"
                            : "expected ',' or ')'");
}

/* Does not read past the semicolon: on a pipe, what follows may be long in coming. */
static bool parse_end(Parser *parser) {
    Statement *statement = &parser->statement;
    if (parser->token == T_SEMICOLON) {
        statement->end = parser->lexer.cursor;
        return true;
    }
    if (parser->token != T_ID && parser->token != T_NAME && parser->token != T_END)
        return fail(parser, "expected ';'");
    statement->end = statement->fault = parser->previous_end;
    statement->why = "a ';' is missing";
    return true;
}

static bool parse_first_parameter(Parser *parser) {
    PUSH(parser->values, text_value(V_TYPED, unwrapped_token(parser)));
    advance(parser);
    size_t index = open_list(parser);
    if (!accept(parser, T_OPEN) || (parser->token == T_STRING && !parse_value(parser, 1)))
        return fail(parser, "expected '(' after the name");
    close_list(parser, index, parser->values.count - index - 1);
    return true;
}

static bool parse_instance(Parser *parser, bool first_only) {
    parser->statement.kind = S_RECORD;
    if (first_only && parser->token == T_NAME)
        return parse_first_parameter(parser);
    bool complex = parser->statement.complex = accept(parser, T_OPEN);
    do {
        if (parser->token != T_NAME)
            return fail(parser, "expected an entity name");
        if (!parse_named_list(parser, 1))
            return false;
    } while (complex && !accept(parser, T_CLOSE));
    return parse_end(parser);
}

/* A keyword with no punctuation after it runs into the next word if only a line break parts them. */
static bool take_keyword(Parser *parser, const char *keyword) {
    const char *at = parser->lexer.token;
    for (; *keyword; at++)
        if (!is_line_break(*at) && ascii_lower(*at) != *keyword++)
            return false;
    parser->statement.end = parser->lexer.cursor = at;
    return true;
}

/* The end of the text, or a token that is malformed. */
static bool stops_reading(Token token) {
    return token == T_END || token == T_BAD || token == T_OPEN_STRING || token == T_OPEN_COMMENT;
}

static bool skip_to(Parser *parser, Token last) {
    for (; parser->token != last; advance(parser))
        if (stops_reading(parser->token) || parser->token == T_SEMICOLON)
            return fail(parser, "this cannot stand here");
    parser->statement.end = parser->lexer.cursor;
    return true;
}

static bool is_thousands_group(const char *at) {
    return (*at == ',' || *at == '.' || *at == '\'') && is_digit(at[1]) && is_digit(at[2]) &&
           is_digit(at[3]) && !is_digit(at[4]);
}

static bool parse_numbered(Parser *parser, bool first_only) {
    Statement *statement = &parser->statement;
    if (!read_id(parser, &statement->id))
        return false;
    if (is_thousands_group(parser->lexer.cursor))
        return fail(parser, "an instance number cannot have a thousands separator");
    advance(parser);
    statement->has_id = true;
    if (!accept(parser, T_EQUALS))
        return fail(parser, "expected '=' after the instance number");
    if (parser->token == T_SCOPE && take_keyword(parser, "&scope")) {
        statement->kind = S_SCOPE;
        return true;
    }
    if (!accept(parser, T_RESOURCE))
        return parse_instance(parser, first_only);
    statement->kind = S_EXTERNAL;
    return parse_end(parser);
}

static bool parse_scope_end(Parser *parser) {
    parser->statement.ends_scope = true;
    advance(parser);
    if (accept(parser, T_SLASH) && !(skip_to(parser, T_SLASH) && accept(parser, T_SLASH)))
        return false;
    return parse_instance(parser, false);
}

static bool parse_keyword(Parser *parser) {
    if (take_keyword(parser, "endscope"))
        return parse_scope_end(parser);
    if (take_keyword(parser, "signature")) {
        parser->statement.kind = S_SIGNATURE;
        return true;
    }
    parser->statement.kind = S_KEYWORD;
    PUSH(parser->values, text_value(V_TYPED, unwrapped_token(parser)));
    advance(parser);
    if (parser->token != T_OPEN)
        open_list(parser);
    else if (!parse_list(parser, 1))
        return false;
    return parse_end(parser);
}

static bool parse_any(Parser *parser, bool first_only) {
    switch (parser->token) {
    case T_ID:
        return parse_numbered(parser, first_only);
    case T_NAME:
        return parse_keyword(parser);
    case T_RESOURCE:
    case T_VALUE_ID:
    case T_SEMICOLON:
        parser->statement.kind = S_IGNORED;
        return skip_to(parser, T_SEMICOLON);
    case T_END:
        parser->statement.end = parser->lexer.cursor;
        return true;
    default:
        return fail(parser, "expected the start of a record, such as #1=NAME");
    }
}

static void begin(Parser *parser, const char *cursor, const char *limit) {
    parser->lexer = (Lexer){.cursor = cursor, .limit = limit};
    parser->values.count = 0;
    if (parser->unwrapped.chunks)
        arena_reset(&parser->unwrapped);
    parser->statement = (Statement){.kind = S_END};
}

static Statement *finish(Parser *parser, bool whole) {
    Statement *statement = &parser->statement;
    statement->doubtful_comment = parser->lexer.doubtful_comment;
    if (statement->fault && statement->doubtful_comment && statement->doubtful_comment > statement->start) {
        statement->fault = statement->doubtful_comment; /* the likelier cause */
        statement->why = "this comment is not closed";
        statement->doubtful_comment = NULL;
        whole = false;
    }
    if (!whole)
        statement->kind = S_BROKEN;
    statement->seen = parser->lexer.cursor;
    if (parser->values.count) {
        statement->parts = parser->values.at;
        statement->parts_end = parser->values.at + parser->values.count;
    }
    return statement;
}

Statement *parse_statement(Parser *parser, Text text, bool first_only) {
    begin(parser, text.at, text.at + text.size);
    advance(parser);
    parser->statement.start = parser->lexer.token;
    return finish(parser, parse_any(parser, first_only));
}

Statement *parse_after_head(Parser *parser, const PlainHead *head, const char *limit) {
    begin(parser, head->name.at + head->name.size, limit);
    parser->lexer.token = head->name.at;
    parser->token = T_NAME;
    parser->statement.start = head->start;
    parser->statement.has_id = true;
    parser->statement.id = head->id;
    return finish(parser, parse_instance(parser, false));
}

void parser_free(Parser *parser) {
    free(parser->values.at);
    arena_free(&parser->unwrapped);
}
