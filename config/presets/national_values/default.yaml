# The defaults of SUBSET-026 A.3.2, which are also those of every key.
{}
