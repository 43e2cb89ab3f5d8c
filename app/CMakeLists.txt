find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

add_library(armscope_commands STATIC)
armscope_add_folders(armscope_commands "${CMAKE_CURRENT_SOURCE_DIR}/commands")
# CLI11 is slow to compile, and this file rarely changes.
set_source_files_properties(commands/command_line.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(armscope_commands PUBLIC armscope_core PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(armscope_commands PUBLIC ARMSCOPE_VERSION="${PROJECT_VERSION}")

# Where the window's program is, from the folder of armscope. It is the same in the build and once installed.
if(APPLE)
    set(window_program armscope.app/Contents/MacOS/armscope)
else()
    set(window_program "armscope-window${CMAKE_EXECUTABLE_SUFFIX}")
endif()
add_executable(armscope main.cpp)
target_link_libraries(armscope PRIVATE armscope_commands)
target_compile_definitions(armscope PRIVATE ARMSCOPE_WINDOW_PROGRAM="${window_program}")

if(NOT ARMSCOPE_WINDOW)
    return()
endif()
# On Windows it opens no console, and on macOS it is an app.
add_executable(armscope-window WIN32 MACOSX_BUNDLE window_main.cpp)
target_link_libraries(armscope-window PRIVATE armscope_commands armscope_ui nlohmann_json::nlohmann_json)
add_dependencies(armscope armscope-window)
set(package "${PROJECT_SOURCE_DIR}/resources/package")
if(WIN32)
    target_sources(armscope-window PRIVATE "${package}/armscope.rc")
elseif(APPLE)
    target_sources(armscope-window PRIVATE "${package}/armscope.icns")
    set_source_files_properties("${package}/armscope.icns" PROPERTIES MACOSX_PACKAGE_LOCATION Resources)
    set_target_properties(armscope-window PROPERTIES OUTPUT_NAME armscope MACOSX_BUNDLE_BUNDLE_NAME armscope
                          MACOSX_BUNDLE_GUI_IDENTIFIER app.armscope MACOSX_BUNDLE_ICON_FILE armscope.icns
                          MACOSX_BUNDLE_BUNDLE_VERSION "${PROJECT_VERSION}"
                          MACOSX_BUNDLE_SHORT_VERSION_STRING "${PROJECT_VERSION}")
endif()
