cmake_minimum_required(VERSION 3.25)
project(FluxscopeExample LANGUAGES CXX)

find_package(Fluxscope 0.1 REQUIRED)

add_executable(example main.cpp)
target_link_libraries(example PRIVATE Fluxscope::engine)
