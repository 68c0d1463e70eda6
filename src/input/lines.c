/* Counts line breaks. Where the input can be read again, lines are counted only at the end, and only as far
 * as the last diagnostic, so a sound file never pays for them. */
#include "input/lines.h"

enum { EXCERPT_SIZE = 100, COUNTING_SIZE = 64 << 10 };

static unsigned char starts_break(const char *at) {
    return (at[0] == '\r') | ((at[0] == '\n') & (at[-1] != '\r'));
}

void lines_count(LineCounter *counter, const char *at, size_t size) {
    enum { RUN = 128 }; /* a fixed count that fits a byte, which compilers turn into vector code */
    if (!size)
        return;
    uint64_t breaks = at[0] == '\r' || (at[0] == '\n' && !counter->after_return);
    size_t i = 1;
    for (; i + RUN <= size; i += RUN) {
        unsigned char in_run = 0;
        for (size_t k = 0; k < RUN; k++)
            in_run += starts_break(at + i + k);
        breaks += in_run;
    }
    for (; i < size; i++)
        breaks += starts_break(at + i);
    *counter = (LineCounter){.offset = counter->offset + size,
                             .breaks = counter->breaks + breaks,
                             .after_return = at[size - 1] == '\r'};
}

static void locate(Source *source, LineCounter *counter, Place *place) {
    if (!place->has_offset || place->line || !source->rereadable)
        return;
    char *buffer = reallocate(NULL, COUNTING_SIZE, 1);
    for (size_t got = 1; got && counter->offset < place->offset;) {
        got =
            source_read(source, counter->offset, buffer, MIN(COUNTING_SIZE, place->offset - counter->offset));
        lines_count(counter, buffer, got);
    }
    free(buffer);
    if (counter->offset >= place->offset)
        place->line = counter->breaks + 1;
}

/* Reads the excerpt back from the input, for an error that was found long after its record went by. */
static void quote(Source *source, Place *place) {
    if (!place->has_offset || place->excerpt.at || !source->rereadable)
        return;
    char line[EXCERPT_SIZE];
    size_t size = 0, got = source_read_all(source, place->offset, line, sizeof line);
    while (size < got && !is_line_break(line[size]))
        size++;
    place->excerpt = (Text){copy_string(line, size), size};
}

void lines_locate(Source *source, Report *report) {
    LineCounter counter = {0};
    if (report->refused) {
        locate(source, &counter, &report->refusal.place);
        return;
    }
    EACH (diagnostic, report->kept) {
        locate(source, &counter, &diagnostic->place);
        if (report_is_error(report, diagnostic->code))
            quote(source, &diagnostic->place);
    }
}
