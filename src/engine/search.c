/* Goes through folders and archives, and hands each STEP file to the queue as it comes to it.
 *
 * With --follow, a file that is a part of another must not be an input as well, or it would count twice. So
 * the files of a folder or an archive are then gathered, and their roles found, before the first is handed
 * on. */
#include "engine/search.h"

#include "engine/roles.h"
#include "platform/tree.h"

#include <errno.h>

/* Of archives within archives. Each level takes a temporary file, and an archive can contain itself. */
enum { MAX_ARCHIVE_DEPTH = 8 };

/* The search of one folder, with its subfolders, or of one archive. */
typedef struct {
    InputQueue *queue;
    Input pattern; /* what its files have in common */
    size_t depth;  /* how many archives its files are in */
    size_t later;  /* how many files are known to come after this whole search; for the progress */
    Arena arena;
    VECTOR(Input) gathered;
} InputSearch;

static bool is_wanted(Text name) {
    return (path_is_model(name) || path_is_plain_archive(name)) && !path_is_from_macos(name);
}

static Input with_refusal(Input input, const char *reason, int error) {
    input.fault = report_new(false);
    report_refuse(input.fault, NOWHERE, "%s%s", reason, error ? strerror(error) : "");
    return input;
}

static size_t count_added(const InputQueue *queue) {
    return queue->converted + queue->inputs.count;
}

/* An archive that is named as a STEP file and holds one, as x.stpZ does, is just that file in packed form. */
static bool stands_for_members(const OpenedInput *opened) {
    if (!opened->is_archive || opened->report.refused || choice_is_one_model(&opened->archive.choice))
        return false;
    size_t count = 0;
    EACH (member, opened->archive.members)
        count += is_wanted(text_of(member->name));
    return count > (path_is_step(text_of(opened->name)) ? 1 : 0);
}

/* A folder may well have archives of other things in it. */
static bool is_of_no_interest(const OpenedInput *opened) {
    const MemberChoice *choice = &opened->archive.choice;
    return opened->is_archive && path_is_plain_archive(text_of(opened->name)) && !opened->report.refused &&
           choice->list == LIST_IS_SOUND && !choice_is_one_model(choice);
}

static OpenedInput *open_input(const InputQueue *queue, const Input *input) {
    const Run *run = queue->run;
    return input_open(input, run->host, run->settings->encoding, run->settings->follow);
}

static void add_members(InputQueue *queue, Input archive, OpenedInput *opened, size_t depth);

static void add_found(const InputSearch *search, Input input) {
    InputQueue *queue = search->queue;
    if (input.fault || !path_may_be_archive(text_of(input.name))) {
        queue_add(queue, input);
        return;
    }
    OpenedInput *opened = open_input(queue, &input);
    const bool has_members = stands_for_members(opened),
               is_passed_over = !has_members && is_of_no_interest(opened);
    if (has_members && search->depth < MAX_ARCHIVE_DEPTH) {
        add_members(queue, input, opened, search->depth + 1);
        return;
    }
    input_close(opened);
    if (has_members)
        queue_add(queue, with_refusal(input, "this archive lies too deep within others; unpack it first", 0));
    else if (!is_passed_over)
        queue_add(queue, input);
}

/* `later` files of this search are known to come after it. Returns whether to go on. */
static bool take_file(InputSearch *search, Input input, size_t later) {
    Run *run = search->queue->run;
    const int error = input.fault ? 0 : host_tell_found(run->host, input.name);
    if (error == ECANCELED)
        run_forbid(run);
    else if (error)
        input = with_refusal(input, "cannot open: ", error);
    run->stopped |= host_has_cancelled(run->host);
    search->queue->later = search->later + later;
    if (run->stopped) {
        report_delete(input.fault);
    } else if (run->settings->follow) {
        input.name = text_format(&search->arena, "%s", input.name).at;
        PUSH(search->gathered, input);
    } else {
        add_found(search, input);
    }
    return !run->stopped;
}

static Input with_warning_of_unused_products(Input input, bool strict) {
    input.fault = report_new(strict);
    report_add(input.fault, D_FILE_REFERENCE, NOWHERE,
               "other files refer to only some of the products in this file, and the rest are not counted; "
               "name this file to convert all of it");
    return input;
}

static void finish_search(InputSearch *search) {
    InputQueue *queue = search->queue;
    FileRole *roles = roles_find(queue->run, search->gathered.at, search->gathered.count);
    for (size_t i = 0; i < search->gathered.count; i++) {
        const Input input = search->gathered.at[i];
        queue->later = search->later + search->gathered.count - 1 - i;
        if (queue->run->stopped)
            report_delete(input.fault);
        else if (roles[i] == IS_TOP)
            add_found(search, input);
        else if (roles[i] == IS_PARTLY_COMPONENT)
            queue_add(queue, with_warning_of_unused_products(input, queue->run->settings->strict));
    }
    queue->later = search->later;
    free(roles);
    free(search->gathered.at);
    arena_free(&search->arena);
}

static InputSearch start_search(InputQueue *queue, const Input *container, size_t depth) {
    return (InputSearch){
        .queue = queue,
        .pattern = {.folder_size = container->folder_size, .origin = container->origin, .is_found = true},
        .depth = depth,
        .later = queue->later};
}

static void tell_of_damage(InputQueue *queue, Input archive, const OpenedInput *opened) {
    archive.fault = report_new(queue->run->settings->strict);
    report_merge(archive.fault, &opened->report);
    members_report_damage(opened->archive.choice.list, archive.fault);
    if (archive.fault->kept.count)
        queue_add(queue, archive);
    else
        report_delete(archive.fault);
}

/* Takes over `opened`. */
static void add_members(InputQueue *queue, Input archive, OpenedInput *opened, size_t depth) {
    const ArchiveMembers *members = &opened->archive.members;
    InputSearch search = start_search(queue, &archive, depth);
    Arena name = {0};
    tell_of_damage(queue, archive, opened);
    for (size_t i = 0; i < members->count && !queue->run->stopped; i++) {
        Input input = search.pattern;
        input.outer = opened;
        input.member = &members->at[i];
        input.name = name_of_member(&name, opened, input.member);
        input.size = MAX(input.member->data.size, input.member->data.compressed_size);
        if (is_wanted(text_of(input.name)))
            take_file(&search, input, members->count - 1 - i);
        arena_reset(&name);
    }
    arena_free(&name);
    finish_search(&search);
    queue_close_later(queue, opened);
}

static bool take_tree_file(void *context, const TreeFile *file) {
    InputSearch *search = context;
    Input input = search->pattern;
    input.name = file->path;
    input.size = file->size;
    return take_file(search,
                     file->error ? with_refusal(input, "cannot list this folder: ", file->error) : input,
                     file->later);
}

static void add_folder(InputQueue *queue, Input named) {
    Arena arena = {0};
    Folders folders = {0};
    const bool has_slash = named.name[strlen(named.name) - 1] == '/';
    const Text path = text_format(&arena, "%s%s", named.name, has_slash ? "" : "/");
    InputSearch search = start_search(queue, &named, 0);
    search.pattern.folder_size = path.size;
    if (queue->run->settings->follow && folders_init(&folders, path))
        search.pattern.folders = &folders;
    tree_walk(path.at, &(TreeVisitor){.is_wanted = is_wanted, .visit = take_tree_file, .context = &search});
    finish_search(&search);
    if (search.pattern.folders)
        queue_convert(queue);
    folders_free(&folders);
    arena_free(&arena);
}

/* A file on the disk is opened again in its turn. Anything else may come only once, and opening it may have
 * to wait, which must not hold up the inputs before it. */
static void add_file(InputQueue *queue, Input named, bool is_on_disk) {
    if (!is_on_disk)
        queue_convert(queue);
    if (queue->run->stopped)
        return;
    OpenedInput *opened = open_input(queue, &named);
    if (stands_for_members(opened)) {
        add_members(queue, named, opened, 1);
    } else if (is_on_disk) {
        input_close(opened);
        queue_add(queue, named);
    } else {
        named.opened = opened;
        queue_add(queue, named);
        queue_close_later(queue, opened);
    }
}

void search_for_inputs(InputQueue *queue, Input named) {
    const size_t before = count_added(queue);
    const PathKind kind =
        named.name && !host_opens_files(queue->run->host) ? tree_kind_of(named.name) : PATH_IS_OTHER;
    if (kind == PATH_IS_FOLDER)
        add_folder(queue, named);
    else
        add_file(queue, named, kind == PATH_IS_FILE);
    if (count_added(queue) == before)
        queue_add(queue, with_refusal(named,
                                      kind == PATH_IS_FOLDER
                                          ? "this folder holds no STEP file (.stp, .step or .p21)"
                                          : "this ZIP archive holds no STEP file (.stp, .step or .p21)",
                                      0));
}
