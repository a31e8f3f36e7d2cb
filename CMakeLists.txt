cmake_minimum_required(VERSION 3.25)

project(Fluxscope VERSION 0.1.0 LANGUAGES CXX)

option(FLUXSCOPE_WINDOW "Build the window (needs Qt and VTK)" ON)
option(FLUXSCOPE_TESTS "Build the tests and benchmarks (needs Qt Test)" ${FLUXSCOPE_WINDOW})
option(FLUXSCOPE_WERROR "Treat compiler warnings as errors" $ENV{FLUXSCOPE_WERROR})
option(FLUXSCOPE_UNITY "Compile the files of each folder as one unit" ON)
option(FLUXSCOPE_NATIVE "Vectorise the kernels for this processor alone, which compiles sooner" OFF)
set(FLUXSCOPE_SANITIZE "" CACHE STRING "The sanitizers to build with, as for -fsanitize")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # With a base directory, checkouts in different folders share their cache entries. The
    # sanitizers' builds have line numbers, for which the working folder would count too.
    set(CMAKE_CXX_COMPILER_LAUNCHER
        ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1
        ${CCACHE_PROGRAM})
endif()

add_compile_options(-Wall -Wextra -Wconversion -Wno-sign-conversion
                    -Wno-missing-field-initializers $<$<BOOL:${FLUXSCOPE_WERROR}>:-Werror>)
# Clang would warn of each "omp simd" loop that it leaves as it is.
add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,Clang>:-Wno-pass-failed>)

if(FLUXSCOPE_SANITIZE)
    set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1 -D_GLIBCXX_ASSERTIONS -DEIGEN_NO_DEBUG")
    add_compile_options(-fsanitize=${FLUXSCOPE_SANITIZE} -fno-sanitize-recover=all)
    add_link_options(-fsanitize=${FLUXSCOPE_SANITIZE})
endif()

include(GNUInstallDirs)
include(cmake/kernel_targets.cmake)
include(cmake/compile_by_folder.cmake)
include(cmake/embed_files.cmake)
if(EMSCRIPTEN)
    include(cmake/web_libraries.cmake)
endif()

# Every build begins with a check that the compiler can't make.
add_custom_target(check_source
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P ${PROJECT_SOURCE_DIR}/cmake/check_layers.cmake
    COMMENT "Checking the includes")

add_subdirectory(engine)
add_dependencies(fluxscope_engine check_source)
if(FLUXSCOPE_WINDOW)
    # Found here, since every target that links the window's resources must see Qt's targets.
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets PrintSupport)
    include(cmake/window_libraries.cmake)
endif()
add_subdirectory(ui)
if(EMSCRIPTEN)
    return()
endif()
add_subdirectory(app)
add_subdirectory(packaging)
if(FLUXSCOPE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
