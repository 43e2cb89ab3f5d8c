find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

add_executable(armscope)
armscope_add_folders(armscope "${CMAKE_CURRENT_SOURCE_DIR}")
# CLI11 is slow to compile and main.cpp rarely changes.
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(armscope PRIVATE armscope_ui CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(armscope PRIVATE ARMSCOPE_VERSION="${PROJECT_VERSION}")
