/* Loads the product data of files for their references alone. Nothing is measured and nothing is reported:
 * what is wrong with a file is told when it is converted. */
#include "engine/survey.h"

#include "engine/reading.h"
#include "model/extract.h"

static const Output no_output = {.needs = {.model = true}};

bool survey_file(const Run *run, Follower *follower, size_t index, Contents *contents, Arena *arena) {
    const Settings settings = {.output = &no_output,
                               .encoding = run->settings->encoding,
                               .follow = true,
                               .tuning = run->settings->tuning};
    Run quiet = *run;
    quiet.settings = &settings;
    const MemoryHandler outer = run_take_blame(&quiet);
    Report report;
    Reading reading;
    report_init(&report, false);
    const bool is_read = reading_open(&reading, &quiet, follower, index, &report);
    if (is_read && contents)
        *contents = extract_contents(&reading.query, arena);
    reading_close(&reading, NULL);
    report_free(&report);
    memory_use_handler(outer);
    return is_read;
}

bool survey_goes_on(const Run *run) {
    return !run->stopped && !run->conversion->was_forbidden && !host_has_cancelled(run->host);
}

/* The warning about an archive's other members is given with the first file, so it has to be known by then
 * how many of them are read. */
static size_t count_followed_members(const Run *run, const Input *input) {
    Follower follower;
    size_t index = 0, count = 0;
    follower_init(&follower, run->host, input, run->settings->recursive);
    do {
        survey_file(run, &follower, index, NULL, NULL);
        count += index && follower.files.at[index].member;
    } while (survey_goes_on(run) && follower_next(&follower, &index));
    follower_free(&follower);
    return count;
}

void survey_start_following(Follower *follower, Run *run, const Input *input) {
    const Settings *settings = run->settings;
    Input start = *input;
    if (settings->follow && !start.opened && (!start.is_found || path_may_be_archive(text_of(start.name))))
        start.opened = input_open(input, run->host, settings->encoding, true);
    if (settings->follow && input_has_several_members(&start))
        start.opened->followed = count_followed_members(run, &start);
    follower_init(follower, run->host, &start, settings->recursive);
    follower->owned = input->opened ? NULL : start.opened;
}
