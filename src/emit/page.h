/* --html: the dashboard, with JSON values in the middle of it. */
#pragma once

#include "emit/writer.h"
#include "model/assembly.h"

void page_open(Writer *writer);
/* Follows the results of the files that the assembly is made of. Its lines get one of `shares` of the room.
 */
void page_write_scene(Writer *writer, const Assembly *assembly, size_t shares);
void page_close(Writer *writer);
