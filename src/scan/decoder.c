/* Decodes a string in three steps: it drops line breaks, converts from the file's code page, and expands the
 * escapes of Part 21, such as \X2\00E9\X0\. A Windows path whose backslashes were not doubled is recognised
 * and kept. */
#include "scan/decoder.h"

void decoder_init(Decoder *decoder, Encoding encoding, Report *report) {
    static const char *const pages[ISO_8859_PAGES] = {"ISO-8859-1", "ISO-8859-2", "ISO-8859-3",
                                                      "ISO-8859-4", "ISO-8859-5", "ISO-8859-6",
                                                      "ISO-8859-7", "ISO-8859-8", "ISO-8859-9"};
    *decoder = (Decoder){.report = report, .encoding = encoding, .raw.name = encoding.page};
    for (size_t i = 0; i < ISO_8859_PAGES; i++)
        decoder->pages[i].name = pages[i];
}

void decoder_free(Decoder *decoder) {
    codepage_close(&decoder->raw);
    for (size_t i = 0; i < ISO_8859_PAGES; i++)
        codepage_close(&decoder->pages[i]);
    free(decoder->joined.at);
    free(decoder->converted.at);
    free(decoder->result.at);
}

static Text text_in(const Bytes *bytes) {
    return (Text){bytes->at ? bytes->at : "", bytes->count};
}

static void put_character(Bytes *out, uint32_t code_point) {
    char encoded[4];
    bytes_append(out, encoded, (size_t)(utf8_put(encoded, code_point) - encoded));
}

typedef struct {
    Decoder *decoder;
    const char *at, *end;
    size_t page;
    bool broken, lone_backslash;
    bool short_escapes; /* the text has a \S\ or \X\ escape */
} Unescaper;

static bool take(Unescaper *text, const char *literal) {
    size_t size = strlen(literal);
    if ((size_t)(text->end - text->at) < size || memcmp(text->at, literal, size) != 0)
        return false;
    text->at += size;
    return true;
}

static bool take_hex(Unescaper *text, size_t digits, uint32_t *value) {
    *value = 0;
    for (size_t i = 0; i < digits; i++) {
        char c = (char)(text->at + i < text->end ? ascii_lower(text->at[i]) : '\0');
        if (!is_digit(c) && (c < 'a' || c > 'f'))
            return false;
        *value = *value << 4 | (uint32_t)(is_digit(c) ? c - '0' : c - 'a' + 10);
    }
    text->at += digits;
    return true;
}

/* The characters after \X2\ or \X4\, up to \X0\. */
static bool take_wide(Unescaper *text, size_t digits) {
    Bytes *out = &text->decoder->result;
    size_t before = out->count;
    for (uint32_t code, low; take_hex(text, digits, &code);) {
        Unescaper ahead = *text;
        if (take(&ahead, "\\X0\\\\X2\\") && code >> 10 != 0x36) /* some writers wrap each half of a pair */
            ahead = *text;
        if (code >> 10 == 0x36 && take_hex(&ahead, digits, &low) && low >> 10 == 0x37) {
            code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
            *text = ahead;
        }
        bool valid = code <= 0x10FFFF && code >> 11 != 0x1B;
        text->broken |= !valid;
        put_character(out, valid ? code : REPLACEMENT_CHARACTER);
    }
    if (take(text, "\\X0\\"))
        return true;
    text->broken = true;
    out->count = before;
    return false;
}

/* The operand of \S\. Some writers double an apostrophe there, and some do not. */
static bool take_shifted(Unescaper *text) {
    if (text->at == text->end || *text->at < ' ' || *text->at > '~')
        return false;
    size_t quotes = 0;
    while (text->at + quotes < text->end && text->at[quotes] == '\'')
        quotes++;
    char shifted = (char)(*text->at | 0x80);
    text->at += quotes && quotes % 2 == 0 ? 2 : 1;
    Decoder *decoder = text->decoder;
    if (text->page)
        text->broken |= !codepage_decode(&decoder->pages[text->page], (Text){&shifted, 1}, &decoder->result);
    else
        put_character(&decoder->result, (unsigned char)shifted);
    return true;
}

/* Reads what follows a backslash. False if that is no escape. */
static bool take_escape(Unescaper *text) {
    uint32_t code;
    if (take(text, "\\")) {
        PUSH(text->decoder->result, '\\');
        return true;
    }
    if (take(text, "X\\")) {
        if (!take_hex(text, 2, &code))
            return false;
        put_character(&text->decoder->result, code);
        return true;
    }
    if (take(text, "X2\\"))
        return take_wide(text, 4);
    if (take(text, "X4\\"))
        return take_wide(text, 8);
    if (take(text, "S\\"))
        return take_shifted(text);
    const char *at = text->at;
    if (text->end - at >= 3 && at[0] == 'P' && at[1] >= 'A' && at[1] < 'A' + ISO_8859_PAGES &&
        at[2] == '\\') {
        text->page = (size_t)(at[1] - 'A');
        text->at += 3;
        return true;
    }
    return take(text, "N\\") || take(text, "F\\"); /* these direct a printer, and are not text */
}

static bool starts_with_drive(Text text) {
    return text.size > 3 && ascii_lower(text.at[0]) >= 'a' && ascii_lower(text.at[0]) <= 'z' &&
           text.at[1] == ':' && text.at[2] == '\\' && text.at[3] != '\\';
}

static bool has_shift(const char *at, size_t size) {
    for (size_t i = 0; i + 3 <= size; i++)
        if (memcmp(at + i, "\\S\\", 3) == 0)
            return true;
    return false;
}

/* Whether the backslash at `at` separates folders. In a path whose writer did not double the backslashes,
 * folders such as N or PA look like escapes. An escape that gives a character is still taken as an escape,
 * unless it is the first folder. */
static bool is_separator(Text path, const char *at) {
    size_t left = path.size - (size_t)(at - path.at);
    if (left < 2 || at[1] == 'N' || at[1] == 'F')
        return true;
    if (at[1] == 'P')
        return !has_shift(at, left);
    if (at[1] == '\\')
        return at == path.at && left > 2 && at[2] != '\\';
    return at == path.at + 2 && starts_with_drive(path) && left > 2 && at[2] == '\\';
}

static Unescaper unescape_as(Decoder *decoder, Text escaped, bool as_path) {
    Unescaper text = {.decoder = decoder, .at = escaped.at, .end = escaped.at + escaped.size};
    decoder->result.count = 0;
    while (text.at < text.end) {
        char c = *text.at++;
        const char *after = text.at;
        if (c == '\\' && !(as_path && is_separator(escaped, after - 1)) && take_escape(&text)) {
            text.short_escapes |= after[0] == 'S' || (after[0] == 'X' && after[1] == '\\');
            continue;
        }
        text.at = after;
        text.lone_backslash |= c == '\\';
        if (c == '\'')
            take(&text, "'");
        PUSH(decoder->result, c);
    }
    return text;
}

static Text unescape(Decoder *decoder, Text escaped, Place place) {
    Unescaper text = unescape_as(decoder, escaped, false);
    bool is_path =
        !text.broken && (text.lone_backslash || (starts_with_drive(escaped) && !text.short_escapes));
    if (is_path)
        text = unescape_as(decoder, escaped, true);
    if (text.broken)
        report_add(decoder->report, D_BAD_ESCAPE, place,
                   "a broken escape in '%.*s' is kept as typed, or read as U+FFFD", SHOW(escaped));
    else if (text.short_escapes && (is_path || starts_with_drive(escaped)))
        report_add(decoder->report, D_BAD_ESCAPE, place,
                   "the \\S\\ or \\X\\ in '%.*s' is read as an escape, but may be a folder", SHOW(escaped));
    return text_in(&decoder->result);
}

static size_t count_characters(Text utf8) {
    size_t count = 0;
    for (size_t i = 0; i < utf8.size; i++)
        count += (utf8.at[i] & 0xC0) != 0x80;
    return count;
}

static bool is_plain(Text raw) {
    static const bool special[128] = {['\\'] = true, ['\''] = true, ['\r'] = true, ['\n'] = true};
    unsigned found = 0;
    for (size_t i = 0; i < raw.size; i++)
        found |= (raw.at[i] & 0x80) | special[raw.at[i] & 0x7F];
    return !found;
}

static Text join_lines(Bytes *joined, Text raw) {
    joined->count = 0;
    for (size_t i = 0; i < raw.size; i++)
        if (!is_line_break(raw.at[i]))
            PUSH(*joined, raw.at[i]);
    return text_in(joined);
}

void evidence_add_raw(Evidence *evidence, Text raw, Place place) {
    Bytes joined = {0};
    evidence_add(evidence, join_lines(&joined, raw), place);
    free(joined.at);
}

static void choose_again(Decoder *decoder, Text raw, Place place) {
    evidence_add(decoder->evidence, raw, place);
    decoder->encoding =
        encoding_choose(decoder->evidence, decoder->encoding.named ? decoder->encoding.page : NULL);
    if (decoder->raw.name != decoder->encoding.page) {
        codepage_close(&decoder->raw);
        decoder->raw.name = decoder->encoding.page;
    }
}

/* Whether a string that is valid UTF-8 is really in the file's code page. Only a double-byte page gives valid
 * UTF-8 by chance, and then each character takes two bytes in both readings. So a guessed page is used only
 * if both readings have the same number of characters. */
static bool is_in_page(Decoder *decoder, Text raw) {
    size_t count = count_characters(raw);
    if (count == raw.size)
        return false;
    bool valid = codepage_decode(&decoder->raw, raw, &decoder->converted);
    return (decoder->encoding.named && decoder->encoding.in_force) ||
           (valid && count_characters(text_in(&decoder->converted)) == count);
}

Text decoder_decode(Decoder *decoder, Text raw, Place place) {
    if (is_plain(raw))
        return raw;
    raw = join_lines(&decoder->joined, raw);
    decoder->converted.count = 0;
    if (decoder->evidence)
        choose_again(decoder, raw, place);
    Encoding encoding = decoder->encoding;
    if (utf8_is_valid(raw)) {
        bool in_page = (encoding.in_force || encoding.named) && is_in_page(decoder, raw);
        Text other = text_in(&decoder->converted);
        if (in_page && !encoding.in_force && !text_equal(other, raw))
            report_add(decoder->report, D_ENCODING, place,
                       "'%.*s' is valid UTF-8 and read so; in %s it is '%.*s'", SHOW(raw), encoding.page,
                       SHOW(other));
        Text text = unescape(decoder, in_page && encoding.in_force ? other : raw, place);
        if (decoder->evidence && count_characters(raw) == raw.size)
            evidence_add_clues(decoder->evidence, text);
        return text;
    }
    size_t tail = encoding.named || (encoding.in_force && !is_surely_cut(raw)) ? 0 : utf8_cut_tail(raw);
    if (tail) {
        bytes_append(&decoder->converted, raw.at, raw.size - tail);
        put_character(&decoder->converted, REPLACEMENT_CHARACTER);
    } else if (!codepage_decode(&decoder->raw, raw, &decoder->converted) && encoding.named) {
        report_add(decoder->report, D_ENCODING, place,
                   "some bytes of '%.*s' are not %s, and are read as U+FFFD", SHOW(raw), encoding.page);
    }
    return unescape(decoder, text_in(&decoder->converted), place);
}
