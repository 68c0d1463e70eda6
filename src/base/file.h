/* Whole reads and writes, and temporary files. Failures leave their reason in errno. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

bool file_write_all(int descriptor, const char *at, size_t size);

/* $TMPDIR, or /tmp. */
const char *file_temporary_folder(void);
/* A new file in `folder` that has no name, so that nothing is left however the program ends; or -1.
 * `linkable` tells whether linkat() can give it one. */
int file_open_unnamed(const char *folder, bool *linkable);
