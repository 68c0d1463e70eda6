/* A dimension or a tolerance on one line, as a drawing has it. */
#pragma once

#include "model/pmi/dimensions.h"
#include "model/pmi/tolerances.h"

Text dimension_text(Query *q, const Dimension *dimension);
Text tolerance_text(Query *q, const Tolerance *tolerance);
Text reference_text(Query *q, const DatumReference *reference);

/* The same texts with # in place of each value, since the values depend on the unit. */
Text dimension_wording(Query *q, const Dimension *dimension);
Text tolerance_wording(Query *q, const Tolerance *tolerance);
