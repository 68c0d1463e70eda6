/* Turns the references in a file into files to read. They are looked for in the archive that the file is in,
 * on the disk or, if the host opens files for us, by asking the host. The search never leaves the input's
 * folder. */
#include "engine/follow.h"

#include "base/path.h"
#include "model/file_references.h"

#include <errno.h>
#include <stdio.h>

static char *copy_or_null(const char *string) {
    return string ? copy_string(string, strlen(string)) : NULL;
}

void follower_init(Follower *follower, Host *host, const Input *input, bool is_recursive) {
    const bool is_confined = is_recursive && input_is_self_contained(input),
               is_archive = is_confined || input_has_several_members(input);
    *follower = (Follower){.host = host,
                           .folder = {input->name ? input->name : "", input->folder_size},
                           .folders = input->folders,
                           .outer = is_archive ? input->opened : input->outer,
                           .start = is_archive ? &input->opened->archive.chosen : input->member,
                           .stays_inside = input->member || is_confined};
    PUSH(follower->files, (LinkedFile){.path = copy_or_null(input->name),
                                       .archive = input->outer ? &input->outer->archive : NULL,
                                       .member = input->member,
                                       .opened = input->opened,
                                       .name = copy_or_null(input->name),
                                       .visited = true});
    PUSH(follower->trail, 0);
}

void follower_free(Follower *follower) {
    EACH (file, follower->files) {
        free(file->path);
        free(file->name);
    }
    folders_free(&follower->own_folders);
    input_close(follower->owned);
    arena_free(&follower->arena);
    free(follower->trail.at);
    free(follower->files.at);
    free(follower->referrals.at);
    free(follower->pending.at);
}

FileIdentity follower_key(const char *path, const ArchiveMember *member) {
    return member ? (FileIdentity){.device = UINT64_MAX, .inode = member->data.offset} : file_identity(path);
}

/* A file that a reference leads to. */
typedef struct {
    char path[PATH_MAX];
    const ArchiveMember *member; /* or null */
    uint64_t identity;           /* the host's number for it, or 0 */
} FoundFile;

/* Points to 1 + the file's index, or to 0 if the file is new. One file may have many names. */
static size_t *number_of(Follower *follower, const char *path, const ArchiveMember *member,
                         uint64_t identity) {
    const bool is_ours = member || !host_opens_files(follower->host);
    const FileIdentity key = is_ours ? follower_key(path, member) : (FileIdentity){.inode = identity};
    return table_at(&follower->identities, &follower->arena,
                    is_ours || identity ? KEY_OF(key) : text_of(path));
}

static size_t *number_of_found(Follower *follower, const FoundFile *found) {
    return number_of(follower, found->path, found->member, found->identity);
}

/* The search for the files that one file refers to. */
typedef struct {
    Follower *follower;
    size_t current;
    Report *report;
    const ArchiveMember *member; /* the current file, if its references are looked for in the archive */
    bool stays_inside;           /* and only there */
    FoundFile found;             /* last */
} FileSearch;

static Finding look_in_archive(FileSearch *search, Text reference) {
    const char *from = search->member->name;
    FoundFile *found = &search->found;
    snprintf(found->path, PATH_MAX, "%.*s", (int)path_folder_size(from), from);
    const Finding finding = path_resolve(found->path, 0, reference);
    found->member = finding == FOUND ? archive_find(&search->follower->outer->archive, found->path) : NULL;
    return finding == FOUND && !found->member ? MISSING : finding;
}

static Finding ask_host(FileSearch *search, Text reference) {
    const Follower *follower = search->follower;
    const char *from = follower->files.at[search->current].path;
    FoundFile *found = &search->found;
    snprintf(found->path, PATH_MAX, "%.*s", (int)path_folder_size(from), from);
    const Finding finding = path_resolve(found->path, follower->folder.size, reference);
    return finding == FOUND && !host_has_file(follower->host, found->path, &found->identity) ? MISSING
                                                                                             : finding;
}

/* The path of a followed file is real. That of the input is not, but has no link to a folder below the root.
 */
static Finding look_on_disk(FileSearch *search, Text reference) {
    const Follower *follower = search->follower;
    const char *from = follower->files.at[search->current].path;
    char *path = search->found.path;
    if (search->current)
        snprintf(path, PATH_MAX, "%s", from);
    else
        snprintf(path, PATH_MAX, "%s/%s", follower->folders->root, from + follower->folder.size);
    path[path_folder_size(path) - 1] = '\0';
    return folders_find(follower->folders, path, reference);
}

static Finding look_for(FileSearch *search, Text reference) {
    const Finding finding = search->member ? look_in_archive(search, reference) : MISSING;
    if (finding == FOUND || search->stays_inside)
        return finding;
    return (host_opens_files(search->follower->host) ? ask_host : look_on_disk)(search, reference);
}

static void complain(const FileSearch *search, Code code, const FileReference *reference, Text path,
                     const char *rest) {
    report_add(search->report, code, reference->place, "#%" PRIu64 " refers to '%.*s'%s",
               reference->place.ref, SHOW(path), rest);
}

/* A path from the exporting machine is of no use here, but the file is often next to the input. */
static bool find_file(FileSearch *search, const FileReference *reference) {
    Text missed = reference->paths.at[reference->paths.count - 1];
    bool outside = false;
    EACH (spelling, reference->paths) {
        Finding finding = look_for(search, *spelling);
        if (finding == FOUND)
            return true;
        missed = finding == OUTSIDE ? *spelling : missed;
        outside |= finding == OUTSIDE;
    }
    EACH (spelling, reference->paths) {
        if (look_for(search, path_leaf(*spelling)) == FOUND &&
            *number_of_found(search->follower, &search->found) != search->current + 1) {
            complain(search, D_FILE_REFERENCE, reference, *spelling,
                     "; the file of that name next to this one is read in its place");
            return true;
        }
    }
    char rest[80];
    snprintf(rest, sizeof rest, ", which is %s the %s%s", outside ? "outside" : "missing from",
             search->stays_inside ? "archive" : "input's folder", outside ? ", and is not read" : "");
    complain(search, D_FILE_NOT_FOLLOWED, reference, missed, rest);
    return false;
}

static Text name_of(Follower *follower, const FoundFile *found) {
    if (found->member)
        return text_of(name_of_member(&follower->arena, follower->outer, found->member));
    const size_t root_size =
        host_opens_files(follower->host) ? follower->folder.size : strlen(follower->folders->root) + 1;
    return text_join(&follower->arena, follower->folder, text_of(found->path + root_size));
}

/* Returns the index of the file, which is added if it is new. */
static size_t add_file(Follower *follower, const FoundFile *found) {
    size_t *number = number_of_found(follower, found);
    if (*number)
        return *number - 1;
    const Text name = name_of(follower, found);
    LinkedFile file = {.path = copy_or_null(found->path),
                       .archive = found->member ? &follower->outer->archive : NULL,
                       .member = found->member,
                       .name = copy_string(name.at, name.size)};
    file.error = host_tell_found(follower->host, file.name);
    follower->is_forbidden |= file.error == ECANCELED;
    PUSH(follower->files, file);
    *number = follower->files.count;
    return *number - 1;
}

static bool leads_to_current(const Follower *follower, size_t file) {
    size_t depth = follower->files.at[file].depth;
    return depth < follower->trail.count && follower->trail.at[depth] == file;
}

static void follow_reference(void *context, const FileReference *reference) {
    FileSearch *search = context;
    Follower *follower = search->follower;
    if (follower->is_forbidden || !find_file(search, reference))
        return;
    const Referral referral = {.from = search->current,
                               .definition = reference->definition,
                               .to = add_file(follower, &search->found)};
    Text leaf = path_leaf(text_of(search->found.path));
    /* A top-level product may well name the file that it is in. */
    if (referral.to == referral.from && !reference->is_component)
        complain(search, D_FILE_REFERENCE, reference, leaf, ", which is this file itself");
    else if (leads_to_current(follower, referral.to))
        complain(search, D_FILE_LOOP, reference, leaf,
                 ", which leads to this file; the loop is not followed");
    else
        PUSH(follower->referrals, referral);
}

/* Gets ready to search, and notes the input as a file that is known. False, with a refusal, if it cannot. */
static bool start_at_input(Follower *follower, uint64_t identity, Report *report) {
    const LinkedFile *input = follower->files.at;
    if (follower->start)
        *number_of(follower, NULL, follower->start, 0) = 1;
    if (follower->stays_inside)
        return true;
    if (!input->path)
        return report_refuse(
            report, NOWHERE,
            "--follow needs a file name or an archive: standard input has no folder to look in");
    if (!follower->folders && !host_opens_files(follower->host)) {
        if (!folders_init(&follower->own_folders, follower->folder))
            return report_refuse(report, NOWHERE, "cannot find the folder that this file is in");
        follower->folders = &follower->own_folders;
    }
    const bool is_archive = input->opened && input->opened->is_archive;
    *number_of(follower, input->path, NULL, is_archive ? input->opened->file.own.identity : identity) = 1;
    return true;
}

void follower_search(Follower *follower, size_t current, uint64_t identity, Query *q) {
    const ArchiveMember *member = current ? follower->files.at[current].member : follower->start;
    FileSearch search = {.follower = follower,
                         .current = current,
                         .report = q->store->report,
                         .member = member,
                         .stays_inside = current ? member != NULL : follower->stays_inside};
    if (!current && !start_at_input(follower, identity, search.report))
        return;
    size_t first = follower->referrals.count;
    file_references_visit(q, follow_reference, &search);
    for (size_t i = follower->referrals.count; i > first; i--)
        PUSH(follower->pending, follower->referrals.at[i - 1]);
}

bool follower_next(Follower *follower, size_t *next) {
    while (follower->pending.count) {
        Referral referral = follower->pending.at[--follower->pending.count];
        LinkedFile *file = &follower->files.at[referral.to];
        if (!file->visited) {
            file->visited = true;
            file->depth = follower->trail.count = follower->files.at[referral.from].depth + 1;
            PUSH(follower->trail, referral.to);
            *next = referral.to;
            return true;
        }
    }
    return false;
}
