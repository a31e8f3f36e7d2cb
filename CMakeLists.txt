cmake_minimum_required(VERSION 3.25)

# VTK's CMake package needs C enabled.
project(Fluxscope VERSION 0.1.0 LANGUAGES C CXX)

option(FLUXSCOPE_WINDOW "Build the window (needs Qt and VTK)" ON)
option(FLUXSCOPE_TESTS "Build the tests and benchmarks (needs Qt Test)" ON)
option(FLUXSCOPE_WERROR "Treat compiler warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # With a base directory, checkouts in different folders share their cache entries.
    set(CMAKE_CXX_COMPILER_LAUNCHER
        ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${CCACHE_PROGRAM})
endif()

add_compile_options(-Wall -Wextra -Wconversion -Wno-sign-conversion
                    -Wno-missing-field-initializers $<$<BOOL:${FLUXSCOPE_WERROR}>:-Werror>)

include(cmake/compile_by_folder.cmake)
include(cmake/embed_files.cmake)

add_subdirectory(engine)
if(FLUXSCOPE_WINDOW)
    # Found here, since every target that links the window's resources must see Qt's targets.
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets OpenGLWidgets PrintSupport)
    add_subdirectory(ui)
endif()
add_subdirectory(app)
if(FLUXSCOPE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
