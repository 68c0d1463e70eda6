/* Pairs up the definitions in rounds. Those that have names go first, by content, product id and title. What
 * is left may have been renamed. A nameless definition is known by the assembly that holds it, so the
 * nameless get their turn whenever more assemblies may have paired up. */
#include "changes/counterparts.h"

#include "base/digest.h"
#include "changes/kinship.h"
#include "changes/names.h"
#include "geometry/groups.h"

/* What two definitions may have in common. */
enum {
    BY_ID = 1 << 0,
    BY_TITLE = 1 << 1,
    BY_CONTEXT = 1 << 2,
    BY_KIND = 1 << 3,
    BY_DIGEST = 1 << 4,
    BY_PLACES = 1 << 5,
    BY_HOLDER = 1 << 6,
    BY_SHAPE = 1 << 7,
    BY_CENTRE = 1 << 8,
    BY_COMPONENTS = 1 << 9,
    /* These change how a round goes. */
    WITHOUT_VERSION = 1 << 10,
    IF_ONLY_ONE = 1 << 11,
    IF_NAMED = 1 << 12,
    IF_ONLY_PART = 1 << 13,
    IF_ONLY_ROOT = 1 << 14,
};

/* What they must have in common to pair up in each round. Each list ends with 0. */
static const int BY_NAMES[] = {IF_NAMED | BY_DIGEST | BY_PLACES,
                               IF_NAMED | BY_DIGEST,
                               IF_NAMED | BY_ID | BY_TITLE | BY_CONTEXT | BY_KIND | BY_PLACES,
                               IF_NAMED | BY_ID | BY_TITLE | BY_CONTEXT,
                               IF_NAMED | BY_ID | BY_TITLE,
                               IF_NAMED | BY_ID | BY_CONTEXT,
                               IF_NAMED | BY_ID,
                               IF_NAMED | BY_TITLE | BY_CONTEXT,
                               IF_NAMED | WITHOUT_VERSION | BY_TITLE | BY_CONTEXT | BY_KIND | BY_PLACES,
                               IF_NAMED | WITHOUT_VERSION | BY_TITLE | BY_CONTEXT,
                               IF_NAMED | WITHOUT_VERSION | BY_ID | BY_CONTEXT,
                               0};
static const int BY_HOLDERS[] = {BY_HOLDER | BY_DIGEST | BY_PLACES,
                                 BY_HOLDER | BY_DIGEST,
                                 BY_HOLDER | BY_SHAPE,
                                 BY_HOLDER | BY_TITLE | BY_CONTEXT | BY_PLACES,
                                 BY_HOLDER | BY_TITLE | BY_CONTEXT,
                                 0};
static const int BY_SHAPES[] = {IF_ONLY_PART, BY_SHAPE | BY_PLACES, BY_SHAPE | BY_CENTRE | IF_ONLY_ONE,
                                BY_SHAPE | IF_ONLY_ONE, 0};
static const int BY_CONTENTS[] = {BY_COMPONENTS | IF_ONLY_ONE, 0};
static const int BY_ROOTS[] = {IF_ONLY_ROOT, 0};
static const int BY_DIGESTS[] = {BY_DIGEST | BY_PLACES, BY_DIGEST, 0};

/* Nameless or renamed assemblies pair up one level at a time, through at most this many levels. */
enum { MAX_PAIRED_LEVELS = 32 };
/* Centres are compared to about this many metres. */
static const double CENTRE_STEP = 1e-5;
/* In judging nearness, a part and an assembly are this many metres apart. */
static const double FAR_APART = 1e4;

typedef struct {
    const Revision *sides[2];
    Pairing pairing;
    Kinship kinship;
    size_t only_parts[2]; /* the index of the only definition that has bodies, plus 1; or 0 */
    int round;
} Matchmaker;

static size_t only_part_of(const Revision *revision) {
    size_t only = 0, count = 0;
    for (size_t i = 0; i < revision->definitions.count; i++)
        if (revision->definitions.at[i].has_bodies)
            only = count++ ? 0 : i + 1;
    return only;
}

static bool is_only_root(const Assembly *assembly, size_t index) {
    return assembly->roots.count == 1 && assembly->nodes.at[*assembly->roots.at].original == index;
}

static bool takes_part(const Matchmaker *self, Side side, size_t index) {
    const Revision *revision = self->sides[side];
    const Node *node = &revision->assembly->nodes.at[index];
    const Kin *kin = &self->kinship.of[side][index];
    const int round = self->round;
    const Text name = round & BY_ID ? node->stated.product_id : stated_title(node);
    return node->original == index && !(round & IF_NAMED && revision->definitions.at[index].is_nameless) &&
           !(round & IF_NAMED && !(round & BY_DIGEST) && text_is_blank(name)) &&
           !(round & BY_HOLDER && !(revision->definitions.at[index].is_nameless && kin->holder)) &&
           !(round & BY_SHAPE && !kin->shape) && !(round & BY_COMPONENTS && !kin->likeliest) &&
           !(round & IF_ONLY_PART && self->only_parts[side] != index + 1) &&
           !(round & IF_ONLY_ROOT && !is_only_root(revision->assembly, index));
}

static uint64_t digest_name(const Matchmaker *self, uint64_t digest, Text name) {
    Arena *arena = self->pairing.arena;
    const Arena mark = *arena;
    digest = digest_text(digest,
                         self->round & WITHOUT_VERSION ? without_version(arena, name) : without_serial(name));
    arena_release(arena, mark);
    return digest;
}

/* Among several with one key, parts pair with parts, and those whose boxes are most alike pair up. */
static bool give_clue(const void *context, Side side, size_t index, Clue *clue) {
    const Matchmaker *self = context;
    if (!takes_part(self, side, index))
        return false;
    const Assembly *assembly = self->sides[side]->assembly;
    const RevisedDefinition *definition = &self->sides[side]->definitions.at[index];
    const Node *node = &assembly->nodes.at[index];
    const Kin *kin = &self->kinship.of[side][index];
    const Box box = assembly->bodies.totals ? assembly->bodies.totals[index].box : EMPTY_BOX;
    const int round = self->round;
    /* A definition that only refers to another file must not pair up with the product that replaces it. */
    uint64_t key = digest_number(node->replacement == index, definition->is_defined);
    key = round & BY_ID ? digest_name(self, key, node->stated.product_id) : key;
    key = round & BY_TITLE ? digest_name(self, key, stated_title(node)) : key;
    key = round & BY_CONTEXT ? digest_text(key, definition->context) : key;
    key = round & BY_KIND ? digest_number(key, node->stated.kind) : key;
    key = round & BY_DIGEST ? digest_number(key, definition->digest) : key;
    key = round & BY_PLACES ? digest_number(key, definition->places) : key;
    key = round & BY_HOLDER ? digest_number(key, kin->holder) : key;
    key = round & BY_SHAPE ? digest_number(key, kin->shape) : key;
    key = round & BY_COMPONENTS ? digest_number(key, kin->likeliest) : key;
    for (int i = 0; round & BY_CENTRE && i < 3; i++)
        key = digest_roughly(key, coordinate(kin->centre, i), CENTRE_STEP);
    clue->key = key;
    clue_set(clue, 0, vector_of(box.low));
    clue_set(clue, 3, vector_of(box.high));
    clue_set(clue, 6, kin->centre);
    clue->spot.at[9] = node->usage_count ? FAR_APART : 0;
    return true;
}

/* Returns whether any definitions paired up. */
static bool run_rounds(Matchmaker *self, const int *rounds) {
    const size_t before = self->pairing.pair_count;
    for (; *rounds; rounds++) {
        self->round = *rounds;
        pairing_round(&self->pairing, give_clue, self, *rounds & IF_ONLY_ONE ? ONLY_ONES : ANY_DISTANCE);
    }
    return self->pairing.pair_count > before;
}

static void pair_downwards(Matchmaker *self) {
    int level = 0;
    do
        kinship_find_holders(&self->kinship);
    while (run_rounds(self, BY_HOLDERS) && ++level < MAX_PAIRED_LEVELS);
}

static void pair_upwards(Matchmaker *self) {
    int level = 0;
    do
        kinship_find_likeliest(&self->kinship);
    while (run_rounds(self, BY_CONTENTS) && ++level < MAX_PAIRED_LEVELS);
}

static void pair_the_rest(Matchmaker *self) {
    kinship_find_shapes(&self->kinship);
    pair_downwards(self);
    run_rounds(self, BY_SHAPES);
    pair_upwards(self);
    run_rounds(self, BY_ROOTS);
    pair_downwards(self);
    run_rounds(self, BY_DIGESTS);
}

/* The old nodes are the first members, and the new nodes follow. */
static void find_families(Counterparts *found, const Revision *const sides[2], Arena *arena) {
    const Pairing *pairing = &found->pairing;
    const uint32_t firsts[] = {0, (uint32_t)pairing->counts[OLD]};
    GroupMember *members = groups_new(arena, pairing->counts[OLD] + pairing->counts[NEW]);
    EACH_SIDE (side) {
        Table twins = {0}; /* maps a digest to the first member that has it, plus 1 */
        for (uint32_t i = 0; i < pairing->counts[side]; i++) {
            size_t *twin = table_at(&twins, arena, KEY_OF(sides[side]->definitions.at[i].digest));
            *twin = *twin ? *twin : firsts[side] + i + 1;
            groups_join(members, firsts[side] + i, (uint32_t)*twin - 1, false);
            if (side == NEW && pairing->partners[NEW][i])
                groups_join(members, firsts[NEW] + i, pairing->partners[NEW][i] - 1, false);
        }
    }
    EACH_SIDE (side) {
        found->families[side] = arena_allocate(arena, pairing->counts[side] * sizeof(uint32_t));
        for (uint32_t i = 0; i < pairing->counts[side]; i++)
            found->families[side][i] = group_of(members, firsts[side] + i).leader;
    }
}

Counterparts find_counterparts(const Revision *old, const Revision *new, Arena *arena) {
    Matchmaker self = {.sides = {old, new},
                       .pairing = pairing_new(arena, old->definitions.count, new->definitions.count),
                       .only_parts = {only_part_of(old), only_part_of(new)}};
    self.kinship = kinship_new(old, new, &self.pairing);
    run_rounds(&self, BY_NAMES);
    if (self.pairing.pair_count < MIN(old->definitions.count, new->definitions.count))
        pair_the_rest(&self);
    Counterparts found = {.pairing = self.pairing};
    find_families(&found, self.sides, arena);
    return found;
}
