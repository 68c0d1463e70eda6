/* --strict: every record parsed and every reference checked, geometry included. */
#pragma once

#include "input/source.h"
#include "scan/decoder.h"

/* Reads the source twice, and takes nine bytes of memory for each record. */
void audit(Source *source, Decoder *decoder);
