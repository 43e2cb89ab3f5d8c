#pragma once

// Include this before any of Highway's headers. The kernels keep vectors in structs and arrays, which needs a size that
// is known when compiling. SVE's and RISC-V's vectors have none, so ARM processors use NEON, which all of them have.
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#endif
