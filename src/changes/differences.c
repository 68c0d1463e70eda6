/* Merges the two lists, and takes one path at a time. Several traits may have one path, as the flatness of
 * each face has. Those that agree drop out. Of the rest, a pair on the same faces has changed its value, and
 * a pair of the same value has moved to other faces. */
#include "changes/differences.h"

#include "changes/pairing.h"

/* Two traits that agree within their slack may still sort apart. This is how many new traits are searched for
 * a match to an old trait. */
enum { MAX_LOOK_AHEAD = 64 };

typedef VECTOR(const Trait *) TraitList;

typedef struct {
    Arena *arena;
    TraitList lists[2]; /* the traits of the current path that have no match so far */
    DifferenceVisitor *visit;
    void *context;
} Sifting;

static bool are_the_same(const Trait *old, const Trait *new) {
    return traits_agree(old, new) && old->site == new->site;
}

/* Removes from both lists each pair of an old and a new trait that are the same. The rest keep their order.
 */
static void drop_the_same(TraitList *old, TraitList *new) {
    size_t kept = 0, start = 0;
    EACH (trait, *old) {
        size_t k = start, end = MIN(start + MAX_LOOK_AHEAD, new->count);
        while (k < end && !are_the_same(*trait, new->at[k]))
            k++;
        if (k == end) {
            old->at[kept++] = *trait;
            continue;
        }
        for (; k > start; k--)
            new->at[k] = new->at[k - 1];
        start++;
    }
    old->count = kept;
    new->count -= start;
    for (size_t i = 0; i < new->count; i++)
        new->at[i] = new->at[start + i];
}

static bool by_value(const void *context, Side side, size_t index, Clue *clue) {
    Trait trait = *((const Sifting *)context)->lists[side].at[index];
    clue->key = traits_digest(&(Traits){.at = &trait, .count = 1});
    return true;
}

static bool by_site(const void *context, Side side, size_t index, Clue *clue) {
    clue->key = ((const Sifting *)context)->lists[side].at[index]->site;
    return clue->key;
}

static bool by_order(const void *context, Side side, size_t index, Clue *clue) {
    (void)context, (void)side, (void)index, (void)clue;
    return true;
}

/* If the values are all still there, they have only changed places. */
static Pairing pair_traits(const Sifting *self) {
    const size_t old_count = self->lists[OLD].count, new_count = self->lists[NEW].count;
    Pairing pairing = pairing_new(self->arena, old_count, new_count);
    pairing_round(&pairing, by_value, self, ANY_DISTANCE);
    if (pairing_is_whole(&pairing))
        return pairing;
    pairing = pairing_new(self->arena, old_count, new_count);
    pairing_round(&pairing, by_site, self, ANY_DISTANCE);
    pairing_round(&pairing, by_value, self, ANY_DISTANCE);
    pairing_round(&pairing, by_order, self, ANY_DISTANCE);
    return pairing;
}

static void finish_path(Sifting *self) {
    TraitList *old = &self->lists[OLD], *new = &self->lists[NEW];
    drop_the_same(old, new);
    if (!old->count && !new->count)
        return;
    const Pairing pairing = pair_traits(self);
    for (size_t i = 0; i < old->count; i++) {
        const uint32_t partner = pairing.partners[OLD][i];
        if (partner ? !are_the_same(old->at[i], new->at[partner - 1]) : !old->at[i]->is_detail)
            self->visit(self->context, old->at[i], partner ? new->at[partner - 1] : NULL);
    }
    for (size_t i = 0; i < new->count; i++)
        if (!pairing.partners[NEW][i] && !new->at[i]->is_detail)
            self->visit(self->context, NULL, new->at[i]);
    old->count = new->count = 0;
}

void differences_visit(Arena *arena, TraitSpan old, TraitSpan new, DifferenceVisitor *visit, void *context) {
    Sifting self = {.arena = arena, .visit = visit, .context = context};
    const Trait *last = NULL;
    for (size_t i = 0, k = 0; i < old.count || k < new.count;) {
        int order = i == old.count ? 1 : k == new.count ? -1 : compare_traits(&old.at[i], &new.at[k]);
        const Trait *least = order > 0 ? &new.at[k] : &old.at[i];
        if (last && compare_paths(last, least))
            finish_path(&self);
        last = least;
        bool same = !order && traits_agree(&old.at[i], &new.at[k]);
        if (order <= 0 && !same)
            PUSH_IN(arena, self.lists[OLD], &old.at[i]);
        if (order >= 0 && !same)
            PUSH_IN(arena, self.lists[NEW], &new.at[k]);
        i += order <= 0;
        k += order >= 0;
    }
    finish_path(&self);
}
