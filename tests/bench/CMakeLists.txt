# Benchmarks print their figures. None is a test: timings are too noisy to pass or fail.

find_package(fmt REQUIRED)

add_library(hold_to_avx2 MODULE hold_to_avx2.cpp)
target_link_libraries(hold_to_avx2 PRIVATE hwy::hwy)

add_library(bench_support STATIC instruction_sets.cpp)
target_link_libraries(bench_support PUBLIC program_support fmt::fmt)
target_compile_definitions(bench_support PRIVATE HOLD_LIBRARY="$<TARGET_FILE:hold_to_avx2>")
add_dependencies(bench_support hold_to_avx2)

add_executable(engine_bench engine_bench.cpp machine.cpp plain_sweeps.cpp)
target_link_libraries(engine_bench PRIVATE bench_support)
set_source_files_properties(machine.cpp plain_sweeps.cpp PROPERTIES
    COMPILE_DEFINITIONS "HWY_DISABLED_TARGETS=${FLUXSCOPE_UNUSED_TARGETS}")
set_source_files_properties(plain_sweeps.cpp PROPERTIES COMPILE_OPTIONS -O3)
if(CMAKE_SYSTEM_PROCESSOR MATCHES x86_64)
    set_property(SOURCE plain_sweeps.cpp APPEND PROPERTY COMPILE_OPTIONS -mprefer-vector-width=256)
endif()

if(FLUXSCOPE_WINDOW)
    add_executable(window_bench window_bench.cpp)
    target_link_libraries(window_bench PRIVATE bench_support window_support)
    set_target_properties(window_bench PROPERTIES AUTOMOC ON)
endif()
