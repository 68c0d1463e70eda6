/* Follows the keywords that divide a file into sections, from ISO-10303-21; to END-ISO-10303-21; (the
 * standard calls the whole an "exchange structure"). It also deals with text before the start and after the
 * end, and with a fragment that has no header. */
#include "scan/envelope.h"

#include "base/bounds.h"
#include "scan/sniff.h"

#include <assert.h>

enum {
    MAX_MATCH_SIZE = 256, /* of a search, not counting blanks */
    MAX_PADDED_MATCH_SIZE = 1 << 20,
    SNIFF_SIZE = 4096,
};

/* The earliest place where a match may begin that the end of the window cuts off. A match can begin a byte
 * before the position that the search returns for it. */
static const char *unfinished_tail(const Window *window) {
    const char *tail = window->end, *earliest = tail - MIN(window_pending(window), MAX_PADDED_MATCH_SIZE);
    for (int counted = 0; tail > earliest && counted <= MAX_MATCH_SIZE;)
        counted += !is_blank(*--tail);
    return tail;
}

bool envelope_search(Envelope *envelope, const char *(*find)(Text), uint64_t limit) {
    Window *window = envelope->window;
    for (;;) {
        const char *found = find((Text){window->at, window_pending(window)});
        /* Near the end of the window, an earlier match may have been cut off. */
        if (window->ended || (found && window->end - found > MAX_MATCH_SIZE)) {
            window->at = found ? found : window->end;
            return found;
        }
        if (window->end_offset > limit)
            return false;
        window->at = unfinished_tail(window);
        window_fill(window, MAX(MAX_MATCH_SIZE, window_pending(window)));
    }
}

static Text keyword_of(const Statement *statement) {
    return statement->parts && !statement->has_id ? value_text(statement->parts) : NO_TEXT;
}

static bool is_start(Text keyword) {
    return text_starts_with(keyword, "iso-10303-21");
}

/* A web page that shows a STEP file has escaped its apostrophes, or put tags between its lines. */
static bool is_marked_up(Window *window) {
    window_need(window, SNIFF_SIZE);
    Text start = {window->at, MIN(window_pending(window), SNIFF_SIZE)};
    return !text_contains(start, "'") || text_contains(start, "&#") || text_contains(start, "<br");
}

static void find_start(Envelope *envelope) {
    Window *window = envelope->window;
    char start[SNIFF_SIZE];
    window_need(window, sizeof start);
    Text sample = {start, MIN(window_pending(window), sizeof start)};
    memcpy(start, window->at, sample.size);
    bool other = sniff_other_format(sample, window->source->size);
    bool found = !sniff_is_packed(sample) && envelope_search(envelope, lexer_find_start, MAX_LEADING_TEXT);
    if (found && !(other && is_marked_up(window))) {
        report_add(envelope->report, D_EXTRA_TEXT, (Place){.has_offset = true, .line = 1},
                   "text before ISO-10303-21; is ignored");
        return;
    }
    /* By now the size of a stream may be known too. */
    const char *why = sniff_other_format(sample, window->source->size);
    if (envelope->report->counts[D_TRUNCATED] || envelope->report->counts[D_BAD_COMPRESSION])
        why = "the compressed data is damaged or cut short, and no STEP text comes out of it";
    if (why)
        report_refuse(envelope->report, NOWHERE, "%s", why);
    else if (!window->ended)
        report_refuse(
            envelope->report, NOWHERE,
            "there is no ISO-10303-21; within the limit of %d MiB of leading text; if this is a STEP "
            "file, cut off what stands before that line",
            MAX_LEADING_TEXT >> 20);
    else
        report_refuse(envelope->report, NOWHERE,
                      "this is not a STEP Part 21 file: it has no ISO-10303-21; and starts with no record");
}

/* Whether an exchange structure starts before any record does. Pointers into the window go stale. */
static bool is_start_ahead(Window *window) {
    for (;; window_fill(window, window_pending(window) < SNIFF_SIZE ? 1 : window_pending(window))) {
        const char *found = lexer_find_more_data((Text){window->at, window_pending(window)});
        if (found || window->ended || window->end_offset > MAX_LEADING_TEXT)
            return found && *found != '#';
    }
}

bool envelope_open(Envelope *envelope, const Statement *first) {
    assert(envelope->section == BEFORE_START);
    Text keyword = keyword_of(first);
    bool whole = first->kind == S_KEYWORD && !first->fault;
    bool at_top = window_offset(envelope->window, first->start) <= strlen("\xEF\xBB\xBF");
    if (is_start(keyword) && (whole || at_top)) {
        envelope->section = IN_HEADER;
        return true;
    }
    bool header = whole && (text_is(keyword, "header") || text_starts_with(keyword, "file "));
    bool data = whole && text_is(keyword, "data");
    if ((header || data) && !envelope->looked_ahead) { /* a mail may start with such a word too */
        envelope->looked_ahead = true;
        if (is_start_ahead(envelope->window))
            find_start(envelope);
        return false;
    }
    if (header) {
        envelope->section = IN_HEADER;
    } else if ((first->has_id && first->parts) || first->kind == S_SCOPE || data) {
        envelope->section = IN_DATA;
        envelope->schema.fragment = true;
    } else {
        find_start(envelope);
        return false;
    }
    report_add(envelope->report, D_STRUCTURE, window_place(envelope->window, first->start, false), "%s",
               envelope->schema.fragment ? "the input has no header; it is read as a fragment"
                                         : "the input does not start with ISO-10303-21;");
    return true;
}

static void read_schema(Envelope *envelope, const Statement *statement) {
    for (const Value *value = statement->parts; value < statement->parts_end && !envelope->schema.known;
         value++) {
        char name[256];
        size_t size = 0;
        for (size_t i = 0; value->kind == V_STRING && i < value->size && size < sizeof name; i++)
            if (!is_line_break(value->text[i]))
                name[size++] = value->text[i];
        envelope->schema.known = dialect_of_schema((Text){name, size}, &envelope->schema.dialect);
    }
}

static bool skip_signature(Envelope *envelope, Place place) {
    Window *window = envelope->window;
    if (!envelope_search(envelope, lexer_find_section_end, UINT64_MAX)) {
        report_add(envelope->report, D_TRUNCATED, place, "the input ends within this SIGNATURE section");
        return false;
    }
    window->at = (const char *)memchr(window->at, ';', window_pending(window)) + 1;
    return true;
}

static bool skip_padding(Window *window) {
    for (;; window_fill(window, 1)) {
        while (window->at < window->end &&
               (is_blank(*window->at) || *window->at == '\0' || *window->at == '\x1A'))
            window->at++;
        if (window->at < window->end || window->ended)
            return window->at < window->end;
    }
}

static bool is_section_start(const Statement *statement) {
    Text keyword = keyword_of(statement);
    return statement->kind == S_KEYWORD &&
           (is_start(keyword) || text_is(keyword, "header") || text_is(keyword, "data"));
}

/* Signing tools append records of their own, which no schema has. */
static const char *find_more_data(Text text) {
    const char *end = text.at + text.size, *found;
    while ((found = lexer_find_more_data(text)) && *found == '#') {
        Lexer lexer = {.cursor = memchr(found, '=', (size_t)(end - found)), .limit = end};
        lexer_next(&lexer);
        lexer_next(&lexer);
        Text name = {lexer.token, (size_t)(lexer.cursor - lexer.token)};
        if (entity_find(name, DIALECT_MERGED) || entity_find(name, DIALECT_AP239))
            break;
        text = (Text){lexer.cursor, (size_t)(end - lexer.cursor)};
    }
    return found;
}

/* Signatures may follow the terminator. */
static void read_trailer(Envelope *envelope) {
    Window *window = envelope->window;
    Parser parser = {0};
    while (skip_padding(window)) {
        window_need(window, SNIFF_SIZE);
        const Statement *statement =
            parse_statement(&parser, (Text){window->at, window_pending(window)}, true);
        Place place = window_place(window, statement->start, false);
        if (statement->kind == S_END || statement->kind == S_SIGNATURE) {
            window->at = statement->end;
            if (statement->kind == S_END || skip_signature(envelope, place))
                continue;
        } else if (statement->has_id || is_section_start(statement) ||
                   envelope_search(envelope, find_more_data, UINT64_MAX)) {
            report_add(envelope->report, D_SECOND_STRUCTURE, window_place(window, window->at, true),
                       "a second exchange structure, or more records, follow END-ISO-10303-21; and were not "
                       "converted");
            source_drain(window->source);
        } else {
            report_add(envelope->report, D_EXTRA_TEXT, place, "text after END-ISO-10303-21; is ignored");
        }
        break;
    }
    parser_free(&parser);
}

bool envelope_keyword(Envelope *envelope, const Statement *statement) {
    assert(statement->kind == S_KEYWORD || statement->kind == S_SIGNATURE);
    Place place = statement_place(statement);
    Text keyword = keyword_of(statement);
    if (statement->kind == S_SIGNATURE) {
        if (!skip_signature(envelope, place))
            envelope->section = AFTER_END;
    } else if (text_is(keyword, "end-iso-10303-21")) {
        if (envelope->section != BETWEEN_SECTIONS && !envelope->schema.fragment)
            report_add(envelope->report, D_STRUCTURE, place, "the last section has no ENDSEC;");
        envelope->section = AFTER_END;
        read_trailer(envelope);
    } else if (is_start(keyword) && envelope->section != IN_HEADER) {
        report_add(envelope->report, D_SECOND_STRUCTURE, place,
                   "a second exchange structure starts before the first has ended, and was not converted");
        envelope->section = AFTER_END;
        source_drain(envelope->window->source);
    } else if (text_is(keyword, "endsec")) {
        envelope->section = BETWEEN_SECTIONS;
    } else if (text_is(keyword, "anchor") || text_is(keyword, "reference")) {
        envelope->section = IN_OTHER_SECTION;
    } else if (text_is(keyword, "data")) {
        envelope->section = IN_DATA;
        return true;
    } else if (envelope->section != IN_HEADER && !statement->fault) {
        Place shown = window_place(envelope->window, statement->start, true);
        shown.line = place.line;
        report_add(envelope->report, D_SYNTAX, shown,
                   "%.*s has no instance number before it, and is left out", SHOW(keyword));
    } else if (envelope->section == IN_HEADER && !is_start(keyword) && !text_is(keyword, "header")) {
        if (text_is(keyword, "file schema"))
            read_schema(envelope, statement);
        return true;
    }
    return false;
}
