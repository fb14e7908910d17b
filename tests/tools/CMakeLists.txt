# Each file tests the built program from outside, as a user or a script meets it.
file(GLOB scripts CONFIGURE_DEPENDS "test_*.py")
foreach(script IN LISTS scripts)
    get_filename_component(name "${script}" NAME_WE)
    add_test(NAME "${name}" COMMAND Python3::Interpreter -B -m unittest -v "${name}"
             WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties("${name}" PROPERTIES ENVIRONMENT "HEADWAY=$<TARGET_FILE:headway>")
endforeach()
