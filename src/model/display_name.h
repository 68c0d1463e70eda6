/* A name worth showing, where the exporter has left a filler, that is, a meaningless default, as the
 * title. */
#pragma once

#include "model/query.h"

Text display_name_of(Query *q, const Record *definition, Text title);
