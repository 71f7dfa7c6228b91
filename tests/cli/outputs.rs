//! The last tapes that `run --output` gives.
