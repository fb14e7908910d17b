headway_test(mission_tests headway_mission fmt::fmt)
