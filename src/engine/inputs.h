/* A whole conversion, from its settings to its status. */
#pragma once

#include "engine/settings.h"

stp2json_status convert_inputs(const Settings *settings, Host *host);
