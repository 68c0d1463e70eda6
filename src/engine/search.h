/* -r: the inputs that a folder or an archive stands for. */
#pragma once

#include "engine/queue.h"

/* Adds to the queue all that `named` stands for, which may be just itself. */
void search_for_inputs(InputQueue *queue, Input named);
