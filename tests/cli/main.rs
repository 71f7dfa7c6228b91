//! The program as users meet it: every test here runs the real binary.

mod corpus;
mod documentation;
mod explain;
mod files;
mod limits;
mod machines;
mod mutants;
mod report;
mod saved;
mod shell;
mod systems;
mod usage;
mod verify;
