# These read logs with Debian's Protobuf and Zstandard modules, which only its own Python sees.
foreach(subject declared export export_people format recorded_train replay)
    add_test(NAME test_log_${subject} COMMAND env python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/${subject}_test.py")
    set_tests_properties(test_log_${subject} PROPERTIES
        ENVIRONMENT "BUILD_DIR=${PROJECT_BINARY_DIR};PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/tools"
        ENVIRONMENT_MODIFICATION "PATH=path_list_prepend:/usr/bin")
endforeach()
