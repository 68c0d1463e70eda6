#include "views/bom.h"

#include "assembly/masses.h"
#include "base/bounds.h"

/* All of one parent's usages of one child. */
typedef struct {
    uint32_t child;
    Amount amount;
} Line;

typedef struct {
    size_t first_line, line_count;
    size_t visit; /* when it was last met; `total` is from then */
    size_t place; /* its line in that parent */
    Amount total;
    Texts designators; /* under the present root */
} Tally;

typedef struct {
    const Assembly *assembly;
    Report *report;
    Tally *tallies;
    VECTOR(Line) lines;
    size_t visit;
} Bom;

static void add_amount(Bom *bom, uint32_t node, Amount *sum, Amount more) {
    if ((sum->counted && more.counted) ||
        (sum->counted == more.counted && text_equal(sum->unit, more.unit))) {
        sum->value += more.value;
        sum->unit = text_or(sum->unit, more.unit);
    } else if (sum->si_unit.at && text_equal(sum->si_unit, more.si_unit)) {
        sum->value += more.value * more.factor / sum->factor;
    } else {
        if (!isnan(sum->value) && !isnan(more.value))
            report_add(bom->report, D_BAD_QUANTITY, NOWHERE,
                       "'%.*s' is used in units that do not add up; its quantity is null",
                       SHOW(bom->assembly->nodes.at[node].stated.title));
        *sum = (Amount){.value = NAN};
    }
}

static void add_lines(Bom *bom, uint32_t index) {
    const Node *node = &bom->assembly->nodes.at[index];
    Tally *tally = &bom->tallies[index];
    tally->first_line = bom->lines.count;
    bom->visit++;
    for (size_t i = 0; i < node->usage_count; i++) {
        const Usage *usage = node_usage(bom->assembly, index, i);
        Tally *child = &bom->tallies[usage->child];
        if (usage_is_cut(bom->assembly, index, usage))
            continue;
        if (child->visit == bom->visit && child->place < bom->lines.count) {
            add_amount(bom, usage->child, &bom->lines.at[child->place].amount, usage->amount);
        } else {
            child->visit = bom->visit;
            child->place = bom->lines.count;
            PUSH(bom->lines, (Line){usage->child, usage->amount});
        }
    }
    tally->line_count = bom->lines.count - tally->first_line;
}

/* Lists what is under `root`, each node before its children where it is first met. */
static void list_nodes(Bom *bom, uint32_t root, Indexes *nodes) {
    Indexes pending = {0};
    bom->visit++;
    PUSH(pending, root);
    while (pending.count) {
        uint32_t node = pending.at[--pending.count];
        Tally *tally = &bom->tallies[node];
        if (tally->visit == bom->visit)
            continue;
        tally->visit = bom->visit;
        PUSH(*nodes, node);
        for (size_t i = tally->line_count; i--;)
            PUSH(pending, bom->lines.at[tally->first_line + i].child);
    }
    free(pending.at);
}

/* What is in half a metre of an assembly, the file does not say. */
static double times_used(Bom *bom, const Tally *parent, uint32_t child) {
    if (parent->total.counted || isnan(parent->total.value))
        return parent->total.value;
    report_add(bom->report, D_BAD_QUANTITY, NOWHERE,
               "'%.*s' is in an assembly that is not used by the piece; its quantity is null",
               SHOW(bom->assembly->nodes.at[child].stated.title));
    return NAN;
}

static void count_nodes(Bom *bom, const Indexes *nodes) {
    const Digraph *graph = &bom->assembly->graph;
    Ids ranks = {0};
    EACH (node, *nodes)
        PUSH(ranks, graph->rank[*node]);
    SORT(ranks, compare_ids);
    bom->visit++;
    bom->tallies[nodes->at[0]].total = (Amount){.value = 1, .counted = true};
    for (size_t i = ranks.count; i--;) {
        const Tally *parent = &bom->tallies[graph->order.at[ranks.at[i]]];
        for (size_t k = 0; k < parent->line_count; k++) {
            Line line = bom->lines.at[parent->first_line + k];
            Tally *child = &bom->tallies[line.child];
            line.amount.value *= times_used(bom, parent, line.child);
            if (child->visit == bom->visit)
                add_amount(bom, line.child, &child->total, line.amount);
            else
                child->total = line.amount;
            child->visit = bom->visit;
        }
    }
    free(ranks.at);
}

static void gather_designators(Bom *bom, const Indexes *nodes, Arena *arena) {
    arena_reset(arena);
    EACH (node, *nodes)
        bom->tallies[*node].designators = (Texts){0};
    EACH (node, *nodes) {
        for (size_t i = 0; i < bom->assembly->nodes.at[*node].usage_count; i++) {
            const Usage *usage = node_usage(bom->assembly, *node, i);
            if (!text_is_blank(usage->designator) && !usage_is_cut(bom->assembly, *node, usage))
                PUSH_IN(arena, bom->tallies[usage->child].designators, usage->designator);
        }
    }
}

static json_t *build_row(const Bom *bom, uint32_t root, uint32_t index, bool with_files) {
    const Node *node = &bom->assembly->nodes.at[index];
    const Tally *tally = &bom->tallies[index];
    if (isinf(tally->total.value))
        report_add(bom->report, D_BAD_QUANTITY, NOWHERE,
                   "the quantity of '%.*s' is too large for a number, and is null", SHOW(node->stated.title));
    json_t *row = json_object();
    put(row, "root", ref_json(bom->assembly->nodes.at[root].stated.ref));
    put_node(row, bom->assembly, node, with_files);
    put_text(row, "description", node->stated.description);
    put_text(row, "version", node->stated.version);
    put_text(row, "kind", text_of(kind_name(node->stated.kind)));
    put(row, "quantity", computed_json(tally->total.value));
    put_if_text(row, "unit", tally->total.unit);
    if (!tally->total.counted && !isnan(tally->total.value))
        put(row, "bulk", json_true());
    put(row, "designators", texts_json(&tally->designators));
    put_text(row, "material", node->stated.material);
    put(row, "mass_kg", mass_json(bom->assembly, node, node->weighed.mass));
    put_text(row, "mass_basis", text_of(node->weighed.basis));
    put(row, "total_mass_kg", mass_json(bom->assembly, node, mass_of_amount(node, tally->total)));
    if (bom->assembly->bodies.totals)
        put_measures(row, &bom->assembly->bodies.totals[index]);
    return row;
}

bool bom_check_size(const Assembly *assembly, Report *report) {
    size_t limit = MAX(MAX_FREE_REPEATS, MAX_REPEAT_RATIO * (assembly->nodes.count + assembly->usages.count));
    size_t *visits = allocate_zeroed(assembly->nodes.count, sizeof *visits), size = 0;
    Indexes pending = {0};
    for (size_t visit = 1; visit <= assembly->roots.count && size <= limit; visit++) {
        PUSH(pending, assembly->roots.at[visit - 1]);
        for (; pending.count; size++) {
            uint32_t node = pending.at[--pending.count];
            for (size_t i = 0; i < assembly->nodes.at[node].usage_count; i++) {
                uint32_t child = node_usage(assembly, node, i)->child;
                if (visits[child] != visit)
                    PUSH(pending, child);
                visits[child] = visit;
            }
        }
    }
    free(pending.at);
    free(visits);
    return size <= limit ||
           report_refuse(
               report, NOWHERE,
               "the bill of materials is past the limit: over %d rows and over %d for each definition "
               "and usage, as many roots share their parts; the default output lists each part once",
               MAX_FREE_REPEATS, MAX_REPEAT_RATIO);
}

void bom_visit(const Assembly *assembly, bool with_files, Report *report, RowVisitor *visit, void *context) {
    Bom bom = {.assembly = assembly,
               .report = report,
               .tallies = allocate_zeroed(assembly->nodes.count, sizeof(Tally))};
    Arena lists = {0}, arena = {0}, *outer = values_use_arena(&arena);
    Indexes nodes = {0};
    RESERVE(bom.lines, 1);
    RESERVE(nodes, 1);
    EACH (node, assembly->graph.order)
        add_lines(&bom, *node);
    EACH (root, assembly->roots) {
        nodes.count = 0;
        list_nodes(&bom, *root, &nodes);
        count_nodes(&bom, &nodes);
        gather_designators(&bom, &nodes, &lists);
        EACH (node, nodes) {
            arena_reset(&arena);
            json_t *row = build_row(&bom, *root, *node, with_files);
            if (visit)
                visit(context, row);
        }
    }
    values_use_arena(outer);
    arena_free(&arena);
    arena_free(&lists);
    free(nodes.at);
    free(bom.lines.at);
    free(bom.tallies);
}

/* A new column goes after all that have been released. */
Texts bom_columns(bool with_files, bool with_measures) {
    Texts columns = {0};
    add_columns(
        &columns,
        "root ref title product_id version kind quantity unit material mass_kg mass_basis total_mass_kg");
    add_columns(&columns, with_files ? "file referred_as" : "");
    add_columns(&columns, "display_name description designators");
    add_columns(&columns, with_measures ? "volume_m3 area_m2 size_m color" : "");
    return columns;
}
