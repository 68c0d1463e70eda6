/* Passes over unwanted records without parsing them. The framer gives the end of each record, and only its
 * head, #id=NAME(, is read. Names that were skipped before are remembered, so most records cost only a few
 * vector comparisons. */
#include "scan/skim.h"

#include "scan/lexer.h"
#include "scan/value.h"

#include <assert.h>

/* A record longer than this is passed over without being held in memory as a whole. */
enum { LONG_RECORD = 32 << 10 };

void wanted_prepare(WantedIds *wanted) {
    for (size_t i = 1; i < wanted->ids.count; i++)
        assert(wanted->ids.at[i - 1] <= wanted->ids.at[i]);
    size_t bits = 1 << 12;
    while (bits < wanted->ids.count * 64)
        bits *= 2;
    wanted->filter = allocate_zeroed(bits / 8, 1);
    wanted->filter_mask = bits - 1;
    EACH (id, wanted->ids)
        wanted->filter[(*id & wanted->filter_mask) / 8] |= (uint8_t)(1 << *id % 8);
}

void wanted_free(WantedIds *wanted) {
    free(wanted->ids.at);
    free(wanted->filter);
    *wanted = (WantedIds){0};
}

static inline bool may_be_listed(const WantedIds *wanted, uint64_t id) {
    return wanted->filter[(id & wanted->filter_mask) / 8] >> id % 8 & 1;
}

void skimmer_init(Skimmer *skimmer, Framer *framer, Dialect dialect) {
    skimmer->framer = framer ? framer : frame_best();
    skimmer->dialect = dialect;
    for (size_t i = 0; i < COUNT(skimmer->memos); i++)
        skimmer->memos[i].mask[0] = lanes_below(sizeof(Lanes)); /* NULs, which no framer lets through */
}

bool skim_wants(const Skimmer *skimmer, uint64_t id, const Entity *first, bool complex) {
    if (skimmer->wanted)
        return may_be_listed(skimmer->wanted, id) && ids_contain(&skimmer->wanted->ids, id);
    unsigned flags = first ? first->flags : 0;
    return complex ? !(flags & ENTITY_INERT) : flags & ENTITY_KEPT;
}

/* A complex instance is passed over only if it is inert, and so is part of a shape. */
int64_t *skim_count_for(const Skimmer *skimmer, const Entity *first, Text name, bool complex) {
    if (!skimmer->census || complex || (first && flags_are_aside(first->flags)))
        return NULL;
    return census_count(skimmer->census, first ? entity_name(first) : name);
}

typedef struct {
    SkimResult result;
    int64_t *count; /* the census counter for a record that can be passed, or null */
} HeadVerdict;

static HOT HeadVerdict judge(Skimmer *skimmer, uint64_t id, const Entity *entity, Text name, bool complex) {
    skimmer->entity = entity;
    if (!skim_wants(skimmer, id, entity, complex))
        return (HeadVerdict){.result = SKIM_PASSED, .count = skim_count_for(skimmer, entity, name, complex)};
    return (HeadVerdict){.result = !complex && entity && entity->flags & ENTITY_NAME_ONLY ? SKIM_NAME_ONLY
                                                                                          : SKIM_WANTED};
}

/* Reads any head that Part 21 allows. The quicker ways below read some of the same heads. */
static HeadVerdict judge_by_tokens(Skimmer *skimmer, const Window *window, const char *at, uint64_t *id) {
    Lexer lexer = {.cursor = at, .limit = window->end};
    if (lexer_next(&lexer) != T_ID ||
        !value_read_id((Text){lexer.token, (size_t)(lexer.cursor - lexer.token)}, id) ||
        lexer_next(&lexer) != T_EQUALS)
        return (HeadVerdict){.result = SKIM_DOUBT};
    Token token = lexer_next(&lexer);
    bool complex = token == T_OPEN;
    if ((complex ? lexer_next(&lexer) : token) != T_NAME)
        return (HeadVerdict){.result = SKIM_DOUBT};
    char letters[256] = {0};
    Text name = {letters, 0};
    for (at = lexer.token; at < lexer.cursor && name.size < sizeof letters; at++)
        if (!is_line_break(*at))
            letters[name.size++] = *at;
    if (lexer_next(&lexer) != T_OPEN)
        return (HeadVerdict){.result = SKIM_DOUBT};
    return judge(skimmer, *id, entity_find(name, skimmer->dialect), name, complex);
}

static inline size_t memo_place(const char *body) {
    return (size_t)(load_word(body) * 0x9E3779B97F4A7C15U >> (64 - MEMO_BITS));
}

/* Stores a memo of the name, so that later records with this name need no look-up. */
static void remember(Skimmer *skimmer, const char *body, Text name, int64_t *count) {
    size_t size = (size_t)(name.at - body) + name.size + 1 + (name.at[name.size] == ' ');
    CountedMemo *counted = &skimmer->counted_memos[memo_place(body) % COUNT(skimmer->counted_memos)];
    if (!count)
        memo_set(&skimmer->memos[memo_place(body)], body, size);
    else if (memo_set(&counted->memo, body, size))
        counted->count = count;
}

/* The lexer has accepted the head. So a name that has only these characters is the name that the lexer
 * found. */
static bool is_one_word(Text name) {
    for (size_t i = 0; i < name.size; i++)
        if (!is_digit(name.at[i]) && name.at[i] != '_' && (name.at[i] < 'A' || name.at[i] > 'Z'))
            return false;
    return name.size;
}

/* Decides from its head whether the record at `at` is wanted. A record that can be passed is added to the
 * extent. */
static COLD HeadVerdict judge_head(Skimmer *skimmer, const Window *window, const char *at) {
    Head head = read_plain_id(at, window->end);
    uint64_t id = id_of_head(head);
    bool complex = false;
    Text name = head.body ? read_plain_name(head.body, &complex) : NO_TEXT;
    const Entity *entity = name.at ? entity_find(name, skimmer->dialect) : NULL;
    HeadVerdict verdict =
        entity ? judge(skimmer, id, entity, name, complex) : judge_by_tokens(skimmer, window, at, &id);
    skimmer->head = (PlainHead){.start = entity && !complex ? head.start : NULL, .id = id, .name = name};
    if (verdict.result == SKIM_PASSED && !skimmer->wanted && (entity || is_one_word(name)))
        remember(skimmer, head.body, name, verdict.count);
    if (verdict.result != SKIM_DOUBT && window_offset(window, at) + 1 == skimmer->already_taken)
        verdict.result = SKIM_PASSED;
    if (verdict.result == SKIM_PASSED)
        extent_add(&skimmer->extent, id);
    if (verdict.result == SKIM_PASSED && skimmer->lister)
        skimmer->lister->take(skimmer->lister, (Position){.id = id, .offset = window_offset(window, at)},
                              skimmer->entity);
    return verdict;
}

static HOT bool pass_if_remembered(Skimmer *skimmer, const char *body, bool counting) {
    bool uncounted = memo_matches(&skimmer->memos[memo_place(body)], body);
    if (uncounted || !counting)
        return uncounted;
    const CountedMemo *counted = &skimmer->counted_memos[memo_place(body) % COUNT(skimmer->counted_memos)];
    if (!counted->count || !memo_matches(&counted->memo, body))
        return false;
    ++*counted->count;
    return true;
}

/* The loop that most of a file goes through. It passes records as long as their heads are plain and their
 * names are in the memos or, if `wanted` is given, their ids are not wanted. `counting` is set in only one
 * inlined copy, so geometry records pay nothing for the census. */
static HOT void pass_plain(Skimmer *skimmer, const char *base, const char *limit, const WantedIds *wanted,
                           bool counting) {
    const uint16_t *end = skimmer->frames.ends + skimmer->next,
                   *last = skimmer->frames.ends + skimmer->frames.count;
    Extent digits = {.lowest = UINT64_MAX}; /* most ids are never turned into numbers */
    IdPattern id_pattern = skimmer->id_pattern;
    for (; end < last; end++) {
        Head head = read_similar_id(&id_pattern, base + end[-1], limit);
        if (SELDOM(!head.body || (wanted ? may_be_listed(wanted, id_of_head(head))
                                         : !pass_if_remembered(skimmer, head.body, counting))))
            break;
        if (SELDOM(head.long_id))
            extent_add(&skimmer->extent, head.long_id);
        else if (!wanted)
            extent_add(&digits, head.digits);
    }
    if (extent_has_ids(&digits)) {
        extent_add(&skimmer->extent, value_of_digits(digits.lowest));
        extent_add(&skimmer->extent, value_of_digits(digits.highest));
    }
    skimmer->id_pattern = id_pattern;
    skimmer->next = (size_t)(end - skimmer->frames.ends);
}

static COLD void pass_unlisted(Skimmer *skimmer, const char *base, const char *limit) {
    WantedIds wanted = *skimmer->wanted;
    pass_plain(skimmer, base, limit, &wanted, false);
}

static COLD void pass_remembered(Skimmer *skimmer, const char *base, const char *limit) {
    pass_plain(skimmer, base, limit, NULL, false);
}

static COLD void pass_and_count(Skimmer *skimmer, const char *base, const char *limit) {
    pass_plain(skimmer, base, limit, NULL, true);
}

/* Passes the framed records up to one that is wanted. */
static SkimResult pass_framed(Skimmer *skimmer, Window *window) {
    const char *base = window_pointer(window, skimmer->frames_offset);
    while (skimmer->next < skimmer->frames.count && window_offset(window, window->at) < window->horizon) {
        HeadVerdict verdict = judge_head(skimmer, window, window->at);
        if (verdict.result != SKIM_PASSED)
            return verdict.result;
        if (verdict.count)
            ++*verdict.count;
        skimmer->next++;
        if (skimmer->wanted && !skimmer->lister)
            pass_unlisted(skimmer, base, window->end);
        else if (verdict.count)
            pass_and_count(skimmer, base, window->end);
        else if (!skimmer->wanted)
            pass_remembered(skimmer, base, window->end);
        window->at = base + skimmer->frames.ends[skimmer->next - 1];
    }
    return SKIM_PASSED;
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

/* Passes the record at window->at without keeping its text. If the framer meets a doubt, goes back to the
 * record's start and returns false. */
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

static SkimResult pass_long(Skimmer *skimmer, Window *window) {
    HeadVerdict verdict = judge_head(skimmer, window, window->at);
    if (verdict.result == SKIM_PASSED && !skip_long(skimmer, window))
        return SKIM_DOUBT;
    if (verdict.count)
        ++*verdict.count;
    return verdict.result;
}

static void start_afresh(Skimmer *skimmer, const Window *window) {
    assert(!skimmer->lister || (skimmer->wanted && !skimmer->wanted->ids.count));
    Frames *frames = &skimmer->frames;
    frames->in_string = frames->in_comment = frames->in_body = frames->doubt = false;
    frames->count = skimmer->next = 0;
    skimmer->framed = window_offset(window, window->at);
    skimmer->in_step = true;
}

SkimResult skim(Skimmer *skimmer, Window *window, uint64_t checkpoint) {
    if (!skimmer->in_step)
        start_afresh(skimmer, window);
    SkimResult verdict = SKIM_PASSED;
    while (verdict == SKIM_PASSED && window_offset(window, window->at) < checkpoint) {
        if (skimmer->next < skimmer->frames.count) {
            verdict = pass_framed(skimmer, window);
        } else if (skimmer->frames.doubt) {
            verdict = SKIM_DOUBT;
        } else if (frame_more(skimmer, window)) {
            continue;
        } else if (window->ended) {
            return SKIM_DOUBT;
        } else if (window_pending(window) < LONG_RECORD) {
            window_fill(window, 1);
        } else {
            verdict = pass_long(skimmer, window);
        }
    }
    if (verdict == SKIM_NAME_ONLY)
        skimmer->already_taken = window_offset(window, window->at) + 1;
    return verdict;
}

void skim_moved(Skimmer *skimmer, const Window *window) {
    skimmer->in_step =
        skimmer->in_step && skimmer->next < skimmer->frames.count &&
        skimmer->frames_offset + skimmer->frames.ends[skimmer->next++] == window_offset(window, window->at);
}
