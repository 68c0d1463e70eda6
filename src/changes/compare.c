/* Finds the changes between two revisions. The definitions pair up in rounds, from the surest likeness to the
 * least sure. The sorted traits of each pair are then merged, and compared one path at a time. */
#include "changes/compare.h"

#include "base/table.h"
#include "model/traits/trait.h"

#include <assert.h>

/* What two definitions may have in common. */
enum { BY_ID = 1, BY_TITLE = 2, BY_CONTEXT = 4, BY_DISPLAY_NAME = 8, BY_DIGEST = 16 };
/* What they must have in common to pair up in each round, from the surest round to the least sure. */
static const int rounds[] = {BY_CONTEXT | BY_DIGEST,
                             BY_ID | BY_TITLE | BY_CONTEXT | BY_DISPLAY_NAME,
                             BY_ID | BY_TITLE | BY_CONTEXT,
                             BY_ID | BY_TITLE,
                             BY_ID | BY_CONTEXT,
                             BY_ID,
                             BY_TITLE | BY_CONTEXT};

/* Two traits that agree within their slack may still sort apart. This is how many new traits are searched for
 * a match to an old trait. */
enum { MAX_LOOK_AHEAD = 64 };

static const Node *node_of(const Revision *revision, size_t index) {
    return &revision->assembly->nodes.at[revision->definitions.at[index].node];
}

static void append_field(Bytes *key, bool wanted, Text text) {
    if (wanted) {
        bytes_append(key, &text.size, sizeof text.size);
        bytes_append(key, text.at, text.size);
    }
}

/* Builds in `key` the bytes that a partner must share. Missing if the definition cannot pair up in this
 * round. */
static Text key_of(Bytes *key, const Revision *revision, size_t index, int round) {
    const RevisedDefinition *definition = &revision->definitions.at[index];
    const Node *node = node_of(revision, index);
    if (!(round & BY_DIGEST) && text_is_blank(round & BY_ID ? node->stated.product_id : stated_title(node)))
        return NO_TEXT;
    key->count = 0;
    /* A definition that only refers to another file must not pair up with the product that replaces it. */
    PUSH(*key, (char)(node->replacement == definition->node));
    append_field(key, round & BY_ID, node->stated.product_id);
    append_field(key, round & BY_TITLE, stated_title(node));
    append_field(key, round & BY_CONTEXT, definition->context);
    append_field(key, round & BY_DISPLAY_NAME, node->stated.display_name);
    append_field(key, round & BY_DIGEST, KEY_OF(definition->digest));
    return (Text){key->at, key->count};
}

/* Runs one round on the definitions that are still unpaired; those that share a key pair up in their order.
 * `partners` has, for each new definition, the index of its old partner plus 1, or 0. `taken` marks the old
 * definitions that have a partner. */
static void pair_up(const Revision *old, const Revision *new, int round, size_t *partners, bool *taken) {
    Arena arena = {0};
    Table first = {0}; /* maps a key to a list of old definitions, linked by `next` and numbered from 1 */
    Bytes buffer = {0};
    size_t *next = allocate_zeroed(old->definitions.count + 1, sizeof *next);
    for (size_t i = old->definitions.count; i--;) {
        Text key = taken[i] ? NO_TEXT : key_of(&buffer, old, i, round);
        if (key.at) {
            size_t *place = table_at(&first, &arena, key);
            next[i] = *place;
            *place = i + 1;
        }
    }
    for (size_t i = 0; i < new->definitions.count; i++) {
        Text key = partners[i] ? NO_TEXT : key_of(&buffer, new, i, round);
        if (key.at && (partners[i] = table_get(&first, key))) {
            taken[partners[i] - 1] = true;
            *table_at(&first, &arena, key) = next[partners[i] - 1];
        }
    }
    free(next);
    free(buffer.at);
    arena_free(&arena);
}

typedef VECTOR(const Trait *) TraitList;

typedef struct {
    Change change;
    TraitList old, new; /* the traits of the current path that have no match so far */
    ChangeVisitor *visit;
    void *context;
} Comparison;

/* Removes from both lists each pair of an old and a new trait that agree. The rest keep their order. */
static void drop_agreeing(Comparison *self) {
    size_t kept = 0, start = 0;
    EACH (old, self->old) {
        size_t k = start, end = MIN(start + MAX_LOOK_AHEAD, self->new.count);
        while (k < end && !traits_agree(*old, self->new.at[k]))
            k++;
        if (k == end) {
            self->old.at[kept++] = *old;
            continue;
        }
        for (; k > start; k--)
            self->new.at[k] = self->new.at[k - 1];
        start++;
    }
    self->old.count = kept;
    self->new.count -= start;
    for (size_t i = 0; i < self->new.count; i++)
        self->new.at[i] = self->new.at[start + i];
}

/* The traits left over on one path pair up in order as changes. Any beyond those were added or removed. */
static void report_unmatched(Comparison *self) {
    Change *change = &self->change;
    drop_agreeing(self);
    for (size_t i = 0; i < MAX(self->old.count, self->new.count); i++) {
        change->old = i < self->old.count ? self->old.at[i] : NULL;
        change->new = i < self->new.count ? self->new.at[i] : NULL;
        const Trait *any = change->old ? change->old : change->new;
        if (any && (change->old && change->new ? !traits_agree(change->old, change->new) : !any->is_detail))
            self->visit(self->context, change);
    }
    self->old.count = self->new.count = 0;
}

static void compare_trait_lists(Comparison *self, const Traits *old, const Traits *new) {
    const Trait *last = NULL;
    for (size_t i = 0, k = 0; i < old->count || k < new->count;) {
        int order = i == old->count ? 1 : k == new->count ? -1 : compare_traits(&old->at[i], &new->at[k]);
        const Trait *least = order > 0 ? &new->at[k] : &old->at[i];
        if (last && compare_paths(last, least))
            report_unmatched(self);
        last = least;
        bool same = !order && traits_agree(&old->at[i], &new->at[k]);
        if (order <= 0 && !same)
            PUSH(self->old, &old->at[i]);
        if (order >= 0 && !same)
            PUSH(self->new, &new->at[k]);
        i += order <= 0;
        k += order >= 0;
    }
    report_unmatched(self);
}

void changes_visit(const Revision *old, const Revision *new, ChangeVisitor *visit, void *context) {
    assert(old->assembly && new->assembly);
    size_t *partners = allocate_zeroed(new->definitions.count + 1, sizeof *partners);
    bool *taken = allocate_zeroed(old->definitions.count + 1, sizeof *taken);
    for (size_t i = 0; i < COUNT(rounds); i++)
        pair_up(old, new, rounds[i], partners, taken);
    Comparison self = {.visit = visit, .context = context};
    for (size_t i = 0; i < new->definitions.count; i++) {
        self.change = (Change){.old_node = partners[i] ? node_of(old, partners[i] - 1) : NULL,
                               .new_node = node_of(new, i)};
        if (partners[i])
            compare_trait_lists(&self, &old->definitions.at[partners[i] - 1].traits,
                                &new->definitions.at[i].traits);
        else
            visit(context, &self.change);
    }
    for (size_t i = 0; i < old->definitions.count; i++)
        if (!taken[i])
            visit(context, &(Change){.old_node = node_of(old, i)});
    free(self.old.at);
    free(self.new.at);
    free(partners);
    free(taken);
}
