/* Goes down the old and the new tree of overrides side by side. At each step the usages are paired as they
 * are anywhere else, so a renamed or reordered usage on the way makes no difference. */
#include "changes/occurrences.h"

#include "base/bounds.h"
#include "changes/sentences.h"
#include "changes/words.h"

/* One place in both trees. */
typedef struct {
    uint32_t nodes[2];
    uint32_t overrides[2]; /* 0 where that tree does not reach here */
    const char *path;      /* "rear axle/left wheel", for the field */
    const char *words;     /* the same for a text, with where each unnamed usage is */
} TreePlace;

typedef struct {
    const Comparison *comparison;
    PairedUsages *known;
    bool has_moved;
} OverrideWalk;

static UsagePairs usages_at(const OverrideWalk *walk, const TreePlace *place) {
    PairedUsages *known = walk->known;
    size_t *number = table_at(&known->places, &known->arena, KEY_OF(place->nodes));
    if (!*number) {
        Comparison inner = *walk->comparison;
        inner.arena = &known->arena;
        EACH_SIDE (side) {
            inner.indexes[side] = place->nodes[side];
            inner.nodes[side] = &assembly_on(&inner, side)->nodes.at[place->nodes[side]];
        }
        PUSH_IN(&known->arena, known->pairs, pair_usages(&inner));
        *number = known->pairs.count;
    }
    return known->pairs.at[*number - 1];
}

static void compare_values(const OverrideWalk *walk, const TreePlace *place, const char *field,
                           const Trait values[2]) {
    const Comparison *self = walk->comparison;
    if (traits_agree(&values[OLD], &values[NEW]))
        return;
    tell(self,
         (Change){.field = {text_of("occurrences"), text_of(place->path), text_of(field)},
                  .values = {&values[OLD], &values[NEW]},
                  .text = values->kind == SHOWN_POSE
                              ? PHRASE(self->arena, "%s %s in %s", place->words,
                                       placement_words(self->arena, &values[OLD], &values[NEW]), self->name)
                              : sentence_about(self, PHRASE(self->arena, "%s of %s", field, place->words),
                                               &values[OLD], &values[NEW])});
}

static void compare_overrides(OverrideWalk *walk, const TreePlace *place) {
    const Override none = {0};
    Trait designators[2], placements[2], colors[2];
    EACH_SIDE (side) {
        const uint32_t number = place->overrides[side];
        const Override *own = number ? &assembly_on(walk->comparison, side)->overrides.at[number - 1] : &none;
        designators[side] = text_trait(own->designator);
        placements[side] = pose_trait(own->placed, &own->pose);
        colors[side] = color_trait(walk->comparison->arena, own->color);
    }
    compare_values(walk, place, "designator", designators);
    compare_values(walk, place, "placement", placements);
    compare_values(walk, place, "color", colors);
    walk->has_moved |= !traits_agree(&placements[OLD], &placements[NEW]);
}

static void walk_down(OverrideWalk *walk, const TreePlace *place, int depth);

/* Takes the step that the usage at `index` on that side stands for. A step that both trees have is taken from
 * the new side. One through a usage that was added or removed is no change of its own. */
static void take_step(OverrideWalk *walk, const TreePlace *from, Side side, size_t index, int depth) {
    const Comparison *self = walk->comparison;
    const UsagePairs pairs = usages_at(walk, from);
    const uint32_t partner = index < pairs.pairing.counts[side] ? pairs.pairing.partners[side][index] : 0;
    if (!partner)
        return;
    const ListedUsage *listed[] = {&pairs.lists[OLD][side == OLD ? index : partner - 1],
                                   &pairs.lists[NEW][side == NEW ? index : partner - 1]};
    TreePlace next;
    EACH_SIDE (each) {
        next.nodes[each] = listed[each]->usage->child;
        next.overrides[each] =
            next_override(assembly_on(self, each), from->overrides[each], listed[each]->usage);
    }
    if (side == OLD && next.overrides[NEW])
        return;
    const Text name = component_name(&assembly_on(self, NEW)->nodes.at[next.nodes[NEW]]);
    const char *link = depth ? "/" : "";
    next.path = PHRASE(self->arena, "%s%s%s", from->path, link,
                       plain_words(self->arena, text_or(usage_label(listed[NEW]->usage), name)));
    next.words = PHRASE(self->arena, "%s%s%s", from->words, link, usage_words(self, listed));
    compare_overrides(walk, &next);
    walk_down(walk, &next, depth + 1);
}

static void walk_down(OverrideWalk *walk, const TreePlace *place, int depth) {
    EACH_SIDE (side) {
        const Revision *revision = walk->comparison->sides[side];
        const size_t first_usage = revision->assembly->nodes.at[place->nodes[side]].first_usage;
        if (place->overrides[side] && depth < MAX_NESTING)
            EACH (usage, revision->steps[place->overrides[side]])
                take_step(walk, place, side, *usage - first_usage, depth);
    }
}

bool compare_occurrences(const Comparison *self, PairedUsages *known) {
    OverrideWalk walk = {.comparison = self, .known = known};
    walk_down(&walk,
              &(TreePlace){.nodes = {self->indexes[OLD], self->indexes[NEW]},
                           .overrides = {self->nodes[OLD]->overrides, self->nodes[NEW]->overrides},
                           .path = "",
                           .words = ""},
              0);
    return walk.has_moved;
}
