/* The three standard entities of the HEADER section. */
#pragma once

#include "scan/decoder.h"
#include "scan/parser.h"

/* An attribute of a header entity, and its key in the output. */
typedef struct {
    const char *entity, *attribute, *key;
    size_t position;
    bool is_list;
} HeaderField;

/* The order has a meaning: the fields are written out in it. */
enum {
    HEADER_NAME,
    HEADER_TIME,
    HEADER_AUTHORS,
    HEADER_ORGANIZATIONS,
    HEADER_PREPROCESSOR,
    HEADER_SYSTEM,
    HEADER_AUTHORIZATION,
    HEADER_DESCRIPTION,
    HEADER_LEVEL,
    HEADER_SCHEMAS,
    HEADER_FIELDS
};
extern const HeaderField header_fields[HEADER_FIELDS];

/* Each field as a list, since exporters write a string for a list and the other way round. */
typedef struct {
    Texts fields[HEADER_FIELDS];
    Place places[HEADER_FIELDS];
    Arena arena;
} Header;

/* Takes any S_KEYWORD statement, and keeps what belongs to the header. */
void header_read(Header *header, const Statement *statement, Evidence *evidence);
/* The texts are as they stand in the input until this is called. */
void header_decode(Header *header, Decoder *decoder);
/* The first text of a field, or missing. */
Text header_text(const Header *header, size_t field);
/* The field at `position` of a header entity, or null. */
const HeaderField *header_field(Text entity, size_t position);
