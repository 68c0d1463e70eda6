/* What particular exporters write, and what they mean by it. */
#pragma once

#include "base/text.h"

typedef enum {
    FILLER_NAME,       /* a name that says nothing of the part */
    FILLER_START,      /* the start of such a name */
    USAGE_FILLER,      /* the start of a name that a usage gets if nobody names it */
    BODY_WORD,         /* the name that a body gets if nobody names it, mostly with a number after it */
    FEATURE_WORD,      /* likewise, but only with a number: a part may well be called "Mirror" */
    LABEL_WORD,        /* a word in an item's name that only marks the item's text as the material */
    PAGE_WORD,         /* a string that gives its code page away */
    WRITES_PAGE_WORDS, /* in the header: the exporter writes a PAGE_WORD if the file is Chinese */
    YEARS_FROM_1900,   /* in the header: the exporter counts years from 1900 */
    GIVES_A_MATERIAL,  /* in the header: the exporter may give parts a default material */
    DEFAULT_MATERIAL,  /* the name of the material of a part for which nobody chose one */
} HabitKind;

typedef struct {
    HabitKind kind;
    const char *exporter, *text, *code_page;
    double density; /* of a default material, in kg/m^3 */
} Habit;

/* The habit of that kind that `text` shows, or null. */
const Habit *habit_in(HabitKind kind, Text text);
/* `text`, or missing if it is '/IGNORE' or '/NULL', which exporters write for no value. */
Text unless_ignored(Text text);
bool is_filler(Text name);
/* Whether a product id is the moment at which the part was made, as Fusion has it until somebody sets one. */
bool is_time_stamp(Text id);
/* Whether the exporter gives this material and density to a part for which nobody chose a material. */
bool is_default_material(const char *exporter, Text material, double density);
