/* What single bodies are made of. */
#pragma once

#include "assembly/assembly.h"

/* Gives each of the node's bodies the material and density that an aspect standing for it states. */
void assign_body_materials(Assembly *assembly, Query *q, const Node *node, const Record *definition);
