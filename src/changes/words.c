/* Writes numbers as a person would: with few digits, no exponent, and no zeros at the end. */
#include "changes/words.h"

enum { MAX_PLAIN_SIZE = 100, MAX_TOLD_DIGITS = 15 };
/* A number outside this range gets an exponent after all. */
static const double MIN_PLAIN_NUMBER = 1e-9, MAX_PLAIN_NUMBER = 1e15;

const char *plain_words(Arena *arena, Text text) {
    text = text_trim(text);
    Text rest = utf8_clip(text, MAX_PLAIN_SIZE);
    const bool is_cut = rest.size < text.size;
    char *line = arena_allocate(arena, rest.size * strlen("\\xNN") + ESCAPE_SIZE), *end = line;
    while (rest.size) {
        const bool is_space = is_blank(*rest.at);
        const size_t size = utf8_escape(end, &rest, true);
        if (is_space)
            *end = ' ';
        end += is_space ? end[-1] != ' ' : size;
    }
    memcpy(end, is_cut ? "..." : "\0\0\0", sizeof "...");
    return line;
}

const char *plural_s(size_t count) {
    return count == 1 ? "" : "s";
}

const char *number_words(Arena *arena, double number, int digits) {
    if (isnan(number))
        return "unknown";
    if (!(fabs(number) >= MIN_PLAIN_NUMBER && fabs(number) < MAX_PLAIN_NUMBER))
        return PHRASE(arena, "%.*g", digits, number + 0.0);
    const int decimals = MAX(0, digits - 1 - (int)floor(log10(fabs(number))));
    Text text = text_format(arena, "%.*f", decimals, number);
    while (decimals && text.at[text.size - 1] == '0')
        text.size--;
    return PHRASE(arena, "%.*s", (int)text.size - (text.at[text.size - 1] == '.'), text.at);
}

int digits_to_tell(double old, double new) {
    const double share = fabs(new - old) / fmax(fabs(old), fabs(new));
    return share > 0 ? (int)fmin(fmax(USUAL_DIGITS, ceil(-log10(share)) + 1), MAX_TOLD_DIGITS) : USUAL_DIGITS;
}

const char *millimetre_words(Arena *arena, double metres) {
    return number_words(arena, 1000 * metres, USUAL_DIGITS);
}

const char *point_words(Arena *arena, Vector point) {
    const char *words[3];
    for (int i = 0; i < 3; i++)
        words[i] = number_words(arena, round(coordinate(point, i) * 1e5) / 100, MAX_TOLD_DIGITS);
    return PHRASE(arena, "(%s, %s, %s) mm", words[0], words[1], words[2]);
}

/* By the colour's lightness if it is pale or dark, and otherwise by its hue. */
static const char *color_name(double red, double green, double blue) {
    static const struct {
        double below; /* in degrees */
        const char *name;
    } hues[] = {{15, "red"},   {45, "orange"},  {70, "yellow"}, {165, "green"}, {195, "cyan"},
                {260, "blue"}, {315, "purple"}, {345, "pink"},  {360, "red"}};
    const double most = fmax(red, fmax(green, blue)), range = most - fmin(red, fmin(green, blue));
    if (range < 0.12)
        return most < 0.18 ? "black" : most > 0.92 ? "white" : "grey";
    const double hue = fmod(atan2(sqrt(3) * (green - blue), 2 * red - green - blue) / TURN * 360 + 360, 360);
    size_t i = 0;
    while (i + 1 < COUNT(hues) && hue >= hues[i].below)
        i++;
    return i == 1 && most < 0.7 ? "brown" : hues[i].name;
}

const char *color_words(Arena *arena, uint32_t color) {
    return PHRASE(arena, "%s (%s)",
                  color_name((color >> 16 & 255) / 255.0, (color >> 8 & 255) / 255.0, (color & 255) / 255.0),
                  text_of_color(arena, color).at);
}

/* The sine of half the angle follows from how far the axes move, and the cosine from how much they agree.
 * Each is precise where the other is not. */
Motion motion_between(const Pose *old, const Pose *new) {
    const double *before[] = {old->x, old->y, old->z}, *after[] = {new->x, new->y, new->z};
    double squares = 0, trace = 0;
    for (int i = 0; i < 3; i++) {
        const Vector step = minus(vector_of(after[i]), vector_of(before[i]));
        squares += dot(step, step);
        trace += dot(vector_of(after[i]), vector_of(before[i]));
    }
    return (Motion){.distance = distance(vector_of(old->origin), vector_of(new->origin)),
                    .angle = pose_mirrors(old) != pose_mirrors(new)
                                 ? NAN
                                 : 2 * atan2(sqrt(squares / 2), sqrt(fmax(trace + 1, 0)))};
}

const char *motion_words(Arena *arena, Motion motion, double slack) {
    const char *moved = PHRASE(arena, "moved %s mm", millimetre_words(arena, motion.distance)),
               *turned = isnan(motion.angle)
                             ? "was mirrored"
                             : PHRASE(arena, "turned %s°",
                                      number_words(arena, motion.angle / TURN * 360, USUAL_DIGITS));
    return motion.angle <= slack      ? moved
           : motion.distance <= slack ? turned
                                      : PHRASE(arena, "%s and %s", moved, turned);
}
