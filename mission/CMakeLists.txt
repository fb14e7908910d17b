headway_layer(headway_mission)
target_link_libraries(headway_mission PUBLIC headway_config headway_engine headway_world headway_onboard
                                             headway_trackside)
