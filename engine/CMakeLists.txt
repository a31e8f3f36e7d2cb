if(NOT EMSCRIPTEN) # whose libraries are in cmake/web_libraries.cmake
    find_package(Eigen3 3.4 REQUIRED NO_MODULE)
    find_package(fmt REQUIRED)
    find_package(hwy REQUIRED)
    find_package(Iconv REQUIRED)
    find_package(JPEG REQUIRED)
    find_package(pegtl 3.2 REQUIRED)
    find_package(PNG 1.6.31 REQUIRED)
    find_package(TBB REQUIRED)
    find_package(Threads REQUIRED)
    find_package(tomlplusplus REQUIRED)
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3)
    pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET libzip)
endif()

fluxscope_embed_files(
    OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/built_in_cases.inc
    DIRECTORY ${PROJECT_SOURCE_DIR}/resources/cases
    SUFFIX .flux.toml
    NAMES compare-splits vortex vortex-with-sound shear-flow
          advection-1d square-pulse wave-packet hump-and-box limiters your-own-scheme
          photo rotation swirl vortex-rivals
          oblique-step smith-hutton boundary-layer long-steps leapfrog
          gaussian-2d riemann-2d closed-room mode-2d mode-2d-prepared
          gaussian-3d gaussian-3d-octant mode-3d mode-3d-prepared vortex-ring dissolving-ring
          burgers-sine burgers-shock burgers-fan
          sod shu-osher gresho isentropic-vortex four-quadrants kelvin-helmholtz jet
          dam-break circular-dam-break
          geostrophic-balance rossby-adjustment maxwell elasticity)

fluxscope_embed_files(
    OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/built_in_lessons.inc
    DIRECTORY ${PROJECT_SOURCE_DIR}/resources/lessons
    SUFFIX .flux.toml
    NAMES numerical-diffusion modified-equation diffusion-and-dispersion eigenvalue-plots
          order-of-accuracy godunov-and-limiters write-a-scheme rotating-flow shock-speed
          shock-tube active-flux cfl-limit classical-and-semi-discrete upwind-and-rusanov
          shear-flows finer-grids well-prepared-data smoke-ring low-mach
          false-diffusion peclet-number long-time-steps computational-mode moving-frame
          balanced-flow your-own-equation)

fluxscope_embed_bytes(
    OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/portrait.inc
    INPUT ${PROJECT_SOURCE_DIR}/resources/pictures/portrait.pgm)

# The engine links neither Qt nor VTK, so their headers can't be found from here.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX /engine/library/[^/]*$)
fluxscope_choose_variants(sources)
add_library(fluxscope_engine STATIC ${sources})
# Hidden, so that the installed library offers nothing but what its header declares.
set_target_properties(fluxscope_engine PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
fluxscope_compile_by_folder(fluxscope_engine
    JOIN formulas+support+model sampling+measure+io cases+settings+problem+records
         methods+equations+classical+finite_volume+typed+semi_lagrangian+semi_discrete+mood+wavefront
         fourier+modified+linear+implicit live+runs
    COLD cases
    ALONE laws)
# For "omp simd" alone: it links no OpenMP. With no errno to set, a square root is one instruction.
target_compile_options(fluxscope_engine PRIVATE -fopenmp-simd -fno-math-errno)
target_include_directories(fluxscope_engine
    PUBLIC ${PROJECT_SOURCE_DIR}
    PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
if(NOT EMSCRIPTEN)
    target_link_libraries(fluxscope_engine
        PUBLIC Threads::Threads
        PRIVATE Eigen3::Eigen fmt::fmt hwy::hwy Iconv::Iconv JPEG::JPEG PkgConfig::FFTW
                PkgConfig::LIBZIP PNG::PNG taocpp::pegtl TBB::tbb tomlplusplus::tomlplusplus)
endif()

# A fused multiply-add rounds a + b unlike b + a, and a limiter would make much of that in symmetric
# data. The loops over the variables must be unrolled, to keep their vectors in registers.
file(GLOB laws CONFIGURE_DEPENDS equations/laws/*.cpp)
set(batch_kernels ${laws} methods/batch_kernels.cpp equations/linear_kernels.cpp)
set_property(SOURCE ${batch_kernels} APPEND PROPERTY COMPILE_OPTIONS -ffp-contract=off -O2
    $<$<CXX_COMPILER_ID:GNU>:-fpeel-loops>)

if(FLUXSCOPE_SANITIZE MATCHES address)
    # These checks keep the vectors of our kernels and Eigen's out of registers, and make them far
    # slower to compile and to run. Each access to an array is still checked against its bounds.
    set(no_pointer_checks -fno-sanitize=alignment,null,object-size,pointer-overflow)
    set_property(SOURCE methods/stencil_kernel.cpp methods/semi_discrete/wavefront/rows.cpp
        methods/semi_discrete/wavefront/row_shape.cpp ${batch_kernels} APPEND PROPERTY
        COMPILE_OPTIONS -O2 -fno-sanitize-address-use-after-scope ${no_pointer_checks})
    set_property(SOURCE ${CMAKE_CURRENT_BINARY_DIR}/units/fourier.cpp APPEND PROPERTY
        COMPILE_OPTIONS ${no_pointer_checks})
endif()
if(FLUXSCOPE_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # With the checks in it, even -Og would make this unit three times as slow to compile.
    set_property(SOURCE ${CMAKE_CURRENT_BINARY_DIR}/units/cases.cpp APPEND PROPERTY
        COMPILE_OPTIONS -O0)
endif()

if(EMSCRIPTEN)
    return()
endif()
add_library(fluxscope_library SHARED library/fluxscope.cpp)
add_library(Fluxscope::engine ALIAS fluxscope_library)
set_target_properties(fluxscope_library PROPERTIES
    OUTPUT_NAME fluxscope EXPORT_NAME engine VERSION ${PROJECT_VERSION} SOVERSION 0)
target_sources(fluxscope_library PUBLIC FILE_SET HEADERS BASE_DIRS library FILES library/fluxscope.h)
target_compile_features(fluxscope_library PUBLIC cxx_std_20)
target_link_libraries(fluxscope_library PRIVATE fluxscope_engine)
