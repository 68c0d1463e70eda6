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

enum {
    HEADER_NAME = 0,
    HEADER_TIME = 1,
    HEADER_PREPROCESSOR = 4,
    HEADER_SYSTEM = 5,
    HEADER_SCHEMAS = 9,
    HEADER_FIELDS = 10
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
