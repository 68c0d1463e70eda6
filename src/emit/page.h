/* --html: the dashboard, with JSON values in the middle of it. They hold only what the page shows. */
#pragma once

#include "emit/definitions.h"

void page_open(Writer *writer);
void page_close(Writer *writer);

/* A file on the page. Its name starts with the folder that the input is in, which the page leaves out. */
typedef struct {
    const char *name; /* null for standard input */
    Text folder;
    bool is_input; /* and not a followed file */
} PageFile;

/* Starts the result for a file. `all` is null if the file could not be read. */
void page_open_result(Writer *writer, const PageFile *file, const Definitions *all);
/* The report must be closed. */
void page_close_result(Writer *writer, const PageFile *file, const Report *report);
/* Follows the results of the files that the assembly is made of. Its lines get one of `shares` of the room.
 */
void page_write_scene(Writer *writer, const Assembly *assembly, Text folder, size_t shares);
