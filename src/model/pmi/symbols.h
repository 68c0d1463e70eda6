/* A dimension or a tolerance on one line, as a drawing has it. */
#pragma once

#include "model/pmi/dimensions.h"
#include "model/pmi/tolerances.h"

Text dimension_text(Query *q, const Dimension *dimension);
Text tolerance_text(Query *q, const Tolerance *tolerance);
Text reference_text(Query *q, const DatumReference *reference);
