/* Runs the steps of the comparison for each pair of definitions, causes before what follows from them. The
 * totals of assemblies wait for a second pass, which goes from the parts upwards. */
#include "changes/compare.h"

#include "assembly/namers.h"
#include "changes/bodies.h"
#include "changes/occurrences.h"
#include "changes/statements.h"
#include "changes/usages.h"
#include "changes/words.h"

#include <assert.h>

/* Makes the new definition at `index` and its partner the pair under way. False if it has no partner. */
static bool begin_pair(Comparison *self, uint32_t index) {
    const uint32_t partner = self->counterparts.pairing.partners[NEW][index];
    if (!partner || !self->sides[NEW]->definitions.at[index].is_defined)
        return false;
    arena_reset(self->arena);
    self->indexes[OLD] = partner - 1;
    self->indexes[NEW] = index;
    EACH_SIDE (side)
        self->nodes[side] = &assembly_on(self, side)->nodes.at[self->indexes[side]];
    self->name = plain_words(self->arena, name_of_node(self->nodes[NEW]));
    return true;
}

/* A nameless definition borrows the name of its file or of what holds it, and may be all that comes or goes
 * when an exporter groups things in another way. Its text must not read as if a part had come or gone. */
static const char *lone_words(const Comparison *self, Side side, uint32_t index) {
    Arena *arena = self->arena;
    const Assembly *assembly = assembly_on(self, side);
    const Node *node = &assembly->nodes.at[index];
    const char *kind = node->usage_count                ? "assembly"
                       : node->stated.kind == KIND_PART ? "part"
                                                        : "definition",
               *verb = side == OLD ? "removed" : "added", *name = plain_words(arena, name_of_node(node));
    const Node *only = node->usage_count == 1 && !node->body_count
                           ? &assembly->nodes.at[node_usage(assembly, index, 0)->child]
                           : NULL;
    if (!self->sides[side]->definitions.at[index].is_nameless)
        return PHRASE(arena, "%s %s %s", kind, name, verb);
    if (bits_have(self->regrouped[side], index))
        return PHRASE(arena, "unnamed %s (%s) %s; its bodies are in both files", kind, name, verb);
    if (only && self->counterparts.pairing.partners[side][only->original])
        return PHRASE(arena, "unnamed assembly that only holds %s %s; what it holds is in both files",
                      plain_words(arena, name_of_node(only)), verb);
    return PHRASE(arena, "unnamed %s (%s) %s", kind, name, verb);
}

static void tell_if_alone(const Comparison *self, Side side, uint32_t index) {
    if (!self->sides[side]->definitions.at[index].is_defined ||
        self->counterparts.pairing.partners[side][index])
        return;
    arena_reset(self->arena);
    Change change = {.text = lone_words(self, side, index)};
    change.nodes[side] = &assembly_on(self, side)->nodes.at[index];
    self->visit(self->context, &change);
}

static Causes compare_pair(const Comparison *self, ShapePair *shapes, PairedUsages *usages) {
    FaceSites sites = {0};
    Causes causes = {0};
    const bool is_measured = assembly_on(self, NEW)->bodies.totals;
    const BodyPairs bodies = pair_bodies(self);
    compare_descriptions(self);
    const bool has_other_usages = compare_usages(self),
               has_other_occurrences = compare_occurrences(self, usages);
    if (is_measured && !bodies.is_regrouped)
        compare_base_colors(self);
    if (is_measured)
        causes = compare_bodies(self, &bodies, shapes, statements_name_faces(self) ? &sites : NULL);
    causes.has_deeper_cause = has_other_usages || has_other_occurrences;
    compare_consequences(self, &sites);
    if (is_measured)
        compare_totals(self, &causes, false);
    return causes;
}

static void compare_derived_totals(Comparison *self, Causes *all) {
    const Assembly *assembly = assembly_on(self, NEW);
    EACH (index, assembly->graph.order) {
        Causes *own = &all[*index];
        for (size_t i = 0; i < assembly->nodes.at[*index].usage_count; i++) {
            const Causes *below = &all[used_definition(self->sides[NEW], node_usage(assembly, *index, i))];
            own->has_deeper_cause |= below->has_own_cause || below->has_deeper_cause;
            own->noise = fmax(own->noise, below->noise);
        }
        if (begin_pair(self, *index))
            compare_totals(self, own, true);
    }
}

void changes_visit(const Revision *old, const Revision *new, Report *report, ChangeVisitor *visit,
                   void *context) {
    assert(old->assembly && new->assembly);
    Arena lasting = {0}, scratch = {0};
    ShapePair shapes = {0};
    PairedUsages usages = {0};
    Comparison self = {
        .sides = {old, new},
        .counterparts = find_counterparts(old, new, &lasting),
        .regrouped = {bits_new(old->definitions.count), bits_new(new->definitions.count)},
        .regrouped_usages = {bits_new(old->assembly->usages.count), bits_new(new->assembly->usages.count)},
        .report = report,
        .visit = visit,
        .context = context,
        .arena = &scratch};
    Causes *causes = arena_allocate_zeroed(&lasting, new->definitions.count, sizeof *causes);
    for (uint32_t i = 0; i < new->definitions.count; i++)
        if (begin_pair(&self, i))
            causes[i] = compare_pair(&self, &shapes, &usages);
    for (uint32_t i = 0; i < new->definitions.count; i++)
        tell_if_alone(&self, NEW, i);
    for (uint32_t i = 0; i < old->definitions.count; i++)
        tell_if_alone(&self, OLD, i);
    if (new->assembly->bodies.totals)
        compare_derived_totals(&self, causes);
    else if (old->has_shapes || new->has_shapes)
        report_add(report, D_SHAPES_NOT_COMPARED, NOWHERE,
                   "shapes and colours are not compared, so a part may have changed with no row to say so; "
                   "--geometry compares them");
    EACH_SIDE (side) {
        free(self.regrouped[side]);
        free(self.regrouped_usages[side]);
    }
    arena_free(&shapes.arena);
    arena_free(&usages.arena);
    arena_free(&scratch);
    arena_free(&lasting);
}
