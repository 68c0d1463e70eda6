/* The table of outputs. */
#pragma once

#include "engine/output.h"

/* Output 0 is the default. Null after the last. */
const Output *output_at(size_t index);
