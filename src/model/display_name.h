/* A name worth showing, where the exporter has left a filler for a title. */
#pragma once

#include "model/query.h"

Text display_name_of(Query *q, const Record *definition, Text title);
