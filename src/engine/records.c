/* Streams the records of an input to the writer. No model is loaded, and nothing waits. */
#include "engine/records.h"

#include "emit/entities.h"
#include "engine/reading.h"

stp2json_status convert_to_records(Run *run, Follower *follower) {
    const char *name = follower->files.at->name;
    const bool has_source = run->settings->input_count > 1 || run->input->is_found;
    Report report;
    Reading reading;
    report_init(&report, run->settings->strict);
    if (reading_open(&reading, run, follower, 0, &report))
        write_entities(run->writer, &reading.source, &reading.decoder, has_source ? name : NULL);
    reading_close(&reading, NULL);
    report_close(&report);
    stp2json_status status = run_report(run, name, &report);
    report_free(&report);
    return status;
}
