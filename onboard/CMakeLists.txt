headway_layer(headway_onboard)
target_link_libraries(headway_onboard PUBLIC headway_core headway_comms Eigen3::Eigen)
