//! The program as users meet it: every test here runs the real binary.

mod compat;
mod corpus;
mod customs;
mod debugging;
mod documentation;
mod explain;
mod files;
mod intent;
mod layers;
mod limits;
mod machines;
mod modules;
mod mutants;
mod nondeterminism;
mod notation;
mod outputs;
mod plan;
mod prove;
mod report;
mod saved;
mod shell;
mod systems;
mod thoroughness;
mod usage;
mod verbose;
mod verify;
