//! Finding the fault in a system that was written by hand.
