#include "emit/writer.h"

#include "base/file.h"

#include <errno.h>

enum { FLUSH_SIZE = 64 << 10, INDENT = 2, SPACES = 32 };

static void send(Writer *writer, Text text) {
    if (!writer->error && !file_write_all(writer->descriptor, text.at, text.size))
        writer->error = errno;
}

void writer_flush(Writer *writer) {
    if (writer->descriptor < 0)
        return;
    send(writer, (Text){writer->buffer.at, writer->buffer.count});
    writer->buffer.count = 0;
}

void writer_relax(Writer *writer) {
    if (writer->buffer.count >= FLUSH_SIZE)
        writer_flush(writer);
}

void write_raw(Writer *writer, Text text) {
    if (text.size < FLUSH_SIZE || writer->descriptor < 0) {
        bytes_append(&writer->buffer, text.at, text.size);
    } else {
        writer_flush(writer);
        send(writer, text);
    }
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

static inline void break_line(Writer *writer) {
    if (writer->compact)
        return;
    size_t width = (size_t)writer->depth * INDENT;
    char *out = room(writer, 1 + width + SPACES);
    *out++ = '\n';
    for (size_t i = 0; i < width; i += SPACES)
        memset(out + i, ' ', SPACES);
    done(writer, out + width);
}

void write_open(Writer *writer, char bracket) {
    put_char(writer, bracket);
    writer->depth++;
    writer->has_members = false;
}

void write_close(Writer *writer, char bracket) {
    writer->depth--;
    if (writer->has_members)
        break_line(writer);
    put_char(writer, bracket);
    writer->has_members = true;
}

void write_item(Writer *writer) {
    if (writer->has_members)
        put_char(writer, ',');
    writer->has_members = true;
    break_line(writer);
}

void write_key(Writer *writer, Text key) {
    write_item(writer);
    write_string(writer, key);
    char *out = room(writer, 2);
    out[0] = ':';
    out[1] = ' ';
    done(writer, out + 2 - writer->compact);
}

/* DEL and the C1 controls, which begin with 0xC2, are escaped too: a terminal would act on them. */
static const bool may_need_escape[256] = {
    1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,         1,          1,          1,
    1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, ['"'] = 1, ['\\'] = 1, [0x7F] = 1, [0xC2] = 1,
};

static void write_escaped(Writer *writer, Text text) {
    static const char shorthands[128] = {
        ['"'] = '"', ['\\'] = '\\', ['\n'] = 'n', ['\r'] = 'r', ['\t'] = 't'};
    for (size_t i = 0; i < text.size; i++) {
        unsigned char c = (unsigned char)text.at[i];
        char *out = room(writer, 8);
        if (!may_need_escape[c] || (c == 0xC2 && (unsigned char)text.at[i + 1] >= 0xA0)) {
            *out++ = (char)c;
        } else if (c < 128 && shorthands[c]) {
            *out++ = '\\';
            *out++ = shorthands[c];
        } else {
            out += snprintf(out, 8, "\\u%04x", c == 0xC2 ? (unsigned char)text.at[++i] : c);
        }
        done(writer, out);
    }
}

void write_string(Writer *writer, Text text) {
    char *out = room(writer, text.size + 2);
    bool special = false;
    *out++ = '"';
    for (size_t i = 0; i < text.size; i++) {
        out[i] = text.at[i];
        special |= may_need_escape[(unsigned char)text.at[i]];
    }
    done(writer, special ? out : out + text.size);
    if (special)
        write_escaped(writer, text);
    put_char(writer, '"');
}

void write_unsigned(Writer *writer, uint64_t number) {
    done(writer, number_print_unsigned(room(writer, NUMBER_SIZE), number));
}

/* A short list of numbers, such as a point, reads best on one line. */
static bool write_numbers(Writer *writer, const json_t *list, size_t count) {
    if (count > 3 || !json_is_number(json_array_get(list, 0)))
        return false;
    put_char(writer, '[');
    for (size_t i = 0; i < count; i++) {
        if (i)
            write_raw(writer, (Text){", ", writer->compact ? 1 : 2});
        write_value(writer, json_array_get(list, i));
    }
    put_char(writer, ']');
    return true;
}

static void write_list(Writer *writer, const json_t *list) {
    size_t count = json_array_size(list);
    if (count && write_numbers(writer, list, count))
        return;
    write_open(writer, '[');
    for (size_t i = 0; i < count; i++) {
        write_item(writer);
        write_value(writer, json_array_get(list, i));
        writer_relax(writer);
    }
    write_close(writer, ']');
}

void write_members(Writer *writer, const json_t *object) {
    json_t *members = (json_t *)object; /* jansson's iterators are not const-correct */
    for (void *at = json_object_iter(members); at; at = json_object_iter_next(members, at)) {
        write_key(writer, (Text){json_object_iter_key(at), json_object_iter_key_len(at)});
        write_value(writer, json_object_iter_value(at));
    }
}

void write_value(Writer *writer, const json_t *value) {
    switch (json_typeof(value)) {
    case JSON_OBJECT:
        write_open(writer, '{');
        write_members(writer, value);
        write_close(writer, '}');
        break;
    case JSON_ARRAY:
        write_list(writer, value);
        break;
    case JSON_STRING:
        write_string(writer, json_as_text(value));
        break;
    case JSON_INTEGER:
        write_unsigned(writer, (uint64_t)json_integer_value(value));
        break;
    case JSON_REAL:
        done(writer, number_print_real(room(writer, NUMBER_SIZE), json_real_value(value)));
        break;
    case JSON_TRUE:
        bytes_append(&writer->buffer, "true", 4);
        break;
    case JSON_FALSE:
        bytes_append(&writer->buffer, "false", 5);
        break;
    case JSON_NULL:
        bytes_append(&writer->buffer, "null", 4);
        break;
    }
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
