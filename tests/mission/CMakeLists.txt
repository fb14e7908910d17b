headway_test(mission_tests headway_mission fmt::fmt)
add_test(NAME planted_bugs_have_their_places COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/plant-bugs" --list)
