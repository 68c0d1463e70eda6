/* These follow dashboard/details.js. A test fails if the page holds a text that it does not show. */
#include "documents/shown.h"

#define ROWS(...)                                                                                            \
    {                                                                                                        \
        __VA_ARGS__, {                                                                                       \
            0                                                                                                \
        }                                                                                                    \
    }

static const Keys name[] = ROWS({"name"});
static const Keys id[] = ROWS({"id"});
static const Keys ref[] = ROWS({"ref"});
static const Keys related[] = ROWS({"ref title"});
static const Keys portion[] = ROWS({"subject value"});

static const Keys product[] = ROWS({"id description"});
static const Keys context[] = ROWS({"life_cycle_stage"});
static const Keys summary[] = ROWS({"mass_kg volume_m3 area_m2 centroid_m bounding_box_m density_kg_m3"});

static const Keys body[] =
    ROWS({"ref name kind face_count color colors layers visible material volume_m3 bounding_box_m"});
static const Keys geometry[] = ROWS({"centroid_m"}, {"bodies", body});

static const Keys inner_assignment[] = ROWS({"kind value date"});
static const Keys assignment[] =
    ROWS({"kind role value level organization attribute language directive purpose description status"},
         {"assignments", inner_assignment});

static const Keys item[] = ROWS({"type name value unit"}, {"items", item});
static const Keys representation[] = ROWS({"name"}, {"items", item});
static const Keys relationship[] = ROWS({"type name"}, {"related", related});
static const Keys property[] = ROWS({"ref name description"}, {"on", name},
                                    {"representations", representation}, {"relationships", relationship});

static const Keys subject[] = ROWS({"type name"});
static const Keys number[] = ROWS({"value"});
static const Keys standard[] = ROWS({"id title"});
static const Keys designation[] =
    ROWS({"name"}, {"on", subject}, {"assignments", number}, {"documents", standard});

static const Keys check[] = ROWS({"type kind text unit"});
static const Keys note[] = ROWS({"lines"});
static const Keys pmi[] = ROWS({"standards"}, {"dimensions tolerances", check}, {"datums", id},
                               {"notes", note}, {"graphic_only", ref});

static const Keys location[] = ROWS({"name source"});
static const Keys file[] = ROWS({"ref id name medium document_type role attributes attribute_units"},
                                {"portions cited_portions", portion}, {"locations", location});
static const Keys document[] = ROWS({"title role definitions"}, {"portions cited_portions", portion});

/* The scene has its name, its totals and its components. */
const Keys shown_of_definition[] =
    ROWS({"ref attributes attribute_units used_in"}, {"product", product}, {"context", context},
         {"summary", summary}, {"geometry", geometry}, {"material_designations", designation},
         {"properties", property}, {"pmi", pmi}, {"files", file}, {"documents", document},
         {"relationships", relationship}, {"assignments", assignment});

const Keys nothing_shown[] = {{0}};
const Keys shown_of_unattached[] = ROWS({"unread"});
