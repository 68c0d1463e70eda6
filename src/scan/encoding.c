/* Guesses the code page. Each string that is not UTF-8 is scored in every candidate page by letters.c, and
 * the page with the least total surprise wins, unless a known word of the exporter settles the matter. */
#include "scan/encoding.h"

#include "base/habits.h"
#include "platform/codepage.h"

/* The weights of clues, in bits like any surprise. Most names stand in a file two or three times, so the
 * prior and the clues count once for each of the first MAX_REPEATS strings. */
enum { CLUE = 8, EXPORTER_CLUE = 4, MAX_REPEATS = 3 };

/* The surprise of each alphabet before any string is seen. */
static const int prior_surprise[ALPHABETS] = {
    [WESTERN] = 0, [CHINESE] = 2, [JAPANESE] = 3, [CYRILLIC] = 3, [TRADITIONAL_CHINESE] = 5};

/* Returns a bit for each alphabet that has the character. Ø is left out, since it is typed for a diameter
 * sign in every language. */
static unsigned alphabets_with(uint32_t code) {
    static const struct {
        uint32_t first, last;
        unsigned alphabets;
    } scripts[] = {
        {0xC0, 0xD6, 1 << WESTERN},
        {0xD9, 0xF6, 1 << WESTERN},
        {0xF9, 0x17F, 1 << WESTERN},
        {0x400, 0x4FF, 1 << CYRILLIC},
        {0x3040, 0x30FF, 1 << JAPANESE},
        {0xFF66, 0xFF9F, 1 << JAPANESE},
        {0x4E00, 0x9FFF, 1 << CHINESE | 1 << JAPANESE | 1 << TRADITIONAL_CHINESE},
    };
    for (size_t i = 0; i < COUNT(scripts); i++)
        if (code >= scripts[i].first && code <= scripts[i].last)
            return scripts[i].alphabets;
    return 0;
}

void evidence_add_clues(Evidence *evidence, Text text) {
    for (size_t length; text.size && (length = utf8_length(text));
         text = (Text){text.at + length, text.size - length})
        evidence->clues.written |= length > 1 ? alphabets_with(utf8_code_point(text)) : 0;
}

void evidence_add_exporter(Evidence *evidence, Text raw) {
    if (habit_in(WRITES_PAGE_WORDS, raw))
        evidence->clues.unlikely |= 1 << CHINESE | 1 << TRADITIONAL_CHINESE;
}

static int64_t surprise_of(const Evidence *evidence, AlphabetId alphabet) {
    int before = prior_surprise[alphabet];
    if (evidence->clues.written >> alphabet & 1)
        before -= CLUE;
    else if (evidence->clues.unlikely >> alphabet & 1)
        before += EXPORTER_CLUE;
    return evidence->surprises[alphabet] + before * (int64_t)MIN(evidence->judged, MAX_REPEATS);
}

static AlphabetId likeliest(const Evidence *evidence) {
    AlphabetId best = WESTERN;
    for (AlphabetId each = 0; each < ALPHABETS; each++)
        best = surprise_of(evidence, each) < surprise_of(evidence, best) ? each : best;
    return best;
}

bool evidence_leaves_doubt(const Evidence *evidence) {
    AlphabetId best = likeliest(evidence);
    for (AlphabetId each = 0; each < ALPHABETS && evidence->judged && !evidence->marked; each++)
        if (each != best &&
            surprise_of(evidence, each) - surprise_of(evidence, best) <= (CLUE + EXPORTER_CLUE) * MAX_REPEATS)
            return true;
    return false;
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

/* Two bytes of Chinese are often valid UTF-8 by chance, and then read as a letter such as ķ or Ъ. */
static bool may_be_in_page(Text utf8) {
    size_t beyond_ascii = 0, letters = 0;
    for (size_t i = 0; i < utf8.size; i++) {
        beyond_ascii += (unsigned char)utf8.at[i] >= FIRST_HIGH;
        letters += ascii_lower(utf8.at[i]) >= 'a' && ascii_lower(utf8.at[i]) <= 'z';
    }
    return beyond_ascii % 2 == 0 && beyond_ascii <= 4 && letters < 2;
}

void evidence_add(Evidence *evidence, Text raw, Place place) {
    size_t ascii = ascii_length(raw), lead = ascii - MIN(ascii, SAMPLE_SIZE / 3);
    if (ascii == raw.size)
        return;
    const Habit *word = habit_in(PAGE_WORD, raw);
    if (!word && utf8_is_valid(raw)) {
        evidence->utf8 = true;
        if (!may_be_in_page(raw))
            evidence_add_clues(evidence, raw);
        return;
    }
    size_t tail = word ? 0 : utf8_cut_tail(raw);
    bool sure = !word && is_surely_cut(raw);
    evidence->utf8 |= sure;
    evidence->cut_short |= tail > 0;
    evidence->other |= !tail;
    note_mark(evidence, word ? word->code_page : NULL);
    if (sure)
        evidence_add_clues(evidence, raw);
    for (size_t i = 0; i < ALPHABETS && !sure; i++)
        evidence->surprises[i] += surprise_at(&alphabets[i], raw);
    evidence->judged += !sure;
    note_sample(evidence, (Text){raw.at + lead, raw.size - lead}, place, sure);
}

void evidence_merge(Evidence *evidence, const Evidence *other) {
    evidence->utf8 |= other->utf8;
    evidence->cut_short |= other->cut_short;
    evidence->other |= other->other;
    note_mark(evidence, other->marked);
    for (size_t i = 0; i < ALPHABETS; i++)
        evidence->surprises[i] += other->surprises[i];
    evidence->judged += other->judged;
    evidence->clues.written |= other->clues.written;
    evidence->clues.unlikely |= other->clues.unlikely;
    if (other->sample_size)
        note_sample(evidence, (Text){other->sample, other->sample_size}, other->place, other->sample_is_cut);
}

/* A Western word that ends in an accent also looks like UTF-8 that was cut short. So such a string is read as
 * UTF-8 only if the file has other signs of UTF-8. */
Encoding encoding_choose(const Evidence *evidence, const char *named) {
    if (named)
        return (Encoding){.page = named, .named = true, .in_force = evidence->other || evidence->cut_short};
    return (Encoding){.page = evidence->marked ? evidence->marked : alphabets[likeliest(evidence)].page,
                      .in_force = evidence->other || (evidence->cut_short && !evidence->utf8)};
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
