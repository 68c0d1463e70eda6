/* Where a component sits in its assembly. */
#pragma once

#include "geometry/pose.h"
#include "model/query.h"

/* What all the components of one assembly share. Set `definition` and zero the rest. */
typedef struct {
    const Record *definition;
    bool has_shapes, has_mappings;
    bool scales_a_component;    /* a placement that was read has a scale */
    RecordList representations; /* of its shape, sorted */
    RecordPairs mappings;       /* the mapped items in them, by the representation that each maps */
    RecordList children;        /* sorted, with a repeat for each usage */
} Parent;

/* False if the file gives no placement, or a faulty one, which is reported. */
bool place_component(Query *q, Parent *parent, const Record *usage, const Record *child, Pose *pose);
/* Where a relationship with a transformation puts its rep_1 in its rep_2; or if `reversed`, its rep_2 in its
 * rep_1. */
bool place_across(Query *q, const Record *relation, bool reversed, Pose *pose);
/* Where a mapped item puts the representation that it maps, within `container`, which holds the item. */
bool place_mapped_item(Query *q, const Record *item, const Record *container, Pose *pose);
/* Reads an axis placement or a transformation operator. `representation` holds it, and gives the unit of
 * length. */
bool read_frame(Query *q, const Record *frame, const Record *representation, Pose *pose);
