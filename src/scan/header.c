#include "scan/header.h"

const HeaderField header_fields[HEADER_FIELDS] = {
    {"file name", "name", "name", 0, false},
    {"file name", "time_stamp", "time_stamp", 1, false},
    {"file name", "author", "authors", 2, true},
    {"file name", "organization", "organizations", 3, true},
    {"file name", "preprocessor_version", "preprocessor", 4, false},
    {"file name", "originating_system", "originating_system", 5, false},
    {"file name", "authorization", "authorization", 6, false},
    {"file description", "description", "description", 0, true},
    {"file description", "implementation_level", "implementation_level", 1, false},
    {"file schema", "schema_identifiers", "schemas", 0, true},
};

const HeaderField *header_field(Text entity, size_t position) {
    for (size_t i = 0; i < HEADER_FIELDS; i++)
        if (header_fields[i].position == position && text_is(entity, header_fields[i].entity))
            return &header_fields[i];
    return NULL;
}

void header_read(Header *header, const Statement *statement, Evidence *evidence) {
    Place place = statement_place(statement);
    size_t position = 0;
    EACH_VALUE (parameter, statement->parts + 1) {
        const HeaderField *field = header_field(value_text(statement->parts), position++);
        if (!field)
            return;
        Texts *texts = &header->fields[field - header_fields];
        header->places[field - header_fields] = place;
        for (const Value *value = parameter; value < value_after(parameter); value++) {
            if (value->kind == V_STRING) {
                evidence_add_raw(evidence, value_text(value), place);
                evidence_add_exporter(evidence, value_text(value));
                PUSH_IN(&header->arena, *texts, text_copy(&header->arena, value_text(value)));
            }
        }
    }
}

void header_decode(Header *header, Decoder *decoder) {
    for (size_t i = 0; i < HEADER_FIELDS; i++)
        EACH (text, header->fields[i])
            *text = text_copy(&header->arena, decoder_decode(decoder, *text, header->places[i]));
}

Text header_text(const Header *header, size_t field) {
    return header->fields[field].count ? header->fields[field].at[0] : NO_TEXT;
}
