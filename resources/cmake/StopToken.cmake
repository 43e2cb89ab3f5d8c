# Sets stop_token_flags to what the compiler needs for std::stop_token, which core's public headers use.
include(CheckCXXSourceCompiles)
include(CMakePushCheckState)

set(stop_token_flags "")
set(use_of_stop_token "#include <stop_token>\nint main() { return std::stop_source().get_token().stop_requested(); }")
check_cxx_source_compiles("${use_of_stop_token}" ARMSCOPE_HAS_STOP_TOKEN)
if(NOT ARMSCOPE_HAS_STOP_TOKEN)
    # libc++ 18 and 19 keep it behind this flag.
    set(stop_token_flags -fexperimental-library)
    cmake_push_check_state()
    set(CMAKE_REQUIRED_FLAGS "${stop_token_flags}")
    check_cxx_source_compiles("${use_of_stop_token}" ARMSCOPE_HAS_EXPERIMENTAL_STOP_TOKEN)
    cmake_pop_check_state()
    if(NOT ARMSCOPE_HAS_EXPERIMENTAL_STOP_TOKEN)
        message(FATAL_ERROR "This compiler's library has no std::stop_token. Use GCC 12, libc++ 18, Xcode 26, or later.")
    endif()
endif()
