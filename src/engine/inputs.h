/* Going through the inputs: a large one with all threads, and small ones side by side. */
#pragma once

#include "engine/settings.h"

stp2json_status convert_inputs(const Settings *settings, Host *host);
