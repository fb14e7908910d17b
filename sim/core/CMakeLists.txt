headway_layer(headway_core)
target_include_directories(headway_core SYSTEM PRIVATE "${RANDOM123_INCLUDE_DIR}")
target_link_libraries(headway_core PRIVATE Boost::headers PkgConfig::Sleef)
