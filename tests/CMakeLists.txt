find_package(doctest REQUIRED)
find_package(rapidcheck REQUIRED)

add_library(headway_test_main STATIC support/main.cpp)
headway_compile_options(headway_test_main)
target_link_libraries(headway_test_main PUBLIC doctest::doctest rapidcheck)
target_include_directories(headway_test_main PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(headway_test_main PUBLIC HEADWAY_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                    DOCTEST_CONFIG_SUPER_FAST_ASSERTS)

# One test program from the sources in the current folder, linked to the given libraries.
function(headway_test target)
    file(GLOB sources CONFIGURE_DEPENDS "*.cpp")
    add_executable(${target} ${sources})
    headway_compile_options(${target})
    # Tests spend their time in the libraries; optimising the tests themselves only slows the build.
    target_compile_options(${target} PRIVATE -O1)
    target_link_libraries(${target} PRIVATE headway_test_main ${ARGN})
    add_test(NAME ${target} COMMAND ${target})
endfunction()

# One test from a Python script in the current folder, which finds the build in BUILD_DIR. The interpreter is
# looked up when the test runs, because building the program alone needs none.
function(headway_python_test name script)
    add_test(NAME ${name} COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/${script}")
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "BUILD_DIR=${PROJECT_BINARY_DIR}")
endfunction()

file(GLOB_RECURSE test_lists CONFIGURE_DEPENDS "*/CMakeLists.txt")
foreach(list IN LISTS test_lists)
    get_filename_component(folder "${list}" DIRECTORY)
    if(NOT folder STREQUAL CMAKE_CURRENT_SOURCE_DIR)
        add_subdirectory("${folder}")
    endif()
endforeach()
