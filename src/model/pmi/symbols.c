#include "model/pmi/symbols.h"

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

/* An empty one is shown in another way, or is the default. Any other modifier is spelled out. */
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
                                   {"regardless of feature size", ""},
                                   {"basic", ""},
                                   {"reference", ""},
                                   {"controlled radius", ""},
                                   {"square", ""},
                                   {0}};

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
} Line;

static void add_text(Line *line, Text text) {
    RESERVE_IN(line->arena, line->text, text.size + 1);
    bytes_append(&line->text, text.at, text.size);
}

static void add(Line *line, const char *string) {
    add_text(line, text_of(string));
}

/* Rounded as it is drawn, with no zeros at the end. A small value is never rounded away. */
static void add_number(Line *line, const char *before, Drawn drawn) {
    int decimals =
        drawn.decimals < 0 || fabs(drawn.value) < pow(10, -drawn.decimals) * 0.999 ? 6 : drawn.decimals;
    Text digits = text_format(line->arena, "%.*f", decimals, drawn.value * (1 + 1e-12) + 0.0);
    while (decimals && digits.at[digits.size - 1] == '0')
        digits.size--;
    digits.size -= digits.at[digits.size - 1] == '.';
    add(line, before);
    add_text(line, !isfinite(drawn.value) ? text_of("?") : line->hides_numbers ? text_of("#") : digits);
    add(line, text_starts_with(drawn.unit.name, "degree")      ? "°"
              : scale_is_only(&drawn.unit.scale, SI_RADIAN, 1) ? " rad"
                                                               : "");
}

static void add_if(Line *line, const char *before, Drawn drawn) {
    if (!isnan(drawn.value))
        add_number(line, before, drawn);
}

static void add_modifiers(Line *line, const Texts *modifiers) {
    EACH (modifier, *modifiers) {
        const char *symbol = symbol_for(modifier_symbols, *modifier, NULL);
        add(line, symbol ? symbol : " ");
        add_text(line, symbol ? NO_TEXT : *modifier);
    }
}

static void add_count(Line *line, const Feature *feature) {
    if (feature->count > 1)
        add_text(line, text_format(line->arena, "%zuX ", feature->count));
}

static void add_range(Line *line, const Dimension *dimension) {
    Drawn lower = dimension->lower_deviation, upper = dimension->upper_deviation;
    bool limited = !isnan(dimension->lower_limit.value + dimension->upper_limit.value);
    if (upper.value > 0 && upper.value == -lower.value) {
        add_number(line, " ±", upper);
    } else if (!isnan(lower.value) || !isnan(upper.value)) {
        add_number(line, upper.value > 0 ? " +" : " ", upper);
        add_number(line, lower.value > 0 ? "/+" : "/", lower);
    } else if (limited) {
        add_number(line, isnan(dimension->nominal.value) ? "" : " (", dimension->lower_limit);
        add_number(line, "–", dimension->upper_limit);
        add(line, isnan(dimension->nominal.value) ? "" : ")");
    } else if (isnan(dimension->nominal.value)) {
        bool has_lower = !isnan(dimension->lower_limit.value);
        add_number(line, "", has_lower ? dimension->lower_limit : dimension->upper_limit);
        add(line, has_lower ? " MIN" : isnan(dimension->upper_limit.value) ? "" : " MAX");
    }
}

static Text dimension_line(Line line, const Dimension *dimension) {
    const Texts *modifiers = &dimension->modifiers;
    bool basic = has_modifier(modifiers, "basic"), reference = has_modifier(modifiers, "reference");
    add_count(&line, &dimension->on);
    add(&line, basic ? "[" : reference ? "(" : "");
    add(&line, has_modifier(modifiers, "controlled radius") ? "CR"
               : has_modifier(modifiers, "square")          ? "□"
                                                            : symbol_for(size_symbols, dimension->kind, ""));
    add_if(&line, "", dimension->nominal);
    add(&line, dimension->fit.size ? " " : "");
    add_text(&line, dimension->fit);
    add_range(&line, dimension);
    add(&line, basic ? "]" : reference ? ")" : "");
    add_modifiers(&line, modifiers);
    return (Text){line.text.at, line.text.count};
}

static void add_reference(Line *line, const DatumReference *reference) {
    EACH (member, reference->common) {
        add(line, member > reference->common.at ? "-" : "");
        add_reference(line, member);
    }
    add_text(line, reference->common.count ? NO_TEXT : text_or(reference->id, text_of("?")));
    add_modifiers(line, &reference->modifiers);
    EACH (value, reference->values)
        add_number(line, " ", (Drawn){value->value, .decimals = -1});
}

Text reference_text(Query *q, const DatumReference *reference) {
    Line line = {q->arena};
    add_reference(&line, reference);
    return (Text){line.text.at, line.text.count};
}

static Text tolerance_line(Line line, const Tolerance *tolerance) {
    const char *symbol = symbol_for(kind_symbols, tolerance->kind, NULL), *extent = tolerance->on.extent;
    add_count(&line, &tolerance->on);
    add_text(&line, symbol ? text_of(symbol) : text_or(tolerance->kind, text_of("?")));
    add(&line, " | ");
    add_number(&line, symbol_for(zone_symbols, tolerance->zone, ""), tolerance->magnitude);
    add_if(&line,
           text_is(tolerance->per_shape, "circular") ? "/⌀"
           : text_is(tolerance->per_shape, "square") ? "/□"
                                                     : "/",
           tolerance->per[0]);
    add_if(&line, "×", tolerance->per[1]);
    add_if(&line, "Ⓤ", tolerance->unequal);
    add_modifiers(&line, &tolerance->modifiers);
    add_if(&line, "Ⓟ", tolerance->projected);
    add_if(&line, " ", tolerance->maximum);
    add(&line, isnan(tolerance->maximum.value) ? "" : " MAX");
    EACH (reference, tolerance->datums) {
        add(&line, " | ");
        add_reference(&line, reference);
    }
    add(&line, !extent                             ? ""
               : strcmp(extent, "all_around") == 0 ? " ALL AROUND"
               : strcmp(extent, "all_over") == 0   ? " ALL OVER"
                                                   : " BETWEEN");
    return (Text){line.text.at, line.text.count};
}

Text dimension_text(Query *q, const Dimension *dimension) {
    return dimension_line((Line){q->arena}, dimension);
}

Text dimension_wording(Query *q, const Dimension *dimension) {
    return dimension_line((Line){q->arena, .hides_numbers = true}, dimension);
}

Text tolerance_text(Query *q, const Tolerance *tolerance) {
    return tolerance_line((Line){q->arena}, tolerance);
}

Text tolerance_wording(Query *q, const Tolerance *tolerance) {
    return tolerance_line((Line){q->arena, .hides_numbers = true}, tolerance);
}
