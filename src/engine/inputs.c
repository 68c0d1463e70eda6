/* Sets up what the inputs of a conversion share, hands them to a queue, and ends the output. */
#include "engine/inputs.h"

#include "engine/joining.h"
#include "engine/search.h"
#include "engine/survey.h"
#include "platform/tree.h"

static stp2json_status convert_each(Run *run) {
    const Settings *settings = run->settings;
    InputQueue queue = {.run = run};
    for (size_t i = 0; i < settings->input_count && !run->stopped; i++) {
        run->conversion->searched = i;
        (settings->recursive ? search_for_inputs : queue_add)(&queue, input_named(settings->inputs[i], i));
    }
    const stp2json_status status = queue_finish(&queue);
    run->conversion->searched = SIZE_MAX;
    return status;
}

static stp2json_status refuse_old_folder(Run *run, const char *name) {
    Report report;
    report_init(&report, false);
    report_refuse(&report, NOWHERE, "this is a folder, and the old revision of --diff has to be one file");
    const stp2json_status status = run_report(run, name, &report);
    report_free(&report);
    return status;
}

/* The old revision is read once, for all inputs. */
static stp2json_status compare_each(Run *run) {
    const Input input = input_named(run->settings->old, SIZE_MAX);
    if (input.name && !host_opens_files(run->host) && tree_kind_of(input.name) == PATH_IS_FOLDER)
        return refuse_old_folder(run, input.name);
    Follower follower;
    JoinedFiles old;
    survey_start_following(&follower, run, &input);
    join_files(&old, run, &follower);
    report_close(old.report);
    stp2json_status status = joined_files_report(&old, run);
    run->conversion->old = &old;
    if (status != STP2JSON_REFUSED)
        status = worse_of(status, convert_each(run));
    run->conversion->old = NULL;
    joined_files_free(&old);
    follower_free(&follower);
    return status;
}

stp2json_status convert_inputs(const Settings *settings, Host *host) {
    if (!settings->input_count)
        return STP2JSON_OK;
    const Output *output = settings->output;
    Conversion conversion = {.searched = SIZE_MAX, .first_waiting = SIZE_MAX};
    Writer writer = {.send = host_write,
                     .context = host,
                     .compact = settings->compact || settings->lines || output->is_always_compact};
    Run run = {.settings = settings, .host = host, .conversion = &conversion, .writer = &writer};
    const MemoryHandler outer = run_take_blame(&run);
    stp2json_status status = settings->old ? compare_each(&run) : convert_each(&run);
    if (output->finish && conversion.has_begun)
        output->finish(&writer);
    writer_flush(&writer);
    free(writer.buffer.at);
    memory_use_handler(outer);
    return host->is_cancelled || conversion.was_forbidden ? STP2JSON_CANCELLED
           : writer.error                                 ? STP2JSON_WRITE_FAILED
                                                          : status;
}
