#include "model/follow.h"

#include "base/path.h"
#include "model/files.h"
#include "model/graph.h"
#include "model/identity.h"
#include "model/shapes.h"

#include <stdio.h>

static char *copy_or_null(const char *string) {
    return string ? copy_string(string, strlen(string)) : NULL;
}

void follower_init(Follower *follower, const char *path) {
    const char *slash = path ? strrchr(path, '/') : NULL;
    *follower = (Follower){.prefix_size = slash ? (size_t)(slash + 1 - path) : 0};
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
    free(follower->trail.at);
    free(follower->files.at);
    free(follower->referrals.at);
    free(follower->pending.at);
}

/* One more than the file's place, or 0 for the caller to fill in. */
static size_t *place_of(Follower *follower, const struct stat *status) {
    uint64_t identity[] = {(uint64_t)status->st_dev, (uint64_t)status->st_ino};
    return table_at(&follower->identities, &follower->folders.arena, KEY_OF(identity));
}

const LinkedFile *follower_find(Follower *follower, const struct stat *status) {
    size_t place = *place_of(follower, status);
    return place ? &follower->files.at[place - 1] : NULL;
}

static bool find_root(Follower *follower, const Source *source) {
    LinkedFile *input = follower->files.at;
    char folder[PATH_MAX], real[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", (int)follower->prefix_size, input->name);
    *place_of(follower, &source->status) = 1;
    if (!realpath(folder, real))
        return report_refuse(source->report, NOWHERE, "cannot find the folder that this file is in");
    follower->folders.root = copy_or_null(strcmp(real, "/") == 0 ? "" : real);
    return true;
}

static Finding find_from(Follower *follower, size_t current, Text reference, char path[PATH_MAX]) {
    snprintf(path, PATH_MAX, "%s", current ? follower->files.at[current].path : follower->folders.root);
    char *slash = strrchr(path, '/');
    if (current && slash)
        *slash = '\0';
    return folders_find(&follower->folders, path, reference);
}

static bool is_file(Follower *follower, size_t file, const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && follower_find(follower, &status) == &follower->files.at[file];
}

/* A path from the exporting machine is of no use here, but the file is often next to the input. */
static bool find_file(Follower *follower, size_t current, Query *q, const StepReference *reference,
                      char path[PATH_MAX]) {
    Text missed = reference->paths.at[reference->paths.count - 1];
    bool outside = false;
    EACH (spelling, reference->paths) {
        Finding finding = find_from(follower, current, *spelling, path);
        if (finding == FOUND)
            return true;
        missed = finding == OUTSIDE ? *spelling : missed;
        outside |= finding == OUTSIDE;
    }
    EACH (spelling, reference->paths) {
        if (find_from(follower, current, path_leaf(*spelling), path) == FOUND &&
            !is_file(follower, current, path)) {
            COMPLAIN(q, D_FILE_REFERENCE, reference->file,
                     "refers to '%.*s'; the file of that name next to this one is read in its place",
                     SHOW(*spelling));
            return true;
        }
    }
    COMPLAIN(q, D_FILE_NOT_FOLLOWED, reference->file, "refers to '%.*s', which is %s", SHOW(missed),
             outside ? "outside the input's folder, and is not read" : "missing from the input's folder");
    return false;
}

static size_t intern_file(Follower *follower, Query *q, const char *path) {
    struct stat status = {0};
    stat(path, &status);
    size_t *place = place_of(follower, &status);
    if (*place)
        return *place - 1;
    Text name = text_format(q->arena, "%.*s%s", (int)follower->prefix_size, follower->files.at->name,
                            path + strlen(follower->folders.root) + 1);
    PUSH(follower->files, (LinkedFile){.path = copy_or_null(path), .name = copy_or_null(name.at)});
    *place = follower->files.count;
    return *place - 1;
}

static bool leads_to_current(const Follower *follower, size_t file) {
    size_t depth = follower->files.at[file].depth;
    return depth < follower->trail.count && follower->trail.at[depth] == file;
}

static void follow_reference(Follower *follower, Query *q, Referral referral,
                             const StepReference *reference) {
    char path[PATH_MAX];
    if (!find_file(follower, referral.from, q, reference, path))
        return;
    referral.to = intern_file(follower, q, path);
    const Record *definition = q->model->definitions.at[referral.definition];
    Text leaf = path_leaf(text_of(path));
    /* A top-level product may well name the file that it is in. */
    if (referral.to == referral.from && !first_link(q, definition, A_RELATED))
        COMPLAIN(q, D_FILE_REFERENCE, reference->file, "refers to '%.*s', which is this file itself",
                 SHOW(leaf));
    else if (leads_to_current(follower, referral.to))
        COMPLAIN(q, D_FILE_LOOP, reference->file,
                 "refers to '%.*s', which leads to this file; the loop is not followed", SHOW(leaf));
    else
        PUSH(follower->referrals, referral);
}

void follower_gather(Follower *follower, size_t current, Query *q) {
    if (!follower->folders.root && !find_root(follower, q->store->source))
        return;
    size_t first = follower->referrals.count;
    for (size_t i = 0; i < q->model->definitions.count; i++) {
        query_reset(q);
        RecordList lineage = lineage_of(q, q->model->definitions.at[i]);
        StepReferences references = step_references_of(q, &lineage);
        EACH (reference, references)
            follow_reference(follower, q, (Referral){.from = current, .definition = i}, reference);
    }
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

void warn_of_unfollowed_files(Query *q) {
    size_t count = 0;
    const Record *first = NULL;
    Text path = NO_TEXT;
    for (size_t i = 0; q->model->files.count && i < q->model->definitions.count; i++) {
        query_reset(q);
        const Record *definition = q->model->definitions.at[i];
        Identity identity = identity_of(q, definition);
        if (!kind_is_part_or_assembly(identity.kind) || edges_of(q->model, definition).count)
            continue;
        StepReferences references = step_references_of(q, &identity.lineage);
        if (references.count && !body_count_of(q, definition) && !count++) {
            first = references.at->file;
            path = text_copy(&q->memory, path_leaf(references.at->paths.at[0]));
        }
    }
    if (first)
        report_add(q->store->report, D_EXTERNAL_REFERENCE, record_place(q->store, first),
                   "%zu part%s in other STEP files, such as '%.*s', which may hold more components; --follow "
                   "reads them",
                   count, count == 1 ? " is" : "s are", SHOW(path));
}
