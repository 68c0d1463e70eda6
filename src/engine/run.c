/* Keeps output and diagnostics in the order of the inputs, also where several are converted side by side. */
#include "engine/run.h"

#include <assert.h>

static void give_up(void *context) {
    const Run *run = context;
    const Conversion *conversion = run->conversion;
    const size_t index = run->input ? run->input->origin : conversion->searched;
    const char *name = run->reading ? run->reading : run->input ? shown_name(run->input->name) : "the inputs";
    size_t finished = run->input ? index : MIN(index, conversion->first_waiting);
    if (run->input && run->piece) /* the inputs of a relay lie side by side */
        finished =
            (run->input - (run->piece->index - MIN(run->piece->relay->written, run->piece->index)))->origin;
    host_report_lack_of_memory(run->host, name, index, finished == SIZE_MAX ? 0 : finished);
}

MemoryHandler run_take_blame(Run *run) {
    return memory_use_handler((MemoryHandler){.give_up = give_up, .context = run});
}

Writer *run_begin_output(Run *run) {
    atomic_bool *has_begun = &run->conversion->has_begun;
    if (*has_begun || (run->piece && !relay_await(run->piece)) || atomic_exchange(has_begun, true))
        return NULL;
    return run->piece ? run->piece->relay->writer : run->writer;
}

void run_forbid(Run *run) {
    run->stopped = true;
    run->conversion->was_forbidden = true;
    if (run->piece && relay_await(run->piece))
        relay_stop(run->piece->relay);
}

/* The diagnostics of one file, copied so that they can wait for their turn. */
typedef struct {
    Host *host;
    Arena arena;
    VECTOR(stp2json_diagnostic) diagnostics;
} Notice;

static const char *kept_string(Notice *notice, const char *string) {
    return string ? text_copy(&notice->arena, (Text){string, strlen(string) + 1}).at : NULL;
}

static void add_diagnostic(Notice *notice, const char *name, const Diagnostic *diagnostic, const char *code,
                           bool is_error) {
    const Place *place = &diagnostic->place;
    PUSH_IN(&notice->arena, notice->diagnostics,
            (stp2json_diagnostic){.file = kept_string(notice, name),
                                  .code = code,
                                  .message = kept_string(notice, diagnostic->message),
                                  .is_error = is_error,
                                  .has_ref = place->has_ref,
                                  .ref = place->has_ref ? place->ref : 0,
                                  .line = place->line,
                                  .excerpt = text_copy(&notice->arena, place->excerpt).at,
                                  .excerpt_size = place->excerpt.size,
                                  .caret = place->caret});
}

/* Of a refused file only the reason is told. */
static Notice *new_notice(Host *host, const char *name, const Report *report) {
    Notice *notice = allocate_zeroed(1, sizeof *notice);
    notice->host = host;
    if (report->refused) {
        add_diagnostic(notice, name, &report->refusal, "refused", true);
        return notice;
    }
    EACH (diagnostic, report->kept)
        add_diagnostic(notice, name, diagnostic, code_name(diagnostic->code),
                       report_is_error(report, diagnostic->code));
    return notice;
}

void run_deliver(void *notice, bool is_wanted) {
    Notice *self = notice;
    for (size_t i = 0; is_wanted && i < self->diagnostics.count; i++)
        host_tell(self->host, &self->diagnostics.at[i]);
    arena_free(&self->arena);
    free(self);
}

stp2json_status run_report(Run *run, const char *name, const Report *report) {
    assert(report->is_closed || report->refused);
    run->has_broken_off |= run->writer->depth > 0;
    write_break_off(run->writer);
    if (!run->piece)
        writer_flush(run->writer);
    if (report->refused || report->kept.count) {
        Notice *notice = new_notice(run->host, name, report);
        if (run->piece)
            relay_notify(run->piece, notice);
        else
            run_deliver(notice, true);
    }
    run->stopped |= run->writer->error || run->host->is_cancelled;
    return report->refused              ? STP2JSON_REFUSED
           : report_is_complete(report) ? STP2JSON_OK
                                        : STP2JSON_INCOMPLETE;
}
