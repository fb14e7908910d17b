headway_layer(headway_config)
target_link_libraries(headway_config PUBLIC headway_core headway_world headway_comms headway_onboard
                                            headway_trackside
                                     PRIVATE yaml-cpp fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml
                                             PkgConfig::GeographicLib ZLIB::ZLIB)

# No train's step passes through the readers of recordings, so they stay out of link-time optimisation.
file(GLOB aside "recording/*.cpp")
set_source_files_properties(${aside} PROPERTIES COMPILE_OPTIONS "-fno-lto;$<$<CONFIG:Release>:-O2>")

# The presets become part of the program, so that it runs from any folder.
file(GLOB presets CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/presets" "presets/*/*.yaml")
set(rows "")
foreach(preset IN LISTS presets)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "presets/${preset}")
    file(READ "presets/${preset}" text)
    get_filename_component(kind "${preset}" DIRECTORY)
    get_filename_component(name "${preset}" NAME_WLE)
    string(APPEND rows "{\"${kind}\", \"${name}\", R\"yaml(${text})yaml\"},\n")
endforeach()
file(CONFIGURE OUTPUT generated/presets.inc CONTENT "@rows@" @ONLY)
target_include_directories(headway_config PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
