/* Compares the traits one field at a time, in the order in which a person wants to hear of them. */
#include "changes/statements.h"

#include "changes/differences.h"
#include "changes/sentences.h"

static const char *const DESCRIPTIONS[] = {"title",
                                           "product_id",
                                           "version",
                                           "kind",
                                           "description",
                                           "material",
                                           "material_designations",
                                           "attributes",
                                           "groups",
                                           "assignments",
                                           "requests",
                                           "actions",
                                           "documents",
                                           "files",
                                           "portions",
                                           "cited_portions"};

/* The traits whose path starts with `field`. */
static TraitSpan traits_under(const Comparison *self, Side side, const char *field) {
    const Traits *traits = &self->sides[side]->definitions.at[self->indexes[side]].traits;
    const Text head = text_of(field);
    TraitSpan span = {0};
    EACH (trait, *traits)
        if (text_equal(trait->path[0], head) && !span.count++)
            span.at = trait;
    return span;
}

static void tell_of_traits(void *context, const Trait *old, const Trait *new) {
    const Comparison *self = context;
    Change change = {.values = {old, new}, .text = sentence_for(self, old, new)};
    memcpy(change.field, (new ? new : old)->path, sizeof change.field);
    tell(self, change);
}

static void compare_field(const Comparison *self, const char *field) {
    differences_visit(self->arena, traits_under(self, OLD, field), traits_under(self, NEW, field),
                      tell_of_traits, (void *)self);
}

bool statements_name_faces(const Comparison *self) {
    EACH_SIDE (side) {
        const TraitSpan pmi = traits_under(self, side, "pmi");
        EACH (trait, pmi)
            if (trait->faces && trait->faces->count)
                return true;
    }
    return false;
}

/* A sorted copy of the PMI, with the site of each trait. `*lost` counts those whose faces are not found. */
static TraitSpan sited_pmi(const Comparison *self, Side side, const FaceSites *sites, size_t *lost) {
    const TraitSpan pmi = traits_under(self, side, "pmi");
    Traits sited = {0};
    RESERVE_IN(self->arena, sited, pmi.count);
    EACH (trait, pmi) {
        Trait copy = *trait;
        copy.site = trait->faces ? site_of(sites, side, trait->faces, self->arena) : 0;
        *lost += trait->faces && trait->faces->count && !copy.site;
        PUSH_IN(self->arena, sited, copy);
    }
    SORT(sited, compare_traits);
    return (TraitSpan){sited.at, sited.count};
}

static void compare_pmi(const Comparison *self, const FaceSites *sites) {
    size_t lost[2] = {0};
    const TraitSpan old = sited_pmi(self, OLD, sites, &lost[OLD]),
                    new = sited_pmi(self, NEW, sites, &lost[NEW]);
    differences_visit(self->arena, old, new, tell_of_traits, (void *)self);
    if (lost[OLD] + lost[NEW] && assembly_on(self, NEW)->bodies.totals)
        report_add(
            self->report, D_SHAPES_NOT_COMPARED, node_place(self->nodes[NEW]),
            "%zu of the dimensions, tolerances and datums of '%s' are compared only by their values, as "
            "their faces cannot be traced from one file to the other",
            MAX(lost[OLD], lost[NEW]), self->name);
}

void compare_descriptions(const Comparison *self) {
    for (size_t i = 0; i < COUNT(DESCRIPTIONS); i++)
        compare_field(self, DESCRIPTIONS[i]);
}

void compare_consequences(const Comparison *self, const FaceSites *sites) {
    compare_pmi(self, sites);
    compare_field(self, "summary");
}
