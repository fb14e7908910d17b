headway_layer(headway_engine)
target_link_libraries(headway_engine PUBLIC headway_core PRIVATE PkgConfig::SimGrid)
