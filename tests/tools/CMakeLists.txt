# Each file tests the built program from outside, as a user or a script meets it.
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" "test_*.py")
foreach(script IN LISTS scripts)
    get_filename_component(name "${script}" NAME_WE)
    headway_python_test(${name} ${script})
endforeach()
