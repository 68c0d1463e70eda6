#include "model/summary.h"

#include "base/number.h"

/* Values that differ by less than this share are taken for roundings of one. */
static const double ROUNDING = 0.01;

/* The first fact of the best level. One on a shape aspect counts only if no other aspect has one. */
static const Fact *choose(const Facts *facts, Topic topic) {
    const Fact *best = NULL;
    bool contested = false;
    EACH (fact, *facts) {
        if (fact->topic != topic || fact->level == ON_DETAIL ||
            (topic == MATERIAL_DESIGNATION && text_is_blank(fact->text)))
            continue;
        if (!best || fact->level < best->level)
            best = fact;
        contested |= fact->subject != best->subject;
    }
    return best && best->level == ON_ASPECT && contested ? NULL : best;
}

static double choose_number(Query *q, const Facts *facts, Topic topic) {
    const Fact *chosen = choose(facts, topic);
    if (!chosen)
        return NAN;
    for (const Fact *rival = chosen + 1; rival < facts->at + facts->count; rival++) {
        if (rival->topic == topic && rival->level == chosen->level &&
            fabs(rival->si[0] - chosen->si[0]) > ROUNDING * chosen->si[0]) {
            COMPLAIN(q, D_CONFLICTING_VALUES, rival->record,
                     "states another %s than #%" PRIu64 ", which the summary takes", topic_name(topic),
                     chosen->record->id);
            break;
        }
    }
    return number_round(chosen->si[0]);
}

static void choose_box(const Facts *facts, Summary *summary) {
    const Fact *first = choose(facts, CORNER);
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

static Text choose_material(const Facts *facts) {
    const Fact *named = choose(facts, MATERIAL_NAME), *designated = choose(facts, MATERIAL_DESIGNATION),
               *attribute = choose(facts, MATERIAL_ATTRIBUTE);
    const Fact *best = named                                                         ? named
                       : designated && (!attribute || designated->level < ON_ASPECT) ? designated
                                                                                     : attribute;
    return best ? best->text : NO_TEXT;
}

Summary summary_of(Query *q, const Facts *facts) {
    Summary summary = {.mass = choose_number(q, facts, MASS),
                       .volume = choose_number(q, facts, VOLUME),
                       .area = choose_number(q, facts, AREA),
                       .density = choose_number(q, facts, DENSITY),
                       .centroid = {NAN},
                       .low = {NAN},
                       .material = choose_material(facts)};
    const Fact *centroid = choose(facts, CENTROID);
    if (centroid)
        memcpy(summary.centroid, centroid->si, sizeof summary.centroid);
    choose_box(facts, &summary);
    return summary;
}
