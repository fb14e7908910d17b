headway_test(fit_test headway_analysis Boost::headers fmt::fmt)
