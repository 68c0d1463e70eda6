#include "base/habits.h"

#include "base/letter_case.h"

#include <math.h>

static const Habit habits[] = {
    {FILLER_NAME, "Open CASCADE", "SOLID"},
    {FILLER_NAME, "Open CASCADE", "COMPOUND"},
    {FILLER_NAME, "Open CASCADE", "COMPSOLID"},
    {FILLER_NAME, "Open CASCADE", "ASSEMBLY"},
    {FILLER_NAME, "Open CASCADE", "Open CASCADE Shape Model"},
    {FILLER_START, "Open CASCADE", "open cascade step translator"},
    {FILLER_NAME, "Fusion", "(Unsaved)"},
    {FILLER_NAME, "Fusion", "(未保存)"},
    {FILLER_NAME, "Rhino", "Document"},
    {LABEL_WORD, "many", "material"},
    {LABEL_WORD, "many", "name"},
    {LABEL_WORD, "NX", "materials"},
    {LABEL_WORD, "Creo", "ptc"},
    {PAGE_WORD, "SolidWorks", "\xCE\xB4\xD6\xAA", "GB18030"}, /* 未知, which is valid UTF-8 too */
    {PAGE_WORD, "SolidWorks", "\xC8\xCE\xBA\xCE", "GB18030"}, /* 任何 */
    {PAGE_WORD, "SolidWorks", "\xA5\xBC\xAA\xBE", "BIG5"},    /* 未知 */
    {PAGE_WORD, "SolidWorks", "\xA5\xF4\xA6\xF3", "BIG5"},    /* 任何 */
    {WRITES_PAGE_WORDS, "SolidWorks", "solidworks"},
    {YEARS_FROM_1900, "Creo", "creo"},
    {YEARS_FROM_1900, "Creo", "pro/engineer"},
    {GIVES_A_MATERIAL, "Autodesk", "autodesk"},
    {DEFAULT_MATERIAL, "Autodesk", "steel", .density = 7850},
    {DEFAULT_MATERIAL, "Autodesk", "stahl", .density = 7850},
    {DEFAULT_MATERIAL, "Autodesk", "acier", .density = 7850},
    {DEFAULT_MATERIAL, "Autodesk", "acciaio", .density = 7850},
    {DEFAULT_MATERIAL, "Autodesk", "acero", .density = 7850},
    {DEFAULT_MATERIAL, "Autodesk", "stal", .density = 7850},
    {DEFAULT_MATERIAL, "Autodesk", "ocel", .density = 7850},
    {DEFAULT_MATERIAL, "Autodesk", "staal", .density = 7850},
    {DEFAULT_MATERIAL, "Autodesk", "generic", .density = 1000},
    {DEFAULT_MATERIAL, "Autodesk", "generisch", .density = 1000},
    {DEFAULT_MATERIAL, "Autodesk", "generico", .density = 1000},
    {DEFAULT_MATERIAL, "Autodesk", "default", .density = 1000},
    {DEFAULT_MATERIAL, "Autodesk", "standard", .density = 1000},
    {DEFAULT_MATERIAL, "Autodesk", "par défaut", .density = 1000},
    {DEFAULT_MATERIAL, "Autodesk", "predefinito", .density = 1000},
    {DEFAULT_MATERIAL, "Autodesk", "predeterminado", .density = 1000},
    {DEFAULT_MATERIAL, "Autodesk", "по умолчанию", .density = 1000},
};

static bool shows(const Habit *habit, Text text) {
    switch (habit->kind) {
    case FILLER_START:
        return text_starts_with(text, habit->text);
    case LABEL_WORD:
        return text_is(text, habit->text);
    case DEFAULT_MATERIAL:
        return text_equal_folded(text, text_of(habit->text));
    case WRITES_PAGE_WORDS:
    case YEARS_FROM_1900:
    case GIVES_A_MATERIAL:
        return text_contains(text, habit->text);
    default:
        return text.size && *text.at == *habit->text && text_equal(text, text_of(habit->text));
    }
}

const Habit *habit_in(HabitKind kind, Text text) {
    for (const Habit *habit = habits; habit < habits + COUNT(habits); habit++)
        if (habit->kind == kind && shows(habit, text))
            return habit;
    return NULL;
}

static bool is_uuid(Text text) {
    static const char form[] = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
    if (text.size == sizeof form + 1 && *text.at == '{')
        text = (Text){text.at + 1, text.size - 2};
    bool fits = text.size == sizeof form - 1;
    for (size_t i = 0; fits && i < text.size; i++) {
        char c = ascii_lower(text.at[i]);
        fits = form[i] == '-' ? c == '-' || c == '_' : is_digit(c) || (c >= 'a' && c <= 'f');
    }
    return fits;
}

bool is_filler(Text name) {
    name = text_trim(name);
    return habit_in(FILLER_NAME, name) || habit_in(FILLER_START, name) || is_uuid(name);
}

/* Exporters translate the name of their default, into more languages than the table has. A material that
 * somebody chose mostly has a longer name, such as "Steel, Carbon". */
static bool may_be_translation(Text name) {
    bool is_foreign = false;
    name = text_trim(name);
    for (size_t i = 0; i < name.size; i++) {
        char c = ascii_lower(name.at[i]);
        if (!(c & 0x80) && (c < 'a' || c > 'z'))
            return false;
        is_foreign |= c & 0x80;
    }
    return is_foreign;
}

bool is_default_material(const char *exporter, Text material, double density) {
    for (const Habit *habit = habits; habit < habits + COUNT(habits); habit++)
        if (habit->kind == DEFAULT_MATERIAL && strcmp(habit->exporter, exporter) == 0 &&
            fabs(density / habit->density - 1) < 1e-5 &&
            (shows(habit, material) || text_is_blank(material) || may_be_translation(material)))
            return true;
    return false;
}
