# Writes OUTPUT as a list of C++ initialisers {"name", "text"}, one per file
# <DIRECTORY>/<name><SUFFIX>, in the order of NAMES. The engine can't use Qt's resources.
function(fluxscope_embed_files)
    cmake_parse_arguments(PARSE_ARGV 0 arg "" "OUTPUT;DIRECTORY;SUFFIX" "NAMES")
    set(entries "")
    foreach(name IN LISTS arg_NAMES)
        set(path ${arg_DIRECTORY}/${name}${arg_SUFFIX})
        file(READ ${path} text)
        string(APPEND entries "{\"${name}\", R\"embedded(${text})embedded\"},\n")
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    endforeach()
    file(WRITE ${arg_OUTPUT}.new "${entries}")
    file(COPY_FILE ${arg_OUTPUT}.new ${arg_OUTPUT} ONLY_IF_DIFFERENT)
endfunction()
