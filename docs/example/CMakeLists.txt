cmake_minimum_required(VERSION 3.24)
project(example LANGUAGES CXX)

find_package(armscope 1.1 REQUIRED)
add_executable(example main.cpp)
target_link_libraries(example PRIVATE armscope::core)
