/* Scripts against rng.h alone. */

#define _DEFAULT_SOURCE

#include "rng.h"
#include "script.h"

#include "rng_commands.h"

static void command(void) { CHECK(rng_command()); }
