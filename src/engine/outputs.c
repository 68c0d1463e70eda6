/* Every output, with what it needs, the options that it takes, and its columns.
 *
 * To add a view, write a function in `views` that lists its rows, and copy the row of "bom" here or, for a
 * view of one file's model, that of "pmi". Its option, its JSON, its JSON Lines and its CSV all follow from
 * that. A new column goes after all that have been released. */
#include "engine/outputs.h"

#include "assembly/quantities.h"
#include "emit/page.h"
#include "engine/documents.h"
#include "engine/records.h"
#include "engine/views.h"
#include "views/bom.h"
#include "views/changes.h"
#include "views/indented.h"
#include "views/parts.h"
#include "views/plan.h"
#include "views/tree.h"

static const Output indented_list = {
    .name = "tree",
    .needs = {.model = true, .structure = true, .masses = true, .forms = FORMS_OF_PARTS, .own_names = true},
    .takes = {.geometry = true, .follow = true, .lines = true},
    .convert = convert_to_view_of_assembly,
    .check_size = tree_check_size,
    .list_rows = list_indented,
    .is_for_spreadsheets = true,
    .columns =
        {
            {.keys = "root level name product_id version kind quantity unit total_quantity material mass_kg"},
            {.keys = "mirrored designators ref title"},
            {.keys = "file", .only_with_follow = true},
        },
};

#define ORDER_COLUMNS                                                                                        \
    {                                                                                                        \
        {.keys =                                                                                             \
             "root name product_id version quantity unit material length_mm width_mm height_mm hole_count"}, \
            {.keys = "volume_mm3 density_kg_m3 mass_kg total_mass_kg color mirrored body_count remark"},     \
            {.keys = "used_in designators names refs shape"}, {.keys = "file", .only_with_follow = true},    \
    }

static const Output outputs[] = {
    {
        .needs = {.model = true, .pmi = true, .assignments = true, .masses = true, .forms = FORMS_OF_BODIES},
        .takes = {.geometry = true, .follow = true, .lines = true},
        .convert = convert_to_documents,
    },
    {
        .name = "html",
        .needs = {.model = true,
                  .pmi = true,
                  .assignments = true,
                  .masses = true,
                  .geometry = true,
                  .drawings = true},
        .takes = {.geometry = true, .follow = true},
        .is_always_compact = true,
        .convert = convert_to_page,
        .finish = page_close,
    },
    {
        .name = "entities",
        .takes = {.lines = true},
        .is_always_compact = true,
        .convert = convert_to_records,
    },
    {
        .name = "bom",
        .needs = {.model = true, .structure = true, .masses = true},
        .takes = {.geometry = true, .follow = true, .lines = true},
        .convert = convert_to_view_of_assembly,
        .key = "bom",
        .check_size = quantities_check_size,
        .list_rows = list_bom,
        .columns =
            {
                {.keys = "root ref title product_id version kind quantity unit material"},
                {.keys = "mass_kg mass_basis total_mass_kg"},
                {.keys = "file referred_as", .only_with_follow = true},
                {.keys = "display_name description designators"},
                {.keys = "volume_m3 area_m2 size_m color", .only_with_geometry = true},
            },
    },
    {
        .name = "tree",
        .needs = {.model = true, .structure = true},
        .takes = {.geometry = true, .follow = true, .lines = true},
        .convert = convert_to_view_of_assembly,
        .key = "tree",
        .check_size = tree_check_size,
        .list_rows = list_tree,
        .as_csv = &indented_list,
    },
    {
        .name = "pmi",
        .needs = {.model = true, .pmi = true},
        .takes = {.follow = true, .lines = true, .notes = true},
        .convert = convert_to_view_of_each_file,
        .key = "pmi",
        .list_rows = list_plan,
        .columns =
            {
                {.keys = "definition part product_id ref name kind text nominal lower_limit upper_limit"},
                {.keys = "unit datums faces to_faces composite_under count fit"},
            },
    },
    {
        .name = "diff",
        .needs = {.model = true, .pmi = true, .assignments = true, .masses = true, .traits = true},
        .takes = {.geometry = true, .follow = true, .lines = true},
        .convert = convert_to_view_of_assembly,
        .key = "changes",
        .list_rows = list_changes,
        .columns =
            {
                {.keys = "change product_id display_name old_ref new_ref field old new old_unit new_unit"},
                {.keys = "text derived designator distance_m angle_rad"},
            },
    },
    {
        .name = "parts",
        .needs = {.model = true,
                  .structure = true,
                  .masses = true,
                  .geometry = true,
                  .forms = FORMS_OF_PARTS,
                  .own_names = true},
        .takes = {.geometry = true, .follow = true, .lines = true},
        .convert = convert_to_view_of_assembly,
        .key = "parts",
        .check_size = quantities_check_size_with_bodies,
        .list_rows = list_parts,
        .columns = ORDER_COLUMNS,
        .is_for_spreadsheets = true,
    },
    {
        .name = "bodies",
        .needs = {.model = true,
                  .structure = true,
                  .masses = true,
                  .geometry = true,
                  .forms = FORMS_OF_BODIES,
                  .own_names = true},
        .takes = {.geometry = true, .follow = true, .lines = true},
        .convert = convert_to_view_of_assembly,
        .key = "parts",
        .check_size = quantities_check_size_with_bodies,
        .list_rows = list_bodies,
        .columns = ORDER_COLUMNS,
        .is_for_spreadsheets = true,
    },
};

const Output *output_at(size_t index) {
    return index < COUNT(outputs) ? &outputs[index] : NULL;
}
