/* --follow: looking ahead at which files a file leads to, before it is converted. */
#pragma once

#include "engine/run.h"
#include "model/contents.h"

/* Has the follower find what its file `index` refers to. Unless `contents` is null, it is set to the file's
 * contents, whose texts go in `arena`; the caller frees them. False if the file cannot be read. */
bool survey_file(const Run *run, Follower *follower, size_t index, Contents *contents, Arena *arena);
/* False once the host has ended the conversion. */
bool survey_goes_on(const Run *run);

/* As follower_init(). With --follow it also opens the input, so that its references can be found within it
 * if it is an archive. */
void survey_start_following(Follower *follower, Run *run, const Input *input);
