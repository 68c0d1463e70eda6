/* Values go straight from the parser to the writer: there is no document to build. */
#include "emit/entities.h"

#include "emit/rows.h"
#include "scan/instance.h"
#include "scan/reader.h"

typedef struct {
    Writer *writer;
    Decoder *decoder;
    const Statement *statement;
    Instance instance;
    Bytes scratch;
    Bytes long_type; /* empty unless the record has a short name in it */
} Dump;

#define WRITE_LITERAL(dump, text) bytes_append(&(dump)->writer->buffer, text, sizeof(text) - 1)

static void write_lower(Dump *dump, Text name) {
    dump->scratch.count = 0;
    bytes_append(&dump->scratch, name.at, name.size);
    EACH (c, dump->scratch)
        *c = ascii_lower(*c);
    write_string(dump->writer, (Text){dump->scratch.at, dump->scratch.count});
}

static void write_integer(Dump *dump, Text token) {
    Bytes *out = &dump->writer->buffer;
    RESERVE(*out, token.size);
    out->count = (size_t)(value_print_integer(out->at + out->count, token) - out->at);
}

static void write_real(Dump *dump, double real) {
    Bytes *out = &dump->writer->buffer;
    RESERVE(*out, NUMBER_SIZE);
    char *at = out->at + out->count, *end = number_print_real(at, real);
    while (at < end && *at != '.' && *at != 'e')
        at++;
    if (at == end || *at == 'e') {
        memmove(at + 2, at, sizeof "e-308");
        at[0] = '.';
        at[1] = '0';
        end += 2;
    }
    out->count = (size_t)(end - out->at);
}

static void write_parameter(Dump *dump, const Value *value);

static void write_list(Dump *dump, const Value *list) {
    WRITE_LITERAL(dump, "[");
    EACH_VALUE (member, list) {
        if (member > list + 1)
            WRITE_LITERAL(dump, ",");
        write_parameter(dump, member);
        writer_relax(dump->writer);
    }
    WRITE_LITERAL(dump, "]");
}

static void write_decoded(Dump *dump, Text raw) {
    if (SELDOM(!dump->statement->has_id))
        evidence_add_exporter(dump->decoder->evidence, raw);
    if (!raw.size)
        WRITE_LITERAL(dump, "\"\"");
    else
        write_string(dump->writer, decoder_decode(dump->decoder, raw, statement_place(dump->statement)));
}

static void write_reference(Dump *dump, uint64_t id) {
    WRITE_LITERAL(dump, "{\"ref\":");
    write_unsigned(dump->writer, id);
    WRITE_LITERAL(dump, "}");
}

/* The other kinds that JSON has no value for are objects, told apart by their first key. */
static void write_tagged(Dump *dump, const Value *value) {
    static const char *const openings[] = {
        [V_DERIVED] = "{\"derived\":true", [V_VALUE_REF] = "{\"value_ref\":", [V_ENUM] = "{\"enum\":",
        [V_BINARY] = "{\"binary\":",       [V_CONSTANT] = "{\"constant\":",   [V_RESOURCE] = "{\"resource\":",
        [V_TYPED] = "{\"type\":",
    };
    write_raw(dump->writer, text_of(openings[value->kind]));
    if (value->kind == V_VALUE_REF)
        write_unsigned(dump->writer, value->id);
    else if (value->kind == V_ENUM || value->kind == V_TYPED)
        write_lower(dump, value_text(value));
    else if (value->kind != V_DERIVED)
        write_decoded(dump, value_text(value));
    if (value->kind == V_TYPED) {
        WRITE_LITERAL(dump, ",\"value\":");
        write_parameter(dump, value + 1);
    }
    WRITE_LITERAL(dump, "}");
}

static void write_parameter(Dump *dump, const Value *value) {
    if (value->kind == V_REF)
        write_reference(dump, value->id);
    else if (value->kind == V_REAL)
        write_real(dump, value->real);
    else if (value->kind == V_STRING)
        write_decoded(dump, value_text(value));
    else if (value->kind == V_LIST)
        write_list(dump, value);
    else if (value->kind == V_INTEGER)
        write_integer(dump, value_text(value));
    else if (value->kind == V_NULL || value->kind == V_LOST)
        WRITE_LITERAL(dump, "null");
    else
        write_tagged(dump, value);
}

static void write_attribute_name(Dump *dump, const Part *part, size_t position) {
    if (!dump->statement->has_id) {
        write_raw(dump->writer, text_of(header_field(part->name, position)->attribute));
        return;
    }
    const Slot *slot = &part->layout.at[position];
    for (const Slot *earlier = part->layout.at; earlier < slot; earlier++) {
        if (earlier->name == slot->name) {
            write_raw(dump->writer, text_of(entity_string(slot->owner)));
            WRITE_LITERAL(dump, ".");
            break;
        }
    }
    bytes_append(&dump->writer->buffer, entity_string(slot->name), slot->name_size);
}

/* Names are given only where there is exactly one for each parameter. */
static bool has_names(const Dump *dump, const Part *part) {
    size_t count = part->parameters->count;
    if (dump->statement->has_id)
        return part->entity && part->layout.count == count;
    return count && header_field(part->name, count - 1) && !header_field(part->name, count);
}

static void write_parameters(Dump *dump, const Part *part) {
    if (!has_names(dump, part)) {
        WRITE_LITERAL(dump, ",\"args\":");
        write_list(dump, part->parameters);
        return;
    }
    size_t position = 0;
    WRITE_LITERAL(dump, ",\"attributes\":{");
    EACH_VALUE (value, part->parameters) {
        if (position)
            WRITE_LITERAL(dump, ",");
        WRITE_LITERAL(dump, "\"");
        write_attribute_name(dump, part, position++);
        WRITE_LITERAL(dump, "\":");
        write_parameter(dump, value);
    }
    WRITE_LITERAL(dump, "}");
}

static bool is_short(const Part *part) {
    return part->entity && part->entity->name_size != part->name.size;
}

/* Programs rely on short names and nameless entities being written as unknown entities are. */
static void read_instance(Dump *dump, Dialect dialect) {
    Instance *instance = &dump->instance;
    instance_read(instance, dump->statement, dialect);
    dump->long_type.count = 0;
    EACH (part, instance->parts) {
        if (is_short(part) && !dump->long_type.count) {
            Text type = instance_type(instance);
            bytes_append(&dump->long_type, type.at, type.size);
        }
        if (is_short(part) || (part->entity && part->entity->flags & ENTITY_NAMELESS))
            part->entity = NULL;
    }
}

static void write_parts(Dump *dump) {
    WRITE_LITERAL(dump, ",\"parts\":[");
    EACH (part, dump->instance.parts) {
        if (part > dump->instance.parts.at)
            WRITE_LITERAL(dump, ",");
        WRITE_LITERAL(dump, "{\"type\":");
        write_lower(dump, part->name);
        write_parameters(dump, part);
        WRITE_LITERAL(dump, "}");
    }
    WRITE_LITERAL(dump, "]");
}

static void write_statement(Dump *dump, const char *name) {
    const Statement *statement = dump->statement;
    WRITE_LITERAL(dump, "{\"ref\":");
    if (statement->has_id)
        write_unsigned(dump->writer, statement->id);
    else
        WRITE_LITERAL(dump, "null");
    WRITE_LITERAL(dump, ",\"type\":");
    Text type = instance_type(&dump->instance); /* a name has nothing to escape */
    WRITE_LITERAL(dump, "\"");
    bytes_append(&dump->writer->buffer, type.at, type.size);
    WRITE_LITERAL(dump, "\"");
    if (dump->long_type.count) {
        WRITE_LITERAL(dump, ",\"long_type\":\"");
        bytes_append(&dump->writer->buffer, dump->long_type.at, dump->long_type.count);
        WRITE_LITERAL(dump, "\"");
    }
    if (statement->complex)
        write_parts(dump);
    else
        write_parameters(dump, dump->instance.parts.at);
    dump->writer->has_members = true;
    if (name)
        write_name(dump->writer, "source", name);
    WRITE_LITERAL(dump, "}");
    write_end(dump->writer);
}

static void flush(void *writer) {
    writer_flush(writer);
}

void write_entities(Writer *writer, Source *source, Decoder *decoder, const char *name) {
    Dump dump = {.writer = writer, .decoder = decoder};
    Reader *reader = reader_new(source, source->report, (Schema){0}, NULL);
    reader->everything = true;
    reader->progress = source->progress;
    reader->before_wait = flush;
    reader->context = writer;
    while (!writer->error && (dump.statement = reader_next(reader))) {
        bool header = dump.statement->kind == S_KEYWORD;
        if (header ? reader->envelope.section != IN_HEADER : dump.statement->kind != S_RECORD)
            continue;
        Schema schema = reader->envelope.schema;
        read_instance(&dump, schema.known && !header ? schema.dialect : DIALECT_NONE);
        write_statement(&dump, name);
    }
    reader_free(reader);
    instance_free(&dump.instance);
    free(dump.scratch.at);
    free(dump.long_type.at);
}
