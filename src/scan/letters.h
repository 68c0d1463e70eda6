/* How much a string looks like a name when it is read in a code page. grammar/letters.txt has
 * the characters. */
#pragma once

#include "base/text.h"

/* The order has a meaning: it is that of the pages in letters.txt, and the earlier page wins a tie. */
typedef enum { WESTERN, CHINESE, JAPANESE, CYRILLIC, TRADITIONAL_CHINESE, ALPHABETS } AlphabetId;

/* The order has a meaning: it is that of the columns of the table of surprises in letters.c. */
typedef enum {
    LETTER_BREAK, /* a blank or a punctuation mark of ASCII, or either end of the string */
    LETTER_DIGIT,
    LETTER_ASCII,
    LETTER_ACCENTED,
    LETTER_SIGN,  /* such as ° */
    LETTER_VOWEL, /* this and the next are Cyrillic */
    LETTER_CONSONANT,
    LETTER_WIDE, /* a character of two bytes */
    LETTER_KANA, /* Japanese, of one byte */
    LETTER_NONE, /* bytes that mean nothing in the page */
    LETTER_KINDS,
} LetterKind;

typedef struct {
    uint8_t kind, surprise;
    bool capital;
} Letter;

enum { FIRST_HIGH = 0x80, FIRST_TRAIL = 0x40 };

typedef struct {
    const char *page; /* for iconv */
    const Letter *letters;
    /* Places in `letters`: for each byte beyond ASCII, and for each of those with each trail byte. */
    uint8_t singles[0x100 - FIRST_HIGH];
    const uint8_t *pairs; /* null in a page that has none */
} Alphabet;

extern const Alphabet alphabets[ALPHABETS];

/* The surprise of `raw`, in bits. Each further bit makes it half as likely that the string is in that
 * page. */
int64_t surprise_at(const Alphabet *alphabet, Text raw);
