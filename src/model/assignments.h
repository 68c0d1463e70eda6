/* Identifiers, classes, dates, people, approvals and the like, assigned to other records. */
#pragma once

#include "model/builder.h"

/* The assignments on all of `subjects`, in `ref` order. */
json_t *build_assignments(Builder *b, const Record *const *subjects, size_t count);
