/* Surveys each file, and keeps a summary of it: its products, and those that it wants from other files. The
 * roles follow from the graph of those wants. */
#include "engine/roles.h"

#include "base/digraph.h"
#include "engine/survey.h"
#include "platform/pool.h"

/* A definition whose content is in another file. */
typedef struct {
    size_t file;
    uint64_t product;
} Want;

/* Product ids are kept as their digests. */
typedef struct {
    size_t first; /* the index of the first input that is this very file, perhaps under another name */
    VECTOR(Want) wants;
    size_t root_count;
    Ids roots, others; /* its products, in order */
    Ids wanted_roots;
} FileSummary;

typedef struct {
    const Run *run;
    const Input *inputs;
    size_t count;
    FileSummary *files;
    Arena arena;
    Table numbers; /* maps the key of a file to 1 + its `first` */
    atomic_size_t taken, done;
} RoleSearch;

/* FNV-1a. A blank id is 0, and matches nothing. */
static uint64_t digest_of(Text id) {
    uint64_t digest = 0xCBF29CE484222325U;
    for (size_t i = 0; i < id.size; i++)
        digest = (digest ^ (unsigned char)id.at[i]) * 0x100000001B3U;
    return text_is_blank(id) ? 0 : digest;
}

static void note_products(FileSummary *file, const Contents *contents) {
    uint8_t *is_used = bits_new(contents->definitions.count);
    EACH (usage, contents->usages)
        bits_set(is_used, usage->child);
    for (size_t i = 0; i < contents->definitions.count; i++) {
        const Stated *stated = &contents->definitions.at[i].stated;
        Ids *products = bits_have(is_used, i) || stated->is_auxiliary ? &file->others : &file->roots;
        if (stated->is_physical)
            PUSH(*products, digest_of(stated->product_id));
    }
    file->root_count = file->roots.count;
    ids_sort_unique(&file->roots);
    ids_sort_unique(&file->others);
    free(is_used);
}

/* Only the first file that a part or an assembly refers to takes its place. That of a document does not,
 * and nor does that of an assembly which has components in its own file. */
static void note_wants(const RoleSearch *search, FileSummary *file, const Follower *follower,
                       const Contents *contents) {
    EACH (referral, follower->referrals) {
        const Definition *definition = &contents->definitions.at[referral->definition];
        const LinkedFile *target = &follower->files.at[referral->to];
        const FileIdentity key = follower_key(target->path, target->member);
        const size_t number = table_get(&search->numbers, KEY_OF(key));
        const bool is_first =
            referral == follower->referrals.at || referral[-1].definition != referral->definition;
        if (number && is_first && definition->stated.is_physical && !definition->usage_count)
            PUSH(file->wants,
                 (Want){.file = number - 1, .product = digest_of(definition->stated.product_id)});
    }
}

static void summarize(RoleSearch *search, const Run *run, size_t index) {
    Input input = search->inputs[index];
    /* A file's second name must not count as one more assembly, or a circle of files could be left with no
     * top. */
    if (input.fault || search->files[index].first != index)
        return;
    if (path_may_be_archive(text_of(input.name)))
        input.opened = input_open(&input, run->host, run->settings->encoding, false);
    Follower follower;
    Contents contents = {0};
    follower_init(&follower, run->host, &input, true);
    if (!input_is_self_contained(&input) && survey_file(run, &follower, 0, &contents, &follower.arena)) {
        note_products(&search->files[index], &contents);
        note_wants(search, &search->files[index], &follower, &contents);
    }
    contents_free(&contents);
    follower_free(&follower);
    input_close(input.opened);
}

static void summarize_small_inputs(void *context, size_t worker) {
    (void)worker;
    RoleSearch *search = context;
    Run run = *search->run;
    run.is_beside_others = true;
    for (size_t index; (index = search->taken++) < search->count && survey_goes_on(&run);) {
        if (input_is_small(&search->inputs[index], run.host))
            summarize(search, &run, index);
        host_show_progress(run.host, "the inputs", "finding assemblies", ++search->done, search->count);
    }
}

static void summarize_all(RoleSearch *search) {
    const Run *run = search->run;
    for (size_t i = 0; i < search->count; i++) {
        const FileIdentity key = follower_key(search->inputs[i].name, search->inputs[i].member);
        size_t *number = table_at(&search->numbers, &search->arena, KEY_OF(key));
        *number = *number ? *number : i + 1;
        search->files[i].first = *number - 1;
    }
    pool_share(summarize_small_inputs, search, host_opens_files(run->host) ? 1 : search->count);
    for (size_t i = 0; i < search->count && survey_goes_on(run); i++)
        if (!input_is_small(&search->inputs[i], run->host))
            summarize(search, run, i);
}

/* As assembly/replacements.c will: the product with that id or, failing that, the only root. */
static void meet_want(FileSummary *file, uint64_t product) {
    if (product && ids_contain(&file->roots, product))
        PUSH(file->wanted_roots, product);
    else if (file->root_count == 1 && !(product && ids_contain(&file->others, product)))
        PUSH(file->wanted_roots, file->roots.at[0]);
}

/* Without the edges that close a circle, every component is reached from some top. */
static void mark_components(const RoleSearch *search, FileRole *roles) {
    Digraph graph = {0};
    for (size_t i = 0; i < search->count; i++) {
        digraph_node(&graph);
        EACH (want, search->files[i].wants)
            digraph_edge(&graph, want->file);
    }
    digraph_sort(&graph);
    for (size_t i = 0; i < search->count; i++) {
        EACH (want, search->files[i].wants) {
            if (!digraph_is_cut(&graph, i, want->file)) {
                roles[want->file] = IS_COMPONENT;
                meet_want(&search->files[want->file], want->product);
            }
        }
    }
    digraph_free(&graph);
}

static FileRole settle_role(const RoleSearch *search, const FileRole *roles, size_t index) {
    FileSummary *file = &search->files[index];
    if (search->inputs[index].fault || roles[file->first] == IS_TOP)
        return IS_TOP;
    ids_sort_unique(&file->wanted_roots);
    return file->first == index && file->wanted_roots.count < file->root_count ? IS_PARTLY_COMPONENT
                                                                               : IS_COMPONENT;
}

FileRole *roles_find(Run *run, const Input *inputs, size_t count) {
    FileRole *roles = allocate_zeroed(count + 1, sizeof *roles);
    for (size_t i = 0; i < count; i++)
        roles[i] = IS_TOP;
    if (count < 2)
        return roles;
    RoleSearch search = {
        .run = run, .inputs = inputs, .count = count, .files = allocate_zeroed(count, sizeof(FileSummary))};
    summarize_all(&search);
    run->stopped = !survey_goes_on(run);
    mark_components(&search, roles);
    for (size_t i = 0; i < count; i++) {
        FileSummary *file = &search.files[i];
        roles[i] = settle_role(&search, roles, i);
        free(file->wants.at);
        free(file->roots.at);
        free(file->others.at);
        free(file->wanted_roots.at);
    }
    free(search.files);
    arena_free(&search.arena);
    return roles;
}
