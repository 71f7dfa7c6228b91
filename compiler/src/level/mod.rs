//! Choosing the level: time bounds, measurement, the counter that covers them, and its cost.

mod bound;
mod capacity;
mod cost;
mod cover;
mod expression;
mod form;
mod growth;
mod measure;
mod parser;
mod plan;
mod probe;
mod refusal;
mod timing;
mod trend;
mod words;

pub use bound::TimeBound;
pub use capacity::capacity;
pub use cost::Cost;
pub use growth::Growth;
pub use measure::{Measurement, WorstCase};
pub use plan::{Choice, Plan, plan};
pub use probe::{Trouble, loops};
pub use words::every_word;

pub(crate) use refusal::Workload;
pub(crate) use timing::Timing;
