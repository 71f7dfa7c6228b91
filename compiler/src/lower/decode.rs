//! From the states and the last tape of a lowered machine back to those of its source.

use consfree_runtime::machine::{State, TapeSymbol};
use rustc_hash::FxHashMap;

/// What one cell holds of the source's tapes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Meaning {
    pub(crate) symbol: TapeSymbol,
    /// On a folded tape, the symbol that lies as far to the left.
    pub(crate) mirrored: Option<TapeSymbol>,
    /// Whether it is marked as the first cell of a tape.
    pub(crate) begins_tape: bool,
}

impl From<TapeSymbol> for Meaning {
    fn from(symbol: TapeSymbol) -> Self {
        Self { symbol, mirrored: None, begins_tape: false }
    }
}

/// What a state stands for in the source.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Origin {
    /// The pass made it for work of its own.
    New,
    State(State),
    /// This state, on the left half of a folded tape.
    Mirrored(State),
    /// The source has stopped, and accepts or not.
    Stopped(bool),
    /// The source never stops.
    Looping,
}

/// Undoes one pass.
#[derive(Clone, Debug)]
pub(crate) struct Decoder {
    /// By the index of the new state.
    pub(crate) origins: Vec<Origin>,
    /// By the index of the new symbol.
    pub(crate) meanings: Vec<Meaning>,
    /// What a last step should write but does not, by the names of its state and its symbol, which
    /// later passes keep.
    pub(super) unwritten: FxHashMap<(String, String), TapeSymbol>,
}

impl Decoder {
    /// The source's first tape. `last_step` has the names of its state and symbol, and its cell.
    pub(super) fn decode(
        &self,
        cells: &[TapeSymbol],
        last_step: Option<&((String, String), usize)>,
    ) -> Vec<TapeSymbol> {
        let mut cells: Vec<_> = cells.iter().map(|symbol| self.meanings[symbol.index()]).collect();
        if let Some((&symbol, cell)) =
            last_step.and_then(|(case, cell)| Some((self.unwritten.get(case)?, *cell)))
        {
            cells[cell].symbol = symbol;
        }
        let second_tape = (0..cells.len()).filter(|&cell| cells[cell].begins_tape).nth(1);
        cells.truncate(second_tape.unwrap_or(cells.len()));
        let left = cells.iter().rev().filter_map(|cell| cell.mirrored);
        left.chain(cells.iter().map(|cell| cell.symbol)).collect()
    }
}
