/* The part of the documents that the page of --html shows. The page is mailed, so it must hold
 * nothing else. */
#pragma once

#include "json/selection.h"

extern const Keys shown_of_definition[], nothing_shown[], shown_of_unattached[];
