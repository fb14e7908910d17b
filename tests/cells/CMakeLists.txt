headway_test(cell_tests headway_mission fmt::fmt)
