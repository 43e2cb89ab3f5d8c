# Compiles the robots of index.txt into core, so that the program runs from anywhere.
file(STRINGS index.txt lines REGEX "^[^#]")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS index.txt)
set(entries "")
foreach(line IN LISTS lines)
    if(line MATCHES "^\\[(.*)\\]$")
        set(group "${CMAKE_MATCH_1}")
    else()
        file(READ "${line}.json" json)
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${line}.json")
        string(APPEND entries "        BundledRobot{\"${line}\", \"${group}\", R\"json(${json})json\"},\n")
    endif()
endforeach()

file(CONFIGURE OUTPUT bundled_robots.cpp @ONLY CONTENT [[
#include "core/io/load.h"

std::span<const armscope::BundledRobot> armscope::bundledRobots() {
    static constexpr std::array robots{
@entries@    };
    return robots;
}
]])
target_sources(armscope_core PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/bundled_robots.cpp")
