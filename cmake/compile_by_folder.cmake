# The kernels keep vectors in arrays, which SVE's can't be; NEON serves there. Without SSSE3's copy
# they compile sooner, and a processor that old takes the scalar one.
set(FLUXSCOPE_UNUSED_TARGETS "(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_SSSE3)")
# Highway marks its NEON functions as needing this extension, and GCC then won't inline them into the
# constructors that it writes itself. No instruction of the extension is used.
if(CMAKE_SYSTEM_PROCESSOR STREQUAL aarch64)
    set(FLUXSCOPE_KERNEL_OPTIONS -march=armv8-a+crypto)
endif()

# Compiles each folder of a target's sources as one unit. Parsing Qt's, VTK's and Eigen's headers
# takes most of the time, for the compiler and for clang-tidy, and this does it once per unit.
# After JOIN, folders written as a+b share a unit, whose name is a's. Names in anonymous namespaces
# must differ within a unit.
# The units after COLD have no loops that a user waits for, and compile sooner with -O1.
function(fluxscope_compile_by_folder target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "JOIN;COLD")
    foreach(entry IN LISTS arg_JOIN)
        string(REPLACE + ";" folders ${entry})
        foreach(folder IN LISTS folders)
            list(GET folders 0 unit_of_${folder})
        endforeach()
    endforeach()
    foreach(name IN LISTS arg_COLD)
        set(unit ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${name}_cxx.cxx)
        # CMake 3.31 looks for it before writing it, and then takes the target to have no sources.
        if(NOT EXISTS ${unit})
            file(WRITE ${unit} "")
        endif()
        set_property(SOURCE ${unit} APPEND PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    foreach(source IN LISTS sources)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(GET folder FILENAME name)
        if(DEFINED unit_of_${name})
            set(name ${unit_of_${name}})
        endif()
        # A Highway kernel includes itself once per instruction set, and must stay alone.
        file(STRINGS ${source} dispatches REGEX "hwy/foreach_target.h")
        if(NOT dispatches)
            set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${name})
        else()
            set_property(SOURCE ${source} APPEND PROPERTY COMPILE_DEFINITIONS
                "HWY_DISABLED_TARGETS=${FLUXSCOPE_UNUSED_TARGETS}")
            set_property(SOURCE ${source} APPEND PROPERTY COMPILE_OPTIONS ${FLUXSCOPE_KERNEL_OPTIONS})
        endif()
    endforeach()
endfunction()
