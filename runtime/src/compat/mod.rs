//! What stays only for released programs. Each item keeps its old path by a re-export.
#![allow(deprecated)]

mod questions;
mod view;

use crate::Limits;
#[deprecated = "use `system_formats`"]
pub use crate::system_formats as format;

pub(crate) mod cross_check {
    pub use super::questions::{Question, Questions, Unknown};
    pub use super::view::{View, compare_runs};
    #[deprecated = "import it from `run`"]
    pub use crate::run::{
        Cell, Detail, Ending, FinalTape, Justification as Account, Kind, Moment, Operation,
        Reading, Side, Topic, Transcript as Story,
    };
}

impl Limits {
    /// The same limits, for work that is cancelled, and whose memory is counted, apart from this.
    #[deprecated = "use `part`, or new limits"]
    pub fn detached(&self) -> Self {
        let mut limits = self.clone();
        (limits.shared, limits.part) = Default::default();
        limits
    }
}
