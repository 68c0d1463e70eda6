/* Notes what becomes of each density that the user gives while the nodes are weighed. Afterwards it warns of
 * a density that is implausible or had no effect, and of masses that rest on an exporter's
 * default material. */
#include "assembly/density_advice.h"

#include "assembly/lookup.h"
#include "base/bounds.h"
#include "base/habits.h"

#include <math.h>

enum { MAX_LISTED_MATERIALS = 10 };

void advice_init(DensityAdvice *advice, const Assembly *assembly, const GivenDensities *given) {
    *advice = (DensityAdvice){.assembly = assembly,
                              .given = given,
                              .fates = allocate_zeroed(given->count + 1, sizeof(DensityFate))};
}

void advice_note(DensityAdvice *advice, Text material, Density chosen, bool mass_is_stated) {
    for (size_t i = 0; i < advice->given->count; i++) {
        const GivenDensity *given = &advice->given->at[i];
        DensityFate fate = !density_is_for(given, material)  ? MATCHED_NOTHING
                           : mass_is_stated || !chosen.given ? LOST_TO_THE_FILE
                           : chosen.given == given           ? APPLIED
                                                             : LOST_TO_ANOTHER;
        advice->fates[i] = MAX(advice->fates[i], fate);
    }
}

/* The different materials of all parts and bodies, in byte order. */
static Texts materials_of(const Assembly *assembly, Arena *arena) {
    Texts all = {0};
    EACH (node, assembly->nodes)
        if (!text_is_blank(node->stated.material))
            PUSH_IN(arena, all, text_trim(node->stated.material));
    EACH (body, assembly->bodies.bodies)
        if (!text_is_blank(body->material))
            PUSH_IN(arena, all, text_trim(body->material));
    texts_sort_unique(&all);
    return all;
}

static Text list_materials(const Texts *materials, Arena *arena) {
    Text list = text_of(materials->count ? "the materials are" : "the file names no material");
    for (size_t i = 0; i < MIN(materials->count, MAX_LISTED_MATERIALS); i++)
        list = text_join(arena, list, text_format(arena, "%s '%.*s'", i ? "," : "", SHOW(materials->at[i])));
    return materials->count <= MAX_LISTED_MATERIALS
               ? list
               : text_join(arena, list,
                           text_format(arena, " and %zu more", materials->count - MAX_LISTED_MATERIALS));
}

static Text why_unused(const Assembly *assembly, const GivenDensity *given, DensityFate fate, Arena *arena) {
    if (fate == LOST_TO_THE_FILE)
        return text_of("the file states a density or a mass of its own; use --set-density to replace that");
    if (fate == LOST_TO_ANOTHER)
        return text_of("another density on the command line takes its place");
    if (!given->material.at)
        return text_of("no part has a volume");
    Texts materials = materials_of(assembly, arena);
    EACH (material, materials)
        if (density_is_for(given, *material))
            return text_of("no part of that material has a volume");
    return text_join(arena, text_of("no part is of that material; "), list_materials(&materials, arena));
}

static void advise_on_given(const Assembly *assembly, const GivenDensity *given, DensityFate fate,
                            Report *report) {
    const char *option = given->overrides ? "--set-density" : "--density";
    Text word = text_of(given->word);
    if (!given->has_unit && given->density < MIN_BARE_DENSITY)
        report_add(report, D_DOUBTFUL_DENSITY, NOWHERE,
                   "%s %.*s is taken in kg/m^3, and so is lighter than most foams; give the unit that you "
                   "mean, as in 7.85g/cm3 or 0.284lb/in3",
                   option, SHOW(word));
    if (given->density > MAX_DENSITY)
        report_add(report, D_DOUBTFUL_DENSITY, NOWHERE,
                   "%s %.*s is %g kg/m^3, which is denser than any material", option, SHOW(word),
                   given->density);
    if (fate == APPLIED)
        return;
    Arena arena = {0};
    Text why = why_unused(assembly, given, fate, &arena);
    report_add(report, D_UNUSED_DENSITY, NOWHERE, "%s %.*s applies to nothing: %.*s", option, SHOW(word),
               (int)why.size, why.at);
    arena_free(&arena);
}

/* Warns if --set-density worked on some parts, but others keep their stated masses for lack of a volume. */
static void advise_on_kept_masses(const DensityAdvice *advice, Report *report) {
    const Node *first = NULL;
    size_t count = 0;
    EACH (node, advice->assembly->nodes) {
        if (node->usage_count || isnan(node->stated.mass) || node->weighed.is_overridden ||
            &advice->assembly->nodes.at[node->replacement] != node)
            continue;
        Density density = density_choose(advice->given, node->stated.material, node->stated.density);
        if (density_overrides(density) && advice->fates[density.given - advice->given->at] == APPLIED &&
            !count++)
            first = node;
    }
    if (first)
        report_add(report, D_UNUSED_DENSITY, NOWHERE,
                   "--set-density does not apply to '%.*s'%s, as no volume is known; the stated mass is kept",
                   SHOW(first->stated.display_name), count > 1 ? " and other parts" : "");
}

/* A summary of the densities that one file states, built up part by part. */
typedef struct {
    const char *exporter;
    bool are_defaults; /* every density so far is a default of the exporter */
    Text material;     /* that goes with `density` */
    double density;    /* the first that is stated, or NaN */
} StatedDensities;

static void note_stated(StatedDensities *all, Text material, double density) {
    if (isnan(density))
        return;
    all->are_defaults &= is_default_material(all->exporter, material, density);
    if (isnan(all->density)) {
        all->material = material;
        all->density = density;
    }
}

static void advise_on_defaults(const Assembly *assembly, const AssemblyFile *file, Report *report) {
    StatedDensities all = {.exporter = file->exporter, .are_defaults = true, .density = NAN};
    for (size_t i = 0; i < file->node_count; i++) {
        const Node *node = &assembly->nodes.at[file->first_node + i];
        note_stated(&all, node->stated.material, node->stated.density);
        for (size_t k = 0; k < node->body_count; k++)
            note_stated(&all, node_body(assembly, node, k)->material, node_body(assembly, node, k)->density);
    }
    bool is_input = file == assembly->files.at;
    if (all.are_defaults && !isnan(all.density))
        report_add(report, D_DEFAULT_DENSITY, NOWHERE,
                   "the masses%s%s rest on '%.*s' at %g kg/m^3, which %s gives a part when nobody chooses a "
                   "material; if the material is another, give its density with --set-density",
                   is_input ? "" : " in ", is_input ? "" : file->name, SHOW(all.material), all.density,
                   all.exporter);
}

/* Only a file whose densities went into some mass is worth a warning. */
static void advise_on_files(const Assembly *assembly, Report *report) {
    bool *is_relied_on = allocate_zeroed(assembly->files.count, sizeof *is_relied_on);
    EACH (node, assembly->nodes)
        is_relied_on[node->file] |= node->weighed.uses_stated_density;
    for (size_t i = 0; i < assembly->files.count; i++)
        if (is_relied_on[i] && assembly->files.at[i].exporter)
            advise_on_defaults(assembly, &assembly->files.at[i], report);
    free(is_relied_on);
}

void advice_finish(DensityAdvice *advice, Report *report) {
    for (size_t i = 0; report && i < advice->given->count; i++)
        advise_on_given(advice->assembly, &advice->given->at[i], advice->fates[i], report);
    if (report) {
        advise_on_kept_masses(advice, report);
        advise_on_files(advice->assembly, report);
    }
    free(advice->fates);
}
