/* Choosing the code page of a file from the bytes of its strings. */
#pragma once

#include "base/report.h"
#include "scan/letters.h"

enum { SAMPLE_SIZE = 48 };

/* What the rest of a file says of its language. */
typedef struct {
    unsigned written;  /* a bit for each alphabet whose characters occur in UTF-8 or in escapes */
    unsigned unlikely; /* a bit for each alphabet in which the exporter would have written a PAGE_WORD */
} Clues;

/* What a file's strings show about its code page. A zeroed Evidence is empty. The order in which strings are
 * added makes no difference. */
typedef struct {
    bool utf8;                    /* some string has a whole UTF-8 character beyond ASCII, or most of one */
    bool cut_short;               /* some string is UTF-8 up to its last character */
    bool other;                   /* some string is neither */
    const char *marked;           /* the page that an exporter's own word gave away */
    int64_t surprises[ALPHABETS]; /* the totals over the strings that are not UTF-8 */
    size_t judged;                /* the number of those strings */
    Clues clues;
    char sample[SAMPLE_SIZE]; /* of the earliest string that is not UTF-8, if possible not just cut short */
    size_t sample_size;
    bool sample_is_cut;
    Place place;
} Evidence;

/* `raw` has no line breaks. */
void evidence_add(Evidence *evidence, Text raw, Place place);
/* For UTF-8 text whose reading is certain. */
void evidence_add_clues(Evidence *evidence, Text text);
/* For a string of the header, which may name the exporter. */
void evidence_add_exporter(Evidence *evidence, Text raw);
/* Whether more clues could change the guess. */
bool evidence_leaves_doubt(const Evidence *evidence);
void evidence_merge(Evidence *evidence, const Evidence *other);

typedef struct {
    const char *page; /* for the strings that are not UTF-8 */
    bool named;       /* by the user */
    bool in_force;    /* the file is in that page, so strings that only look like UTF-8 are in it too */
} Encoding;

/* `named` is the page that the user gave, or null. */
Encoding encoding_choose(const Evidence *evidence, const char *named);
/* Gives the input's one warning about a guess, if there was any. */
void encoding_report(const Evidence *evidence, const char *named, Report *report);

/* How many bytes at the end of `raw` are a character cut short, if all before them is UTF-8. Else 0. */
size_t utf8_cut_tail(Text raw);
/* Whether `raw` ends in a character that was cut short, and has more than that character's first byte to show
 * that it is UTF-8. SolidWorks writes such strings even in files that use a code page. */
bool is_surely_cut(Text raw);
