# Every message arrives at once. These are the defaults.
{}
