#pragma once

// The first release offered these under this path.
#include "core/model/dh_row.h" // IWYU pragma: export
