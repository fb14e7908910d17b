headway_layer(headway_analysis)
target_link_libraries(headway_analysis PUBLIC headway_core headway_mission PRIVATE Boost::headers Threads::Threads)
