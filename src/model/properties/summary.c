#include "model/properties/summary.h"

#include "base/bounds.h"
#include "base/number.h"
#include "model/shapes.h"

/* Values that differ by less than this share are taken for roundings of one. */
static const double ROUNDING = 0.01;

/* The facts to choose from. */
typedef struct {
    Query *q;
    const Facts *facts;
    const Record *definition; /* null if they are about one body */
} Choice;

static bool agree(const Fact *a, const Fact *b) {
    return fabs(a->si[0] - b->si[0]) <= ROUNDING * a->si[0] && text_equal(a->text, b->text);
}

/* An aspect whose volume is not the part's is not all of it. */
static bool is_a_piece(const Facts *facts, const Record *aspect) {
    const Fact *whole = NULL, *own = NULL;
    EACH (fact, *facts) {
        whole = !whole && fact->topic == VOLUME && fact->level < ON_ASPECT ? fact : whole;
        own = !own && fact->topic == VOLUME && fact->subject == aspect ? fact : own;
    }
    return whole && own && !agree(whole, own);
}

/* What an aspect states holds for the part if that has no other body, or if all its bodies are of one stuff.
 */
static bool holds_for_all(const Choice *choice, const Fact *first) {
    RecordList aspects = {0};
    bool alike = first->topic >= DENSITY;
    EACH (fact, *choice->facts) {
        if (fact->topic == first->topic && fact->level == ON_ASPECT) {
            PUSH_IN(choice->q->arena, aspects, fact->subject);
            alike &= agree(first, fact);
        }
    }
    records_sort_unique(&aspects);
    size_t bodies = body_count_of(choice->q, choice->definition);
    if (aspects.count > 1)
        return alike && aspects.count == bodies;
    return bodies <= 1 && !is_a_piece(choice->facts, first->subject);
}

/* The first fact of the best level. */
static const Fact *choose(const Choice *choice, Topic topic) {
    const Fact *best = NULL;
    EACH (fact, *choice->facts)
        if (fact->topic == topic && fact->level < (best ? best->level : ON_DETAIL) &&
            (topic != MATERIAL_DESIGNATION || !text_is_blank(fact->text)))
            best = fact;
    return best && best->level == ON_ASPECT && choice->definition && !holds_for_all(choice, best) ? NULL
                                                                                                  : best;
}

static double choose_number(const Choice *choice, Topic topic) {
    const Facts *facts = choice->facts;
    const Fact *chosen = choose(choice, topic);
    if (!chosen)
        return NAN;
    for (const Fact *rival = chosen + 1; rival < facts->at + facts->count; rival++) {
        if (rival->topic == topic && rival->level == chosen->level && !agree(chosen, rival)) {
            COMPLAIN(choice->q, D_CONFLICTING_VALUES, rival->record,
                     "states another %s than #%" PRIu64 ", which the summary takes", topic_name(topic),
                     chosen->record->id);
            break;
        }
    }
    return number_round(chosen->si[0]);
}

static double choose_mass(const Choice *choice) {
    static const Topic best_first[] = {MASS, RARE_MASS, MASS_TEXT};
    double mass = NAN;
    for (size_t i = 0; i < COUNT(best_first) && isnan(mass); i++)
        mass = choose_number(choice, best_first[i]);
    return mass;
}

static double choose_density(const Choice *choice) {
    double density = choose_number(choice, DENSITY);
    if (density > MAX_DENSITY || density < MIN_STATED_DENSITY)
        COMPLAIN(choice->q, D_DOUBTFUL_DENSITY, choose(choice, DENSITY)->record,
                 "states a density of %g kg/m^3, which is too %s to be likely; --set-density can replace it",
                 density, density > MAX_DENSITY ? "high" : "low");
    return density;
}

static void choose_box(const Choice *choice, Summary *summary) {
    const Facts *facts = choice->facts;
    const Fact *first = choose(choice, CORNER);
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

static Text choose_material(const Choice *choice) {
    const Fact *named = choose(choice, MATERIAL_NAME), *designated = choose(choice, MATERIAL_DESIGNATION),
               *attribute = choose(choice, MATERIAL_ATTRIBUTE);
    const Fact *best = named                                                         ? named
                       : designated && (!attribute || designated->level < ON_ASPECT) ? designated
                                                                                     : attribute;
    return best ? best->text : NO_TEXT;
}

Summary summary_of(Query *q, const Facts *facts, const Record *definition) {
    const Choice *choice = &(Choice){q, facts, definition};
    Summary summary = {.mass = choose_mass(choice),
                       .volume = choose_number(choice, VOLUME),
                       .area = choose_number(choice, AREA),
                       .density = choose_density(choice),
                       .centroid = {NAN},
                       .low = {NAN},
                       .material = choose_material(choice)};
    const Fact *centroid = choose(choice, CENTROID);
    if (centroid)
        memcpy(summary.centroid, centroid->si, sizeof summary.centroid);
    choose_box(choice, &summary);
    return summary;
}
