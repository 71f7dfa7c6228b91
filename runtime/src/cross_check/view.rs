//! The [`Questions`](super::Questions) of a system that answers by position, by name.

use crate::afs::{TermId, VariableId};

/// Open terms that ask a compiled system for a configuration. A number is a tuple of terms.
///
/// The answers are those of the machine up to its last step, and stay so once it has halted.
#[derive(Clone, Debug)]
pub struct View {
    /// The input word `cs`.
    pub input: VariableId,
    /// The components of the time `[n]`.
    pub time: Vec<VariableId>,
    /// The components of the position `[p]`.
    pub position: Vec<VariableId>,
    /// `[0]`, over `cs`.
    pub zero: Vec<TermId>,
    /// `[n+1]`, over `cs` and `[n]`.
    pub successor: Vec<TermId>,
    /// Whether `[n]` is the counter's last number, over `cs` and `[n]`.
    pub is_last: TermId,
    /// The state if the head is at `[p]` at time `[n]`, and otherwise `absent`.
    pub state: TermId,
    /// The symbol in cell `[p]` at time `[n]`.
    pub tape: TermId,
    /// What `state` gives where the head is not.
    pub absent: TermId,
    /// The data term for each state, by [`State::index`](crate::machine::State::index).
    pub states: Vec<TermId>,
    /// The data term for each symbol, by [`TapeSymbol::index`](crate::machine::TapeSymbol::index).
    pub symbols: Vec<TermId>,
}
