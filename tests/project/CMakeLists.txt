foreach(subject benchmark calibration layers quickstart tidy)
    headway_python_test(test_${subject} ${subject}_test.py)
endforeach()
