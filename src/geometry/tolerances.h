/* The tolerances that several steps of measuring share. README.md tells how they work together.
 *
 * A tolerance for a length is a share of the body's size, so that no result depends on the unit. */
#pragma once

/* What the manual promises of every measured value. */
static const double ACCURACY = 1e-3;
/* Points this close are one place: the ends of two edges, or all of a pole. Exporters write edges to between
 * 1e-7 and 1e-5 of a part's size, and this is still a tenth of ACCURACY. */
static const double COINCIDENT = 1e-4;
/* Within this distance an edge counts as lying on its face. */
static const double ON_THE_FACE = 1e-5;
/* A length that is only the rounding of our own sums. */
static const double FLOAT_NOISE = 1e-9;
/* Up to this size the fourth power of a length, which the centroid takes, is still far from overflowing. */
static const double MAX_BODY_SIZE = 1e70;
/* A share of a range at which nothing special is likely to lie, as corners and seams do at 0, 1/4 and 1/2. */
static const double OFF_CENTRE = 0.4142;
