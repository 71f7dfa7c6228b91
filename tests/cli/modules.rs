//! Counting modules that are files.
