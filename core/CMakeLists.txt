find_package(nlohmann_json 3.11 REQUIRED)
find_package(FastFloat REQUIRED)
include(armscopeDependencies)
armscope_find_dependencies(REQUIRED GLOBAL)
include(StopToken)

add_library(armscope_core STATIC)
add_library(armscope::core ALIAS armscope_core)
armscope_add_folders(armscope_core "${CMAKE_CURRENT_SOURCE_DIR}")
file(STRINGS public_headers.txt public_headers REGEX "^[^#]")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS public_headers.txt)
target_sources(armscope_core PUBLIC FILE_SET HEADERS BASE_DIRS "${PROJECT_SOURCE_DIR}" FILES ${public_headers})
set_target_properties(armscope_core PROPERTIES EXPORT_NAME core)
target_compile_features(armscope_core PUBLIC cxx_std_20)
target_compile_options(armscope_core PUBLIC ${stop_token_flags})
target_link_options(armscope_core PUBLIC ${stop_token_flags})
# Libraries of headers alone are compiled in, so a program that links core does not need them.
target_link_libraries(armscope_core PUBLIC Eigen3::Eigen
                      PRIVATE hwy::hwy pugixml::pugixml PkgConfig::ARMSCOPE_GINAC PkgConfig::ARMSCOPE_URDF
                      PkgConfig::ARMSCOPE_ZIP PkgConfig::ARMSCOPE_YAML PkgConfig::ARMSCOPE_ASSIMP
                      meshoptimizer::meshoptimizer fcl Threads::Threads
                      $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> $<BUILD_INTERFACE:FastFloat::fast_float>)
target_precompile_headers(armscope_core PRIVATE <Eigen/Dense> <algorithm> <functional> <map> <optional> <set> <span>
                          <string> <variant> <vector>)
# Highway includes these files into themselves.
set_source_files_properties(simd/candidates.cpp simd/clearance.cpp simd/kernels.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
# FCL's headers take long to compile, and this file seldom changes.
set_source_files_properties(collision/solid.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
