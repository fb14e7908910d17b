headway_test(recording_test headway_mission PkgConfig::GeographicLib ZLIB::ZLIB fmt::fmt)
