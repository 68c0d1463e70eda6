/* Completes the traits that the model read from each file with the names that the finished assembly knows,
 * and sorts them, so that the order of the records makes no difference. Then it sums up each definition in a
 * digest, components first. */
#include "changes/revision.h"

#include "assembly/lookup.h"
#include "base/digest.h"
#include "changes/names.h"
#include "model/kind.h"
#include "model/traits/collector.h"

#include <assert.h>

/* The steps of digests: for a coordinate in metres or an axis, and for the logarithm of a measure. */
static const double PLACE_STEP = 37 * POSE_SLACK, MEASURE_STEP = 1e-4;

static void pad_to(Revision *revision, size_t count) {
    while (revision->definitions.count < count)
        PUSH(revision->definitions, (RevisedDefinition){0});
}

void revision_add(Revision *revision, FileTraits traits, size_t first_node) {
    assert(!revision->assembly && revision->definitions.count <= first_node);
    pad_to(revision, first_node);
    EACH (own, traits) {
        revision->has_shapes |= own->has_shape;
        PUSH(revision->definitions, (RevisedDefinition){.is_defined = true,
                                                        .has_bodies = own->has_solids,
                                                        .context = own->context,
                                                        .traits = own->traits});
    }
    free(traits.at);
}

static void note_name(TraitCollector *self, const char *field, Text name) {
    if (!text_is_blank(name))
        note(self, (Trait){PATH(text_of(field)), .text = name, .key = without_serial(name)});
}

static void add_names(Revision *revision, RevisedDefinition *definition, const Node *node) {
    TraitCollector self = {.arena = &revision->arena, .traits = definition->traits};
    note_name(&self, "product_id", node->stated.product_id);
    note_name(&self, "title", stated_title(node));
    note_name(&self, "description", node->stated.description);
    note_text(&self, "version", NO_TEXT, node->stated.version);
    note_text(&self, "kind", NO_TEXT, text_of(kind_name(node->stated.kind)));
    definition->traits = self.traits;
}

static uint64_t digest_point(uint64_t digest, Vector point) {
    for (int i = 0; i < 3; i++)
        digest = digest_roughly(digest, coordinate(point, i), PLACE_STEP);
    return digest;
}

static uint64_t digest_of_place(const Usage *usage) {
    const Pose *pose = &usage->pose;
    const double *vectors[] = {pose->origin, pose->x, pose->y, pose->z};
    uint64_t digest = digest_text(usage->placed, text_trim(usage->designator));
    for (size_t i = 0; i < COUNT(vectors); i++)
        digest = digest_point(digest, vector_of(vectors[i]));
    return digest;
}

static uint64_t digest_of_body(const Assembly *assembly, const Body *body) {
    const BodyShape *shape = shape_of_body(assembly, body);
    const Measures *measures = &shape->measures;
    const Vector middle = isnan(measures->volume) ? box_middle(&shape->rough) : measures->centroid;
    uint64_t digest = digest_text(paint_of_body(assembly, body).color, body->material);
    EACH (color, shape->colors)
        digest = digest_number(digest, *color);
    digest = digest_roughly(digest, log(measures->volume), MEASURE_STEP);
    digest = digest_roughly(digest, log(measures->area), MEASURE_STEP);
    return digest_point(digest_number(digest, shape->face_count), pose_apply(&body->pose, middle));
}

static void sum_up(Revision *revision, uint32_t index) {
    const Assembly *assembly = revision->assembly;
    const Node *node = &assembly->nodes.at[index];
    RevisedDefinition *definition = &revision->definitions.at[index];
    uint64_t contents = 0;
    for (size_t i = 0; i < node->body_count; i++)
        contents += digest_of_body(assembly, node_body(assembly, node, i));
    for (size_t i = 0; i < node->usage_count; i++) {
        const Usage *usage = node_usage(assembly, index, i);
        const uint64_t place = digest_of_place(usage),
                       child = usage_is_cut(assembly, index, usage)
                                   ? 0
                                   : revision->definitions.at[usage->child].digest;
        revision->definitions.at[used_definition(revision, usage)].places += place;
        contents += digest_number(digest_real(place, usage->amount.value), child);
    }
    SORT(definition->traits, compare_traits);
    definition->digest =
        digest_text(digest_number(traits_digest(&definition->traits), contents), definition->context);
}

/* Maps (file, usage ref) to the index of the usage, plus 1. */
static Table index_usages(const Assembly *assembly, Arena *arena) {
    Table usages = {0};
    EACH (node, assembly->nodes) {
        for (size_t i = node->first_usage; i < node->first_usage + node->usage_count; i++) {
            const uint64_t key[] = {node->file, assembly->usages.at[i].ref};
            *table_at(&usages, arena, KEY_OF(key)) = i + 1;
        }
    }
    return usages;
}

static void list_steps(Revision *revision) {
    const Assembly *assembly = revision->assembly;
    Arena scratch = {0};
    const Table usages = index_usages(assembly, &scratch);
    revision->steps = arena_allocate_zeroed(&revision->arena, assembly->overrides.count + 1, sizeof(Indexes));
    EACH (override, assembly->overrides) {
        const uint64_t key[] = {override->file, override->usage};
        const size_t usage = override->from ? table_get(&usages, KEY_OF(key)) : 0;
        if (usage)
            PUSH_IN(&revision->arena, revision->steps[override->from], (uint32_t)usage - 1);
    }
    arena_free(&scratch);
}

/* Each override is numbered after the one that it is reached from, so the last are summed up first. */
static void sum_up_overrides(Revision *revision) {
    const Assembly *assembly = revision->assembly;
    uint64_t *digests = revision->override_digests =
        arena_allocate_zeroed(&revision->arena, assembly->overrides.count + 1, sizeof *digests);
    for (size_t i = assembly->overrides.count; i; i--) {
        const Override *own = &assembly->overrides.at[i - 1];
        digests[i] = digest_text(digest_number(digests[i], own->color), own->designator);
        digests[own->from] += digests[i];
    }
}

void revision_finish(Revision *revision, const Assembly *assembly) {
    assert(!revision->assembly && assembly_is_linked(assembly));
    revision->assembly = assembly;
    pad_to(revision, assembly->nodes.count);
    for (size_t i = 0; i < assembly->nodes.count; i++) {
        RevisedDefinition *definition = &revision->definitions.at[i];
        const Node *node = &assembly->nodes.at[i];
        definition->is_nameless = is_nameless(node);
        definition->has_bodies |= node->body_count && node->original == i;
        add_names(revision, definition, node);
    }
    if (assembly->overrides.count) {
        list_steps(revision);
        sum_up_overrides(revision);
    }
    EACH (index, assembly->graph.order)
        sum_up(revision, *index);
}

void revision_free(Revision *revision) {
    EACH (definition, revision->definitions)
        free(definition->traits.at);
    free(revision->definitions.at);
    arena_free(&revision->arena);
}
