headway_test(test_core headway_core)
