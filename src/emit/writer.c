/* Prints JSON into a buffer, and sends the buffer on whenever it has grown large. */
#include "emit/writer.h"

#include "json/deferred.h"

#include <assert.h>

enum { FLUSH_SIZE = 64 << 10, INDENT = 2, SPACES = 32, AROUND_TEXT = 2 + TEXT_PADDING };

static void send_as_it_is(Writer *writer, Text text) {
    if (!writer->error && text.size)
        writer->error = writer->send(writer->context, text);
}

static void send_text(Writer *writer, Text text) {
    if (!writer->in_page || !text.size || !memchr(text.at, '<', text.size)) {
        send_as_it_is(writer, text);
        return;
    }
    Bytes escaped = {0};
    for (size_t i = 0; i < text.size; i++)
        bytes_append(&escaped, text.at[i] == '<' ? "\\u003c" : &text.at[i], text.at[i] == '<' ? 6 : 1);
    send_as_it_is(writer, (Text){escaped.at, escaped.count});
    free(escaped.at);
}

void writer_flush(Writer *writer) {
    if (writer->divert) {
        writer->divert(writer);
        return;
    }
    send_text(writer, (Text){writer->buffer.at, writer->buffer.count});
    writer->buffer.count = 0;
}

void writer_relax(Writer *writer) {
    if (writer->buffer.count >= FLUSH_SIZE)
        writer_flush(writer);
}

void write_raw(Writer *writer, Text text) {
    if (text.size >= FLUSH_SIZE && !writer->divert) {
        writer_flush(writer);
        send_text(writer, text);
        return;
    }
    for (; text.size > FLUSH_SIZE; text = (Text){text.at + FLUSH_SIZE, text.size - FLUSH_SIZE}) {
        bytes_append(&writer->buffer, text.at, FLUSH_SIZE);
        writer_flush(writer);
    }
    bytes_append(&writer->buffer, text.at, text.size);
}

/* Room for `size` bytes; done() says how far it was used. */
static inline char *room(Writer *writer, size_t size) {
    RESERVE(writer->buffer, size);
    return writer->buffer.at + writer->buffer.count;
}

static inline void done(Writer *writer, const char *end) {
    writer->buffer.count = (size_t)(end - writer->buffer.at);
}

static inline void put_char(Writer *writer, char c) {
    PUSH(writer->buffer, c);
}

static HOT size_t indent_room(const Writer *writer) {
    return 1 + (size_t)writer->depth * INDENT + SPACES;
}

static HOT char *break_line(const Writer *writer, char *out) {
    if (writer->compact)
        return out;
    char *end = out + 1 + (size_t)writer->depth * INDENT;
    *out++ = '\n';
    do
        memset(out, ' ', SPACES);
    while ((out += SPACES) < end);
    return end;
}

static HOT char *start_member(Writer *writer, size_t more) {
    char *out = room(writer, 1 + indent_room(writer) + more);
    bool later = writer->has_members;
    writer->has_members = true;
    *out = ',';
    return break_line(writer, out + later);
}

void write_open(Writer *writer, char bracket) {
    put_char(writer, bracket);
    writer->depth++;
    writer->has_members = false;
}

void write_close(Writer *writer, char bracket) {
    assert(writer->depth > 0);
    writer->depth--;
    char *out = room(writer, indent_room(writer) + 1);
    if (writer->has_members)
        out = break_line(writer, out);
    *out = bracket;
    done(writer, out + 1);
    writer->has_members = true;
}

void write_item(Writer *writer) {
    done(writer, start_member(writer, 0));
}

/* DEL and the C1 controls, which begin with 0xC2, are escaped too: a terminal would act on them. */
static COLD void write_escaped(Writer *writer, Text text) {
    static const char shorthands[128] = {
        ['"'] = '"', ['\\'] = '\\', ['\n'] = 'n', ['\r'] = 'r', ['\t'] = 't'};
    for (size_t i = 0; i < text.size; i++) {
        unsigned char c = (unsigned char)text.at[i];
        char *out = room(writer, 8);
        if (c < 128 && shorthands[c]) {
            *out++ = '\\';
            *out++ = shorthands[c];
        } else if (c < ' ' || c == 0x7F || (c == 0xC2 && (unsigned char)text.at[i + 1] < 0xA0)) {
            out += snprintf(out, 8, "\\u%04x", c == 0xC2 ? (unsigned char)text.at[++i] : c);
        } else {
            *out++ = (char)c;
        }
        done(writer, out);
    }
}

/* `out` has room for the text and AROUND_TEXT bytes. After the result there is room for two more. A text is
 * `padded` if TEXT_PADDING bytes may be read after it, as they may after any in a jansson value. */
static HOT char *put_string(Writer *writer, char *out, Text text, bool padded) {
    *out++ = '"';
    Text source = {padded ? text.at : text.size ? memcpy(out, text.at, text.size) : out, text.size};
    if (SELDOM(text_copy_checking(out, source, '"'))) {
        done(writer, out);
        write_escaped(writer, text);
        out = room(writer, AROUND_TEXT);
    } else {
        out += text.size;
    }
    *out = '"';
    return out + 1;
}

static HOT void put_key(Writer *writer, Text key, bool padded) {
    char *out = put_string(writer, start_member(writer, key.size + AROUND_TEXT), key, padded);
    out[0] = ':';
    out[1] = ' ';
    done(writer, out + 2 - writer->compact);
}

void write_key(Writer *writer, Text key) {
    put_key(writer, key, false);
}

void write_string(Writer *writer, Text text) {
    done(writer, put_string(writer, room(writer, text.size + AROUND_TEXT), text, false));
}

void write_unsigned(Writer *writer, uint64_t number) {
    done(writer, number_print_unsigned(room(writer, NUMBER_SIZE), number));
}

/* A short list of numbers, such as a point, reads best on one line. */
static void write_numbers(Writer *writer, const json_t *list, size_t count) {
    put_char(writer, '[');
    for (size_t i = 0; i < count; i++) {
        if (i)
            write_raw(writer, (Text){", ", writer->compact ? 1 : 2});
        write_value(writer, json_array_get(list, i));
    }
    put_char(writer, ']');
}

static void write_items(Writer *writer, const json_t *list, size_t count) {
    write_open(writer, '[');
    for (size_t i = 0; i < count; i++) {
        write_item(writer);
        write_value(writer, json_array_get(list, i));
        writer_relax(writer);
    }
    write_close(writer, ']');
}

static void write_deferred(Writer *writer, const Deferred *whole) {
    if (!whole->count) {
        bytes_append(&writer->buffer, whole->is_object ? "{}" : "[]", 2);
        return;
    }
    Arena *arena = values_arena(), mark = *arena;
    write_open(writer, whole->is_object ? '{' : '[');
    for (size_t i = 0; i < whole->count && !writer->error; i++) {
        Text key = NO_TEXT;
        const json_t *member = whole->build(whole, i, &key);
        if (member) {
            if (whole->is_object)
                write_key(writer, key);
            else
                write_item(writer);
            write_value(writer, member);
        }
        arena_release(arena, mark);
        writer_relax(writer);
    }
    write_close(writer, whole->is_object ? '}' : ']');
}

static COLD void write_list(Writer *writer, const json_t *list) {
    const json_t *first = json_array_get(list, 0);
    if (starts_stand_in(first)) {
        const Deferred *whole = deferred_in(list);
        if (whole)
            write_deferred(writer, whole);
        else
            write_raw(writer, digits_in(list));
        return;
    }
    size_t count = json_array_size(list);
    if (!count || (count <= 3 && json_is_number(first)))
        write_numbers(writer, list, count);
    else
        write_items(writer, list, count);
}

static HOT void put_value(Writer *writer, const json_t *value) {
    switch (json_typeof(value)) {
    case JSON_STRING: {
        Text text = text_in_json(value);
        done(writer, put_string(writer, room(writer, text.size + AROUND_TEXT), text, true));
        break;
    }
    case JSON_INTEGER:
        write_unsigned(writer, (uint64_t)json_integer_value(value));
        break;
    case JSON_REAL:
        done(writer, number_print_real(room(writer, NUMBER_SIZE), json_real_value(value)));
        break;
    case JSON_ARRAY:
        if (value == empty_json(false))
            bytes_append(&writer->buffer, "[]", 2);
        else
            write_list(writer, value);
        break;
    case JSON_OBJECT:
        write_open(writer, '{');
        if (value != empty_json(true))
            write_members(writer, value);
        write_close(writer, '}');
        break;
    case JSON_NULL:
        bytes_append(&writer->buffer, "null", 4);
        break;
    default:
        write_raw(writer, text_of(json_is_true(value) ? "true" : "false"));
    }
}

void write_members(Writer *writer, const json_t *object) {
    json_t *members = (json_t *)object; /* jansson's iterators are not const-correct */
    for (void *at = json_object_iter(members); at; at = json_object_iter_next(members, at)) {
        put_key(writer, (Text){json_object_iter_key(at), json_object_iter_key_len(at)}, true);
        put_value(writer, json_object_iter_value(at));
    }
}

void write_value(Writer *writer, const json_t *value) {
    put_value(writer, value);
}

void write_member(Writer *writer, const char *key, const json_t *value) {
    write_key(writer, text_of(key));
    write_value(writer, value ? value : json_null());
}

void write_end(Writer *writer) {
    put_char(writer, '\n');
    writer->has_members = false;
    writer_relax(writer);
}

void write_break_off(Writer *writer) {
    if (writer->depth) {
        writer->depth = 0;
        write_end(writer);
    }
}
