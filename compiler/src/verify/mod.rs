//! Comparing a machine with the rewrite system that should decide the same words.
//!
//! A [`Subject`] is the two sides. [`Subject::examine`] gives the [`Finding`] on one word, and
//! [`Subject::verify`] the [`Summary`] of many. A [`Client`] can hear of each finding as it is made,
//! and can spread the words over threads. The [front page](crate) has an example.

mod client;
mod coverage;
mod fault;
mod finding;
mod intent;
mod judge;
mod picking;
mod prose;
mod session;
mod subject;
mod summary;
mod table;
mod thinness;
mod words;

pub use client::{Client, Event, Examined};
pub use coverage::Coverage;
pub(crate) use fault::describe_difference;
pub use finding::{Finding, Judgement};
pub use intent::{Departure, Expected, Intent};
pub use session::Request;
pub use subject::Subject;
pub use summary::{Conclusion, Illustration, Summary, Tally};
pub use table::TableCheck;
pub(crate) use table::case;
