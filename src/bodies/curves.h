/* Reading curves, and the stretches that trimmed curves cut from them. */
#pragma once

#include "bodies/loader.h"

/* A curve as the file uses it, which may be trimmed from another and run the other way. */
typedef struct CurveUse {
    const Curve *curve; /* the plain curve at the bottom */
    bool same_sense;
    const struct CurveUse *basis; /* that it is trimmed from, or null */
    const Element *trimmed;       /* the record that does so */
} CurveUse;

/* Null after a fault. An edge goes by its vertices, so the trims are not read yet. */
const CurveUse *load_curve(Loader *loader, const Element *from, const Value *reference);
/* The stretch that the curve covers, in its direction. Its `curve` is null if it is endless, or after a
 * fault. */
Segment load_segment(Loader *loader, const CurveUse *use);

/* What a parameter of the file is multiplied by. That of a circle or an ellipse is an angle. */
double parameter_unit(const Loader *loader, const Curve *curve);
/* As segment_between(), for two parameters on a closed range: how far the first is from the second, with a
 * sign. NaN if `are_angles` and they seem to be degrees in a file of radians, which leaves open what is
 * meant. */
double span_between(const Loader *loader, const Range *range, Interval ends, bool forward, bool are_angles);

/* Fails unless it is above zero. */
double load_size(Loader *loader, const Element *element, Attribute attribute);
