cmake_minimum_required(VERSION 3.24)
project(armscope VERSION 1.1.0 DESCRIPTION "See how robot arms work" LANGUAGES CXX)

option(ARMSCOPE_WINDOW "Build the window. Without it, only the tests need Qt" ON)
option(ARMSCOPE_TESTS "Build the tests and the benchmark" OFF)
option(ARMSCOPE_FUZZ "Build core and its libFuzzer targets alone, with Clang" OFF)
set(ARMSCOPE_SANITIZE "" CACHE STRING "Clang's sanitizers to build with, such as address,undefined")
option(ARMSCOPE_WERROR "Treat warnings as errors" OFF)
option(ARMSCOPE_UNITY "Compile each folder as one unit" ON)
if(DEFINED CMAKE_UNITY_BUILD)
    # CMake's own switch means the same. Left in place, it would also merge files that have to stay apart.
    set(ARMSCOPE_UNITY "${CMAKE_UNITY_BUILD}")
    set(CMAKE_UNITY_BUILD OFF)
endif()

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/resources/cmake")
include(GNUInstallDirs)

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
if(WIN32)
    enable_language(RC)
    add_compile_definitions(NOMINMAX=1 WIN32_LEAN_AND_MEAN)
    # Eigen's templates fill more sections than a usual object file holds.
    add_compile_options("$<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wa,-mbig-obj>" $<$<COMPILE_LANG_AND_ID:CXX,MSVC>:/bigobj>)
endif()

if(ARMSCOPE_SANITIZE)
    add_compile_options(-fsanitize=${ARMSCOPE_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS
                        "-fsanitize-ignorelist=${PROJECT_SOURCE_DIR}/tests/sanitizer-ignore.txt")
    add_link_options(-fsanitize=${ARMSCOPE_SANITIZE})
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
        # The macros of windows.h must not reach other files.
        list(FILTER sources INCLUDE REGEX "_windows\\.cpp$")
        set_source_files_properties(${sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${ARMSCOPE_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

add_subdirectory(core)
add_subdirectory(robots)
if(ARMSCOPE_FUZZ)
    add_subdirectory(tests/fuzz)
    return()
endif()
if(ARMSCOPE_WINDOW)
    add_subdirectory(ui)
endif()
add_subdirectory(app)
add_subdirectory(resources/package)
if(ARMSCOPE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
