headway_python_test(test_report_command command_test.py)

# Node is looked up when a test runs, because building the program alone needs none.
foreach(subject pages thinning)
    add_test(NAME test_report_${subject} COMMAND node "${CMAKE_CURRENT_SOURCE_DIR}/${subject}_test.js")
    set_tests_properties(test_report_${subject} PROPERTIES ENVIRONMENT "BUILD_DIR=${PROJECT_BINARY_DIR}")
endforeach()
