/* Scores a string by its "surprise" in a code page: how unlikely it is as a name, in bits. Each character
 * adds its own surprise, and the surprise of its coming after the character before. So "cœur" scores low as
 * an accent inside a Latin word, and high in Shift-JIS, where it would be a rare kanji wedged between Latin
 * letters. */
#include "scan/letters.h"

enum {
    MAX_JUDGED_SIZE = 4096,
    SURPRISE_OF_NONSENSE = 30,
    SURPRISE_OF_CUT_CHARACTER = 18,
    SURPRISE_OF_LONE_LETTER = 14,
    SURPRISE_OF_ACCENT_RUN = 2
};

/* The surprise when a character of the row's kind is followed by a character of the column's kind. */
static const uint8_t surprise_of_next_kind[LETTER_KINDS][LETTER_KINDS] = {
    /*                   break digit ASCII accent sign vowel consonant wide kana */
    [LETTER_BREAK] = {1, 3, 2, 6, 6, 4, 2, 2, 5},   [LETTER_DIGIT] = {1, 1, 4, 8, 4, 6, 5, 3, 5},
    [LETTER_ASCII] = {3, 4, 0, 4, 8, 13, 13, 7, 8}, [LETTER_ACCENTED] = {3, 4, 0, 4, 9},
    [LETTER_SIGN] = {1, 2, 2, 9, 7, 5, 4, 2, 3},    [LETTER_VOWEL] = {2, 4, 12, 0, 7, 3, 1},
    [LETTER_CONSONANT] = {3, 4, 12, 0, 7, 1, 2},    [LETTER_WIDE] = {2, 3, 6, 0, 5, 0, 0, 0, 5},
    [LETTER_KANA] = {3, 4, 7, 0, 6, 0, 0, 5, 0},
};

static bool has_case(Letter letter) {
    return letter.kind == LETTER_ASCII || letter.kind == LETTER_ACCENTED || letter.kind == LETTER_VOWEL ||
           letter.kind == LETTER_CONSONANT;
}

/* Words are in small letters, in capitals, or start with a capital; a few run together, as in TopCover. */
static int surprise_of_case(Letter before_last, Letter last, Letter next) {
    if (!has_case(next))
        return 0;
    if (!has_case(last))
        return last.kind == LETTER_WIDE && next.capital ? 0 : 1;
    if (!last.capital)
        return next.capital ? 6 : 0;
    if (has_case(before_last) && before_last.capital)
        return next.capital ? 0 : 6;
    return next.capital ? 2 : 0;
}

static Letter ascii_letter(char c) {
    char lower = ascii_lower(c);
    if (lower >= 'a' && lower <= 'z')
        return (Letter){.kind = LETTER_ASCII, .surprise = 4, .capital = lower != c};
    return (Letter){.kind = is_digit(c) ? LETTER_DIGIT : LETTER_BREAK, .surprise = c == ' ' ? 1 : 3};
}

static Letter take_letter(const Alphabet *alphabet, const unsigned char **at, const unsigned char *end) {
    unsigned byte = *(*at)++;
    if (byte < FIRST_HIGH)
        return ascii_letter((char)byte);
    Letter letter = alphabet->letters[alphabet->singles[byte - FIRST_HIGH]];
    if (letter.kind == LETTER_NONE && alphabet->pairs && *at == end)
        return (Letter){.kind = LETTER_WIDE, .surprise = SURPRISE_OF_CUT_CHARACTER};
    if (letter.kind == LETTER_NONE && alphabet->pairs && **at >= FIRST_TRAIL)
        letter = alphabet->letters[alphabet->pairs[(byte - FIRST_HIGH) * (0x100 - FIRST_TRAIL) + *(*at)++ -
                                                   FIRST_TRAIL]];
    return letter.kind == LETTER_NONE ? (Letter){.kind = LETTER_NONE, .surprise = SURPRISE_OF_NONSENSE}
                                      : letter;
}

/* Cyrillic and the kana of one byte have their letters where the Western page has its accents and signs. */
static bool is_look_alike(Letter letter) {
    return letter.kind == LETTER_VOWEL || letter.kind == LETTER_CONSONANT || letter.kind == LETTER_KANA;
}

/* Accents stand alone or in pairs, and the letters of other alphabets seldom stand alone. */
static int surprise_of_run(Letter before_last, Letter last, Letter next) {
    if (is_look_alike(last) && !is_look_alike(before_last) && !is_look_alike(next) &&
        before_last.kind != LETTER_WIDE && next.kind != LETTER_WIDE)
        return SURPRISE_OF_LONE_LETTER;
    return next.kind == LETTER_ACCENTED && last.kind == LETTER_ACCENTED && before_last.kind != LETTER_ASCII
               ? SURPRISE_OF_ACCENT_RUN
               : 0;
}

int64_t surprise_at(const Alphabet *alphabet, Text raw) {
    const unsigned char *at = (const unsigned char *)raw.at, *end = at + MIN(raw.size, MAX_JUDGED_SIZE);
    Letter before_last = {.kind = LETTER_BREAK}, last = {.kind = LETTER_BREAK};
    int64_t surprise = 0;
    for (bool ended = false; !ended;) {
        ended = at == end;
        Letter next = ended ? (Letter){.kind = LETTER_BREAK} : take_letter(alphabet, &at, end);
        surprise += next.surprise + surprise_of_next_kind[last.kind][next.kind] +
                    surprise_of_case(before_last, last, next) + surprise_of_run(before_last, last, next);
        before_last = last;
        last = next;
    }
    return surprise;
}
