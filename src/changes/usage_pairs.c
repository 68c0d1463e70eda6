/* Two usages can pair only if their components are of one family. They pair by designator, then by name, and
 * then by nearness. */
#include "changes/usage_pairs.h"

#include "assembly/namers.h"
#include "base/digest.h"
#include "changes/words.h"

/* In judging nearness, a turn counts as much as it moves a point this many metres from the origin. */
static const double LEVER = 0.01;
/* Placements that are this near are the same, or nearly so. */
static const double SAME_PLACE = 10 * POSE_SLACK;

typedef enum { NO_LABEL, DESIGNATOR_LABEL, OWN_NAME_LABEL, ANY_NAME_LABEL } LabelKind;

/* What two usages must have in common, beside the family. */
typedef struct {
    LabelKind label;
    bool without_version;
    /* An exporter may count "screw:1", "screw:2" anew when one is taken out. So where the number of screws
     * has changed, those that have kept their places pair up before such names are tried. */
    bool is_for_recounted;
} UsageClue;

static const UsageClue CLUES[] = {
    {.label = DESIGNATOR_LABEL}, {.label = DESIGNATOR_LABEL, .without_version = true},
    {.label = OWN_NAME_LABEL},   {.is_for_recounted = true},
    {.label = ANY_NAME_LABEL},   {.label = ANY_NAME_LABEL, .without_version = true},
    {.label = NO_LABEL}};

typedef struct {
    const UsagePairs *pairs;
    UsageClue clue;
    bool by_details; /* their `details` must agree too */
} UsageRound;

/* Missing if the usage has no label of that kind. */
static Text label_of(const ListedUsage *listed, LabelKind kind) {
    if (kind == DESIGNATOR_LABEL)
        return text_or(listed->usage->designator, NO_TEXT);
    const bool has_name =
        kind == OWN_NAME_LABEL ? listed->naming == OWN_USAGE_NAME : listed->naming != NO_USAGE_NAME;
    return kind != NO_LABEL && has_name ? listed->usage->name : NO_TEXT;
}

static bool give_clue(const void *context, Side side, size_t index, Clue *clue) {
    const UsageRound *round = context;
    const ListedUsage *listed = &round->pairs->lists[side][index];
    const Usage *usage = listed->usage;
    const Text label = label_of(listed, round->clue.label);
    if ((round->clue.label != NO_LABEL && !label.at) ||
        (round->clue.is_for_recounted &&
         !(listed->naming == COUNTED_USAGE_NAME && listed->family_has_other_size)))
        return false;
    Arena *arena = round->pairs->pairing.arena;
    const Arena mark = *arena;
    clue->key =
        digest_text(listed->family, round->clue.without_version ? without_version(arena, label) : label);
    clue->key = digest_number(clue->key, round->by_details ? listed->details : 0);
    arena_release(arena, mark);
    clue_set(clue, 0, vector_of(usage->pose.origin));
    clue_set(clue, 3, times(vector_of(usage->pose.x), LEVER));
    clue_set(clue, 6, times(vector_of(usage->pose.z), LEVER));
    /* The last coordinate tells apart the usages that are in one place. */
    clue->spot.at[9] = LEVER * (pose_mirrors(&usage->pose) + 2 * !usage->placed);
    return true;
}

/* Those that have stayed go first, then those that have moved together, and then the rest. */
static void run_rounds(UsagePairs *pairs, UsageClue clue) {
    UsageRound round = {.pairs = pairs, .clue = clue, .by_details = true};
    pairing_round(&pairs->pairing, give_clue, &round, (PairingRule){.reach = SAME_PLACE});
    round.by_details = false;
    pairing_round(&pairs->pairing, give_clue, &round, (PairingRule){.reach = SAME_PLACE});
    if (clue.is_for_recounted)
        return;
    pairing_round(&pairs->pairing, give_clue, &round,
                  (PairingRule){.reach = SAME_PLACE, .is_for_shifts = true});
    pairing_round(&pairs->pairing, give_clue, &round, ANY_DISTANCE);
}

static uint64_t digest_of_details(const Revision *revision, const Node *parent, const Usage *usage) {
    const uint32_t override = next_override(revision->assembly, parent->overrides, usage);
    const uint64_t digest = digest_number(override ? revision->override_digests[override] : 0,
                                          usage_color(revision->assembly, usage));
    const Amount *amount = &usage->amount;
    return digest_roughly(digest,
                          log(amount->value * (amount->si_unit.at && !amount->counted ? amount->factor : 1)),
                          COINCIDENT);
}

static ListedUsage *list_usages(const Comparison *self, Side side, Table *sizes) {
    const Assembly *assembly = assembly_on(self, side);
    ListedUsage *list = arena_allocate(self->arena, self->nodes[side]->usage_count * sizeof *list);
    for (size_t i = 0; i < self->nodes[side]->usage_count; i++) {
        const Usage *usage = node_usage(assembly, self->indexes[side], i);
        list[i] = (ListedUsage){
            .usage = usage,
            .details = digest_of_details(self->sides[side], self->nodes[side], usage),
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
    for (size_t i = 0; i < COUNT(CLUES); i++)
        run_rounds(&pairs, CLUES[i]);
    return pairs;
}

const char *usage_words(const Comparison *self, const ListedUsage *const listed[2]) {
    const Usage *before = listed[OLD]->usage, *usage = listed[NEW]->usage;
    if (usage_label(usage).at)
        return plain_words(self->arena, usage_label(usage));
    const char *component =
        plain_words(self->arena, name_of_node(&assembly_on(self, NEW)->nodes.at[usage->child]));
    return listed[NEW]->siblings > 1 && before->placed
               ? PHRASE(self->arena, "%s at %s", component,
                        point_words(self->arena, vector_of(before->pose.origin)))
               : component;
}
