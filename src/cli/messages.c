/* Lays out messages as compilers do: file, line and text, and then the faulty input with a caret under it.
 * All that comes from a file or a name is escaped, so that it cannot act on the terminal. */
#include "cli/messages.h"

#include "base/path.h"
#include "base/text.h"
#include "platform/file.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

static void add(Bytes *out, const char *text) {
    bytes_append(out, text, strlen(text));
}

static void add_excerpt(Bytes *out, Text excerpt, size_t caret) {
    if (text_is_blank(excerpt))
        return;
    size_t start = out->count, columns = 0;
    add(out, "    ");
    utf8_append_escaped(out, (Text){excerpt.at, caret}, true);
    for (size_t i = start; i < out->count; i++)
        columns += (out->at[i] & 0xC0) != 0x80;
    utf8_append_escaped(out, (Text){excerpt.at + caret, excerpt.size - caret}, true);
    add(out, "\n");
    while (columns--)
        add(out, " ");
    add(out, "^\n");
}

void print_diagnostic(const stp2json_diagnostic *diagnostic) {
    if (strcmp(diagnostic->code, "misuse") == 0) {
        print_error("%s", diagnostic->message);
        return;
    }
    Bytes out = {0};
    char line[32] = "";
    if (diagnostic->line)
        snprintf(line, sizeof line, ":%" PRIu64, diagnostic->line);
    add(&out, "stp2json: ");
    utf8_append_escaped(&out, text_of(shown_name(diagnostic->file)), true);
    add(&out, line);
    add(&out, diagnostic->is_error ? ": error: " : ": warning: ");
    utf8_append_escaped(&out, text_of(diagnostic->message), true);
    add(&out, "\n");
    add_excerpt(&out, (Text){diagnostic->excerpt, diagnostic->excerpt_size}, diagnostic->caret);
    file_write_all(STDERR_FILENO, out.at, out.count);
    free(out.at);
}

void print_error(const char *format, ...) {
    enum { MAX_ERROR_SIZE = 2048 };
    char message[MAX_ERROR_SIZE], shown[MAX_ERROR_SIZE * 4 + 64] = "stp2json: error: ";
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    size_t size = strlen(shown);
    for (Text rest = text_of(message); rest.size;)
        size += utf8_escape(shown + size, &rest, true);
    shown[size++] = '\n';
    file_write_all(STDERR_FILENO, shown, size);
}
