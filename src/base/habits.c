/* Lists every known habit of an exporter (a program that writes STEP files), and matches text against the
 * list. The kind of a habit decides how closely the text must match. */
#include "base/habits.h"

#include "base/letter_case.h"

#include <math.h>

static const Habit habits[] = {
    {.kind = FILLER_NAME, .exporter = "Open CASCADE", .text = "SOLID"},
    {.kind = FILLER_NAME, .exporter = "Open CASCADE", .text = "COMPOUND"},
    {.kind = FILLER_NAME, .exporter = "Open CASCADE", .text = "COMPSOLID"},
    {.kind = FILLER_NAME, .exporter = "Open CASCADE", .text = "ASSEMBLY"},
    {.kind = FILLER_NAME, .exporter = "Open CASCADE", .text = "Open CASCADE Shape Model"},
    {.kind = FILLER_START, .exporter = "Open CASCADE", .text = "open cascade step translator"},
    {.kind = FILLER_NAME, .exporter = "Fusion", .text = "(Unsaved)"},
    {.kind = FILLER_NAME, .exporter = "Fusion", .text = "(未保存)"},
    {.kind = FILLER_NAME, .exporter = "Rhino", .text = "Document"},
    {.kind = USAGE_FILLER, .exporter = "many", .text = "nauo"},
    {.kind = USAGE_FILLER, .exporter = "Creo", .text = "next assembly relationship"},
    {.kind = USAGE_FILLER, .exporter = "Open CASCADE", .text = "=>["},
    {.kind = BODY_WORD, .exporter = "many", .text = "body"},
    {.kind = BODY_WORD, .exporter = "many", .text = "solid"},
    {.kind = BODY_WORD, .exporter = "many", .text = "none"},
    {.kind = BODY_WORD, .exporter = "CATIA", .text = "partbody"},
    {.kind = BODY_WORD, .exporter = "Fusion", .text = "component"},
    {.kind = BODY_WORD, .exporter = "Fusion", .text = "körper"},
    {.kind = BODY_WORD, .exporter = "Fusion", .text = "corps"},
    {.kind = BODY_WORD, .exporter = "Fusion", .text = "corpo"},
    {.kind = BODY_WORD, .exporter = "Fusion", .text = "cuerpo"},
    {.kind = BODY_WORD, .exporter = "Fusion", .text = "实体"},
    {.kind = BODY_WORD, .exporter = "Fusion", .text = "ボディ"},
    {.kind = BODY_WORD, .exporter = "Fusion", .text = "바디"},
    {.kind = BODY_WORD, .exporter = "Inventor", .text = "volumenkörper"},
    {.kind = BODY_WORD, .exporter = "Inventor", .text = "těleso"},
    {.kind = BODY_WORD, .exporter = "Inventor", .text = "ソリッド"},
    {.kind = BODY_WORD, .exporter = "SolidWorks", .text = "imported"},
    {.kind = FEATURE_WORD, .exporter = "SolidWorks", .text = "boss-extrude"},
    {.kind = FEATURE_WORD, .exporter = "SolidWorks", .text = "cut-extrude"},
    {.kind = FEATURE_WORD, .exporter = "SolidWorks", .text = "extrude"},
    {.kind = FEATURE_WORD, .exporter = "SolidWorks", .text = "revolve"},
    {.kind = FEATURE_WORD, .exporter = "SolidWorks", .text = "fillet"},
    {.kind = FEATURE_WORD, .exporter = "SolidWorks", .text = "chamfer"},
    {.kind = FEATURE_WORD, .exporter = "SolidWorks", .text = "mirror"},
    {.kind = FEATURE_WORD, .exporter = "SolidWorks", .text = "lpattern"},
    {.kind = FEATURE_WORD, .exporter = "SolidWorks", .text = "cirpattern"},
    {.kind = FEATURE_WORD, .exporter = "SolidWorks", .text = "body-move/copy"},
    {.kind = LABEL_WORD, .exporter = "many", .text = "material"},
    {.kind = LABEL_WORD, .exporter = "many", .text = "name"},
    {.kind = LABEL_WORD, .exporter = "NX", .text = "materials"},
    {.kind = LABEL_WORD, .exporter = "Creo", .text = "ptc"},
    /* 未知 in GB18030 is valid UTF-8 too. */
    {.kind = PAGE_WORD,
     .exporter = "SolidWorks",
     .text = "\xCE\xB4\xD6\xAA",
     .code_page = "GB18030"}, /* 未知 */
    {.kind = PAGE_WORD,
     .exporter = "SolidWorks",
     .text = "\xC8\xCE\xBA\xCE",
     .code_page = "GB18030"}, /* 任何 */
    {.kind = PAGE_WORD, .exporter = "SolidWorks", .text = "\xA5\xBC\xAA\xBE", .code_page = "BIG5"}, /* 未知 */
    {.kind = PAGE_WORD, .exporter = "SolidWorks", .text = "\xA5\xF4\xA6\xF3", .code_page = "BIG5"}, /* 任何 */
    {.kind = WRITES_PAGE_WORDS, .exporter = "SolidWorks", .text = "solidworks"},
    {.kind = YEARS_FROM_1900, .exporter = "Creo", .text = "creo"},
    {.kind = YEARS_FROM_1900, .exporter = "Creo", .text = "pro/engineer"},
    {.kind = GIVES_A_MATERIAL, .exporter = "Autodesk", .text = "autodesk"},
    {.kind = DEFAULT_MATERIAL, .exporter = "Autodesk", .text = "steel", .density = 7850},
    {.kind = DEFAULT_MATERIAL, .exporter = "Autodesk", .text = "stahl", .density = 7850},
    {.kind = DEFAULT_MATERIAL, .exporter = "Autodesk", .text = "acier", .density = 7850},
    {.kind = DEFAULT_MATERIAL, .exporter = "Autodesk", .text = "acciaio", .density = 7850},
    {.kind = DEFAULT_MATERIAL, .exporter = "Autodesk", .text = "acero", .density = 7850},
    {.kind = DEFAULT_MATERIAL, .exporter = "Autodesk", .text = "stal", .density = 7850},
    {.kind = DEFAULT_MATERIAL, .exporter = "Autodesk", .text = "ocel", .density = 7850},
    {.kind = DEFAULT_MATERIAL, .exporter = "Autodesk", .text = "staal", .density = 7850},
    {.kind = DEFAULT_MATERIAL, .exporter = "Autodesk", .text = "generic", .density = 1000},
    {.kind = DEFAULT_MATERIAL, .exporter = "Autodesk", .text = "generisch", .density = 1000},
    {.kind = DEFAULT_MATERIAL, .exporter = "Autodesk", .text = "generico", .density = 1000},
    {.kind = DEFAULT_MATERIAL, .exporter = "Autodesk", .text = "default", .density = 1000},
    {.kind = DEFAULT_MATERIAL, .exporter = "Autodesk", .text = "standard", .density = 1000},
    {.kind = DEFAULT_MATERIAL, .exporter = "Autodesk", .text = "par défaut", .density = 1000},
    {.kind = DEFAULT_MATERIAL, .exporter = "Autodesk", .text = "predefinito", .density = 1000},
    {.kind = DEFAULT_MATERIAL, .exporter = "Autodesk", .text = "predeterminado", .density = 1000},
    {.kind = DEFAULT_MATERIAL, .exporter = "Autodesk", .text = "по умолчанию", .density = 1000},
};

static bool shows(const Habit *habit, Text text) {
    switch (habit->kind) {
    case FILLER_START:
    case USAGE_FILLER:
        return text_starts_with(text, habit->text);
    case BODY_WORD:
    case FEATURE_WORD:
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

Text unless_ignored(Text text) {
    return text.size && text.at[0] == '/' && (text_is(text, "/ignore") || text_is(text, "/null")) ? NO_TEXT
                                                                                                  : text;
}

/* In `pattern`, 9 stands for a digit, x for a hexadecimal digit, and - for a hyphen or an underscore. */
static bool fits_pattern(Text text, const char *pattern) {
    bool fits = text.size == strlen(pattern);
    for (size_t i = 0; fits && i < text.size; i++) {
        char c = ascii_lower(text.at[i]);
        fits = pattern[i] == '-' ? c == '-' || c == '_'
                                 : is_digit(c) || (pattern[i] == 'x' && c >= 'a' && c <= 'f');
    }
    return fits;
}

static bool is_uuid(Text text) {
    static const char form[] = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
    if (text.size == sizeof form + 1 && *text.at == '{')
        text = (Text){text.at + 1, text.size - 2};
    return fits_pattern(text, form);
}

bool is_time_stamp(Text id) {
    return fits_pattern(id, "9999-99-99-99-99-99-999");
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
