/* Tells of the quantities first, and then compares each pair of usages. */
#include "changes/usages.h"

#include "assembly/namers.h"
#include "changes/quantities.h"
#include "changes/sentences.h"
#include "changes/words.h"

typedef struct {
    const Comparison *comparison;
    const ListedUsage *listed[2];
    const Node *component; /* the new one */
} UsagePair;

static const char *component_words(const UsagePair *pair) {
    return plain_words(pair->comparison->arena, name_of_node(pair->component));
}

static Change change_of(const UsagePair *pair, const char *field, const Trait *values) {
    return (Change){.field = {text_of("components"), component_name(pair->component), text_of(field)},
                    .values = {&values[OLD], &values[NEW]},
                    .usages = {pair->listed[OLD]->usage, pair->listed[NEW]->usage}};
}

/* The only root need not be named. */
static const char *where_words(const Comparison *self) {
    const Indexes *roots = &assembly_on(self, NEW)->roots;
    return roots->count == 1 && *roots->at == self->indexes[NEW] ? ""
                                                                 : PHRASE(self->arena, " in %s", self->name);
}

static bool compare_placements(const UsagePair *pair) {
    const Comparison *self = pair->comparison;
    const Usage *old = pair->listed[OLD]->usage, *new = pair->listed[NEW]->usage;
    const Trait values[] = {pose_trait(old->placed, &old->pose), pose_trait(new->placed, &new->pose)};
    if (traits_agree(&values[OLD], &values[NEW]))
        return false;
    const Motion motion =
        old->placed && new->placed ? motion_between(&old->pose, &new->pose) : (Motion){NAN, NAN};
    Change change = change_of(pair, "placement", values);
    change.is_move = true;
    change.distance = motion.distance;
    change.angle = motion.angle;
    change.text = PHRASE(self->arena, "%s %s%s", usage_words(self, pair->listed),
                         placement_words(self->arena, &values[OLD], &values[NEW]), where_words(self));
    tell(self, change);
    return true;
}

static void compare_labels(const UsagePair *pair, const char *field, Text old, Text new) {
    const Comparison *self = pair->comparison;
    const Trait values[] = {text_trait(old), text_trait(new)};
    if (traits_agree(&values[OLD], &values[NEW]))
        return;
    Change change = change_of(pair, field, values);
    change.text = sentence_about(self, PHRASE(self->arena, "%s of %s", field, component_words(pair)),
                                 &values[OLD], &values[NEW]);
    tell(self, change);
}

static void compare_colors(const UsagePair *pair) {
    const Comparison *self = pair->comparison;
    Trait values[2];
    const char *words[2];
    Color colors[2];
    EACH_SIDE (side)
        colors[side] = usage_color(assembly_on(self, side), pair->listed[side]->usage);
    if (colors[OLD] == colors[NEW])
        return;
    EACH_SIDE (side) {
        values[side] = color_trait(self->arena, colors[side]);
        words[side] = colors[side] ? color_words(self->arena, colors[side]) : "the colour of its part";
    }
    Change change = change_of(pair, "color", values);
    change.text = PHRASE(self->arena, "%s recoloured from %s to %s%s", usage_words(self, pair->listed),
                         words[OLD], words[NEW], where_words(self));
    tell(self, change);
}

/* Fusion makes a designator such as "lever v4:1" from the name of the component, and so renames both
 * together. */
static bool designator_follows_rename(const UsagePair *pair) {
    const Comparison *self = pair->comparison;
    const Node *components[2];
    EACH_SIDE (side) {
        const Usage *usage = pair->listed[side]->usage;
        components[side] = &assembly_on(self, side)->nodes.at[usage->child];
        if (usage_naming(self->arena, components[side], usage->designator) != COUNTED_USAGE_NAME)
            return false;
    }
    return !text_equal(components[OLD]->stated.title, components[NEW]->stated.title);
}

/* A name that only repeats the designator, or the name of the component, is no news. Nor is a name on one
 * side only, as exporters differ in whether they write any. */
static bool compare_pair(const UsagePair *pair) {
    const ListedUsage *old = pair->listed[OLD], *new = pair->listed[NEW];
    const Arena mark = *pair->comparison->arena;
    if (!designator_follows_rename(pair))
        compare_labels(pair, "designator", old->usage->designator, new->usage->designator);
    if (old->naming == OWN_USAGE_NAME && new->naming == OWN_USAGE_NAME &&
        !text_equal(new->usage->name, new->usage->designator))
        compare_labels(pair, "name", old->usage->name, new->usage->name);
    const bool has_moved = compare_placements(pair);
    compare_colors(pair);
    arena_release(pair->comparison->arena, mark);
    return has_moved;
}

bool compare_usages(const Comparison *self) {
    if (!self->nodes[OLD]->usage_count && !self->nodes[NEW]->usage_count)
        return false;
    const UsagePairs pairs = pair_usages(self);
    bool has_changed = compare_quantities(self, &pairs);
    for (size_t i = 0; i < pairs.pairing.counts[NEW]; i++) {
        const ListedUsage *new = &pairs.lists[NEW][i];
        const uint32_t partner = pairs.pairing.partners[NEW][i];
        if (partner)
            has_changed |=
                compare_pair(&(UsagePair){.comparison = self,
                                          .listed = {&pairs.lists[OLD][partner - 1], new},
                                          .component = &assembly_on(self, NEW)->nodes.at[new->usage->child]});
    }
    return has_changed;
}
