/* Boils a text down to its form, in which 9 stands for a run of digits and M for the name of a month, and
 * looks that up. So "1-Jan" has the form "9-M". */
#include "emit/spreadsheet.h"

#include <float.h>

enum { YEAR_DIGITS = 4, SHORT_MONTH_SIZE = 3, MAX_FORM_SIZE = 8 };

static const char *const numbers[] = {"9e9", "9e-9", "9e+9",  "9.9e9", "9.9e-9", "9.9e+9", ".9",
                                      "9.",  "9,9",  "9,9,9", "9,9.9", "9 9/9",  "9%",     "9.9%",
                                      "$9",  "$9.9", "(9)",   "(9.9)", "true",   "false",  "#n/a"};
static const char *const dates[] = {"9-9", "9-9-9", "9/9", "9/9/9", "9:9", "9:9:9", "M9",
                                    "M 9", "M-9",   "9M",  "9 M",   "9-M", "9 M 9", "9-M-9"};

typedef struct {
    char letters[MAX_FORM_SIZE + 1];
    size_t longest_run; /* of digits */
} TextForm;

/* How many letters at the start of the text name a month, in full or in short; or 0. */
static size_t month_size(Text text) {
    static const char *const months[] = {"january",   "february", "march",    "april",
                                         "may",       "june",     "july",     "august",
                                         "september", "october",  "november", "december"};
    for (size_t i = 0; i < COUNT(months); i++) {
        size_t size = 0;
        while (size < text.size && months[i][size] && ascii_lower(text.at[size]) == months[i][size])
            size++;
        if (size >= SHORT_MONTH_SIZE)
            return size;
    }
    return 0;
}

/* A form that would be longer than any in the tables is left empty. */
static TextForm form_of_text(Text text) {
    TextForm form = {0};
    for (size_t count = 0; text.size; count++) {
        if (count == MAX_FORM_SIZE || !*text.at)
            return (TextForm){0};
        size_t digits = 0;
        while (digits < text.size && is_digit(text.at[digits]))
            digits++;
        const size_t month = digits ? 0 : month_size(text), taken = MAX(digits + month, 1);
        form.letters[count] = (char)(digits ? '9' : month ? 'M' : ascii_lower(*text.at));
        form.longest_run = MAX(form.longest_run, digits);
        text = (Text){text.at + taken, text.size - taken};
    }
    return form;
}

static bool is_one_of(const TextForm *form, const char *const *forms, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(form->letters, forms[i]) == 0)
            return true;
    return false;
}

/* A plain number is shown as it is, unless it has zeros to drop or too many digits. */
bool spreadsheet_would_alter(Text text) {
    const TextForm form = form_of_text(text);
    const bool has_point = strcmp(form.letters, "9.9") == 0;
    if (has_point || strcmp(form.letters, "9") == 0)
        return text.size > (size_t)DBL_DIG + has_point ||
               (text.size > 1 && text.at[0] == '0' && is_digit(text.at[1])) ||
               (has_point && text.at[text.size - 1] == '0');
    return is_one_of(&form, numbers, COUNT(numbers)) ||
           (form.longest_run <= YEAR_DIGITS && is_one_of(&form, dates, COUNT(dates)));
}
