/* Runs the steps of the comparison for each pair of definitions, causes before what follows from them. The
 * totals of assemblies wait for a second pass, which goes from the parts upwards. */
#include "changes/compare.h"

#include "assembly/namers.h"
#include "changes/bodies.h"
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

/* A nameless assembly borrows the name of its file or of what holds it, and may be all that goes when an
 * exporter stops wrapping a part. Its text must not read as if that part were gone. */
static void tell_if_alone(const Comparison *self, Side side, uint32_t index) {
    const RevisedDefinition *definition = &self->sides[side]->definitions.at[index];
    const Node *node = &assembly_on(self, side)->nodes.at[index];
    if (!definition->is_defined || self->counterparts.pairing.partners[side][index])
        return;
    arena_reset(self->arena);
    const char *kind = node->usage_count                ? "assembly"
                       : node->stated.kind == KIND_PART ? "part"
                                                        : "definition",
               *verb = side == OLD ? "removed" : "added";
    const Node *only =
        node->usage_count == 1 && !node->body_count
            ? &assembly_on(self, side)->nodes.at[node_usage(assembly_on(self, side), index, 0)->child]
            : NULL;
    Change change = {0};
    change.nodes[side] = node;
    change.text = definition->is_nameless && only && self->counterparts.pairing.partners[side][only->original]
                      ? PHRASE(self->arena, "unnamed assembly round %s %s; it holds nothing else",
                               plain_words(self->arena, name_of_node(only)), verb)
                      : PHRASE(self->arena, "%s%s %s%s %s", definition->is_nameless ? "unnamed " : "", kind,
                               definition->is_nameless ? "in " : "",
                               plain_words(self->arena, name_of_node(node)), verb);
    self->visit(self->context, &change);
}

static Causes compare_pair(const Comparison *self, ShapePair *shapes) {
    FaceSites sites = {0};
    Causes causes = {0};
    const bool is_measured = assembly_on(self, NEW)->bodies.totals;
    compare_descriptions(self);
    const bool has_other_usages = compare_usages(self);
    if (is_measured)
        causes = compare_bodies(self, shapes, statements_name_faces(self) ? &sites : NULL);
    causes.has_deeper_cause = has_other_usages;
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
    Comparison self = {.sides = {old, new},
                       .counterparts = find_counterparts(old, new, &lasting),
                       .report = report,
                       .visit = visit,
                       .context = context,
                       .arena = &scratch};
    Causes *causes = arena_allocate_zeroed(&lasting, new->definitions.count, sizeof *causes);
    for (uint32_t i = 0; i < new->definitions.count; i++) {
        if (begin_pair(&self, i))
            causes[i] = compare_pair(&self, &shapes);
        tell_if_alone(&self, NEW, i);
    }
    for (uint32_t i = 0; i < old->definitions.count; i++)
        tell_if_alone(&self, OLD, i);
    if (new->assembly->bodies.totals)
        compare_derived_totals(&self, causes);
    else if (old->has_shapes || new->has_shapes)
        report_add(report, D_SHAPES_NOT_COMPARED, NOWHERE,
                   "shapes and colours are not compared, so a part may have changed with no row to say so; "
                   "--geometry compares them");
    arena_free(&shapes.arena);
    arena_free(&scratch);
    arena_free(&lasting);
}
