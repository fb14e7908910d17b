# Every sensor is fitted, and has no error. These are the defaults.
{}
