//! Compiles Turing machines to cons-free higher-order rewrite systems.
