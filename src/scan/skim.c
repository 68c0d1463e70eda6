#include "scan/skim.h"

#include "scan/lexer.h"
#include "scan/value.h"

/* A record longer than this is passed over without being held. */
enum { LONG_RECORD = 32 << 10 };

typedef enum { SKIP, PARSE, GLANCE } Verdict;

void wanted_prepare(WantedIds *wanted) {
    ids_sort_unique(&wanted->ids);
    size_t bits = 1 << 12;
    while (bits < wanted->ids.count * 64)
        bits *= 2;
    wanted->sieve = allocate_zeroed(bits / 8, 1);
    wanted->sieve_mask = bits - 1;
    EACH (id, wanted->ids)
        wanted->sieve[(*id & wanted->sieve_mask) / 8] |= (uint8_t)(1 << *id % 8);
}

void wanted_free(WantedIds *wanted) {
    free(wanted->ids.at);
    free(wanted->sieve);
    *wanted = (WantedIds){0};
}

static inline bool is_listed(const WantedIds *wanted, uint64_t id) {
    return (wanted->sieve[(id & wanted->sieve_mask) / 8] >> id % 8 & 1) && ids_contain(&wanted->ids, id);
}

void skimmer_init(Skimmer *skimmer, Dialect dialect, const WantedIds *wanted) {
    memset(skimmer, 0, sizeof *skimmer);
    skimmer->framer = frame_best();
    skimmer->dialect = dialect;
    skimmer->wanted = wanted;
    for (size_t i = 0; i < COUNT(skimmer->memos); i++)
        skimmer->memos[i].words[0] = 1; /* under an empty mask, matches nothing */
}

bool skim_wants(const Skimmer *skimmer, uint64_t id, const Entity *first, bool complex) {
    if (skimmer->wanted)
        return is_listed(skimmer->wanted, id);
    unsigned flags = first ? first->flags : 0;
    return complex ? !(flags & ENTITY_INERT) : flags & ENTITY_KEPT;
}

static Verdict judge(const Skimmer *skimmer, uint64_t id, Text name, bool complex) {
    const Entity *entity = entity_find(name, skimmer->dialect);
    if (!skim_wants(skimmer, id, entity, complex))
        return SKIP;
    return !complex && entity && entity->flags & ENTITY_NAME_ONLY ? GLANCE : PARSE;
}

/* Reads any head that Part 21 allows. The quicker ways below read some of the same heads. */
static Verdict judge_by_tokens(const Skimmer *skimmer, const Window *window, const char *at, uint64_t *id) {
    Lexer lexer = {.cursor = at, .limit = window->end};
    if (lexer_next(&lexer) != T_ID ||
        !value_read_id((Text){lexer.token, (size_t)(lexer.cursor - lexer.token)}, id) ||
        lexer_next(&lexer) != T_EQUALS)
        return PARSE;
    Token token = lexer_next(&lexer);
    bool complex = token == T_OPEN;
    if ((complex ? lexer_next(&lexer) : token) != T_NAME)
        return PARSE;
    char name[256] = {0};
    size_t size = 0;
    for (at = lexer.token; at < lexer.cursor && size < sizeof name; at++)
        if (!is_line_break(*at))
            name[size++] = *at;
    return lexer_next(&lexer) == T_OPEN ? judge(skimmer, *id, (Text){name, size}, complex) : PARSE;
}

/* Reads up to eight digits at once, and returns how many there were. */
static inline unsigned read_digits(const char *at, uint64_t *value) {
    uint64_t word = load_word(at) ^ 0x3030303030303030U;
    uint64_t others = ((word + 0x7676767676767676U) | word) & 0x8080808080808080U;
    unsigned count = others ? (unsigned)__builtin_ctzll(others) / 8 : 8;
    word <<= (64 - 8 * count) % 64;
    word = (word * (1 + (10 << 8)) >> 8) & 0x00FF00FF00FF00FFU;
    word = (word * (1 + (100 << 16)) >> 16) & 0x0000FFFF0000FFFFU;
    *value = word * (1 + (10000ULL << 32)) >> 32;
    return count;
}

/* Reads the usual spelling of `#id=`, and returns what follows it, or null. */
static inline const char *read_plain_id(const char *at, uint64_t *id) {
    if (*at == '\r')
        at++;
    if (*at == '\n')
        at++;
    if (*at++ != '#')
        return NULL;
    unsigned count = read_digits(at, id);
    for (at += count; is_digit(*at) && count < 19; count++)
        *id = *id * 10 + (uint64_t)(*at++ - '0');
    if (!count)
        return NULL;
    return at[0] == '=' ? at + 1 : at[0] == ' ' && at[1] == '=' ? at + 2 : NULL;
}

static inline Memo *memo_for(Skimmer *skimmer, const char *body) {
    return &skimmer->memos[load_word(body) * 0x9E3779B97F4A7C15U >> (64 - MEMO_BITS)];
}

static inline bool memo_matches(const Memo *memo, const char *body) {
    uint64_t words[MEMO_WORDS], difference = 0;
    memcpy(words, body, sizeof words);
#pragma GCC unroll 4
    for (size_t i = 0; i < MEMO_WORDS; i++)
        difference |= (words[i] & memo->masks[i]) ^ memo->words[i];
    return !difference;
}

static void remember(Memo *memo, const char *body, size_t size) {
    if (size > sizeof memo->words)
        return;
    *memo = (Memo){0};
    memcpy(memo->words, body, size);
    memset(memo->masks, 0xFF, size);
}

static Verdict judge_by_name(Skimmer *skimmer, const Window *window, const char *at, const char *body,
                             uint64_t *id) {
    const char *name = body + (*body == ' ');
    bool complex = *name == '(';
    name += complex + (complex && name[1] == ' ');
    const char *open = memchr(name, '(', 96);
    const Entity *entity =
        open && open > name
            ? entity_find((Text){name, (size_t)(open - name) - (open[-1] == ' ')}, skimmer->dialect)
            : NULL;
    if (!entity || skimmer->wanted)
        return judge_by_tokens(skimmer, window, at, id);
    if (skim_wants(skimmer, *id, entity, complex))
        return PARSE;
    remember(memo_for(skimmer, body), body, (size_t)(open + 1 - body));
    return SKIP;
}

static inline Verdict judge_head(Skimmer *skimmer, const Window *window, const char *at, uint64_t *id) {
    const char *body = read_plain_id(at, id);
    if (body &&
        (skimmer->wanted ? !is_listed(skimmer->wanted, *id) : memo_matches(memo_for(skimmer, body), body)))
        return SKIP;
    uint64_t slow_id = *id; /* so that `id` can stay in a register */
    Verdict verdict = body ? judge_by_name(skimmer, window, at, body, &slow_id)
                           : judge_by_tokens(skimmer, window, at, &slow_id);
    *id = slow_id;
    return verdict == GLANCE && window_offset(window, at) + 1 == skimmer->glanced ? SKIP : verdict;
}

/* Skips framed records until one is wanted, or the frames or the checkpoint are reached. */
static Verdict skip_framed(Skimmer *skimmer, Window *window, uint64_t checkpoint) {
    const char *at = window->at, *base = window_pointer(window, skimmer->frames_offset);
    uint64_t reach = MIN(checkpoint, skimmer->framed);
    const char *pause = window_pointer(window, reach);
    Extent extent = skimmer->extent;
    size_t next = skimmer->next, count = skimmer->frames.count;
    Verdict verdict = SKIP;
    for (uint64_t id = 0; next < count && at < pause; at = base + skimmer->frames.ends[next++]) {
        verdict = judge_head(skimmer, window, at, &id);
        if (verdict != SKIP)
            break;
        extent_add(&extent, id);
    }
    window->at = at;
    skimmer->extent = extent;
    skimmer->next = next;
    return verdict;
}

/* Frames the next span of what is loaded. False if there is none. */
static bool frame_more(Skimmer *skimmer, const Window *window) {
    size_t loaded = (size_t)(window->end_offset - skimmer->framed);
    size_t size = MIN(FRAME_SPAN, loaded - MIN(loaded, window->ended ? 0 : FRAME_LOOKAHEAD));
    if (window->horizon > skimmer->framed)
        size = (size_t)MIN(size, window->horizon - skimmer->framed);
    skimmer->frames_offset = skimmer->framed;
    skimmer->framer(&skimmer->frames, window_pointer(window, skimmer->framed), size);
    skimmer->framed += size;
    skimmer->next = 0;
    return size;
}

/* Lets the record at window->at stream through. If that ends in doubt, goes back to its start. */
static bool skip_long(Skimmer *skimmer, Window *window) {
    uint64_t start = window_offset(window, window->at);
    while (!skimmer->frames.count && !skimmer->frames.doubt) {
        if (frame_more(skimmer, window))
            continue;
        if (window->ended)
            break;
        window->at = window_pointer(window, skimmer->framed);
        window_fill(window, 1);
    }
    if (!skimmer->frames.count) {
        window_seek(window, start);
        return false;
    }
    window->at = window_pointer(window, skimmer->frames_offset) + skimmer->frames.ends[skimmer->next++];
    return true;
}

static void start_afresh(Skimmer *skimmer, const Window *window) {
    Frames *frames = &skimmer->frames;
    frames->in_string = frames->in_comment = frames->in_body = frames->doubt = false;
    frames->count = skimmer->next = 0;
    skimmer->framed = window_offset(window, window->at);
    skimmer->in_step = true;
}

SkimResult skim(Skimmer *skimmer, Window *window, uint64_t checkpoint) {
    if (!skimmer->in_step)
        start_afresh(skimmer, window);
    Verdict verdict = SKIP;
    while (verdict == SKIP && window_offset(window, window->at) < checkpoint) {
        if (skimmer->next < skimmer->frames.count) {
            verdict = skip_framed(skimmer, window, checkpoint);
        } else if (skimmer->frames.doubt) {
            verdict = PARSE;
        } else if (frame_more(skimmer, window)) {
            continue;
        } else if (window->ended) {
            return SKIM_PARSE;
        } else if (window_pending(window) < LONG_RECORD) {
            window_fill(window, 1);
        } else {
            uint64_t id = 0;
            verdict = judge_head(skimmer, window, window->at, &id);
            if (verdict == SKIP && skip_long(skimmer, window))
                extent_add(&skimmer->extent, id);
            else if (verdict == SKIP)
                verdict = PARSE;
        }
    }
    if (verdict == GLANCE)
        skimmer->glanced = window_offset(window, window->at) + 1;
    return verdict == SKIP ? SKIM_PAUSED : verdict == PARSE ? SKIM_PARSE : SKIM_GLANCE;
}

void skim_moved(Skimmer *skimmer, const Window *window) {
    skimmer->in_step =
        skimmer->in_step && skimmer->next < skimmer->frames.count &&
        skimmer->frames_offset + skimmer->frames.ends[skimmer->next++] == window_offset(window, window->at);
}
