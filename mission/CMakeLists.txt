headway_layer(headway_mission)
target_link_libraries(headway_mission PUBLIC headway_config headway_engine headway_world headway_onboard
                                             headway_trackside headway_schema
                                      PRIVATE fmt::fmt nlohmann_json::nlohmann_json PkgConfig::Zstd ZLIB::ZLIB)
target_compile_definitions(headway_mission PRIVATE HEADWAY_VERSION="${PROJECT_VERSION}")

# No train's step passes through the subfolders, so they stay out of link-time optimisation.
file(GLOB aside "*/*.cpp")
set_source_files_properties(${aside} PROPERTIES COMPILE_OPTIONS "-fno-lto;$<$<CONFIG:Release>:-O2>")
