/* Reading curves, and the stretches that trimmed curves cut from them. */
#pragma once

#include "bodies/loader.h"

/* A curve as the file uses it, which may be trimmed from another and run the other way. */
typedef struct CurveUse {
    const Curve *curve; /* the plain curve at the bottom */
    bool same_sense;
    const struct CurveUse *basis; /* the curve that it is trimmed from, or null */
    const Element *trimmed;       /* the trimmed_curve record, or null */
} CurveUse;

/* Null after a fault. The trims are not read yet, since an edge takes its ends from its vertices. */
const CurveUse *load_curve(Loader *loader, const Element *from, const Value *reference);
/* The stretch that the curve covers, in its direction. Its `curve` is null if it is endless, or after a
 * fault. */
Segment load_segment(Loader *loader, const CurveUse *use);

/* The factor that turns a parameter in the file into a parameter of `curve`. It differs from 1 only for a
 * circle or an ellipse, whose parameter is an angle. */
double parameter_unit(const Loader *loader, const Curve *curve);
/* The signed distance from the first of two parameters to the second on a periodic range, going `forward` or
 * back. NaN if `are_angles` and they seem to be degrees in a file of radians, which leaves open what is
 * meant. */
double span_between(const Loader *loader, const Range *range, Interval ends, bool forward, bool are_angles);

/* Reads a radius or the like, and fails unless the number is above zero. */
double load_size(Loader *loader, const Element *element, Attribute attribute);
