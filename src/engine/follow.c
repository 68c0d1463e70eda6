/* Turns the references in a file into files to read. They are looked for on the disk or, if the host opens
 * files for us, by asking the host. Either way the search never leaves the input's folder. */
#include "engine/follow.h"

#include "base/path.h"
#include "model/file_references.h"
#include "platform/file.h"

#include <errno.h>
#include <stdio.h>

static char *copy_or_null(const char *string) {
    return string ? copy_string(string, strlen(string)) : NULL;
}

static size_t folder_size(const char *path) {
    const char *slash = path ? strrchr(path, '/') : NULL;
    return slash ? (size_t)(slash + 1 - path) : 0;
}

void follower_init(Follower *follower, Host *host, const char *path) {
    *follower = (Follower){.host = host, .folder = {path ? path : "", folder_size(path)}};
    PUSH(follower->files,
         (LinkedFile){.path = copy_or_null(path), .name = copy_or_null(path), .visited = true});
    PUSH(follower->trail, 0);
}

void follower_free(Follower *follower) {
    EACH (file, follower->files) {
        free(file->path);
        free(file->name);
    }
    folders_free(&follower->folders);
    arena_free(&follower->arena);
    free(follower->trail.at);
    free(follower->files.at);
    free(follower->referrals.at);
    free(follower->pending.at);
}

/* Points to 1 + the file's index, or to 0 if the file is new. One file may have many names. `identity` is the
 * host's number for it, or 0. */
static size_t *number_of(Follower *follower, const char *path, uint64_t identity) {
    const bool is_on_disk = !host_opens_files(follower->host);
    const FileIdentity key = is_on_disk ? file_identity(path) : (FileIdentity){.inode = identity};
    return table_at(&follower->identities, &follower->arena,
                    is_on_disk || identity ? KEY_OF(key) : text_of(path));
}

/* The search for the files that one file refers to. */
typedef struct {
    Follower *follower;
    size_t current;
    Report *report;
    /* Of the file that was last found. */
    char path[PATH_MAX];
    uint64_t identity;
} FileSearch;

static Finding look_for(FileSearch *search, Text reference) {
    Follower *follower = search->follower;
    const char *from = follower->files.at[search->current].path;
    if (host_opens_files(follower->host)) {
        snprintf(search->path, PATH_MAX, "%.*s", (int)folder_size(from), from);
        Finding finding = path_resolve(search->path, follower->folder.size, reference);
        return finding == FOUND && !host_has_file(follower->host, search->path, &search->identity) ? MISSING
                                                                                                   : finding;
    }
    if (search->current)
        snprintf(search->path, PATH_MAX, "%.*s", (int)folder_size(from) - 1, from);
    else
        snprintf(search->path, PATH_MAX, "%s", follower->folders.root);
    return folders_find(&follower->folders, search->path, reference);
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
            *number_of(search->follower, search->path, search->identity) != search->current + 1) {
            complain(search, D_FILE_REFERENCE, reference, *spelling,
                     "; the file of that name next to this one is read in its place");
            return true;
        }
    }
    complain(search, D_FILE_NOT_FOLLOWED, reference, missed,
             outside ? ", which is outside the input's folder, and is not read"
                     : ", which is missing from the input's folder");
    return false;
}

/* Returns the index of the file, which is added if it is new. */
static size_t add_file(Follower *follower, const char *path, uint64_t identity) {
    size_t *number = number_of(follower, path, identity);
    if (*number)
        return *number - 1;
    const char *below = path + (host_opens_files(follower->host) ? follower->folder.size
                                                                 : strlen(follower->folders.root) + 1);
    Text name = text_join(&follower->arena, follower->folder, text_of(below));
    LinkedFile file = {.path = copy_or_null(path), .name = copy_string(name.at, name.size)};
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
                               .to = add_file(follower, search->path, search->identity)};
    Text leaf = path_leaf(text_of(search->path));
    /* A top-level product may well name the file that it is in. */
    if (referral.to == referral.from && !reference->is_component)
        complain(search, D_FILE_REFERENCE, reference, leaf, ", which is this file itself");
    else if (leads_to_current(follower, referral.to))
        complain(search, D_FILE_LOOP, reference, leaf,
                 ", which leads to this file; the loop is not followed");
    else
        PUSH(follower->referrals, referral);
}

void follower_search(Follower *follower, size_t current, uint64_t identity, Query *q) {
    FileSearch search = {.follower = follower, .current = current, .report = q->store->report};
    if (!current && !host_opens_files(follower->host) &&
        !folders_init(&follower->folders, follower->folder)) {
        report_refuse(search.report, NOWHERE, "cannot find the folder that this file is in");
        return;
    }
    if (!current)
        *number_of(follower, follower->files.at->path, identity) = 1;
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
