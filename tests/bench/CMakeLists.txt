# Benchmarks print their figures. None is a test: timings are too noisy to pass or fail.

find_package(fmt REQUIRED)

add_executable(engine_bench engine_bench.cpp machine.cpp)
target_link_libraries(engine_bench PRIVATE test_support fmt::fmt)

if(FLUXSCOPE_WINDOW)
    add_executable(window_bench window_bench.cpp)
    target_link_libraries(window_bench PRIVATE window_support fmt::fmt)
    set_target_properties(window_bench PROPERTIES AUTOMOC ON)
endif()
