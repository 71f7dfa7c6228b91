//! Reading machines: the built-in ones, each format's own rules, and files as people save them.

mod bbchallenge;
mod choices;
mod corpus;
mod customs;
mod detection;
mod examples;
mod jflap;
mod jflap8;
mod limits;
mod morphett;
mod mutation;
mod overrides;
mod samples;
mod saving;
mod support;
mod trials;
mod ugarte;
mod writing;
mod yaml;
