/* --tree: a node for each occurrence. */
#pragma once

#include "emit/wrapping.h"
#include "model/assembly.h"

/* Refuses a tree that is past the limits, in time linear in the graph. */
bool tree_check_size(const Assembly *assembly, Report *report);
void write_tree(Writer *writer, const Wrapping *wrapping, const Assembly *assembly, bool with_files);
