/* Compares a body's material, density, colours, opacity and whether it is hidden. */
#include "changes/looks.h"

#include "assembly/lookup.h"
#include "changes/sentences.h"
#include "changes/words.h"
#include "model/traits/collector.h"

enum { MAX_NAMED_COLORS = 3 };
/* Exporters round an opacity to steps of about this size. */
static const double OPACITY_SLACK = 0.005;

typedef struct {
    Comparison comparison; /* whose `name` is that of the body */
    const Change *about;
} BodyTeller;

static void tell_of(const BodyTeller *self, const char *field, const Trait values[2], const char *text) {
    Change change = *self->about;
    change.field[1] = text_of(field);
    change.values[OLD] = &values[OLD];
    change.values[NEW] = &values[NEW];
    change.text = text;
    tell(&self->comparison, change);
}

/* Returns whether they differ. */
static bool compare_values(const BodyTeller *self, const char *field, const char *subject, Trait old,
                           Trait new) {
    if (traits_agree(&old, &new))
        return false;
    tell_of(self, field, (Trait[]){old, new}, sentence_about(&self->comparison, subject, &old, &new));
    return true;
}

static Trait number_or_nothing(Arena *arena, ShownKind kind, double number, double slack) {
    return isnan(number) ? (Trait){0} : numbers_trait(arena, kind, (Numbers){&number, 1}, slack);
}

/* They are sorted. The paint of a mapping covers the colours of the faces. */
static Ids colors_of(Arena *arena, const Body *body, const BodyShape *shape) {
    Ids colors = {0};
    if (body->paint.color)
        PUSH_IN(arena, colors, body->paint.color);
    else
        EACH (color, shape->colors)
            PUSH_IN(arena, colors, *color);
    return colors;
}

/* Those of `colors` that are not among `others`; null if there are none. */
static const char *missing_colors(Arena *arena, const Ids *colors, const Ids *others) {
    const char *words = NULL;
    size_t count = 0;
    EACH (color, *colors)
        if (!ids_contain(others, *color) && count++ < MAX_NAMED_COLORS)
            words = words ? PHRASE(arena, "%s, %s", words, color_words(arena, (Color)*color))
                          : color_words(arena, (Color)*color);
    return count > MAX_NAMED_COLORS ? PHRASE(arena, "%s and %zu more", words, count - MAX_NAMED_COLORS)
                                    : words;
}

static Trait colors_trait(Arena *arena, const Ids *colors) {
    VECTOR(double) numbers = {0};
    EACH (color, *colors)
        PUSH_IN(arena, numbers, (double)*color);
    return (Trait){.kind = SHOWN_COLORS, .shown = {numbers.at, numbers.count}};
}

static void compare_colors(const BodyTeller *self, const Body *const bodies[2], const ShapePair *shapes) {
    Arena *arena = self->comparison.arena;
    const Ids old = colors_of(arena, bodies[OLD], shapes->shapes[OLD]),
              new = colors_of(arena, bodies[NEW], shapes->shapes[NEW]);
    const char *lost = missing_colors(arena, &old, &new), *gained = missing_colors(arena, &new, &old);
    const size_t faces = bodies[OLD]->paint.color || bodies[NEW]->paint.color ? 0 : shapes->recoloured;
    if (!lost && !gained && !faces)
        return;
    const char *words =
        lost && gained ? PHRASE(arena, "faces recoloured from %s to %s", lost, gained)
        : lost         ? PHRASE(arena, "colour removed: %s", lost)
        : gained       ? PHRASE(arena, "colour added: %s", gained)
                       : PHRASE(arena, "colours changed places on %zu surface%s", faces, plural_s(faces));
    tell_of(self, "colors", (Trait[]){colors_trait(arena, &old), colors_trait(arena, &new)},
            PHRASE(arena, "%s: %s", self->comparison.name, words));
}

bool compare_looks(const Comparison *self, const Body *const bodies[2], const ShapePair *shapes,
                   const Change *about, const char *subject) {
    BodyTeller teller = {.comparison = *self, .about = about};
    Trait densities[2], opacities[2], visible[2];
    teller.comparison.name = subject;
    EACH_SIDE (side) {
        const Assembly *assembly = assembly_on(self, side);
        const Body *body = bodies[side];
        densities[side] = number_or_nothing(self->arena, SHOWN_NUMBER, body->density,
                                            2 * MEASURE_SLACK * fabs(body->density));
        densities[side].unit = text_of("kg/m^3");
        opacities[side] = number_or_nothing(self->arena, SHOWN_NUMBER, paint_of_body(assembly, body).opacity,
                                            OPACITY_SLACK);
        visible[side] =
            number_or_nothing(self->arena, SHOWN_BOOLEAN, !visibility_of_body(assembly, body)->is_hidden, 0);
    }
    const bool has_other_material =
                   compare_values(&teller, "materials", "material", text_trait(bodies[OLD]->material),
                                  text_trait(bodies[NEW]->material)),
               has_other_density =
                   compare_values(&teller, "density_kg_m3", "density", densities[OLD], densities[NEW]);
    compare_colors(&teller, bodies, shapes);
    compare_values(&teller, "opacity", "opacity", opacities[OLD], opacities[NEW]);
    compare_values(&teller, "visible", "visibility", visible[OLD], visible[NEW]);
    return has_other_material || has_other_density;
}
