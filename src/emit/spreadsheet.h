/* What spreadsheets do to the text in a CSV file. */
#pragma once

#include "base/text.h"

/* Whether a spreadsheet would take the text for a number, a date or the like, and show something else: 00123,
 * 1E5, 1.10, 3-4, MAR1, or more digits than it keeps. The text has no blanks at its ends. */
bool spreadsheet_would_alter(Text text);
