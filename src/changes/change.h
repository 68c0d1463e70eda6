/* One difference between two revisions, and what the steps that find differences share. */
#pragma once

#include "changes/counterparts.h"

/* Each pair of members has the old first. */
typedef struct {
    const Node *nodes[2];        /* one is null if a whole definition was added or removed */
    Text field[MAX_TRAIT_DEPTH]; /* ends early at a missing text */
    const Trait *values[2];      /* null where there is none */
    const char *text;            /* one line for a person */
    bool is_derived;             /* it is a total that has changed only through a component */
    bool is_move;                /* it has a distance and an angle, which are NaN if they are not known */
    double distance, angle;
    /* The one usage or body that it is about, or null. */
    const Usage *usages[2];
    const BodyShape *bodies[2];
} Change;

/* The change lasts only for the call. */
typedef void ChangeVisitor(void *context, const Change *change);

typedef struct {
    const Revision *sides[2];
    Counterparts counterparts;
    /* One exporter gives a part three bodies, and another makes it an assembly of three nameless parts. This
     * has a bit for each such node: it has no partner, but all its bodies have partners in the definition
     * above. */
    uint8_t *regrouped[2];
    uint8_t *regrouped_usages[2]; /* likewise for each usage of such a node in that definition */
    Report *report;
    ChangeVisitor *visit;
    void *context;

    /* Of the pair of definitions under way. */
    uint32_t indexes[2];
    const Node *nodes[2];
    const char *name; /* as it stands in a text */
    Arena *arena;
} Comparison;

static inline const Assembly *assembly_on(const Comparison *self, Side side) {
    return self->sides[side]->assembly;
}

/* Passes on a change of the pair under way. */
static inline void tell(const Comparison *self, Change change) {
    change.nodes[OLD] = self->nodes[OLD];
    change.nodes[NEW] = self->nodes[NEW];
    self->visit(self->context, &change);
}
