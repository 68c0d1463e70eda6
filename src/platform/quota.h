/* The share of the processors that Linux's control groups allow the process, as in a container. */
#pragma once

#include <stddef.h>

/* In cores, rounded up; SIZE_MAX if there is no quota. `membership` is the file that names the process's
 * groups, and `mounts` the folder that the hierarchies of groups are mounted in. */
size_t quota_in_cores(const char *membership, const char *mounts);
