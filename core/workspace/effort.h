#pragma once

// The first release offered these under this path.
#include "core/base/effort.h" // IWYU pragma: export
