//! Sherd's vocabulary, with no I/O.
