/* What single bodies are made of. */
#pragma once

#include "bodies/body.h"
#include "model/query.h"

/* Gives each body in `range` the material and density that the file states for it alone. The names go in
 * `arena`. */
void assign_body_materials(Query *q, const Record *definition, FileBodies *bodies, BodyRange range,
                           Arena *arena);
