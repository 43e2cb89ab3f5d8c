find_package(Qt6 6.4 REQUIRED COMPONENTS Test)
find_package(benchmark REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(KDL REQUIRED IMPORTED_TARGET orocos-kdl)

add_library(armscope_test_support STATIC)
armscope_add_folders(armscope_test_support "${CMAKE_CURRENT_SOURCE_DIR}/support")
target_link_libraries(armscope_test_support PUBLIC armscope_ui PkgConfig::KDL Qt6::Test)
target_compile_definitions(armscope_test_support PUBLIC ARMSCOPE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           ARMSCOPE_PROGRAM="$<TARGET_FILE:armscope>" ARMSCOPE_COMPILER="${CMAKE_CXX_COMPILER}")

foreach(group core cli ui)
    add_executable(armscope-${group}-tests main.cpp)
    armscope_add_folders(armscope-${group}-tests "${CMAKE_CURRENT_SOURCE_DIR}/${group}")
    target_link_libraries(armscope-${group}-tests PRIVATE armscope_test_support hwy::hwy nlohmann_json::nlohmann_json)
    set_target_properties(armscope-${group}-tests PROPERTIES AUTOMOC ON)
    # Tests spend their time in the libraries, and optimising them doubles the time to build.
    target_compile_options(armscope-${group}-tests PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)
    add_test(NAME ${group} COMMAND armscope-${group}-tests)
endforeach()
target_compile_definitions(armscope-ui-tests PRIVATE ARMSCOPE_TESTS_NEED_DISPLAY)
add_dependencies(armscope-cli-tests armscope)
if(ARMSCOPE_SANITIZE)
    target_compile_definitions(armscope_test_support PUBLIC ARMSCOPE_SANITIZE)
    # Qt, Mesa and fontconfig keep memory until the process ends.
    set_tests_properties(core cli ui PROPERTIES TIMEOUT 3600
                         ENVIRONMENT "ASAN_OPTIONS=detect_leaks=0;QTEST_FUNCTION_TIMEOUT=1800000")
endif()

# Never linked. It gives clang-tidy the fuzzers' compile commands.
file(GLOB fuzzers fuzz/*.cpp)
add_library(armscope_fuzz_sources OBJECT EXCLUDE_FROM_ALL ${fuzzers})
target_link_libraries(armscope_fuzz_sources PRIVATE armscope_core)

add_executable(armscope-bench EXCLUDE_FROM_ALL)
armscope_add_folders(armscope-bench "${CMAKE_CURRENT_SOURCE_DIR}/bench")
target_link_libraries(armscope-bench PRIVATE armscope_test_support benchmark::benchmark)
