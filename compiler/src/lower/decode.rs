//! From the last tape of a lowered machine back to that of its source.

use consfree_runtime::machine::TapeSymbol;
use rustc_hash::FxHashMap;

/// What one cell holds of the source's tapes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Meaning {
    pub(super) symbol: TapeSymbol,
    /// On a folded tape, the symbol that lies as far to the left.
    pub(super) mirrored: Option<TapeSymbol>,
    /// Where tapes lie side by side, whether one begins here.
    pub(super) begins_tape: bool,
}

impl From<TapeSymbol> for Meaning {
    fn from(symbol: TapeSymbol) -> Self {
        Self { symbol, mirrored: None, begins_tape: false }
    }
}

/// Undoes one pass.
#[derive(Clone, Debug)]
pub(super) struct Decoder {
    /// By the index of the new symbol.
    pub(super) meanings: Vec<Meaning>,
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
