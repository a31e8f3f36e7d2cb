# The instruction sets that Highway compiles the kernels for. Each one adds to the build's time. The
# scalar copy is always there, for a processor that has none of them.
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
    set(sets HWY_AVX3|HWY_AVX2|HWY_SSE4)
    if(FLUXSCOPE_NATIVE AND EXISTS /proc/cpuinfo)
        file(STRINGS /proc/cpuinfo features REGEX "^flags" LIMIT_COUNT 1)
        if(features MATCHES " avx512vl")
            set(sets HWY_AVX3)
        elseif(features MATCHES " avx2")
            set(sets HWY_AVX2)
        else()
            set(sets HWY_SSE4)
        endif()
    endif()
    set(FLUXSCOPE_UNUSED_TARGETS "(~(${sets}|HWY_EMU128|HWY_SCALAR))")
else()
    # The kernels keep vectors in arrays, which SVE's can't be; NEON serves there.
    set(FLUXSCOPE_UNUSED_TARGETS "(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_SSSE3)")
endif()
# Highway marks its NEON functions as needing this extension, and GCC then won't inline them into the
# constructors that it writes itself. No instruction of the extension is used.
if(CMAKE_SYSTEM_PROCESSOR STREQUAL aarch64)
    set(FLUXSCOPE_KERNEL_OPTIONS -march=armv8-a+crypto)
endif()

# For a source file that Highway compiles once per instruction set.
function(fluxscope_holds_kernels source)
    set_property(SOURCE ${source} APPEND PROPERTY COMPILE_DEFINITIONS
        "HWY_DISABLED_TARGETS=${FLUXSCOPE_UNUSED_TARGETS}")
    set_property(SOURCE ${source} APPEND PROPERTY COMPILE_OPTIONS ${FLUXSCOPE_KERNEL_OPTIONS})
endfunction()
