/* JSON text. jansson's own dumper prints 25.4 as 25.399999999999999, and is several times slower. */
#pragma once

#include "json/values.h"

typedef struct Writer Writer;
struct Writer {
    Bytes buffer;
    /* Takes the text, and returns 0 or an errno value. */
    int (*send)(void *context, Text text);
    void *context;
    /* If this is set, it is called in place of sending. It may empty the buffer or leave it. */
    void (*divert)(Writer *writer);
    int error; /* of the first send that failed; nothing is sent after it */
    bool compact;
    bool in_page; /* `<` is escaped on the way out, so that no text can end the element it is in */
    unsigned depth;
    bool has_members; /* the innermost open list or object has a member already */
};

void writer_flush(Writer *writer);
/* Flushes if enough has gathered. */
void writer_relax(Writer *writer);
void write_raw(Writer *writer, Text text);

/* `bracket` is one of {[ or }]. */
void write_open(Writer *writer, char bracket);
void write_close(Writer *writer, char bracket);
/* Each member of a list starts with write_item(), and each of an object with write_key(). */
void write_item(Writer *writer);
void write_key(Writer *writer, Text key);

/* `text` must be UTF-8. */
void write_string(Writer *writer, Text text);
void write_unsigned(Writer *writer, uint64_t number);
void write_value(Writer *writer, const json_t *value);
void write_member(Writer *writer, const char *key, const json_t *value);
/* The members of `object`, into the object that is open. */
void write_members(Writer *writer, const json_t *object);
/* Ends a value at the top level. */
void write_end(Writer *writer);
/* If a value is left unfinished, ends its line, so that the next value starts on a line of its own. */
void write_break_off(Writer *writer);
