//! Choosing the level: time bounds that are declared, proved or estimated, and the counter that
//! covers them.

mod bound;
mod cover;
mod form;
mod growth;
mod measure;
mod notes;
mod pool;
mod premise;
mod proved;
mod search;
mod target;
mod timing;
mod trend;
mod trial;
mod words;

pub use bound::TimeBound;
pub(crate) use cover::{MAX_LEVEL, least};
pub use growth::Growth;
pub use measure::{Measurement, WorstCase};
pub(crate) use pool::TestWord;
pub(crate) use premise::{Origin, Premise};
pub(crate) use proved::Guarantee;
pub(crate) use search::test_words;
pub use target::{Basis, Target};
pub(crate) use timing::Timing;
pub use trial::{NoVerdict, Simulated, loops, simulate};
pub(crate) use trial::{step_limit, trial};
pub use words::every_word;
pub(crate) use words::{Word, varied};

pub use crate::compat::level::*;
