# These folders link neither Qt nor VTK, so that the web page and the command line can use them.
file(GLOB_RECURSE scene_sources CONFIGURE_DEPENDS scene/*.cpp logic/*.cpp web_export/*.cpp)
if(EMSCRIPTEN) # A page gets its lessons' HTML when it is exported.
    list(FILTER scene_sources EXCLUDE REGEX "/(lesson_html|page_file)\\.cpp$")
endif()
add_library(fluxscope_scene STATIC ${scene_sources})
fluxscope_compile_by_folder(fluxscope_scene
    JOIN scene+fields logic+charts+analysis+sweeps+web_export COLD logic)
fluxscope_embed_files(OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/glossary.inc
    DIRECTORY ${PROJECT_SOURCE_DIR}/docs SUFFIX .md NAMES glossary)
target_include_directories(fluxscope_scene PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(fluxscope_scene PUBLIC fluxscope_engine)
if(NOT EMSCRIPTEN)
    find_package(fmt REQUIRED)
    find_package(ZLIB REQUIRED)
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(MD4C REQUIRED IMPORTED_TARGET md4c)
    target_link_libraries(fluxscope_scene PRIVATE fmt::fmt PkgConfig::MD4C ZLIB::ZLIB)
endif()

if(EMSCRIPTEN OR FLUXSCOPE_TESTS)
    add_subdirectory(web)
endif()
if(NOT FLUXSCOPE_WINDOW)
    return()
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
list(FILTER sources EXCLUDE REGEX "/ui/(scene|logic|web|web_export)/([a-z]+/)?[a-z_]+\\.(cpp|h)$")
add_library(fluxscope_ui STATIC ${sources})
fluxscope_compile_by_folder(fluxscope_ui
    JOIN analysis+plots+charts+basics+text+help controller+controls+window+lessons+export
    COLD analysis controller)
set_target_properties(fluxscope_ui PROPERTIES AUTOMOC ON)
target_link_libraries(fluxscope_ui
    PUBLIC fluxscope_scene Qt6::Widgets
    PRIVATE QCustomPlotQt6::QCustomPlotQt6 ${FLUXSCOPE_VTK_MODULES})
# For "omp simd" alone: it links no OpenMP.
target_compile_options(fluxscope_ui PRIVATE -fopenmp-simd)
target_compile_definitions(fluxscope_ui PRIVATE QCUSTOMPLOT_USE_LIBRARY)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB icons CONFIGURE_DEPENDS ${resources}/icons/*.svg)
qt_add_resources(fluxscope_ui resources PREFIX / BASE ${resources}
    FILES ${resources}/style.qss ${resources}/handout.css ${icons})

file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/*.png)
qt_add_resources(fluxscope_ui manual PREFIX /manual BASE ${PROJECT_SOURCE_DIR}/docs FILES ${pages})
