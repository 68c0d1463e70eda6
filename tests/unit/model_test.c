/* What the model makes of small STEP texts, asked directly and not through any output. */
#include "suites.h"
#include "text_file.h"

#include "input/open.h"
#include "model/dates.h"
#include "model/display_name.h"
#include "model/extract.h"
#include "model/graph.h"
#include "model/identity.h"
#include "model/load.h"
#include "model/names.h"
#include "model/properties/characteristics.h"
#include "model/properties/raw_material.h"
#include "model/structure.h"
#include "model/unattached.h"
#include "model/units/units.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

/* A STEP text while it is written, and then its model. */
typedef struct {
    Bytes text;
    TextFile input;
    Report report;
    Source source;
    Model model;
    Query q;
} Example;

/* The refs of the records that every text has. A test numbers its own records from 100. */
enum { MILLIMETRE = 4, GRAM = 5, CUBIC_MILLIMETRE = 7, INCH = 10, NEWTON = 13 };

static const char PREAMBLE[] = "ISO-10303-21;\n"
                               "HEADER;\n"
                               "FILE_DESCRIPTION((''),'2;1');\n"
                               "FILE_NAME('folder/gearbox.step','2026-01-15T10:00:00',(''),(''),'','','');\n"
                               "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\n"
                               "ENDSEC;\n"
                               "DATA;\n"
                               "#1=APPLICATION_CONTEXT('mechanical design');\n"
                               "#2=PRODUCT_CONTEXT('',#1,'mechanical');\n"
                               "#3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');\n"
                               "#4=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));\n"
                               "#5=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT($,.GRAM.));\n"
                               "#6=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#4))\n"
                               "    REPRESENTATION_CONTEXT('',''));\n"
                               "#7=DERIVED_UNIT((#8));\n"
                               "#8=DERIVED_UNIT_ELEMENT(#4,3.);\n"
                               "#10=(CONVERSION_BASED_UNIT('INCH',#11)LENGTH_UNIT()NAMED_UNIT(#12));\n"
                               "#11=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#4);\n"
                               "#12=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);\n"
                               "#13=(NAMED_UNIT(*)SI_UNIT($,.NEWTON.));\n"
                               "#20=AXIS2_PLACEMENT_3D('',#21,$,$);\n"
                               "#21=CARTESIAN_POINT('',(0.,0.,0.));\n";

static void start(Example *example) {
    *example = (Example){0};
    append_string(&example->text, PREAMBLE);
}

__attribute__((format(printf, 2, 3))) static void add(Example *example, const char *format, ...) {
    char records[1000];
    va_list arguments;
    va_start(arguments, format);
    int size = vsnprintf(records, sizeof records, format, arguments);
    va_end(arguments);
    ck_assert_uint_lt(size, sizeof records);
    append_string(&example->text, records);
    append_string(&example->text, "\n");
}

/* The definition gets `ref`, its version `ref` + 1 and its product `ref` + 2. */
static void add_part(Example *example, int ref, const char *id, const char *name) {
    add(example, "#%d=PRODUCT_DEFINITION('design',$,#%d,#3);", ref, ref + 1);
    add(example, "#%d=PRODUCT_DEFINITION_FORMATION('A',$,#%d);", ref + 1, ref + 2);
    add(example, "#%d=PRODUCT('%s','%s',$,(#2));", ref + 2, id, name);
}

static void add_usage(Example *example, int ref, int parent, int child) {
    add(example, "#%d=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','usage %d',$,#%d,#%d,$);", ref, ref, parent, child);
}

/* Takes four refs from `ref` on, of which the last is for the one item. The caller writes that item. */
static void add_property(Example *example, int ref, int subject, const char *representation) {
    add(example, "#%d=PROPERTY_DEFINITION('',$,#%d);", ref, subject);
    add(example, "#%d=PROPERTY_DEFINITION_REPRESENTATION(#%d,#%d);", ref + 1, ref, ref + 2);
    add(example, "#%d=REPRESENTATION('%s',(#%d),#6);", ref + 2, representation, ref + 3);
}

static void add_measure(Example *example, int ref, int subject, const char *name, const char *value,
                        int unit) {
    add_property(example, ref, subject, "");
    add(example, "#%d=MEASURE_REPRESENTATION_ITEM('%s',%s,#%d);", ref + 3, name, value, unit);
}

static Query *load(Example *example, ModelOptions options) {
    add(example, "ENDSEC;\nEND-ISO-10303-21;");
    report_init(&example->report, false);
    example->input = text_file((Text){example->text.at, example->text.count});
    ck_assert(source_open(&example->source, &example->input.file, true, &example->report, NULL));
    ck_assert(model_load(&example->model, &example->source, options));
    ck_assert_uint_eq(example->report.counts[D_SYNTAX] + example->report.counts[D_DANGLING_REFERENCE], 0);
    query_init(&example->q, &example->model);
    return &example->q;
}

static void finish(Example *example) {
    query_free(&example->q);
    model_free(&example->model);
    source_close(&example->source);
    report_free(&example->report);
    free(example->text.at);
}

static const Record *record_at(const Query *q, uint64_t ref) {
    const Record *record = store_find(q->store, ref);
    ck_assert_ptr_nonnull(record);
    return record;
}

static Summary summary_at(Query *q, uint64_t ref) {
    const Identity identity = identity_of(q, record_at(q, ref));
    const Characteristics all = characteristics_of(q, identity.lineage.at, identity.lineage.count);
    return full_summary_of(q, &all.facts, identity.definition);
}

/* Units */

/* The unit is #100, and the value that is converted is 2. */
static const struct {
    const char *records, *name, *si_unit;
    double si_value;
} units[] = {
    {"#100=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.));", "cm", "m", 0.02},
    {"#100=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT(.KILO.,.GRAM.));", "kg", "kg", 2},
    {"#100=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.GRAM.));", "mg", "kg", 2e-6},
    {"#100=(NAMED_UNIT(*)SI_UNIT($,.DEGREE_CELSIUS.)THERMODYNAMIC_TEMPERATURE_UNIT());", NULL, "K", 275.15},
    {"#100=(CONVERSION_BASED_UNIT('FOOT',#101)LENGTH_UNIT()NAMED_UNIT(#12));"
     "#101=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(12.),#10);",
     "foot", "m", 0.6096},
    {"#100=DERIVED_UNIT((#101));#101=DERIVED_UNIT_ELEMENT(#10,2.);", "inch^2", "m^2", 2 * 0.0254 * 0.0254},
    {"#100=DERIVED_UNIT((#101,#102));#101=DERIVED_UNIT_ELEMENT(#5,1.);#102=DERIVED_UNIT_ELEMENT(#4,-3.);",
     "g/mm^3", "kg/m^3", 2e6},
};

START_TEST(a_unit_has_a_name_and_leads_to_si) {
    Example example;
    start(&example);
    add(&example, "%s", units[_i].records);
    Query *q = load(&example, (ModelOptions){0});
    const Unit unit = unit_of(q, record_at(q, 100));
    const Si si = si_of(&unit, (double[]){2}, 1);
    if (units[_i].name)
        ASSERT_TEXT(unit.name, units[_i].name);
    ck_assert_uint_eq(si.count, 1);
    ASSERT_NUMBER(si.values[0], units[_i].si_value);
    ASSERT_TEXT(si.unit, units[_i].si_unit);
    finish(&example);
}
END_TEST

START_TEST(a_unit_that_is_defined_by_itself_has_no_si_value) {
    Example example;
    start(&example);
    add(&example, "#100=(CONVERSION_BASED_UNIT('LOOP',#101)LENGTH_UNIT()NAMED_UNIT(#12));");
    add(&example, "#101=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.),#100);");
    Query *q = load(&example, (ModelOptions){0});
    const Unit unit = unit_of(q, record_at(q, 100));
    ASSERT_TEXT(unit.name, "loop");
    ck_assert_uint_eq(si_of(&unit, (double[]){2}, 1).count, 0);
    ck_assert_uint_eq(example.report.counts[D_CYCLE], 1);
    finish(&example);
}
END_TEST

/* Identity */

static const struct {
    const char *context, *category;
    Kind kind;
    bool has_component, is_auxiliary;
} kinds[] = {
    {.context = "part definition", .category = "part", .kind = KIND_PART},
    {.context = "part definition", .category = "part", .has_component = true, .kind = KIND_ASSEMBLY},
    {.context = "part definition", .category = "Assembly", .kind = KIND_ASSEMBLY},
    {.context = "part definition", .category = "collection", .has_component = true, .kind = KIND_COLLECTION},
    {.context = "part definition", .category = "document", .kind = KIND_DOCUMENT},
    {.context = "digital document definition", .category = "document", .kind = KIND_DIGITAL_DOCUMENT},
    {.context = "physical document definition", .category = "document", .kind = KIND_PHYSICAL_DOCUMENT},
    {.context = "part definition", .category = "raw material", .kind = KIND_PART, .is_auxiliary = true},
};

START_TEST(context_category_and_components_decide_the_kind) {
    Example example;
    start(&example);
    add(&example, "#100=PRODUCT_DEFINITION('',$,#101,#103);#101=PRODUCT_DEFINITION_FORMATION('',$,#102);");
    add(&example, "#102=PRODUCT('P-1','thing',$,(#2));");
    add(&example, "#103=PRODUCT_DEFINITION_CONTEXT('%s',#1,'design');", kinds[_i].context);
    add(&example, "#104=PRODUCT_RELATED_PRODUCT_CATEGORY('%s',$,(#102));", kinds[_i].category);
    add_part(&example, 200, "P-2", "bolt");
    if (kinds[_i].has_component)
        add_usage(&example, 300, 100, 200);
    Query *q = load(&example, (ModelOptions){0});
    const Identity identity = identity_of(q, record_at(q, 100));
    ck_assert_ptr_eq(identity.version, record_at(q, 101));
    ck_assert_ptr_eq(identity.product, record_at(q, 102));
    ASSERT_TEXT(identity.context.stage, "design");
    ck_assert_int_eq(identity.kind, kinds[_i].kind);
    ck_assert_int_eq(is_auxiliary(q, &identity), kinds[_i].is_auxiliary);
    finish(&example);
}
END_TEST

START_TEST(a_title_falls_back_on_the_ids_and_then_the_ref) {
    Example example;
    start(&example);
    add_part(&example, 100, "P-1", "bolt");
    add_part(&example, 200, "P-2", " ");
    add_part(&example, 300, "", "");
    add(&example, "#400=PRODUCT_DEFINITION('',$,#301,#3);");
    Query *q = load(&example, (ModelOptions){0});
    ASSERT_TEXT(title_of(q, record_at(q, 100)), "bolt");
    ASSERT_TEXT(title_of(q, record_at(q, 200)), "P-2");
    ASSERT_TEXT(title_of(q, record_at(q, 300)), "design");
    ASSERT_TEXT(title_of(q, record_at(q, 400)), "#400");
    finish(&example);
}
END_TEST

static Text display_name_at(Query *q, uint64_t ref) {
    return display_name_of(q, record_at(q, ref), title_of(q, record_at(q, ref)));
}

START_TEST(a_filler_gives_way_to_the_name_of_the_assembly_or_the_file) {
    Example example;
    start(&example);
    add_part(&example, 100, "1", "ASSEMBLY");
    add_part(&example, 200, "2", "shaft");
    add_part(&example, 300, "3", "SOLID");
    add_part(&example, 400, "4", "SOLID");
    add_part(&example, 500, "5", "COMPOUND");
    add_usage(&example, 601, 100, 200);
    add_usage(&example, 602, 200, 300);
    add_usage(&example, 603, 200, 400);
    add_usage(&example, 604, 100, 500);
    add_usage(&example, 605, 200, 500);
    Query *q = load(&example, (ModelOptions){0});
    ASSERT_TEXT(display_name_at(q, 100), "gearbox");
    ASSERT_TEXT(display_name_at(q, 200), "shaft");
    ASSERT_TEXT(display_name_at(q, 300), "shaft");
    ASSERT_TEXT(display_name_at(q, 400), "shaft (2)");
    ASSERT_TEXT(display_name_at(q, 500), "COMPOUND"); /* as two assemblies use it */
    finish(&example);
}
END_TEST

/* The summary */

/* Two measures, each on the definition (#100) or on its product (#102). */
static const struct {
    struct {
        int subject;
        const char *name, *value;
        int unit;
    } first, second;
    double mass;
    size_t conflicts;
} masses[] = {
    {{102, "mass", "MASS_MEASURE(100.)", GRAM}, {100, "mass", "MASS_MEASURE(200.)", GRAM}, 0.2, 0},
    {{100, "PRO_MP_MASS", "MASS_MEASURE(100.)", GRAM}, {100, "Weight", "MASS_MEASURE(200.)", GRAM}, 0.2, 0},
    {{100, "mass", "MASS_MEASURE(100.)", GRAM}, {100, "mass", "MASS_MEASURE(200.)", GRAM}, 0.1, 1},
    {{100, "mass", "MASS_MEASURE(100.)", GRAM}, {100, "mass", "MASS_MEASURE(100.5)", GRAM}, 0.1, 0},
    {{100, "mass", "MASS_MEASURE(0.)", GRAM}, {102, "mass", "MASS_MEASURE(200.)", GRAM}, 0.2, 0},
    {{100, "mass", "MASS_MEASURE(-1.)", GRAM}, {100, "mass", "MASS_MEASURE(200.)", GRAM}, 0.2, 0},
    {{100, "weight", "NUMERIC_MEASURE(5.)", NEWTON}, {100, "load", "MASS_MEASURE(200.)", GRAM}, NAN, 0},
};

START_TEST(the_summary_chooses_among_stated_masses) {
    Example example;
    start(&example);
    add_part(&example, 100, "P-1", "bolt");
    add_measure(&example, 200, masses[_i].first.subject, masses[_i].first.name, masses[_i].first.value,
                masses[_i].first.unit);
    add_measure(&example, 300, masses[_i].second.subject, masses[_i].second.name, masses[_i].second.value,
                masses[_i].second.unit);
    Query *q = load(&example, (ModelOptions){0});
    ASSERT_NUMBER(summary_at(q, 100).mass, masses[_i].mass);
    ck_assert_uint_eq(example.report.counts[D_CONFLICTING_VALUES], masses[_i].conflicts);
    finish(&example);
}
END_TEST

START_TEST(the_summary_is_in_si_units) {
    Example example;
    start(&example);
    add_part(&example, 100, "P-1", "bolt");
    add_measure(&example, 200, 100, "volume measure", "VOLUME_MEASURE(5000.)", CUBIC_MILLIMETRE);
    add_property(&example, 300, 100, "");
    add(&example, "#303=CARTESIAN_POINT('centre point',(10.,-20.,30.));");
    add_property(&example, 400, 100, "");
    add(&example, "#403=DESCRIPTIVE_REPRESENTATION_ITEM('mass','0,5 lb');");
    const Summary summary = summary_at(load(&example, (ModelOptions){0}), 100);
    ASSERT_NUMBER(summary.volume, 5e-6);
    ASSERT_POINT(summary.centroid, 0.01, -0.02, 0.03, 1e-15);
    ASSERT_NUMBER(summary.mass, 0.45359237 / 2);
    ASSERT_NUMBER(summary.area, NAN);
    finish(&example);
}
END_TEST

/* Each run leaves out one more of the sources, starting with the best. */
START_TEST(the_material_comes_from_the_best_source) {
    static const char *const expected[] = {"named", "designated", "attribute", "bar stock"};
    Example example;
    start(&example);
    add_part(&example, 100, "P-1", "bolt");
    add_part(&example, 200, "M-1", "bar stock");
    add(&example, "#203=PRODUCT_RELATED_PRODUCT_CATEGORY('raw material',$,(#202));");
    add(&example, "#204=MAKE_FROM_USAGE_OPTION('','',$,#100,#200,1,'',#11);");
    if (_i < 3) {
        add_property(&example, 300, 100, "");
        add(&example, "#303=DESCRIPTIVE_REPRESENTATION_ITEM('Material','attribute');");
    }
    if (_i < 2)
        add(&example, "#400=MATERIAL_DESIGNATION('designated',(#100));");
    if (_i < 1) {
        add_property(&example, 500, 100, "material name");
        add(&example, "#503=DESCRIPTIVE_REPRESENTATION_ITEM('named','');");
    }
    ASSERT_TEXT(summary_at(load(&example, (ModelOptions){0}), 100).material, expected[_i]);
    finish(&example);
}
END_TEST

/* Dates */

/* The date is #100. A calendar date has its day before its month. */
static const struct {
    const char *records, *expected;
    size_t complaints;
} dates[] = {
    {"#100=CALENDAR_DATE(2024,29,2);", "2024-02-29", 0},
    {"#100=CALENDAR_DATE(2000,29,2);", "2000-02-29", 0},
    {"#100=CALENDAR_DATE(2100,29,2);", NULL, 1},
    {"#100=CALENDAR_DATE(2024,1,13);", NULL, 1},
    {"#100=CALENDAR_DATE(0,1,1);", NULL, 0},
    {"#100=CALENDAR_DATE(126,14,1);", "2026-01-14", 0}, /* the header shows that it counts from 1900 */
    {"#100=ORDINAL_DATE(2023,60);", "2023-03-01", 0},
    {"#100=ORDINAL_DATE(2023,366);", NULL, 1},
    {"#100=WEEK_OF_YEAR_AND_DAY_DATE(2009,1,1);", "2008-12-29", 0},
    {"#100=WEEK_OF_YEAR_AND_DAY_DATE(2009,53,7);", "2010-01-03", 0},
    {"#100=WEEK_OF_YEAR_AND_DAY_DATE(2010,53,1);", NULL, 1},
    {"#100=DATE_AND_TIME(#101,#102);#101=CALENDAR_DATE(2024,5,6);#102=LOCAL_TIME(7,8,9.5,#103);"
     "#103=COORDINATED_UNIVERSAL_TIME_OFFSET(3,30,.BEHIND.);",
     "2024-06-05T07:08:09.5-03:30", 0},
    {"#100=DATE_AND_TIME(#101,#102);#101=CALENDAR_DATE(2024,5,6);#102=LOCAL_TIME(7,60,$,#103);"
     "#103=COORDINATED_UNIVERSAL_TIME_OFFSET(0,$,.EXACT.);",
     NULL, 1},
};

START_TEST(a_date_is_in_iso_8601_unless_it_is_impossible) {
    Example example;
    start(&example);
    add(&example, "%s", dates[_i].records);
    Query *q = load(&example, (ModelOptions){0});
    ASSERT_TEXT(date_of(q, record_at(q, 100)), dates[_i].expected);
    ck_assert_uint_eq(example.report.counts[D_BAD_DATE], dates[_i].complaints);
    finish(&example);
}
END_TEST

/* Components */

/* A frame (#100) in millimetres uses a bolt (#200) in inches, by the usage #300. The bolt's axes #210 are put
 * on the frame's axes #110, which are at (10, 20, 30) and have `x_axis` for their x. */
static void add_placed_bolt(Example *example, const char *x_axis, const char *point_in_bolt) {
    add_part(example, 100, "A-1", "frame");
    add(example, "#103=PRODUCT_DEFINITION_SHAPE('',$,#100);#104=SHAPE_DEFINITION_REPRESENTATION(#103,#105);");
    add(example, "#105=SHAPE_REPRESENTATION('',(#20,#110),#6);");
    add(example, "#110=AXIS2_PLACEMENT_3D('',#111,#112,#113);#111=CARTESIAN_POINT('',(10.,20.,30.));");
    add(example, "#112=DIRECTION('',(0.,0.,2.));#113=DIRECTION('',(%s));", x_axis);
    add_part(example, 200, "P-1", "bolt");
    add(example, "#203=PRODUCT_DEFINITION_SHAPE('',$,#200);#204=SHAPE_DEFINITION_REPRESENTATION(#203,#205);");
    add(example, "#205=SHAPE_REPRESENTATION('',(#210),#206);");
    add(example,
        "#206=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#%d))"
        "REPRESENTATION_CONTEXT('',''));",
        INCH);
    add(example, "#210=AXIS2_PLACEMENT_3D('',#211,$,$);#211=CARTESIAN_POINT('',(%s));", point_in_bolt);
    add_usage(example, 300, 100, 200);
    add(example, "#301=PRODUCT_DEFINITION_SHAPE('',$,#300);");
    add(example, "#302=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#303,#301);");
    add(example,
        "#303=(REPRESENTATION_RELATIONSHIP('',$,#205,#105)"
        "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#304)SHAPE_REPRESENTATION_RELATIONSHIP());");
    add(example, "#304=ITEM_DEFINED_TRANSFORMATION('',$,#210,#110);");
}

static Component only_component(Query *q, uint64_t assembly) {
    Parent parent = {.definition = record_at(q, assembly)};
    const Edges edges = edges_of(q->model, parent.definition);
    ck_assert_uint_eq(edges.count, 1);
    return component_of(q, &parent, edges.at);
}

START_TEST(a_placement_puts_the_axes_of_the_component_on_those_of_the_assembly) {
    Example example;
    start(&example);
    add_placed_bolt(&example, "0.,3.,1.", "1.,0.,0."); /* only the part of x that is square to z counts */
    const Component bolt = only_component(load(&example, (ModelOptions){0}), 100);
    ck_assert(bolt.placed);
    ASSERT_POINT(bolt.pose.x, 0, 1, 0, 1e-15);
    ASSERT_POINT(bolt.pose.y, -1, 0, 0, 1e-15);
    ASSERT_POINT(bolt.pose.z, 0, 0, 1, 1e-15);
    /* The bolt's origin is an inch back along its x, which is the frame's y. */
    ASSERT_POINT(bolt.pose.origin, 0.01, 0.02 - 0.0254, 0.03, 1e-15);
    finish(&example);
}
END_TEST

START_TEST(an_axis_of_no_length_costs_only_the_placement) {
    Example example;
    start(&example);
    add_placed_bolt(&example, "0.,0.,0.", "0.,0.,0.");
    Query *q = load(&example, (ModelOptions){0});
    const Component bolt = only_component(q, 100);
    ck_assert(!bolt.placed);
    ck_assert_ptr_eq(bolt.child, record_at(q, 200));
    ck_assert_uint_eq(example.report.counts[D_BAD_PLACEMENT], 1);
    finish(&example);
}
END_TEST

START_TEST(the_graph_lists_usages_by_ref_and_users_once) {
    Example example;
    start(&example);
    add_part(&example, 100, "P-1", "bolt");
    add_part(&example, 200, "A-1", "frame");
    add_part(&example, 300, "A-2", "hinge");
    add_usage(&example, 403, 200, 100);
    add_usage(&example, 401, 200, 100);
    add_usage(&example, 404, 300, 100);
    add_usage(&example, 402, 200, 300);
    add(&example, "#405=PROMISSORY_USAGE_OCCURRENCE('','only planned',$,#300,#100,$);");
    Query *q = load(&example, (ModelOptions){0});
    const Edges edges = edges_of(q->model, record_at(q, 200));
    ck_assert_uint_eq(edges.count, 3);
    for (size_t i = 0; i < edges.count; i++) {
        ck_assert_uint_eq(edges.at[i].usage->id, 401 + i);
        ck_assert_uint_eq(edges.at[i].child->id, i == 1 ? 300 : 100);
    }
    ck_assert_uint_eq(only_component(q, 300).usage->id, 404);
    const RecordList users = users_of(q, record_at(q, 100));
    ck_assert_uint_eq(users.count, 2);
    ck_assert_uint_eq(users.at[0]->id, 200);
    ck_assert_uint_eq(users.at[1]->id, 300);
    ck_assert_uint_eq(users_of(q, record_at(q, 200)).count, 0);
    finish(&example);
}
END_TEST

/* The cycle is an error only for an output that loses parts by it. */
START_TEST(a_cycle_is_reported_at_the_usage_that_closes_it) {
    Example example;
    start(&example);
    add_part(&example, 100, "A-1", "inner");
    add_part(&example, 200, "A-2", "middle");
    add_part(&example, 300, "A-3", "top");
    add_usage(&example, 401, 100, 200);
    add_usage(&example, 402, 200, 100);
    add_usage(&example, 403, 300, 200);
    load(&example, (ModelOptions){.cycles_lose_parts = _i});
    ck_assert_uint_eq(example.report.kept.count, 1);
    ck_assert_int_eq(example.report.kept.at[0].code, _i ? D_CYCLE : D_ASSEMBLY_CYCLE);
    ck_assert_uint_eq(example.report.kept.at[0].place.ref, 401);
    finish(&example);
}
END_TEST

/* The whole file */

START_TEST(what_no_definition_shows_is_unattached) {
    Example example;
    start(&example);
    add_part(&example, 100, "P-1", "bolt");
    add(&example, "#110=PRODUCT_DEFINITION_FORMATION('B',$,#102);");
    add(&example, "#120=PRODUCT('P-2','with no version',$,(#2));");
    add_measure(&example, 200, 100, "mass", "MASS_MEASURE(1.)", GRAM);
    add_measure(&example, 300, 120, "mass", "MASS_MEASURE(2.)", GRAM);
    Query *q = load(&example, (ModelOptions){0});
    summary_at(q, 100); /* which reads the definition's properties */
    const RecordPairs products = unattached_products(q);
    ck_assert_uint_eq(products.count, 2);
    ck_assert_ptr_eq(products.at[0].first, record_at(q, 102));
    ck_assert_ptr_eq(products.at[0].second, record_at(q, 110));
    ck_assert_ptr_eq(products.at[1].first, record_at(q, 120));
    ck_assert_ptr_null(products.at[1].second);
    const RecordList properties = unattached_properties(q);
    ck_assert_uint_eq(properties.count, 1);
    ck_assert_uint_eq(properties.at[0]->id, 300);
    finish(&example);
}
END_TEST

/* Frees the model before the contents are looked at. */
static Contents extract_and_finish(Example *example, Arena *arena) {
    Contents contents = extract_contents(load(example, (ModelOptions){0}), arena);
    finish(example);
    return contents;
}

START_TEST(the_contents_outlast_the_model) {
    Example example;
    start(&example);
    add_placed_bolt(&example, "1.,0.,0.", "0.,0.,0.");
    add_measure(&example, 400, 200, "mass", "MASS_MEASURE(250.)", GRAM);
    add(&example, "#410=MATERIAL_DESIGNATION('steel',(#200));");
    add_part(&example, 500, "P-2", "cord");
    add(&example, "#510=(ASSEMBLY_COMPONENT_USAGE('C1')NEXT_ASSEMBLY_USAGE_OCCURRENCE()"
                  "PRODUCT_DEFINITION_RELATIONSHIP('','tie',$,#100,#500)PRODUCT_DEFINITION_USAGE()"
                  "QUANTIFIED_ASSEMBLY_COMPONENT_USAGE(#511));");
    add(&example, "#511=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(300.),#%d);", MILLIMETRE);
    Arena arena = {0};
    Contents contents = extract_and_finish(&example, &arena);

    ck_assert_uint_eq(contents.definitions.count, 3);
    const Definition *frame = &contents.definitions.at[0], *bolt = &contents.definitions.at[1];
    ASSERT_TEXT(frame->stated.title, "frame");
    ck_assert_int_eq(frame->stated.kind, KIND_ASSEMBLY);
    ASSERT_NUMBER(frame->stated.mass, NAN);
    ck_assert_uint_eq(frame->usage_count, 2);
    ck_assert_uint_eq(bolt->stated.ref, 200);
    ASSERT_TEXT(bolt->stated.display_name, "bolt");
    ASSERT_TEXT(bolt->stated.product_id, "P-1");
    ASSERT_TEXT(bolt->stated.version, "A");
    ASSERT_TEXT(bolt->stated.material, "steel");
    ASSERT_NUMBER(bolt->stated.mass, 0.25);

    const Usage *placed = &contents.usages.at[frame->first_usage], *cord = placed + 1;
    ASSERT_TEXT(placed->name, "usage 300");
    ck_assert_uint_eq(placed->child, 1);
    ck_assert(placed->placed && placed->amount.counted);
    ASSERT_NUMBER(placed->amount.value, 1);
    ASSERT_POINT(placed->pose.origin, 0.01, 0.02, 0.03, 1e-15);
    ck_assert_uint_eq(cord->child, 2);
    ck_assert(!cord->placed && !cord->amount.counted);
    ASSERT_TEXT(cord->designator, "C1");
    ASSERT_TEXT(cord->amount.unit, "mm");
    ASSERT_TEXT(cord->amount.si_unit, "m");
    ASSERT_NUMBER(cord->amount.value * cord->amount.factor, 0.3);
    contents_free(&contents);
    arena_free(&arena);
}
END_TEST

START_TEST(the_contents_have_deep_occurrences_and_mark_further_definitions) {
    Example example;
    start(&example);
    add_part(&example, 100, "P-1", "wheel");
    add_part(&example, 200, "A-1", "cart");
    add(&example, "#210=PRODUCT_DEFINITION('analysis',$,#201,#3);");
    add_part(&example, 300, "A-2", "axle");
    add_usage(&example, 401, 300, 100);
    add_usage(&example, 402, 200, 300);
    add(&example, "#403=SPECIFIED_HIGHER_USAGE_OCCURRENCE('','',$,#200,#100,'W1',#402,#401);");
    Arena arena = {0};
    Contents contents = extract_and_finish(&example, &arena);

    ck_assert_uint_eq(contents.definitions.count, 4);
    ck_assert(!contents.definitions.at[1].stated.is_auxiliary);
    ck_assert(contents.definitions.at[2].stated.is_auxiliary);
    ck_assert_uint_eq(contents.usages.count, 2);
    ck_assert_uint_eq(contents.deep_occurrences.count, 1);
    const DeepOccurrence *wheel = contents.deep_occurrences.at;
    ASSERT_TEXT(wheel->designator, "W1");
    ck_assert_uint_eq(wheel->path.top, 1);
    ck_assert_uint_eq(wheel->path.usages.count, 2);
    ck_assert_uint_eq(wheel->path.usages.at[0], 402);
    ck_assert_uint_eq(wheel->path.usages.at[1], 401);
    contents_free(&contents);
    arena_free(&arena);
}
END_TEST

void add_model_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_unit_has_a_name_and_leads_to_si, 0, COUNT(units));
    tcase_add_test(tests, a_unit_that_is_defined_by_itself_has_no_si_value);
    tcase_add_loop_test(tests, context_category_and_components_decide_the_kind, 0, COUNT(kinds));
    tcase_add_test(tests, a_title_falls_back_on_the_ids_and_then_the_ref);
    tcase_add_test(tests, a_filler_gives_way_to_the_name_of_the_assembly_or_the_file);
    tcase_add_loop_test(tests, the_summary_chooses_among_stated_masses, 0, COUNT(masses));
    tcase_add_test(tests, the_summary_is_in_si_units);
    tcase_add_loop_test(tests, the_material_comes_from_the_best_source, 0, 4);
    tcase_add_loop_test(tests, a_date_is_in_iso_8601_unless_it_is_impossible, 0, COUNT(dates));
    tcase_add_test(tests, a_placement_puts_the_axes_of_the_component_on_those_of_the_assembly);
    tcase_add_test(tests, an_axis_of_no_length_costs_only_the_placement);
    tcase_add_test(tests, the_graph_lists_usages_by_ref_and_users_once);
    tcase_add_loop_test(tests, a_cycle_is_reported_at_the_usage_that_closes_it, 0, 2);
    tcase_add_test(tests, what_no_definition_shows_is_unattached);
    tcase_add_test(tests, the_contents_outlast_the_model);
    tcase_add_test(tests, the_contents_have_deep_occurrences_and_mark_further_definitions);
}
