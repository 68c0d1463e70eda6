/* Two usages can pair only if their components are of one family. They pair by designator, then by name, and
 * then by nearness. */
#include "changes/usage_pairs.h"

#include "base/digest.h"

/* In judging nearness, a turn counts as much as it moves a point this many metres from the origin. */
static const double LEVER = 0.01;
/* Placements that are this near are the same, or nearly so. */
static const double SAME_PLACE = 10 * POSE_SLACK;

typedef enum { BY_DESIGNATOR, BY_OWN_NAME, BY_COUNTED_PLACE, BY_ANY_NAME, BY_FAMILY } UsageClue;

typedef struct {
    const UsagePairs *pairs;
    UsageClue kind;
} UsageRound;

/* An exporter may count "screw:1", "screw:2" anew when one is taken out. So where the number of screws has
 * changed, those that have kept their places pair up before such names are tried. */
static bool takes_part(const ListedUsage *listed, UsageClue kind) {
    switch (kind) {
    case BY_DESIGNATOR:
        return !text_is_blank(listed->usage->designator);
    case BY_OWN_NAME:
        return listed->naming == OWN_USAGE_NAME;
    case BY_COUNTED_PLACE:
        return listed->naming == COUNTED_USAGE_NAME && listed->family_has_other_size;
    case BY_ANY_NAME:
        return listed->naming != NO_USAGE_NAME;
    default:
        return true;
    }
}

static bool give_clue(const void *context, Side side, size_t index, Clue *clue) {
    const UsageRound *round = context;
    const ListedUsage *listed = &round->pairs->lists[side][index];
    const Usage *usage = listed->usage;
    if (!takes_part(listed, round->kind))
        return false;
    Arena *arena = round->pairs->pairing.arena;
    const Arena mark = *arena;
    const Text label = round->kind == BY_DESIGNATOR                               ? usage->designator
                       : round->kind == BY_OWN_NAME || round->kind == BY_ANY_NAME ? usage->name
                                                                                  : NO_TEXT;
    clue->key = digest_text(listed->family, without_version(arena, label));
    arena_release(arena, mark);
    clue_set(clue, 0, vector_of(usage->pose.origin));
    clue_set(clue, 3, times(vector_of(usage->pose.x), LEVER));
    clue_set(clue, 6, times(vector_of(usage->pose.z), LEVER));
    /* The last coordinate tells apart the usages that are in one place. */
    clue->spot.at[9] = LEVER * (pose_mirrors(&usage->pose) + 2 * !usage->placed);
    return true;
}

/* Those that have stayed go first, then those that have moved together, and then the rest. */
static void run_round(UsagePairs *pairs, UsageClue kind) {
    const UsageRound round = {.pairs = pairs, .kind = kind};
    pairing_round(&pairs->pairing, give_clue, &round, (PairingRule){.reach = SAME_PLACE});
    if (kind == BY_COUNTED_PLACE)
        return;
    pairing_round(&pairs->pairing, give_clue, &round,
                  (PairingRule){.reach = SAME_PLACE, .is_for_shifts = true});
    pairing_round(&pairs->pairing, give_clue, &round, ANY_DISTANCE);
}

static ListedUsage *list_usages(const Comparison *self, Side side, Table *sizes) {
    const Assembly *assembly = assembly_on(self, side);
    ListedUsage *list = arena_allocate(self->arena, self->nodes[side]->usage_count * sizeof *list);
    for (size_t i = 0; i < self->nodes[side]->usage_count; i++) {
        const Usage *usage = node_usage(assembly, self->indexes[side], i);
        list[i] = (ListedUsage){
            .usage = usage,
            .naming = usage_naming(self->arena, &assembly->nodes.at[usage->child], usage->name),
            .family = self->counterparts.families[side][used_definition(self->sides[side], usage)]};
        ++*table_at(sizes, self->arena, KEY_OF(list[i].family));
    }
    return list;
}

UsagePairs pair_usages(const Comparison *self) {
    Table sizes[2] = {0}; /* maps a family to the number of its usages */
    UsagePairs pairs = {
        .pairing = pairing_new(self->arena, self->nodes[OLD]->usage_count, self->nodes[NEW]->usage_count)};
    EACH_SIDE (side)
        pairs.lists[side] = list_usages(self, side, &sizes[side]);
    EACH_SIDE (side) {
        for (size_t i = 0; i < pairs.pairing.counts[side]; i++) {
            ListedUsage *listed = &pairs.lists[side][i];
            listed->siblings = (uint32_t)table_get(&sizes[side], KEY_OF(listed->family));
            listed->family_has_other_size =
                listed->siblings != table_get(&sizes[other_side(side)], KEY_OF(listed->family));
        }
    }
    const UsageClue kinds[] = {BY_DESIGNATOR, BY_OWN_NAME, BY_COUNTED_PLACE, BY_ANY_NAME, BY_FAMILY};
    for (size_t i = 0; i < COUNT(kinds); i++)
        run_round(&pairs, kinds[i]);
    return pairs;
}
