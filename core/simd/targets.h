#pragma once

// Include this before any of Highway's headers. The kernels keep vectors in structs and arrays, which needs a size that
// is known when compiling. SVE's and RISC-V's vectors have none, so ARM processors use NEON, which all of them have.
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#endif

// Nothing on ARM is then left to choose at run time. Highway would still compile NEON a second time, with extensions
// that GCC cannot mix with the structs' implicit constructors.
#if defined(__aarch64__) && !defined(HWY_COMPILE_ONLY_STATIC)
#define HWY_COMPILE_ONLY_STATIC
#endif
