/* Lists the keys that the page shows. The lists follow dashboard/details.js. A test fails if the page holds a
 * text that it does not show. */
#include "documents/shown.h"

#define ROWS(...)                                                                                            \
    {                                                                                                        \
        __VA_ARGS__, {                                                                                       \
            0                                                                                                \
        }                                                                                                    \
    }

static const Keys name[] = ROWS({.names = "name"});
static const Keys id[] = ROWS({.names = "id"});
static const Keys ref[] = ROWS({.names = "ref"});
static const Keys related[] = ROWS({.names = "ref title"});
static const Keys portion[] = ROWS({.names = "subject value"});

static const Keys product[] = ROWS({.names = "id description"});
static const Keys context[] = ROWS({.names = "life_cycle_stage"});
static const Keys summary[] =
    ROWS({.names = "mass_kg volume_m3 area_m2 centroid_m bounding_box_m density_kg_m3"});

static const Keys body[] =
    ROWS({.names = "ref name kind face_count color colors layers visible material volume_m3 bounding_box_m"});
static const Keys geometry[] = ROWS({.names = "centroid_m"}, {.names = "bodies", .within = body});

static const Keys inner_assignment[] = ROWS({.names = "kind value date"});
static const Keys assignment[] = ROWS(
    {.names = "kind role value level organization attribute language directive purpose description status"},
    {.names = "assignments", .within = inner_assignment});

static const Keys item[] = ROWS({.names = "type name value unit"}, {.names = "items", .within = item});
static const Keys representation[] = ROWS({.names = "name"}, {.names = "items", .within = item});
static const Keys relationship[] = ROWS({.names = "type name"}, {.names = "related", .within = related});
static const Keys property[] = ROWS({.names = "ref name description"}, {.names = "on", .within = name},
                                    {.names = "representations", .within = representation},
                                    {.names = "relationships", .within = relationship});

static const Keys subject[] = ROWS({.names = "type name"});
static const Keys number[] = ROWS({.names = "value"});
static const Keys standard[] = ROWS({.names = "id title"});
static const Keys designation[] =
    ROWS({.names = "name"}, {.names = "on", .within = subject}, {.names = "assignments", .within = number},
         {.names = "documents", .within = standard});

static const Keys check[] = ROWS({.names = "type kind text unit"});
static const Keys note[] = ROWS({.names = "lines"});
static const Keys pmi[] = ROWS({.names = "standards"}, {.names = "dimensions tolerances", .within = check},
                               {.names = "datums", .within = id}, {.names = "notes", .within = note},
                               {.names = "graphic_only", .within = ref});

static const Keys location[] = ROWS({.names = "name source"});
static const Keys file[] =
    ROWS({.names = "ref id name medium document_type role attributes attribute_units"},
         {.names = "portions cited_portions", .within = portion}, {.names = "locations", .within = location});
static const Keys document[] =
    ROWS({.names = "title role definitions"}, {.names = "portions cited_portions", .within = portion});

/* The scene has its name, its totals and its components. */
const Keys shown_of_definition[] =
    ROWS({.names = "ref attributes attribute_units used_in"}, {.names = "product", .within = product},
         {.names = "context", .within = context}, {.names = "summary", .within = summary},
         {.names = "geometry", .within = geometry}, {.names = "material_designations", .within = designation},
         {.names = "properties", .within = property}, {.names = "pmi", .within = pmi},
         {.names = "files", .within = file}, {.names = "documents", .within = document},
         {.names = "relationships", .within = relationship}, {.names = "assignments", .within = assignment});

const Keys nothing_shown[] = {{0}};
const Keys shown_of_unattached[] = ROWS({.names = "unread"});
