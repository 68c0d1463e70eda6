/* Rolls up quantities. First each parent's usages of one child are merged into a line. Then, for each root,
 * the totals flow down those lines, parents before children. */
#include "assembly/quantities.h"

#include "base/bounds.h"

/* All of one parent's usages of one child. */
typedef struct {
    uint32_t child;
    Amount amount;
    double mirrored; /* how much of that amount is placed as a mirror image */
} BillLine;

/* What is known of one node while the bill is made. */
typedef struct {
    size_t first_line, line_count;
    size_t visit; /* the number of the walk that last met the node; `place` and `total` are from that walk */
    size_t place; /* the index of its line in the parent that the walk was for */
    Amount total;
    double mirrored;
    Texts designators; /* under the present root */
} NodeCount;

typedef struct {
    const Assembly *assembly;
    Report *report;
    NodeCount *counts;
    VECTOR(BillLine) lines;
    size_t visit;
} Bill;

static void add_amount(Bill *bill, uint32_t node, Amount *sum, Amount more) {
    if ((sum->counted && more.counted) ||
        (sum->counted == more.counted && text_equal(sum->unit, more.unit))) {
        sum->value += more.value;
        sum->unit = text_or(sum->unit, more.unit);
    } else if (sum->si_unit.at && text_equal(sum->si_unit, more.si_unit)) {
        sum->value += more.value * more.factor / sum->factor;
    } else {
        if (!isnan(sum->value) && !isnan(more.value))
            report_add(bill->report, D_BAD_QUANTITY, NOWHERE,
                       "'%.*s' is used in units that do not add up; its quantity is null",
                       SHOW(bill->assembly->nodes.at[node].stated.title));
        *sum = (Amount){.value = NAN};
    }
}

static void add_lines(Bill *bill, uint32_t index) {
    const Node *node = &bill->assembly->nodes.at[index];
    NodeCount *count = &bill->counts[index];
    count->first_line = bill->lines.count;
    bill->visit++;
    for (size_t i = 0; i < node->usage_count; i++) {
        const Usage *usage = node_usage(bill->assembly, index, i);
        NodeCount *child = &bill->counts[usage->child];
        if (usage_is_cut(bill->assembly, index, usage))
            continue;
        if (child->visit == bill->visit && child->place < bill->lines.count) {
            add_amount(bill, usage->child, &bill->lines.at[child->place].amount, usage->amount);
        } else {
            child->visit = bill->visit;
            child->place = bill->lines.count;
            PUSH(bill->lines, (BillLine){.child = usage->child, .amount = usage->amount});
        }
        bill->lines.at[child->place].mirrored += pose_mirrors(&usage->pose) ? usage->amount.value : 0;
    }
    count->line_count = bill->lines.count - count->first_line;
}

/* Lists what is under `root`, each node before its children where it is first met. */
static void list_nodes(Bill *bill, uint32_t root, Indexes *nodes) {
    Indexes pending = {0};
    bill->visit++;
    PUSH(pending, root);
    while (pending.count) {
        uint32_t node = pending.at[--pending.count];
        NodeCount *count = &bill->counts[node];
        if (count->visit == bill->visit)
            continue;
        count->visit = bill->visit;
        PUSH(*nodes, node);
        for (size_t i = count->line_count; i--;)
            PUSH(pending, bill->lines.at[count->first_line + i].child);
    }
    free(pending.at);
}

/* A parent that is used by length or by mass has no count: the file does not say what is in half a metre of
 * it. */
static double times_used(Bill *bill, const NodeCount *parent, uint32_t child) {
    if (parent->total.counted || isnan(parent->total.value))
        return parent->total.value;
    report_add(bill->report, D_BAD_QUANTITY, NOWHERE,
               "'%.*s' is in an assembly that is not used by the piece; its quantity is null",
               SHOW(bill->assembly->nodes.at[child].stated.title));
    return NAN;
}

static void count_nodes(Bill *bill, const Indexes *nodes) {
    const Digraph *graph = &bill->assembly->graph;
    Ids ranks = {0};
    EACH (node, *nodes)
        PUSH(ranks, graph->rank[*node]);
    SORT(ranks, compare_ids);
    bill->visit++;
    bill->counts[nodes->at[0]].total = (Amount){.value = 1, .counted = true};
    bill->counts[nodes->at[0]].mirrored = 0;
    for (size_t i = ranks.count; i--;) {
        const NodeCount *parent = &bill->counts[graph->order.at[ranks.at[i]]];
        for (size_t k = 0; k < parent->line_count; k++) {
            BillLine line = bill->lines.at[parent->first_line + k];
            NodeCount *child = &bill->counts[line.child];
            const double mirrored = (parent->total.value - parent->mirrored) * line.mirrored +
                                    parent->mirrored * (line.amount.value - line.mirrored);
            child->mirrored = mirrored + (child->visit == bill->visit ? child->mirrored : 0);
            line.amount.value *= times_used(bill, parent, line.child);
            if (child->visit == bill->visit)
                add_amount(bill, line.child, &child->total, line.amount);
            else
                child->total = line.amount;
            child->visit = bill->visit;
        }
    }
    free(ranks.at);
}

static void gather_designators(Bill *bill, const Indexes *nodes, Arena *arena) {
    arena_reset(arena);
    EACH (node, *nodes)
        bill->counts[*node].designators = (Texts){0};
    EACH (node, *nodes) {
        for (size_t i = 0; i < bill->assembly->nodes.at[*node].usage_count; i++) {
            const Usage *usage = node_usage(bill->assembly, *node, i);
            if (!text_is_blank(usage->designator) && !usage_is_cut(bill->assembly, *node, usage))
                PUSH_IN(arena, bill->counts[usage->child].designators, usage->designator);
        }
    }
}

static bool check_size(const Assembly *assembly, bool with_bodies, Report *report) {
    const size_t records = assembly->nodes.count + assembly->usages.count +
                           (with_bodies ? assembly->bodies.bodies.count : 0),
                 limit = MAX(MAX_FREE_REPEATS, MAX_REPEAT_RATIO * records);
    size_t *visits = allocate_zeroed(assembly->nodes.count, sizeof *visits), size = 0;
    Indexes pending = {0};
    for (size_t visit = 1; visit <= assembly->roots.count && size <= limit; visit++) {
        PUSH(pending, assembly->roots.at[visit - 1]);
        for (; pending.count; size++) {
            uint32_t node = pending.at[--pending.count];
            size += with_bodies ? assembly->nodes.at[node].body_count : 0;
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

bool quantities_check_size(const Assembly *assembly, Report *report) {
    return check_size(assembly, false, report);
}

bool quantities_check_size_with_bodies(const Assembly *assembly, Report *report) {
    return check_size(assembly, true, report);
}

void quantities_visit(const Assembly *assembly, Report *report,
                      void (*visit)(void *context, const BillEntry *entry), void *context) {
    Bill bill = {.assembly = assembly,
                 .report = report,
                 .counts = allocate_zeroed(assembly->nodes.count, sizeof(NodeCount))};
    Arena lists = {0};
    Indexes nodes = {0};
    RESERVE(bill.lines, 1);
    RESERVE(nodes, 1);
    EACH (node, assembly->graph.order)
        add_lines(&bill, *node);
    EACH (root, assembly->roots) {
        nodes.count = 0;
        list_nodes(&bill, *root, &nodes);
        count_nodes(&bill, &nodes);
        gather_designators(&bill, &nodes, &lists);
        EACH (node, nodes) {
            const NodeCount *count = &bill.counts[*node];
            if (isinf(count->total.value))
                report_add(report, D_BAD_QUANTITY, NOWHERE,
                           "the quantity of '%.*s' is too large for a number, and is null",
                           SHOW(assembly->nodes.at[*node].stated.title));
            visit(context, &(BillEntry){.root = *root,
                                        .node = *node,
                                        .total = count->total,
                                        .mirrored = count->mirrored,
                                        .designators = count->designators,
                                        .is_last = node == &nodes.at[nodes.count - 1]});
        }
    }
    arena_free(&lists);
    free(nodes.at);
    free(bill.lines.at);
    free(bill.counts);
}
