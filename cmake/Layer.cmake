# Options for all of Headway's own code. No contraction into FMA: a mission must give the same bits on
# every processor. Without errno, a square root is one instruction and has the same value.
function(headway_compile_options target)
    target_compile_options(${target} PRIVATE -ffp-contract=off -fno-math-errno -Wall -Wextra -Wpedantic -Wshadow
                                             -Wconversion -Wno-missing-field-initializers)
    if(HEADWAY_WARNINGS_AS_ERRORS)
        target_compile_options(${target} PRIVATE -Werror)
    endif()
endfunction()

# Makes a library of the sources in the current folder and below. Its include path holds that folder
# alone, so a header of a layer that the link line does not name is not found.
function(headway_layer target)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS "*.cpp")
    add_library(${target} STATIC ${sources})
    headway_compile_options(${target})

    file(RELATIVE_PATH folder "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")
    set(include_root "${PROJECT_BINARY_DIR}/include/${target}")
    get_filename_component(parent "${include_root}/${folder}" DIRECTORY)
    file(MAKE_DIRECTORY "${parent}")
    file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${include_root}/${folder}" SYMBOLIC)
    target_include_directories(${target} PUBLIC "${include_root}")
endfunction()
