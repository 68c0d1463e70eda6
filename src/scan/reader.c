/* Drives the skimmer and the parser over a window on the input. The skimmer passes over unwanted records, and
 * the parser reads the rest. After damage, reading resumes at the next text that looks like the start of a
 * statement. */
#include "scan/reader.h"

#include "base/bounds.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    EXTENT_SIZE = 3584,   /* smaller extents make a larger index and shorter re-reads */
    MAX_TOKEN_SIZE = 256, /* the longest token that looks wrong, not just short, when the window cuts it */
    SHORT_STATEMENT = 4096,
};

static const Extent no_ids = {.lowest = UINT64_MAX};

Reader *reader_new(Source *source, Report *report, Schema schema, Framer *framer) {
    Reader *reader = allocate_zeroed(1, sizeof *reader);
    reader->envelope = (Envelope){.window = &reader->window, .report = report, .schema = schema};
    reader->report = report;
    window_open(&reader->window, source);
    skimmer_init(&reader->skimmer, framer, schema.dialect);
    reader->skimmer.extent = no_ids;
    return reader;
}

void reader_free(Reader *reader) {
    if (!reader)
        return;
    window_close(&reader->window);
    parser_free(&reader->parser);
    free(reader->scopes.at);
    free(reader);
}

void reader_stop_at(Reader *reader, uint64_t stop) {
    reader->window.horizon = stop;
    reader->skimmer.in_step = false; /* what is framed may reach past it */
}

void reader_seek(Reader *reader, uint64_t from, uint64_t stop) {
    window_seek(&reader->window, from);
    reader_stop_at(reader, stop);
    reader->envelope.section = IN_DATA;
    reader->scopes.count = 0;
    reader->checkpoint = from;
}

uint64_t reader_offset(const Reader *reader) {
    return window_offset(&reader->window, reader->window.at);
}

void reader_end_extent(Reader *reader) {
    Extent *extent = &reader->skimmer.extent;
    if (reader->extents && extent_has_ids(extent))
        PUSH(*reader->extents, *extent);
    *extent = no_ids;
    extent->offset = reader_offset(reader);
    reader->checkpoint = extent->offset + EXTENT_SIZE;
}

/* Keeps later passes out of the text from `from` to the next record, with an extent that has no ids. */
static void leave_gap(Reader *reader, uint64_t from) {
    Extents *extents = reader->extents;
    if (!extents)
        return;
    reader_end_extent(reader);
    if (!extents->count || extent_has_ids(&extents->at[extents->count - 1]))
        PUSH(*extents, (Extent){.offset = from, .lowest = no_ids.lowest, .highest = no_ids.highest});
    reader->checkpoint = 0;
}

static bool is_cut_off(const Statement *statement, const Window *window) {
    if (statement->kind == S_END || statement->kind == S_SIGNATURE)
        return statement->seen == window->end;
    return statement->fault && window->end - statement->seen < MAX_TOKEN_SIZE;
}

/* Parses the next statement, on more and more input while that might change the result. */
static Statement *parse(Reader *reader, SkimResult skimmed, bool *too_long) {
    Window *window = &reader->window;
    const PlainHead *head = &reader->skimmer.head;
    for (bool headed = skimmed == SKIM_WANTED && head->start;; headed = false) {
        size_t pending = window_pending(window);
        Statement *statement =
            headed ? parse_after_head(&reader->parser, head, window->end)
                   : parse_statement(&reader->parser, (Text){window->at, pending}, skimmed == SKIM_NAME_ONLY);
        bool more = is_cut_off(statement, window) && !window->ended;
        *too_long = more && pending >= MAX_RECORD_SIZE;
        statement->offset = window_offset(window, statement->start);
        if (!more || *too_long)
            return statement;
        /* At the start, even blanks help to tell what else the input may be. */
        while (reader->envelope.section != BEFORE_START && window->at < statement->start &&
               is_blank(*window->at))
            window->at++;
        if (reader->before_wait)
            reader->before_wait(reader->context);
        pending = window_pending(window);
        window_fill(window, pending < SHORT_STATEMENT ? 1 : MIN(pending, MAX_RECORD_SIZE - pending));
    }
}

/* Looks up a record's first entity, and tells whether the statement is wanted. */
static bool is_wanted(const Reader *reader, Statement *statement) {
    const Skimmer *skimmer = &reader->skimmer;
    if (!statement->has_id || !statement->parts)
        return true;
    statement->entity = entity_find(value_text(statement->parts), skimmer->dialect);
    return reader->everything || (reader_offset(reader) + 1 != skimmer->already_taken &&
                                  skim_wants(skimmer, statement->id, statement->entity, statement->complex));
}

static COLD Place place_in(Reader *reader, const Statement *statement, const char *where) {
    Place place = window_place(&reader->window, where, true);
    place.has_ref = statement->has_id;
    place.ref = statement->id;
    return place;
}

static void report_leniency(Reader *reader, const Statement *statement) {
    if (statement->empty_parameter)
        report_add(reader->report, D_EMPTY_PARAMETER, place_in(reader, statement, statement->empty_parameter),
                   "an empty parameter is read as $");
    if (statement->not_finite)
        report_add(reader->report, D_NOT_FINITE, place_in(reader, statement, statement->not_finite),
                   "a number is infinite, too large or not a number, and is read as null");
    if (statement->decimal_comma)
        report_add(reader->report, D_DECIMAL_COMMA, place_in(reader, statement, statement->decimal_comma),
                   "a number has a decimal comma in place of a point, and is read as null");
}

static COLD void report_damage(Reader *reader, Statement *statement, bool too_long) {
    Window *window = &reader->window;
    const char *from = MIN(statement->start + 1, window->end);
    const char *resume = lexer_find_statement((Text){from, (size_t)(window->end - from)});
    char subject[32] = "the statement";
    if (statement->has_id)
        snprintf(subject, sizeof subject, "#%" PRIu64, statement->id);

    if (is_wanted(reader, statement) && statement->past_limit) {
        report_refuse(reader->report, place_in(reader, statement, statement->fault), "%s, in %s",
                      statement->why, subject);
    } else if (is_wanted(reader, statement) && too_long && !resume) {
        report_refuse(reader->report, place_in(reader, statement, statement->start),
                      "the size of %s is past the limit of %d MiB for a record that is read", subject,
                      MAX_RECORD_SIZE >> 20);
    } else if (!resume && window->ended &&
               !(reader->envelope.schema.fragment && memchr(from, ';', (size_t)(window->end - from)))) {
        report_add(reader->report, D_TRUNCATED, place_in(reader, statement, statement->start),
                   "the input ends within %s: it is cut short", subject);
        reader->envelope.section = AFTER_END;
    } else if (resume && resume < statement->fault) {
        report_add(reader->report, D_SYNTAX, place_in(reader, statement, statement->start),
                   "%s runs into the next record, and is left out: an apostrophe or a ')' is missing",
                   subject);
    } else {
        report_add(reader->report, D_SYNTAX,
                   place_in(reader, statement, statement->fault ? statement->fault : statement->start),
                   "%s; %s is left out", statement->why ? statement->why : "this is too long to check",
                   statement->has_id ? subject : "the text up to the next record");
    }
}

static COLD void step_over_damage(Reader *reader, const Statement *statement) {
    Window *window = &reader->window;
    if (reader->envelope.section == IN_DATA && !reader->scopes.count) /* no extent starts within a scope */
        leave_gap(reader, reader_offset(reader));
    window->at = MIN(statement->start + 1, window->end);
    envelope_search(&reader->envelope, lexer_find_statement, UINT64_MAX);
    reader->skimmer.in_step = false;
}

/* A later pass may find a fault in a record that the first pass only skimmed. To resume at the same place as
 * the first pass did, the later pass leaves that record to the skimmer again. */
static bool skims_again(Reader *reader, bool skimmed) {
    if (!skimmed || !reader->skimmer.wanted)
        return false;
    reader->skimmer.already_taken = reader_offset(reader) + 1;
    return true;
}

static void break_statement(Statement *statement, const char *why) {
    statement->kind = S_BROKEN;
    statement->fault = statement->start;
    statement->why = why;
}

/* Gives a record that ends a scope the id that began it. */
static void resolve_scope(Reader *reader, Statement *statement) {
    if (statement->kind == S_SCOPE) {
        PUSH(reader->scopes, statement->id);
    } else if (statement->ends_scope && reader->scopes.count) {
        statement->id = reader->scopes.at[--reader->scopes.count];
        statement->has_id = true;
    } else if (statement->ends_scope) {
        break_statement(statement, "ENDSCOPE has no &SCOPE before it");
    }
}

static COLD void pass_end(Reader *reader) {
    if (!reader->envelope.schema.fragment || reader->scopes.count)
        report_add(reader->report, D_TRUNCATED, window_place(&reader->window, reader->window.at, true),
                   "the input ends before END-ISO-10303-21;: it is cut short");
    reader->envelope.section = AFTER_END;
}

static bool pass_keyword(Reader *reader, const Statement *statement) {
    bool was_in_data = reader->envelope.section == IN_DATA,
         for_user = envelope_keyword(&reader->envelope, statement);
    reader->skimmer.dialect = reader->envelope.schema.dialect;
    if (was_in_data && reader->envelope.section != IN_DATA) {
        leave_gap(reader, statement->offset);
        EACH (id, reader->scopes)
            report_add(reader->report, D_SYNTAX, statement_place(statement),
                       "the &SCOPE of #%" PRIu64 " has no ENDSCOPE, so that record is left out", *id);
        reader->scopes.count = 0;
    }
    return for_user;
}

static void index_record(Skimmer *skimmer, const Statement *statement, bool wanted) {
    int64_t *count =
        wanted ? NULL
               : skim_count_for(skimmer, statement->entity, value_text(statement->parts), statement->complex);
    if (count)
        ++*count;
    extent_add(&skimmer->extent, statement->id);
    if (skimmer->lister)
        skimmer->lister->take(skimmer->lister, (Position){.id = statement->id, .offset = statement->offset},
                              statement->entity);
}

/* Moves past a parsed statement. `skimmed` tells that the skimmer found it to be wanted. True if
 * reader_next() should return the statement. */
static bool take(Reader *reader, Statement *statement, bool too_long, bool skimmed) {
    Window *window = &reader->window;
    if (reader->envelope.section == BEFORE_START && !envelope_open(&reader->envelope, statement))
        return false;
    if ((statement->kind == S_RECORD || statement->kind == S_SCOPE) && reader->envelope.section != IN_DATA) {
        report_add(reader->report, D_STRUCTURE, place_in(reader, statement, statement->start),
                   "records stand outside any DATA section");
        reader->envelope.section = IN_DATA;
        return false; /* to be read again, within an extent */
    }
    if (statement->doubtful_comment)
        report_add(reader->report, D_DOUBTFUL_COMMENT,
                   window_place(window, statement->doubtful_comment, true),
                   "this comment holds records and then a '/*'; if it has lost its '*/', they are missing");
    resolve_scope(reader, statement);
    if (statement->kind == S_SIGNATURE && reader->envelope.section == IN_DATA) /* it could hide records */
        break_statement(statement, "a SIGNATURE cannot stand in a DATA section");
    bool ends_input = statement->fault && window->ended && statement->seen == window->end;
    if (statement->kind == S_BROKEN || too_long || (ends_input && statement->kind == S_KEYWORD)) {
        report_damage(reader, statement, too_long);
        if (!skims_again(reader, skimmed))
            step_over_damage(reader, statement);
        return false;
    }
    if (statement->kind == S_END) {
        pass_end(reader);
        return false;
    }
    bool wanted = skimmed || is_wanted(reader, statement);
    if (wanted)
        report_leniency(reader, statement);
    if (statement->fault)
        report_add(reader->report, D_SYNTAX, place_in(reader, statement, statement->fault), "%s",
                   statement->why);
    if (statement->kind == S_RECORD)
        index_record(&reader->skimmer, statement, wanted);
    if (!window->source->rereadable)
        statement->line = window_place(window, statement->start, false).line;
    if (statement->fault && skims_again(reader, skimmed))
        return statement->kind == S_RECORD;
    window->at = statement->end;
    skim_moved(&reader->skimmer, window);
    /* A later pass knows the sections by the extents. */
    if (statement->kind == S_KEYWORD || statement->kind == S_SIGNATURE)
        return !reader->skimmer.wanted && pass_keyword(reader, statement);
    return statement->kind == S_EXTERNAL ? !reader->skimmer.wanted : statement->kind == S_RECORD && wanted;
}

/* Passes over what is not wanted, and keeps the index up to date. */
static SkimResult approach(Reader *reader) {
    const Source *source = reader->window.source;
    uint64_t offset = reader_offset(reader);
    if (offset >= reader->checkpoint) {
        reader_end_extent(reader);
        progress_show(reader->progress, "reading", offset, source->stream ? 0 : source->size);
    }
    return reader->everything
               ? SKIM_DOUBT
               : skim(&reader->skimmer, &reader->window, MIN(reader->checkpoint, reader->window.horizon));
}

const Statement *reader_next(Reader *reader) {
    while (reader->envelope.section != AFTER_END && !reader->report->refused) {
        bool between_records = reader->envelope.section == IN_DATA && !reader->scopes.count, too_long;
        if ((between_records || reader->skimmer.wanted) && reader_offset(reader) >= reader->window.horizon)
            break;
        SkimResult next = between_records ? approach(reader) : SKIM_DOUBT;
        if (next == SKIM_PASSED || reader->report->refused)
            continue;
        Statement *statement = parse(reader, next, &too_long);
        statement->entity = next == SKIM_DOUBT ? NULL : reader->skimmer.entity;
        if (next == SKIM_NAME_ONLY && statement->kind == S_RECORD)
            return statement; /* the next call skims the rest of it */
        if (take(reader, statement, too_long, next == SKIM_WANTED))
            return statement;
    }
    return NULL;
}
