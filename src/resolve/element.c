/* Reads records at random. It looks up the id in the catalog, parses the record at that offset, and copies
 * the values into the caller's arena. */
#include "resolve/element.h"

#include "base/bounds.h"
#include "input/pages.h"

#include <assert.h>

enum { INPUT_PAGE = 8192, PAGES = 512, MAX_RECORDS_PER_ID = 16 };

/* A body's records lie anywhere in the input, but in clusters. So the reader caches pages of the input and of
 * the catalog. */
struct ElementReader {
    const Catalog *catalog;
    Parser parser;
    Instance instance;
    Decoder decoder;
    Bytes text;        /* of a record that crosses pages */
    size_t index_page; /* of the last look-up */
    Page input[PAGES], index[PAGES];
};

ElementReader *element_reader_new(const Catalog *catalog) {
    ElementReader *reader = allocate_zeroed(1, sizeof *reader);
    reader->catalog = catalog;
    decoder_init(&reader->decoder, catalog->store->encoding, catalog->store->report);
    return reader;
}

void element_reader_free(ElementReader *reader) {
    pages_free(reader->input, PAGES);
    pages_free(reader->index, PAGES);
    parser_free(&reader->parser);
    instance_free(&reader->instance);
    decoder_free(&reader->decoder);
    free(reader->text.at);
    free(reader);
}

static const Position *position_at(ElementReader *reader, size_t place) {
    const Catalog *catalog = reader->catalog;
    assert(place < catalog->count);
    size_t number = place / CATALOG_PAGE, start = number * CATALOG_PAGE * sizeof(Position),
           size = MIN(CATALOG_PAGE, catalog->count - number * CATALOG_PAGE) * sizeof(Position);
    const Position *positions = spill_peek(&catalog->positions, start, size);
    if (!positions) {
        Page *page = &reader->index[number % PAGES];
        if (page_claim(page, number, CATALOG_PAGE * sizeof(Position)))
            spill_read(&catalog->positions, start, page->contents, size);
        positions = page->contents;
    }
    return &positions[place % CATALOG_PAGE];
}

/* The index in the catalog of the first record whose id is `id` or higher. */
static size_t find(ElementReader *reader, uint64_t id) {
    const Catalog *catalog = reader->catalog;
    const Ids *firsts = &catalog->first_ids;
    size_t page = reader->index_page;
    if (page + 1 >= firsts->count || firsts->at[page] >= id || firsts->at[page + 1] < id)
        page = reader->index_page = MAX(ids_search(firsts, id), 1) - 1;
    if (!catalog->count)
        return 0;
    const Position *positions = position_at(reader, page * CATALOG_PAGE);
    size_t count = MIN(CATALOG_PAGE, catalog->count - page * CATALOG_PAGE), low = 0;
    uint64_t guess = id - positions->id; /* right where the ids have no gaps */
    if (guess && guess < count && positions[guess - 1].id < id && positions[guess].id == id)
        return page * CATALOG_PAGE + (size_t)guess;
    for (size_t span = count; span; span /= 2)
        low += positions[low + span / 2].id < id ? span - span / 2 : 0;
    return page * CATALOG_PAGE + low;
}

static Text input_at(ElementReader *reader, uint64_t offset) {
    return pages_read(reader->input, PAGES, INPUT_PAGE, reader->catalog->store->source, offset);
}

/* Copies input into `reader->text`, up to the first semicolon after `least` bytes. False if there is no more
 * input. */
static bool gather(ElementReader *reader, uint64_t offset, size_t least) {
    Bytes *text = &reader->text;
    for (const char *end = NULL; !end || text->count < least;) {
        Text more = input_at(reader, offset + text->count);
        if (!more.size || text->count > MAX_RECORD_SIZE)
            return false;
        end = memchr(more.at, ';', more.size);
        bytes_append(text, more.at, end ? (size_t)(end + 1 - more.at) : more.size);
    }
    return true;
}

static Statement *parse_text(ElementReader *reader, Text text, uint64_t offset) {
    Statement *statement = parse_statement(&reader->parser, text, false);
    statement->offset = offset + (uint64_t)(statement->start - text.at);
    return statement;
}

/* Most records end within their page, and are parsed in place. Any other record is copied up to a semicolon.
 * That semicolon may prove to be in a string or a comment, and then more is copied. */
static Statement *parse_at(ElementReader *reader, uint64_t offset) {
    Bytes *text = &reader->text;
    text->count = 0;
    Text rest = input_at(reader, offset);
    Statement *statement = rest.size ? parse_text(reader, rest, offset) : NULL;
    if (statement && statement->kind == S_RECORD && !statement->fault)
        return statement;
    for (;;) {
        bool more = gather(reader, offset, 2 * text->count);
        RESERVE(*text, TEXT_PADDING);
        memset(text->at + text->count, 0, TEXT_PADDING);
        statement = parse_text(reader, (Text){text->at, text->count}, offset);
        bool cut_off =
            statement->kind == S_END || (statement->fault && statement->seen == text->at + text->count);
        if (!cut_off || !more)
            return statement;
    }
}

static const Value *copy_values(const Statement *statement, Arena *arena) {
    size_t count = (size_t)(statement->parts_end - statement->parts);
    Value *values =
        memcpy(arena_allocate(arena, count * sizeof *values), statement->parts, count * sizeof *values);
    for (Value *value = values; value < values + count; value++) {
        if (value->kind == V_INTEGER)
            *value = (Value){.kind = V_REAL, .real = value_number(value)};
        else if ((value->kind == V_STRING || value->kind == V_ENUM) && value->size)
            value->text = text_copy(arena, value_text(value)).at;
    }
    return values;
}

/* If several records have the id, takes the first that is sound, since the catalog may or may not list a
 * damaged record. */
static Statement *parse_record(ElementReader *reader, uint64_t id, const char **fault) {
    *fault = "is not in the file, or is damaged";
    for (size_t place = find(reader, id), end = MIN(place + MAX_RECORDS_PER_ID, reader->catalog->count);
         place < end && position_at(reader, place)->id == id; place++) {
        Position position = *position_at(reader, place);
        Statement *statement = parse_at(reader, position.offset);
        statement->entity = position.entity ? &entity_table[position.entity - 1] : NULL;
        if (statement->kind == S_RECORD && !statement->decimal_comma)
            return statement;
        *fault = statement->past_limit || reader->text.count > MAX_RECORD_SIZE
                     ? "is past the limit for a record"
                     : "is damaged";
    }
    return NULL;
}

const char *element_read(ElementReader *reader, uint64_t id, Arena *arena, Element *element) {
    *element = (Element){0};
    const char *fault;
    Statement *statement = parse_record(reader, id, &fault);
    if (!statement)
        return fault;
    Instance *instance = &reader->instance;
    Dialect dialect = reader->catalog->store->schema.dialect;
    instance_read(instance, statement, dialect);
    const Value *values = copy_values(statement, arena);
    VECTOR(struct ElementField) fields = {0};
    EACH (part, instance->parts) {
        const Value *value = values + (part->parameters + 1 - statement->parts);
        if (part->entity && part->parameters->count != part->layout.count)
            return "has too few or too many attributes";
        RESERVE_IN(arena, fields, part->layout.count);
        for (size_t i = 0; i < part->layout.count; i++, value = value_after(value))
            if (part->layout.at[i].attribute != A_NONE && !value_is_absent(value))
                fields.at[fields.count++] =
                    (struct ElementField){.attribute = part->layout.at[i].attribute, .value = value};
    }
    Text type = instance_type(instance);
    *element = (Element){.id = id,
                         .offset = statement->offset,
                         .classes = instance->classes,
                         .type = type.at == instance->name.at ? text_copy(arena, type) : type,
                         .count = fields.count,
                         .fields = fields.at,
                         .value_count = (size_t)(statement->parts_end - statement->parts)};
    return NULL;
}

const Value *element_get(const Element *element, Attribute attribute) {
    static const Value nothing = {.kind = V_NULL};
    for (size_t i = 0; i < element->count; i++) {
        if (element->fields[i].attribute != attribute)
            continue;
        const Value *value = element->fields[i].value;
        while (value->kind == V_TYPED)
            value++;
        return value;
    }
    return &nothing;
}

/* The code page was chosen without the names of layers and colours. If the file seemed to be all UTF-8, such
 * a name may still be in another page, and then gets a guess of its own. */
Text element_text(ElementReader *reader, const Element *element, Attribute attribute, Arena *arena) {
    const Value *value = element_get(element, attribute);
    if (value->kind != V_STRING || !value->size)
        return value->kind == V_STRING ? text_of("") : NO_TEXT;
    const Store *store = reader->catalog->store;
    Place place = {.has_offset = true, .has_ref = true, .offset = element->offset, .ref = element->id};
    Evidence own = {.clues = store->evidence.clues};
    reader->decoder.encoding = store->encoding;
    reader->decoder.evidence = store->evidence.sample_size || store->encoding.named ? NULL : &own;
    Text text = text_copy(arena, decoder_decode(&reader->decoder, value_text(value), place));
    reader->decoder.evidence = NULL;
    encoding_report(&own, NULL, store->report);
    return text;
}
