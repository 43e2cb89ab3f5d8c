cmake_minimum_required(VERSION 3.24)
project(armscope VERSION 1.0.0 DESCRIPTION "See how robot arms work" LANGUAGES CXX)

option(ARMSCOPE_TESTS "Build the tests and the benchmark" OFF)
option(ARMSCOPE_FUZZ "Build core and its libFuzzer targets alone, with Clang" OFF)
option(ARMSCOPE_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer, with Clang" OFF)
option(ARMSCOPE_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

if(MSVC)
    add_compile_options(/W4 /utf-8 $<$<BOOL:${ARMSCOPE_WERROR}>:/WX>)
else()
    # Designated initialisers leave members to their defaults on purpose.
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -fno-math-errno
                        $<$<BOOL:${ARMSCOPE_WERROR}>:-Werror>)
    # GCC 12 reports these falsely inside std::variant and std::string.
    add_compile_options("$<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized;-Wno-restrict>")
    string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
endif()

if(ARMSCOPE_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS
                        "-fsanitize-ignorelist=${PROJECT_SOURCE_DIR}/tests/sanitizer-ignore.txt")
    add_link_options(-fsanitize=address,undefined)
endif()

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # These settings let ccache work with precompiled headers, and across checkouts.
    set(CMAKE_CXX_COMPILER_LAUNCHER "${CMAKE_COMMAND}" -E env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}"
        CCACHE_DEPEND=1 CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime "${CCACHE}")
endif()

# Gives a target the sources in and below the folders. Each folder is compiled as one unit, which more than halves
# the time of the build and of clang-tidy. So names in anonymous namespaces have to be unique within a folder.
function(armscope_add_folders target)
    foreach(root IN LISTS ARGN)
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${root}/*.cpp" "${root}/*.h")
        target_sources(${target} PRIVATE ${sources})
        foreach(source IN LISTS sources)
            cmake_path(GET source PARENT_PATH folder)
            cmake_path(GET folder FILENAME group)
            set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
        endforeach()
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()

add_subdirectory(core)
add_subdirectory(robots)
if(ARMSCOPE_FUZZ)
    add_subdirectory(tests/fuzz)
    return()
endif()
add_subdirectory(ui)
add_subdirectory(app)
add_subdirectory(resources)
if(ARMSCOPE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
