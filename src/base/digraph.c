/* Sorts a graph by a depth-first search that keeps its own stack. A node gets its rank when the search leaves
 * it, so only an edge that closes a cycle leads to an equal or higher rank. */
#include "base/digraph.h"

#include <assert.h>

/* For each node, `next` holds the index of the next edge to try plus one, or 0 if the node has not been
 * visited. */
static void search(Digraph *graph, uint32_t start, uint32_t *next, Indexes *path) {
    if (next[start])
        return;
    next[start] = graph->first.at[start] + 1;
    PUSH(*path, start);
    while (path->count) {
        uint32_t node = path->at[path->count - 1];
        if (next[node] > digraph_edges_end(graph, node)) {
            graph->rank[node] = (uint32_t)graph->order.count;
            PUSH(graph->order, node);
            path->count--;
            continue;
        }
        uint32_t target = graph->targets.at[next[node]++ - 1];
        if (!next[target]) {
            next[target] = graph->first.at[target] + 1;
            PUSH(*path, target);
        }
    }
}

void digraph_sort(Digraph *graph) {
    size_t count = graph->first.count;
    uint32_t *next = allocate_zeroed(count, sizeof *next);
    bool *reached = allocate_zeroed(count, sizeof *reached);
    Indexes path = {0};
    graph->rank = allocate_zeroed(count, sizeof *graph->rank);
    EACH (target, graph->targets) {
        assert(*target < count);
        reached[*target] = true;
    }
    EACH (start, graph->starts)
        search(graph, *start, next, &path);
    for (uint32_t node = 0; node < count; node++)
        if (!reached[node])
            search(graph, node, next, &path);
    for (uint32_t node = 0; node < count; node++)
        search(graph, node, next, &path);
    assert(graph->order.count == count);
    free(path.at);
    free(reached);
    free(next);
}

void digraph_free(Digraph *graph) {
    free(graph->first.at);
    free(graph->targets.at);
    free(graph->starts.at);
    free(graph->order.at);
    free(graph->rank);
    *graph = (Digraph){0};
}
