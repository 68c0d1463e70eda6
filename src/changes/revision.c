/* Completes the traits that the model read from each file with what the finished assembly knows: the names of
 * a definition, its components and its measures. The traits are then sorted, so that the order of the records
 * makes no difference. */
#include "changes/revision.h"

#include "base/number.h"
#include "base/table.h"
#include "model/kind.h"
#include "model/traits/collector.h"

#include <assert.h>
#include <math.h>

/* A placement has not changed if its origin moves by less than this many metres, and its unit axes by less
 * than this much. */
static const double POSE_SLACK = 1e-7;

void revision_add(Revision *revision, FileTraits traits, size_t first_node) {
    assert(!revision->assembly);
    for (size_t i = 0; i < traits.count; i++)
        PUSH(revision->definitions, (RevisedDefinition){.node = (uint32_t)(first_node + i),
                                                        .context = traits.at[i].context,
                                                        .traits = traits.at[i].traits});
    free(traits.at);
}

Text stated_title(const Node *node) {
    return unless_numbered(node->stated.title, node->stated.ref);
}

static void add_placement(TraitCollector *self, Text component, bool placed, const Pose *pose) {
    note(self, (Trait){PATH(text_of("components"), component, text_of("placement")), .kind = SHOWN_POSE,
                       .shown = {(const double *)pose, placed ? sizeof *pose / sizeof(double) : 0},
                       .slack = POSE_SLACK, .is_detail = true});
}

/* The usages of one product add up to one quantity for each kind of unit. `places` maps (unit, product) to
 * the index of that quantity's trait, plus 1. */
static void add_quantity(TraitCollector *self, Table *places, Arena *scratch, Text component, Amount amount) {
    bool converts = !amount.counted && amount.si_unit.at;
    Text unit = amount.counted ? NO_TEXT : converts ? amount.si_unit : amount.unit;
    double value = converts ? amount.value * amount.factor : amount.value;
    size_t *place =
        table_at(places, scratch, text_join(scratch, text_join(scratch, unit, text_of("\n")), component));
    if (*place) {
        *(double *)self->traits.at[*place - 1].shown.at += value;
        return;
    }
    note(self, (Trait){PATH(text_of("components"), component, text_of("quantity")), .kind = SHOWN_NUMBER,
                       .unit = unit, .shown = {&value, 1}, .key = unit,
                       .slack = converts ? MEASURE_SLACK * fabs(value) : 0});
    *place = self->traits.count;
}

static void add_components(TraitCollector *self, const Assembly *assembly, uint32_t node) {
    Arena scratch = {0};
    Table places = {0};
    for (size_t i = 0; i < assembly->nodes.at[node].usage_count; i++) {
        const Usage *usage = node_usage(assembly, node, i);
        const Node *child = &assembly->nodes.at[usage->child];
        Text component = text_or(child->stated.product_id, text_or(stated_title(child), text_of("")));
        add_quantity(self, &places, &scratch, component, usage->amount);
        add_placement(self, component, usage->placed, &usage->pose);
        note(self, (Trait){PATH(text_of("components"), component, text_of("designator")),
                           .text = text_or(usage->designator, NO_TEXT), .is_detail = true});
    }
    arena_free(&scratch);
}

static void add_measured_point(TraitCollector *self, const char *name, Vector point, double size) {
    double numbers[3];
    for (int i = 0; i < 3; i++)
        numbers[i] = number_round_measured(coordinate(without_noise(point, size), i));
    note_numbers(self, "geometry", name, (Numbers){numbers, 3}, MEASURE_SLACK * size);
}

static void add_measures(TraitCollector *self, const Totals *totals, double mass) {
    double size = box_diagonal(&totals->box);
    note_number(self, "geometry", "volume_m3",
                totals->has_volume ? number_round_measured(totals->volume) : NAN);
    note_number(self, "geometry", "area_m2", totals->has_area ? number_round_measured(totals->area) : NAN);
    note_number(self, "geometry", "mass_kg", number_round_measured(mass));
    if (!box_is_empty(&totals->box))
        add_measured_point(self, "size_m", minus(vector_of(totals->box.high), vector_of(totals->box.low)),
                           size);
    if (totals->has_volume)
        add_measured_point(self, "centroid_m", times(totals->moment, 1 / totals->volume), size);
    if (totals->color)
        note_text(self, "geometry", text_of("color"), text_of_color(self->arena, totals->color));
}

void revision_finish(Revision *revision, const Assembly *assembly) {
    assert(!revision->assembly && assembly_is_linked(assembly));
    revision->assembly = assembly;
    EACH (definition, revision->definitions) {
        const Node *node = &assembly->nodes.at[definition->node];
        TraitCollector self = {.arena = &revision->arena, .traits = definition->traits};
        note_text(&self, "product_id", NO_TEXT, node->stated.product_id);
        note_text(&self, "title", NO_TEXT, stated_title(node));
        note_text(&self, "description", NO_TEXT, node->stated.description);
        note_text(&self, "version", NO_TEXT, node->stated.version);
        note_text(&self, "kind", NO_TEXT, text_of(kind_name(node->stated.kind)));
        add_components(&self, assembly, definition->node);
        if (assembly->bodies.totals && node->replacement == definition->node)
            add_measures(&self, &assembly->bodies.totals[definition->node], node->weighed.mass);
        SORT(self.traits, compare_traits);
        definition->traits = self.traits;
        definition->digest = traits_digest(&self.traits);
    }
}

void revision_free(Revision *revision) {
    EACH (definition, revision->definitions)
        free(definition->traits.at);
    free(revision->definitions.at);
    arena_free(&revision->arena);
}
