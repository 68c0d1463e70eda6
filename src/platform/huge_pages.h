/* Large arrays that cost few page faults. */
#pragma once

#include "base/memory.h"

/* Room for an array that is likely to be filled from its start. Null if the array is too small to gain, or if
 * a limit on memory makes guessing unwise. Release with free(). */
void *try_huge_pages(size_t count, size_t size);

/* For an empty vector, with a guess at how long it will get. */
#define EXPECT(v, guess) ((v).at = try_huge_pages(guess, sizeof *(v).at), (v).capacity = (v).at ? (guess) : 0)
