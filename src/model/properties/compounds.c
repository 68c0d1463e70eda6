/* Makes a graph of the compound items and cuts its cycles. The size and depth of each compound then follow
 * from those of its members, in one pass from the leaves up. */
#include "model/properties/compounds.h"

#include "base/bounds.h"

#include <inttypes.h>

const Attribute member_attributes[3] = {A_MEMBERS, A_LOWER, A_UPPER};

/* A compound's node, or the number of nodes for any other record. */
static size_t node_of(const Model *model, const Record *record) {
    const RecordList *records = &model->compounds.records;
    return record_is(&model->store, record, C_COMPOUND) ? records_search(records, record) : records->count;
}

void compounds_measure(Model *model) {
    Compounds *compounds = &model->compounds;
    Digraph *graph = &compounds->graph;
    size_t count = compounds->records.count;
    compounds->sizes = allocate_zeroed(count, sizeof *compounds->sizes);
    compounds->depths = allocate_zeroed(count, sizeof *compounds->depths);
    for (size_t node = 0; node < count; node++) {
        const Record *record = compounds->records.at[node];
        digraph_node(graph);
        if (store_links(&model->store, record, A_ITEMS).records)
            PUSH(graph->starts, (uint32_t)node);
        for (size_t i = 0; i < COUNT(member_attributes); i++) {
            EACH_MEMBER (member, record_field(&model->store, record, member_attributes[i])) {
                size_t target = node_of(model, model_peek(model, member));
                if (target < count)
                    digraph_edge(graph, target);
                else
                    compounds->sizes[node] += field_kind(member) != F_NONE;
            }
        }
    }
    digraph_sort(graph);
    EACH (node, graph->order) {
        uint64_t size = 1 + (uint64_t)compounds->sizes[*node];
        uint32_t depth = 0;
        for (size_t edge = graph->first.at[*node]; edge < digraph_edges_end(graph, *node); edge++) {
            uint32_t target = graph->targets.at[edge];
            if (!digraph_is_cut(graph, *node, target)) {
                size += compounds->sizes[target];
                depth = MAX(depth, compounds->depths[target]);
            }
        }
        compounds->sizes[*node] = (uint32_t)MIN(size, MAX_DOCUMENT_ITEMS + 1);
        compounds->depths[*node] = depth + 1;
    }
}

void compounds_free(Compounds *compounds) {
    digraph_free(&compounds->graph);
    free(compounds->records.at);
    free(compounds->sizes);
    free(compounds->depths);
}

bool compounds_is_cut(const Model *model, const Record *compound, const Record *member) {
    size_t target = node_of(model, member);
    return target < model->compounds.records.count &&
           digraph_is_cut(&model->compounds.graph, node_of(model, compound), target);
}

/* How many items the representation that `link` names has, with its compounds expanded. */
static size_t weigh_link(const Model *model, const Record *link, Report *report) {
    const Store *store = &model->store;
    const Compounds *compounds = &model->compounds;
    size_t weight = 0;
    EACH_MEMBER (
        item, record_field(store, model_peek(model, record_field(store, link, A_REPRESENTATION)), A_ITEMS)) {
        size_t node = compounds->records.count ? node_of(model, model_peek(model, item)) : 0;
        bool compound = node < compounds->records.count;
        weight += compound ? compounds->sizes[node] : 1;
        if (compound && compounds->depths[node] > MAX_NESTING)
            report_refuse(report, record_place(store, compounds->records.at[node]),
                          "the nesting of compound items in #%" PRIu64 " is past the limit of %d levels",
                          field_id(field_untyped(item)), MAX_NESTING);
        if (weight > MAX_DOCUMENT_ITEMS)
            break;
    }
    return weight;
}

size_t compounds_weigh(const Model *model, const Record *property, Report *report) {
    size_t weight = record_is(&model->store, property, C_PROPERTY) ? 0 : weigh_link(model, property, report);
    EACH_LINK (link, &model->store, property, A_REPRESENTS)
        weight += weight > MAX_DOCUMENT_ITEMS ? 0 : weigh_link(model, link, report);
    return weight;
}
