find_package(Eigen3 3.4 REQUIRED NO_MODULE GLOBAL)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(hwy 1.0 REQUIRED GLOBAL)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(GINAC REQUIRED IMPORTED_TARGET GLOBAL ginac>=1.8)
pkg_check_modules(URDF REQUIRED IMPORTED_TARGET GLOBAL urdfdom tinyxml console_bridge)

add_library(armscope_core STATIC)
armscope_add_folders(armscope_core "${CMAKE_CURRENT_SOURCE_DIR}")
target_include_directories(armscope_core PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(armscope_core PUBLIC Eigen3::Eigen 
                      PRIVATE hwy::hwy nlohmann_json::nlohmann_json PkgConfig::GINAC PkgConfig::URDF Threads::Threads)
target_precompile_headers(armscope_core PRIVATE <Eigen/Dense> <algorithm> <functional> <map> <optional> <set> <span>
                          <string> <variant> <vector>)
# Highway includes these files into themselves.
set_source_files_properties(simd/candidates.cpp simd/kernels.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
