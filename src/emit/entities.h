/* --entities: every instance as a line of JSON, written as it is read. */
#pragma once

#include "emit/writer.h"
#include "input/source.h"
#include "scan/decoder.h"

/* If `name` is not null, each line has it as its `source`. */
void write_entities(Writer *writer, Source *source, Decoder *decoder, const char *name);
