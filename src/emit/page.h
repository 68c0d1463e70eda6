/* --html: the dashboard, with JSON values in the middle of it. They hold only what the page shows. */
#pragma once

#include "assembly/assembly.h"
#include "emit/writer.h"
#include "scan/header.h"

void page_open(Writer *writer);
void page_close(Writer *writer);

/* The names of an input and of the files that it leads to start with the input's `folder`. The page is mailed
 * to others, so it leaves that out wherever it has such a name. */

/* Starts the result for a file, up to its documents. `name` is null for standard input. Only an input has a
 * `header` on the page; for other files that is null. */
void page_open_result(Writer *writer, const char *name, Text folder, const Header *header);
/* The report must be closed. */
void page_close_result(Writer *writer, Text folder, const Report *report);

/* Follows the results of the files that the assembly is made of. `on_page` is from nodes_on_page(). The page
 * has so many `inputs`, which share the room for drawings. */
void page_write_scene(Writer *writer, const Assembly *assembly, const uint8_t *on_page, Text folder,
                      size_t inputs);
