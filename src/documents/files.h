/* Files and other documents. */
#pragma once

#include "documents/common.h"
#include "model/files.h"

json_t *build_file(Query *q, Attachment attachment);
/* Adds the `files` and `documents` of the subjects; empty lists only if `always`. */
void put_attachments(Query *q, json_t *object, const RecordList *subjects, bool always);
