find_package(Qt6 6.4 REQUIRED COMPONENTS Test)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(KDL REQUIRED IMPORTED_TARGET orocos-kdl)

# The tests compile generated code and run it, so they need a compiler for the machine that they run on.
if(CMAKE_CROSSCOMPILING)
    set(compiler c++)
else()
    set(compiler "${CMAKE_CXX_COMPILER}")
endif()
add_library(armscope_test_support STATIC)
armscope_add_folders(armscope_test_support "${CMAKE_CURRENT_SOURCE_DIR}/support")
target_link_libraries(armscope_test_support PUBLIC armscope_core PkgConfig::KDL Qt6::Test hwy::hwy
                      nlohmann_json::nlohmann_json)
target_compile_definitions(armscope_test_support PUBLIC ARMSCOPE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           ARMSCOPE_PROGRAM="$<TARGET_FILE:armscope>" ARMSCOPE_COMPILER="${compiler}"
                           $<$<BOOL:${ARMSCOPE_SANITIZE}>:ARMSCOPE_SANITIZE>)

function(armscope_add_tests group support)
    add_executable(armscope-${group}-tests main.cpp)
    armscope_add_folders(armscope-${group}-tests "${CMAKE_CURRENT_SOURCE_DIR}/${group}")
    target_link_libraries(armscope-${group}-tests PRIVATE ${support})
    set_target_properties(armscope-${group}-tests PROPERTIES AUTOMOC ON)
    # Tests spend their time in the libraries, and optimising them doubles the time to build.
    target_compile_options(armscope-${group}-tests PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)
    add_test(NAME ${group} COMMAND armscope-${group}-tests)
    if(ARMSCOPE_SANITIZE)
        # Qt, Mesa and fontconfig keep memory until the process ends.
        set_tests_properties(${group} PROPERTIES TIMEOUT 3600
                             ENVIRONMENT "ASAN_OPTIONS=detect_leaks=0;QTEST_FUNCTION_TIMEOUT=1800000")
    endif()
endfunction()

armscope_add_tests(core armscope_test_support)
armscope_add_tests(cli armscope_test_support)
add_dependencies(armscope-cli-tests armscope)

if(NOT ARMSCOPE_SANITIZE AND NOT CMAKE_CROSSCOMPILING)
    add_test(NAME library COMMAND "${CMAKE_COMMAND}" "-DSOURCE=${PROJECT_SOURCE_DIR}" "-DBUILD=${PROJECT_BINARY_DIR}"
             "-DGENERATOR=${CMAKE_GENERATOR}" "-DCOMPILER=${CMAKE_CXX_COMPILER}"
             -P "${CMAKE_CURRENT_SOURCE_DIR}/installed_library.cmake")
endif()

# Never linked. It gives clang-tidy the compile commands of the fuzzers and the example.
file(GLOB unbuilt fuzz/*.cpp ../docs/example/*.cpp)
add_library(armscope_unbuilt_sources OBJECT EXCLUDE_FROM_ALL ${unbuilt})
target_link_libraries(armscope_unbuilt_sources PRIVATE armscope_core)

if(NOT ARMSCOPE_WINDOW)
    return()
endif()
add_library(armscope_window_support STATIC)
armscope_add_folders(armscope_window_support "${CMAKE_CURRENT_SOURCE_DIR}/window_support")
target_link_libraries(armscope_window_support PUBLIC armscope_test_support armscope_ui)
armscope_add_tests(ui armscope_window_support)
target_compile_definitions(armscope-ui-tests PRIVATE ARMSCOPE_TESTS_NEED_DISPLAY)
add_dependencies(armscope-ui-tests armscope)

find_package(benchmark REQUIRED)
add_executable(armscope-bench EXCLUDE_FROM_ALL)
armscope_add_folders(armscope-bench "${CMAKE_CURRENT_SOURCE_DIR}/bench")
target_link_libraries(armscope-bench PRIVATE armscope_window_support benchmark::benchmark)
add_dependencies(armscope-bench armscope)
