/* A document that is assigned to something, and the portions of it that apply. */
#pragma once

#include "documents/common.h"
#include "model/files.h"

/* With the keys that files and other documents share. */
json_t *new_reference(Query *q, const Attachment *attachment);
/* A member of `documents`, for a list of Attachments. Unlike a file it shows no properties, and so cannot
 * lead back to what it is assigned to. */
Build build_reference_to_document;
