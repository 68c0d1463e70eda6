/* Collects the strings of FILE_NAME, FILE_DESCRIPTION and FILE_SCHEMA. They are kept raw, and decoded once
 * the rest of the file has shown its code page. */
#include "scan/header.h"

#include <assert.h>

const HeaderField header_fields[HEADER_FIELDS] = {
    [HEADER_NAME] = {.entity = "file name", .position = 0, .attribute = "name", .key = "name"},
    [HEADER_TIME] = {.entity = "file name", .position = 1, .attribute = "time_stamp", .key = "time_stamp"},
    [HEADER_AUTHORS] =
        {.entity = "file name", .position = 2, .attribute = "author", .key = "authors", .is_list = true},
    [HEADER_ORGANIZATIONS] = {.entity = "file name",
                              .position = 3,
                              .attribute = "organization",
                              .key = "organizations",
                              .is_list = true},
    [HEADER_PREPROCESSOR] = {.entity = "file name",
                             .position = 4,
                             .attribute = "preprocessor_version",
                             .key = "preprocessor"},
    [HEADER_SYSTEM] = {.entity = "file name",
                       .position = 5,
                       .attribute = "originating_system",
                       .key = "originating_system"},
    [HEADER_AUTHORIZATION] = {.entity = "file name",
                              .position = 6,
                              .attribute = "authorization",
                              .key = "authorization"},
    [HEADER_DESCRIPTION] = {.entity = "file description",
                            .position = 0,
                            .attribute = "description",
                            .key = "description",
                            .is_list = true},
    [HEADER_LEVEL] = {.entity = "file description",
                      .position = 1,
                      .attribute = "implementation_level",
                      .key = "implementation_level"},
    [HEADER_SCHEMAS] = {.entity = "file schema",
                        .position = 0,
                        .attribute = "schema_identifiers",
                        .key = "schemas",
                        .is_list = true},
};

const HeaderField *header_field(Text entity, size_t position) {
    for (size_t i = 0; i < HEADER_FIELDS; i++)
        if (header_fields[i].position == position && text_is(entity, header_fields[i].entity))
            return &header_fields[i];
    return NULL;
}

void header_read(Header *header, const Statement *statement, Evidence *evidence) {
    assert(statement->kind == S_KEYWORD);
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
    assert(field < HEADER_FIELDS);
    return header->fields[field].count ? header->fields[field].at[0] : NO_TEXT;
}
