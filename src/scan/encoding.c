#include "scan/encoding.h"

#include "base/habits.h"
#include "scan/codepage.h"

typedef const unsigned char *Cursor;

static const char *const pages[GUESSES] = {"Windows-1252", "GB18030", "CP932", "Windows-1251"};

/* What a byte adds to the score of a page that reads it as a common character, a rare one, or none. */
enum { COMMON = 10, RARE = 1, UNLIKELY = -10, IMPOSSIBLE = -50 };

static bool is_between(unsigned byte, unsigned low, unsigned high) {
    return byte >= low && byte <= high;
}

static bool is_letter(unsigned byte) {
    return is_between(byte | 0x20, 'a', 'z');
}

/* A run of bytes beyond ASCII, and the bytes on either side. */
typedef struct {
    Cursor at;
    size_t size;
    unsigned before, after;
} Run;

/* Accents and signs stand alone, or two together. */
static int score_western(Run run) {
    int score = 0;
    for (Cursor at = run.at; at < run.at + run.size; at++) {
        bool punctuation = is_between(*at, 0x91, 0x97) && *at != 0x95;
        if (punctuation && run.size == 1 &&
            (is_letter(run.after) || run.after <= ' ' || is_digit((char)run.after)))
            score += 3 * COMMON; /* as a pair it would be a common kanji */
        else if (*at < 0xA0 && *at != 0x80 && *at != 0x99)
            score += UNLIKELY;
        else if (run.size == 1 ||
                 (run.size == 2 && (*at >= 0xDF || is_letter(run.before) + is_letter(run.after) == 2)))
            score += COMMON + 1;
        else
            score += run.size == 2 ? 2 * RARE : UNLIKELY;
    }
    return score;
}

/* Words stand apart from Latin letters, have vowels, and are in one case after their first letter. */
static int score_cyrillic(Run run) {
    size_t capitals = 0, vowels = 0;
    for (size_t i = 0; i < run.size; i++) {
        unsigned byte = run.at[i];
        if (byte < 0xC0 && !strchr("\xA8\xB8\xAA\xBA\xAF\xBF\xB2\xB3\xAB\xBB\xB9", (int)byte))
            return UNLIKELY * (int)run.size;
        capitals += i && (is_between(byte, 0xC0, 0xDF) || byte == 0xA8);
        vowels += strchr("\xE0\xE5\xE8\xEE\xF3\xFB\xFD\xFE\xFF", (int)byte | 0x20) != NULL;
    }
    if (is_letter(run.before) || is_letter(run.after))
        return 0;
    if (capitals && (capitals < run.size - 1 || run.at[0] >= 0xE0))
        return RARE * (int)run.size;
    return (int)run.size * (run.size >= 3 + !!capitals && 4 * vowels >= run.size ? COMMON + 1 : COMMON / 2);
}

static int score_chinese(unsigned lead, unsigned trail) {
    if (lead == 0x80 || lead == 0xFF || trail < 0x40)
        return trail ? IMPOSSIBLE : UNLIKELY; /* the string may be cut short */
    if (lead < 0xA1 || trail < 0xA1)
        return UNLIKELY;
    return is_between(lead, 0xB0, 0xD7) || lead <= 0xA3 ? COMMON : RARE;
}

static int score_japanese(unsigned lead, unsigned trail) {
    if (lead == 0x80 || lead == 0xA0 || lead > 0xFC || trail < 0x40 || trail > 0xFC)
        return trail ? IMPOSSIBLE : UNLIKELY;
    return lead <= 0x83 || is_between(lead, 0x88, 0x98) ? COMMON : RARE;
}

static void add_scores(int64_t scores[GUESSES], Text raw) {
    Cursor start = (Cursor)raw.at, end = start + MIN(raw.size, 4096);
    for (Cursor at = start, past; at < end; at = past + 1) {
        for (past = at; past < end && *past >= 0x80;)
            past++;
        Run run = {at, (size_t)(past - at), at > start ? at[-1] : 0, past < end ? *past : 0};
        scores[WESTERN] += score_western(run);
        scores[CYRILLIC] += score_cyrillic(run);
    }
    for (Cursor at = start; at < end; at += 1 + (*at >= 0x80))
        scores[CHINESE] += *at < 0x80 ? 0 : 2 * score_chinese(*at, at + 1 < end ? at[1] : 0);
    for (Cursor at = start; at < end; at++) {
        if (is_between(*at, 0xA1, 0xDF)) { /* half-width kana, and the marks that voice some of them */
            bool voices = *at >= 0xDE && at > start &&
                          (is_between(at[-1], 0xB6, 0xC4) || is_between(at[-1], 0xCA, 0xCE));
            scores[JAPANESE] += voices ? 2 * COMMON : COMMON / 3;
        } else if (*at >= 0x80) {
            scores[JAPANESE] += 2 * score_japanese(*at, at + 1 < end ? at[1] : 0);
            at += at + 1 < end;
        }
    }
}

size_t utf8_cut_tail(Text raw) {
    size_t tail = 1;
    while (tail < MIN(raw.size, 3) && (raw.at[raw.size - tail] & 0xC0) == 0x80)
        tail++;
    unsigned lead = raw.size ? (unsigned char)raw.at[raw.size - tail] : 0;
    size_t length = lead > 0xF4 ? 0 : lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : lead >= 0xC2 ? 2 : 0;
    return tail < length && utf8_is_valid((Text){raw.at, raw.size - tail}) ? tail : 0;
}

static size_t ascii_length(Text raw) {
    size_t length = 0;
    while (length < raw.size && (unsigned char)raw.at[length] < 0x80)
        length++;
    return length;
}

bool is_surely_cut(Text raw) {
    size_t tail = utf8_cut_tail(raw);
    return tail > 1 || (tail && ascii_length(raw) < raw.size - tail);
}

static void note_sample(Evidence *evidence, Text sample, Place place, bool cut) {
    if (evidence->sample_size &&
        (evidence->sample_is_cut == cut ? evidence->place.offset <= place.offset : cut))
        return;
    evidence->sample_is_cut = cut;
    evidence->sample_size = MIN(sample.size, SAMPLE_SIZE);
    memcpy(evidence->sample, sample.at, evidence->sample_size);
    evidence->place = place;
}

static void note_mark(Evidence *evidence, const char *page) {
    if (page && (!evidence->marked || strcmp(page, evidence->marked) > 0))
        evidence->marked = page;
}

void evidence_add(Evidence *evidence, Text raw, Place place) {
    size_t ascii = ascii_length(raw), lead = ascii - MIN(ascii, SAMPLE_SIZE / 3);
    if (ascii == raw.size)
        return;
    const Habit *word = habit_in(PAGE_WORD, raw);
    if (!word && utf8_is_valid(raw)) {
        evidence->utf8 = true;
        return;
    }
    size_t tail = word ? 0 : utf8_cut_tail(raw);
    bool sure = !word && is_surely_cut(raw);
    evidence->utf8 |= sure;
    evidence->cut_short |= tail > 0;
    evidence->other |= !tail;
    note_mark(evidence, word ? word->code_page : NULL);
    if (!sure)
        add_scores(evidence->scores, raw);
    note_sample(evidence, (Text){raw.at + lead, raw.size - lead}, place, sure);
}

void evidence_merge(Evidence *evidence, const Evidence *other) {
    evidence->utf8 |= other->utf8;
    evidence->cut_short |= other->cut_short;
    evidence->other |= other->other;
    note_mark(evidence, other->marked);
    for (size_t i = 0; i < GUESSES; i++)
        evidence->scores[i] += other->scores[i];
    if (other->sample_size)
        note_sample(evidence, (Text){other->sample, other->sample_size}, other->place, other->sample_is_cut);
}

/* A Western word that ends in an accent looks cut short too, so that takes other signs of UTF-8. */
Encoding encoding_choose(const Evidence *evidence, const char *named) {
    if (named)
        return (Encoding){named, true, evidence->other || evidence->cut_short};
    size_t best = WESTERN;
    for (size_t i = 0; i < GUESSES; i++)
        best = evidence->scores[i] > MAX(evidence->scores[best], 0) ? i : best;
    return (Encoding){evidence->marked ? evidence->marked : pages[best], false,
                      evidence->other || (evidence->cut_short && !evidence->utf8)};
}

void encoding_report(const Evidence *evidence, const char *named, Report *report) {
    Encoding encoding = encoding_choose(evidence, named);
    if (named || !evidence->sample_size)
        return;
    if (!encoding.in_force || evidence->sample_is_cut) {
        report_add(report, D_ENCODING, evidence->place,
                   "the exporter has cut a UTF-8 string short, so it ends in U+FFFD; if the text is not "
                   "UTF-8, name its code page with --encoding");
        return;
    }
    Bytes reading = {0};
    CodePage page = {.name = encoding.page};
    codepage_decode(&page, (Text){evidence->sample, evidence->sample_size}, &reading);
    codepage_close(&page);
    report_add(report, D_ENCODING, evidence->place,
               "text that is not UTF-8 is read as %s, which gives '%.*s'; if that is wrong, name another "
               "code page with --encoding",
               strcmp(encoding.page, "CP932") == 0 ? "Shift-JIS (CP932)" : encoding.page, (int)reading.count,
               reading.at);
    free(reading.at);
}
