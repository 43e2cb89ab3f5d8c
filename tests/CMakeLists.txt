find_package(Qt6 6.4 REQUIRED COMPONENTS Test)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(KDL REQUIRED IMPORTED_TARGET orocos-kdl)

# The tests compile generated code and run it, so they need a compiler for the machine that they run on.
if(CMAKE_CROSSCOMPILING)
    set(compiler c++)
    set(slowdown 20)
else()
    set(compiler "${CMAKE_CXX_COMPILER}")
    set(slowdown 1)
endif()
if(ARMSCOPE_SANITIZE)
    set(slowdown 5)
endif()
add_library(armscope_test_support STATIC)
armscope_add_folders(armscope_test_support "${CMAKE_CURRENT_SOURCE_DIR}/support")
target_link_libraries(armscope_test_support PUBLIC armscope_core PkgConfig::KDL Qt6::Test hwy::hwy
                      nlohmann_json::nlohmann_json)
target_compile_definitions(armscope_test_support PUBLIC ARMSCOPE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           ARMSCOPE_PROGRAM="$<TARGET_FILE:armscope>" ARMSCOPE_COMPILER="${compiler}"
                           ARMSCOPE_SLOWDOWN=${slowdown})

function(armscope_add_tests group support)
    add_executable(armscope-${group}-tests main.cpp)
    armscope_add_folders(armscope-${group}-tests "${CMAKE_CURRENT_SOURCE_DIR}/${group}")
    target_link_libraries(armscope-${group}-tests PRIVATE ${support})
    set_target_properties(armscope-${group}-tests PROPERTIES AUTOMOC ON)
    # Tests spend their time in the libraries, and optimising them doubles the time to build.
    target_compile_options(armscope-${group}-tests PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)
    set(leak_options "print_suppressions=0:suppressions='${CMAKE_CURRENT_SOURCE_DIR}/leak-suppressions.txt'")
    set(leaks 1)
    if(group STREQUAL "ui")
        # Qt's window libraries, Mesa and fontconfig keep memory until the process ends.
        set(leaks 0)
    endif()
    file(GLOB sources "${group}/*.cpp")
    foreach(source IN LISTS sources)
        file(STRINGS "${source}" suites REGEX "^ARMSCOPE_SUITE")
        list(TRANSFORM suites REPLACE ".*\\((.*)\\)" "\\1")
        foreach(suite IN LISTS suites)
            add_test(NAME ${group}.${suite} COMMAND armscope-${group}-tests ${suite})
            if(group STREQUAL "ui")
                # Windows on one display would take the keys and the mouse from each other.
                set_tests_properties(${group}.${suite} PROPERTIES RESOURCE_LOCK display)
            endif()
            if(ARMSCOPE_SANITIZE)
                set_tests_properties(${group}.${suite} PROPERTIES TIMEOUT 3600
                                     ENVIRONMENT "ASAN_OPTIONS=detect_leaks=${leaks};LSAN_OPTIONS=${leak_options};QTEST_FUNCTION_TIMEOUT=1800000")
            endif()
        endforeach()
    endforeach()
endfunction()

armscope_add_tests(core armscope_test_support)
# The jobs need nothing else of the window, so they build quickly under ThreadSanitizer.
armscope_add_tests(jobs armscope_test_support)
target_sources(armscope-jobs-tests PRIVATE ../ui/document/job.cpp ../ui/document/throttle.cpp)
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
target_link_libraries(armscope_unbuilt_sources PRIVATE armscope_core PkgConfig::ARMSCOPE_ZIP)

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
target_link_libraries(armscope-bench PRIVATE armscope_window_support benchmark::benchmark fcl)
add_dependencies(armscope-bench armscope)
