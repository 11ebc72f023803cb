"""Array types, SIMD, threads, progress, checks of arguments, and the wording of messages."""
