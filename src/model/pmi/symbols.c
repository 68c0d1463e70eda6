/* Writes dimensions and tolerances as text, such as "⌖ | ⌀0.1Ⓜ | A | B". Tables give the drawing's symbol for
 * each word of the standard. */
#include "model/pmi/symbols.h"

/* Pairs of words and their symbol, ending with a null pair. */
typedef const char *const Symbols[][2];

static Symbols size_symbols = {
    {"diameter", "⌀"}, {"radius", "R"}, {"spherical diameter", "S⌀"}, {"spherical radius", "SR"}, {0}};

static Symbols kind_symbols = {
    {"straightness", "⏤"}, {"flatness", "⏥"},        {"roundness", "○"},     {"cylindricity", "⌭"},
    {"line profile", "⌒"}, {"surface profile", "⌓"}, {"parallelism", "∥"},   {"perpendicularity", "⟂"},
    {"angularity", "∠"},   {"position", "⌖"},        {"concentricity", "◎"}, {"coaxiality", "◎"},
    {"symmetry", "⌯"},     {"circular runout", "↗"}, {"total runout", "⌰"},  {0}};

static Symbols zone_symbols = {{"cylindrical or circular", "⌀"},
                               {"cylindrical", "⌀"},
                               {"circular", "⌀"},
                               {"within a cylinder", "⌀"},
                               {"within a circle", "⌀"},
                               {"spherical", "S⌀"},
                               {"within a sphere", "S⌀"},
                               {0}};

/* Any other modifier is spelled out. */
static Symbols modifier_symbols = {{"maximum material requirement", "Ⓜ"},
                                   {"least material requirement", "Ⓛ"},
                                   {"free state", "Ⓕ"},
                                   {"free state condition", "Ⓕ"},
                                   {"tangent plane", "Ⓣ"},
                                   {"reciprocity requirement", "Ⓡ"},
                                   {"envelope requirement", "Ⓔ"},
                                   {"independency", "Ⓘ"},
                                   {"projected", "Ⓟ"},
                                   {"translation", "▷"},
                                   {"statistical", " ⟨ST⟩"},
                                   {"statistical tolerance", " ⟨ST⟩"},
                                   {"continuous feature", " ⟨CF⟩"},
                                   {"common zone", " CZ"},
                                   {"separate requirement", " SEP REQT"},
                                   {"maximum", " MAX"},
                                   {"minimum", " MIN"},
                                   {"regardless of feature size", "Ⓢ"},
                                   {"basic", " [BSC]"},
                                   {"all over", " ALL OVER"},
                                   {0}};

/* A dimension shows these by the marks round its value. */
static const char *const marked_modifiers[] = {"basic", "reference", "controlled radius", "square"};

static const char *symbol_for(Symbols symbols, Text words, const char *otherwise) {
    for (size_t i = 0; symbols[i][0]; i++)
        if (text_is(words, symbols[i][0]))
            return symbols[i][1];
    return otherwise;
}

typedef struct {
    Arena *arena;
    bool hides_numbers;
    Bytes text;
} PmiLine;

static void add_text(PmiLine *line, Text text) {
    RESERVE_IN(line->arena, line->text, text.size + 1);
    bytes_append(&line->text, text.at, text.size);
}

static void add(PmiLine *line, const char *string) {
    add_text(line, text_of(string));
}

/* Six decimals are finer than anything that is made, unless the unit is as large as a metre. A value too
 * small for those gets six digits of its own, so that none is rounded away. */
static int decimals_for(const PmiValue *drawn) {
    double size = fabs(drawn->value);
    if (drawn->decimals >= 0 && size >= pow(10, -drawn->decimals) * 0.999)
        return drawn->decimals;
    int usual = scale_is(&drawn->unit.scale, 0, 1) && drawn->unit.scale.factor > 0.1 ? 9 : 6;
    return size > 0 && size < pow(10, 2 - usual) ? 5 - (int)floor(log10(size)) : usual;
}

/* Rounded as it is drawn, with no zeros at the end. */
static Text digits_of(Arena *arena, const PmiValue *drawn) {
    if (drawn->value != 0 && fabs(drawn->value) < 1e-12)
        return text_format(arena, "%g", drawn->value);
    int decimals = decimals_for(drawn);
    Text digits = text_format(arena, "%.*f", decimals, drawn->value * (1 + 1e-12) + 0.0);
    while (decimals && digits.at[digits.size - 1] == '0')
        digits.size--;
    digits.size -= digits.at[digits.size - 1] == '.';
    return digits;
}

/* An angle has its unit after it. A degree is known by its factor, which exporters round to as few as 3
 * digits. */
static void add_unit(PmiLine *line, const Unit *unit) {
    static const double degree = 0.017453292519943295;
    double factor = (double)unit->scale.factor;
    if (unit_is_angle(unit) ? fabs(factor / degree - 1) < 5e-3
                            : !(factor > 0) && text_starts_with(unit->name, "deg")) {
        add(line, "°");
    } else if (unit_is_angle(unit)) {
        add(line, " ");
        add_text(line, factor == 1 ? text_of("rad") : unit->name);
    }
}

static void add_rounded(PmiLine *line, const char *before, PmiValue drawn) {
    add(line, before);
    add_text(line, !isfinite(drawn.value) ? text_of("?")
                   : line->hides_numbers  ? text_of("#")
                                          : digits_of(line->arena, &drawn));
    add_unit(line, &drawn.unit);
}

/* A limit or a tolerance that is rounded would accept other parts than the file means. So it is cut to its
 * stated decimals only if what is lost is far below the last of them. */
static void add_number(PmiLine *line, const char *before, PmiValue drawn) {
    double places = drawn.value * pow(10, drawn.decimals);
    if (fabs(places - round(places)) > 0.05)
        drawn.decimals = -1;
    add_rounded(line, before, drawn);
}

static void add_if(PmiLine *line, const char *before, PmiValue drawn) {
    if (!isnan(drawn.value))
        add_number(line, before, drawn);
}

static void add_modifier_symbol(PmiLine *line, Text modifier) {
    const char *symbol = symbol_for(modifier_symbols, modifier, NULL);
    add(line, symbol ? symbol : " ");
    add_text(line, symbol ? NO_TEXT : modifier);
}

static void add_count(PmiLine *line, const Feature *feature) {
    if (feature->count > 1)
        add_text(line, text_format(line->arena, "%zuX ", feature->count));
}

static void add_deviations(PmiLine *line, PmiValue lower, PmiValue upper) {
    if (upper.value > 0 && upper.value == -lower.value) {
        add_number(line, " ±", upper);
    } else if (!isnan(lower.value) || !isnan(upper.value)) {
        add_number(line, upper.value > 0 ? " +" : " ", upper);
        add_number(line, lower.value > 0 ? "/+" : "/", lower);
    }
}

static void add_limits(PmiLine *line, const Dimension *dimension) {
    PmiValue lower = dimension->lower_limit, upper = dimension->upper_limit;
    add_number(line, "", isnan(lower.value) ? upper : lower);
    if (isnan(lower.value) || isnan(upper.value))
        add(line, isnan(lower.value) ? " MAX" : " MIN");
    else
        add_number(line, "–", upper);
}

/* Limits that do not follow from the rest stand in brackets after the value, or else in its place. */
static void add_values(PmiLine *line, const Dimension *dimension) {
    bool has_limits = dimension->has_own_lower_limit || dimension->has_own_upper_limit,
         has_only_limits = has_limits && isnan(dimension->nominal.value);
    if (has_only_limits)
        add_limits(line, dimension);
    else if (has_modifier(&dimension->modifiers, "maximum") || has_modifier(&dimension->modifiers, "minimum"))
        add_number(line, "", dimension->nominal);
    else
        add_rounded(line, "", dimension->nominal);
    add(line, dimension->fit.size ? " " : "");
    add_text(line, dimension->fit);
    add_deviations(line, dimension->lower_deviation, dimension->upper_deviation);
    if (has_limits && !has_only_limits) {
        add(line, " (");
        add_limits(line, dimension);
        add(line, ")");
    }
}

static Text dimension_line(PmiLine line, const Dimension *dimension) {
    const Texts *modifiers = &dimension->modifiers;
    bool basic = has_modifier(modifiers, "basic"), reference = has_modifier(modifiers, "reference");
    add_count(&line, &dimension->on);
    add(&line, reference ? "(" : "");
    add(&line, basic ? "[" : "");
    add(&line, has_modifier(modifiers, "square") ? "□" : "");
    add(&line,
        has_modifier(modifiers, "controlled radius") ? "CR" : symbol_for(size_symbols, dimension->kind, ""));
    add_values(&line, dimension);
    add(&line, basic ? "]" : "");
    add(&line, reference ? ")" : "");
    EACH (modifier, *modifiers)
        if (!text_is_any(*modifier, marked_modifiers, COUNT(marked_modifiers)))
            add_modifier_symbol(&line, *modifier);
    return (Text){line.text.at, line.text.count};
}

/* A number stands right after the modifier that it belongs to. */
static void add_datum_modifiers(PmiLine *line, const DatumReference *reference) {
    EACH (modifier, reference->modifiers) {
        add_modifier_symbol(line, *modifier);
        const char *gap = symbol_for(modifier_symbols, *modifier, NULL) ? "" : " ";
        EACH (value, reference->values) {
            if (text_equal(value->modifier, *modifier)) {
                add_number(line, gap, value->drawn);
                gap = " ";
            }
        }
    }
}

/* Brackets show that a modifier belongs to a whole common datum, and not to its last member. */
static void add_reference(PmiLine *line, const DatumReference *reference) {
    bool has_brackets = reference->common.count && reference->modifiers.count;
    add(line, has_brackets ? "(" : "");
    EACH (member, reference->common) {
        add(line, member > reference->common.at ? "-" : "");
        add_reference(line, member);
    }
    add(line, has_brackets ? ")" : "");
    add_text(line, reference->common.count ? NO_TEXT : text_or(reference->id, text_of("?")));
    add_datum_modifiers(line, reference);
}

Text reference_text(Query *q, const DatumReference *reference) {
    PmiLine line = {.arena = q->arena};
    add_reference(&line, reference);
    return (Text){line.text.at, line.text.count};
}

/* As in " (zone parallel to B)". */
static void add_zone_orientation(PmiLine *line, const Zone *zone) {
    if (!zone->datums.count && !zone->direction.size && !zone->orientation.size && isnan(zone->angle.value))
        return;
    add(line, " (zone");
    add(line, zone->direction.size ? " directed " : "");
    add_text(line, zone->direction);
    add(line, zone->orientation.size ? " " : "");
    add_text(line, zone->orientation);
    add_if(line, " at ", zone->angle);
    EACH (reference, zone->datums) {
        add(line, reference == zone->datums.at ? " to " : " | ");
        add_reference(line, reference);
    }
    add(line, ")");
}

static const char *extent_words(const Tolerance *tolerance) {
    static Symbols words = {
        {"all around", " ALL AROUND"}, {"all over", " ALL OVER"}, {"between", " BETWEEN"}, {0}};
    Text extent = text_of(tolerance->on.extent);
    return text_is(extent, "all over") && has_modifier(&tolerance->modifiers, "all over")
               ? ""
               : symbol_for(words, extent, "");
}

static Text tolerance_line(PmiLine line, const Tolerance *tolerance) {
    const char *symbol = symbol_for(kind_symbols, tolerance->kind, NULL);
    const Zone *zone = &tolerance->zone;
    add_count(&line, &tolerance->on);
    add_text(&line, symbol ? text_of(symbol) : text_or(tolerance->kind, text_of("?")));
    add(&line, " | ");
    if (!zone->is_non_uniform || !isnan(tolerance->magnitude.value))
        add_number(&line, symbol_for(zone_symbols, zone->form, ""), tolerance->magnitude);
    if (zone->is_non_uniform)
        add(&line, isnan(tolerance->magnitude.value) ? "NON-UNIFORM" : " NON-UNIFORM");
    add_if(&line,
           text_is(tolerance->per_shape, "circular") ? "/⌀"
           : text_is(tolerance->per_shape, "square") ? "/□"
                                                     : "/",
           tolerance->per[0]);
    add_if(&line, "×", tolerance->per[1]);
    add_if(&line, "Ⓤ", tolerance->unequal);
    EACH (modifier, tolerance->modifiers)
        add_modifier_symbol(&line, *modifier);
    add_if(&line, "Ⓟ", zone->projected);
    add_if(&line, " OFFSET ", zone->offset);
    add_if(&line, " ", tolerance->maximum);
    add(&line, isnan(tolerance->maximum.value) ? "" : " MAX");
    EACH (reference, tolerance->datums) {
        add(&line, " | ");
        add_reference(&line, reference);
    }
    add_zone_orientation(&line, zone);
    add(&line, extent_words(tolerance));
    add(&line, tolerance->composite_under ? " LOWER SEGMENT" : "");
    return (Text){line.text.at, line.text.count};
}

Text dimension_text(Query *q, const Dimension *dimension) {
    return dimension_line((PmiLine){.arena = q->arena}, dimension);
}

Text dimension_wording(Query *q, const Dimension *dimension) {
    return dimension_line((PmiLine){.arena = q->arena, .hides_numbers = true}, dimension);
}

Text tolerance_text(Query *q, const Tolerance *tolerance) {
    return tolerance_line((PmiLine){.arena = q->arena}, tolerance);
}

Text tolerance_wording(Query *q, const Tolerance *tolerance) {
    return tolerance_line((PmiLine){.arena = q->arena, .hides_numbers = true}, tolerance);
}
