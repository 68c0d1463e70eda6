/* Opens an input just far enough to know whether it is an archive, and loses none of its bytes by that. */
#include "engine/input.h"

#include "base/path.h"

/* An input below this many bytes is small. */
enum { SMALL_INPUT = 8 << 20 };

Input input_named(const char *word, size_t origin) {
    const char *path = path_of_input(word);
    return (Input){.name = path, .folder_size = path_folder_size(path), .origin = origin};
}

/* The size of a host's file is not known until it is opened, so those are converted one by one. */
bool input_is_small(const Input *input, const Host *host) {
    if (host_opens_files(host))
        return false;
    return input->is_found ? input->size < SMALL_INPUT
                           : input->name && input_file_is_smaller(input->name, SMALL_INPUT);
}

bool input_is_self_contained(const Input *input) {
    return input_has_several_members(input) ||
           (input->opened && input->opened->is_archive && !path_is_step(text_of(input->name)));
}

static void show_progress(Progress *progress, const char *step, uint64_t done, uint64_t total) {
    OpenedInput *opened = (OpenedInput *)progress;
    host_show_progress(opened->host, opened->name, step, done, total);
    progress->is_cancelled = host_has_cancelled(opened->host);
}

/* A folder is refused by whoever goes on to read it. */
static bool open_and_peek(OpenedInput *opened, const char *path) {
    int error = host_open(opened->host, &opened->file, path, true);
    if (error)
        return report_refuse(&opened->report, NOWHERE, "cannot open: %s", strerror(error));
    error = input_file_is_folder(&opened->file.file) ? 0 : input_file_peek(&opened->file.file);
    return !error || report_refuse(&opened->report, NOWHERE, "cannot read: %s", strerror(error));
}

OpenedInput *input_open(const Input *input, Host *host, const char *encoding, bool is_searched) {
    const char *name = shown_name(input->name);
    OpenedInput *opened = allocate_zeroed(1, sizeof *opened);
    opened->progress.show = show_progress;
    opened->host = host;
    opened->name = copy_string(name, strlen(name));
    report_init(&opened->report, false);
    const ArchiveOptions options = {.encoding = encoding,
                                    .is_searched = is_searched,
                                    .report = &opened->report,
                                    .progress = host_watches(host) ? &opened->progress : NULL};
    opened->is_archive =
        input->member ? archive_open_member(&opened->archive, &input->outer->archive, input->member, &options)
                      : open_and_peek(opened, input->name) &&
                            archive_open(&opened->archive, &opened->file.file, &options);
    return opened;
}

void input_close(OpenedInput *opened) {
    if (!opened)
        return;
    if (opened->is_archive)
        archive_close(&opened->archive);
    input_file_close(&opened->file.file);
    report_free(&opened->report);
    free(opened->name);
    free(opened);
}

const char *name_of_member(Arena *arena, const OpenedInput *outer, const ArchiveMember *member) {
    return text_format(arena, "%s/%s", outer->name, member->name).at;
}
