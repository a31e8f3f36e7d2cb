# Benchmarks print their figures. None is a test: timings are too noisy to pass or fail.

find_package(fmt REQUIRED)

add_executable(engine_bench engine_bench.cpp machine.cpp plain_sweeps.cpp)
target_link_libraries(engine_bench PRIVATE program_support fmt::fmt)
set_source_files_properties(machine.cpp plain_sweeps.cpp PROPERTIES
    COMPILE_DEFINITIONS "HWY_DISABLED_TARGETS=${FLUXSCOPE_UNUSED_TARGETS}")
set_source_files_properties(plain_sweeps.cpp PROPERTIES COMPILE_OPTIONS -O3)
if(CMAKE_SYSTEM_PROCESSOR MATCHES x86_64)
    set_property(SOURCE plain_sweeps.cpp APPEND PROPERTY COMPILE_OPTIONS -mprefer-vector-width=256)
endif()

if(FLUXSCOPE_WINDOW)
    add_executable(window_bench window_bench.cpp)
    target_link_libraries(window_bench PRIVATE window_support fmt::fmt)
    set_target_properties(window_bench PROPERTIES AUTOMOC ON)
endif()
