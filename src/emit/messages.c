#include "emit/messages.h"

#include "platform/file.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

static void add(Bytes *out, const char *text) {
    bytes_append(out, text, strlen(text));
}

char *printable_name(const char *name) {
    Bytes out = {0};
    utf8_append_escaped(&out, text_of(name ? name : "<stdin>"), true);
    PUSH(out, '\0');
    return out.at;
}

static void add_excerpt(Bytes *out, const Place *place) {
    Text excerpt = place->excerpt;
    if (text_is_blank(excerpt))
        return;
    size_t start = out->count, columns = 0;
    add(out, "    ");
    utf8_append_escaped(out, (Text){excerpt.at, place->caret}, true);
    for (size_t i = start; i < out->count; i++)
        columns += (out->at[i] & 0xC0) != 0x80;
    utf8_append_escaped(out, (Text){excerpt.at + place->caret, excerpt.size - place->caret}, true);
    add(out, "\n");
    while (columns--)
        add(out, " ");
    add(out, "^\n");
}

static void add_diagnostic(Bytes *out, const char *name, const Diagnostic *diagnostic, bool error) {
    char line[32] = "";
    if (diagnostic->place.line)
        snprintf(line, sizeof line, ":%" PRIu64, diagnostic->place.line);
    add(out, "stp2json: ");
    add(out, name);
    add(out, line);
    add(out, error ? ": error: " : ": warning: ");
    utf8_append_escaped(out, text_of(diagnostic->message), true);
    add(out, "\n");
    add_excerpt(out, &diagnostic->place);
}

Bytes format_report(const char *name, const Report *report, bool quiet) {
    Bytes out = {0};
    char *shown = printable_name(name);
    if (report->refused)
        add_diagnostic(&out, shown, &report->refusal, true);
    EACH (diagnostic, report->kept) {
        bool error = report_is_error(report, diagnostic->code);
        if (!report->refused && (error || !quiet))
            add_diagnostic(&out, shown, diagnostic, error);
    }
    free(shown);
    return out;
}

void print_error(int descriptor, const char *format, ...) {
    enum { MOST = 2048 };
    char message[MOST], shown[MOST * 4 + 64] = "stp2json: error: ";
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    size_t size = strlen(shown);
    for (Text rest = text_of(message); rest.size;)
        size += utf8_escape(shown + size, &rest, true);
    shown[size++] = '\n';
    file_write_all(descriptor, shown, size);
}
