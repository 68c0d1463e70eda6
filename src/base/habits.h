/* What particular exporters write, and what they mean by it. */
#pragma once

#include "base/text.h"

typedef enum {
    FILLER_NAME,       /* a name that says nothing of the part */
    FILLER_START,      /* the start of one */
    LABEL_WORD,        /* a word in an item's name that only says that its text is the material */
    PAGE_WORD,         /* a string that gives its code page away */
    WRITES_PAGE_WORDS, /* in the header of a file that has such strings if it is Chinese */
    YEARS_FROM_1900,   /* in the header of a file whose dates count so */
} HabitKind;

typedef struct {
    HabitKind kind;
    const char *exporter, *text, *code_page;
} Habit;

/* The habit of that kind that `text` shows, or null. */
const Habit *habit_in(HabitKind kind, Text text);
bool is_filler(Text name);
