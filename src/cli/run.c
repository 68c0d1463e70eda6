#include "cli/run.h"

#include "emit/messages.h"
#include "platform/file.h"

Writer *run_begin_output(Run *run) {
    if (*run->has_begun || (run->piece && !relay_await(run->piece)) || atomic_exchange(run->has_begun, true))
        return NULL;
    return run->piece ? run->piece->relay->writer : run->writer;
}

void run_refuse_overwriting(Run *run, const char *name) {
    run->stopped = true;
    if (run->piece && !relay_await(run->piece))
        return;
    if (run->piece)
        relay_stop(run->piece->relay);
    progress_clear(run->progress);
    print_error(run->errors, "%s is an input, and would be overwritten by the output", name);
}

int run_report(Run *run, const char *name, const Report *report) {
    Bytes messages = format_report(name, report, run->options->quiet);
    if (run->piece) {
        relay_say(run->piece, (Text){messages.at, messages.count});
    } else {
        progress_clear(run->progress);
        writer_flush(run->writer);
        file_write_all(run->errors, messages.at, messages.count);
    }
    free(messages.at);
    run->stopped |= run->writer->error != 0;
    return report->refused ? STATUS_REFUSED : report_is_complete(report) ? STATUS_OK : STATUS_INCOMPLETE;
}
