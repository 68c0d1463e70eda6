/* Chooses one fact for each topic: the first at the best level. A fact about a shape aspect is used only if
 * it holds for the whole part, and a rival number at the same level is reported. */
#include "model/properties/summary.h"

#include "base/bounds.h"
#include "base/number.h"
#include "model/shapes.h"

#include <assert.h>

/* Values that differ by less than this share are taken for the same value, rounded differently. */
static const double FACT_TOLERANCE = 0.01;

/* The facts to choose from. */
typedef struct {
    Query *q;
    const Facts *facts;
    const Record *definition; /* null if they are about one body */
} FactCandidates;

static bool agree(const Fact *a, const Fact *b) {
    return fabs(a->si[0] - b->si[0]) <= FACT_TOLERANCE * a->si[0] && text_equal(a->text, b->text);
}

/* An aspect whose volume differs from the part's is only a piece of the part. */
static bool is_a_piece(const Facts *facts, const Record *aspect) {
    const Fact *whole = NULL, *own = NULL;
    EACH (fact, *facts) {
        whole = !whole && fact->topic == VOLUME && fact->level < ON_ASPECT ? fact : whole;
        own = !own && fact->topic == VOLUME && fact->subject == aspect ? fact : own;
    }
    return whole && own && !agree(whole, own);
}

/* What an aspect states holds for the whole part if the part has no other body. A material or a density also
 * holds if each body has an aspect, and they all agree. */
static bool holds_for_all(const FactCandidates *candidates, const Fact *first) {
    assert(first->level == ON_ASPECT && candidates->definition);
    RecordList aspects = {0};
    bool alike = topic_is_about_material(first->topic);
    EACH (fact, *candidates->facts) {
        if (fact->topic == first->topic && fact->level == ON_ASPECT) {
            PUSH_IN(candidates->q->arena, aspects, fact->subject);
            alike &= agree(first, fact);
        }
    }
    records_sort_unique(&aspects);
    size_t bodies = body_count_of(candidates->q, candidates->definition);
    if (aspects.count > 1)
        return alike && aspects.count == bodies;
    return bodies <= 1 && !is_a_piece(candidates->facts, first->subject);
}

/* The first fact of the best level. */
static const Fact *choose(const FactCandidates *candidates, Topic topic) {
    const Fact *best = NULL;
    EACH (fact, *candidates->facts)
        if (fact->topic == topic && fact->level < (best ? best->level : ON_DETAIL) &&
            (topic != MATERIAL_DESIGNATION || !text_is_blank(fact->text)))
            best = fact;
    return best && best->level == ON_ASPECT && candidates->definition && !holds_for_all(candidates, best)
               ? NULL
               : best;
}

static double choose_number(const FactCandidates *candidates, Topic topic) {
    const Facts *facts = candidates->facts;
    const Fact *chosen = choose(candidates, topic);
    if (!chosen)
        return NAN;
    for (const Fact *rival = chosen + 1; rival < facts->at + facts->count; rival++) {
        if (rival->topic == topic && rival->level == chosen->level && !agree(chosen, rival)) {
            COMPLAIN(candidates->q, D_CONFLICTING_VALUES, rival->record,
                     "states another %s than #%" PRIu64 ", which the summary takes", topic_name(topic),
                     chosen->record->id);
            break;
        }
    }
    return number_round(chosen->si[0]);
}

static double choose_mass(const FactCandidates *candidates) {
    static const Topic best_first[] = {MASS, RARE_MASS, MASS_TEXT};
    double mass = NAN;
    for (size_t i = 0; i < COUNT(best_first) && isnan(mass); i++)
        mass = choose_number(candidates, best_first[i]);
    return mass;
}

static double choose_density(const FactCandidates *candidates) {
    double density = choose_number(candidates, DENSITY);
    if (density > MAX_DENSITY || density < MIN_STATED_DENSITY)
        COMPLAIN(candidates->q, D_DOUBTFUL_DENSITY, choose(candidates, DENSITY)->record,
                 "states a density of %g kg/m^3, which is too %s to be likely; --set-density can replace it",
                 density, density > MAX_DENSITY ? "high" : "low");
    return density;
}

static void choose_box(const FactCandidates *candidates, Summary *summary) {
    const Facts *facts = candidates->facts;
    const Fact *first = choose(candidates, CORNER);
    for (const Fact *second = first; first && ++second < facts->at + facts->count;) {
        if (second->topic != CORNER || second->subject != first->subject)
            continue;
        for (size_t i = 0; i < 3; i++) {
            summary->low[i] = MIN(first->si[i], second->si[i]);
            summary->high[i] = MAX(first->si[i], second->si[i]);
        }
        return;
    }
}

static Text choose_material(const FactCandidates *candidates) {
    const Fact *named = choose(candidates, MATERIAL_NAME),
               *designated = choose(candidates, MATERIAL_DESIGNATION),
               *attribute = choose(candidates, MATERIAL_ATTRIBUTE);
    const Fact *best = named                                                         ? named
                       : designated && (!attribute || designated->level < ON_ASPECT) ? designated
                                                                                     : attribute;
    return best ? best->text : NO_TEXT;
}

Summary summary_of(Query *q, const Facts *facts, const Record *definition) {
    const FactCandidates *candidates = &(FactCandidates){.q = q, .facts = facts, .definition = definition};
    Summary summary = {.mass = choose_mass(candidates),
                       .volume = choose_number(candidates, VOLUME),
                       .area = choose_number(candidates, AREA),
                       .density = choose_density(candidates),
                       .centroid = {NAN},
                       .low = {NAN},
                       .material = choose_material(candidates)};
    const Fact *centroid = choose(candidates, CENTROID);
    if (centroid)
        memcpy(summary.centroid, centroid->si, sizeof summary.centroid);
    choose_box(candidates, &summary);
    return summary;
}
