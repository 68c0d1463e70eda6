/* The `unattached` part of the output. */
#pragma once

#include "documents/common.h"

/* Call once all definitions are written. With a null query its lists are empty. It has `unread` only
 * after unread_watch(). */
json_t *build_unattached(Query *q);
