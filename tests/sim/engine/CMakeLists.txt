headway_test(test_engine headway_engine PkgConfig::SimGrid Threads::Threads)
