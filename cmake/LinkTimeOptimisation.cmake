# A train's step crosses the libraries of several layers, and is only fast if the compiler can inline across
# them. Their objects therefore hold both machine code and GCC's intermediate form: the program is linked
# from the latter, and the test programs, which would each repeat that work, from the former.
option(HEADWAY_LTO "Optimise the program across its layers in a Release build with GCC" ON)

set(headway_uses_lto FALSE)
if(HEADWAY_LTO AND CMAKE_BUILD_TYPE STREQUAL "Release" AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    set(headway_uses_lto TRUE)
    add_link_options(-fno-lto)
endif()

function(headway_optimise_across program)
    if(NOT headway_uses_lto)
        return()
    endif()
    foreach(layer IN LISTS ARGN)
        # Vectors made of neighbouring members stall the processor more often than they help.
        target_compile_options(${layer} PRIVATE -flto -ffat-lto-objects -fno-tree-slp-vectorize)
    endforeach()
    # One partition, because GCC needs `make` to work on several.
    target_link_options(${program} PRIVATE -flto -flto-partition=one -ffp-contract=off -fno-math-errno)
endfunction()
