//! From the states and the last tape of a lowered machine back to those of its source.

use consfree_runtime::machine::{Machine, State, TapeSymbol};
use consfree_runtime::run::FinalTape;
use rustc_hash::FxHashMap;

use super::names::Name;
use super::{Lowered, is_accepting};

/// What one cell holds of the source's tapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

/// What a state stands for in the source. The passes that are proved in Lean need no other states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    /// The pass made it for work of its own.
    New,
    State(State),
    /// This state, on the left half of a folded tape.
    Mirrored(State),
    /// The start state, before its first step marks the edge of a one-way tape.
    AtEdge(State),
    /// The source has stopped, and accepts or not.
    Stopped(bool),
    /// The source never stops.
    Looping,
}

impl Origin {
    /// Whether a stop in it accepts.
    pub(super) fn accepts(self, source: &Machine) -> bool {
        match self {
            Self::State(it) | Self::Mirrored(it) | Self::AtEdge(it) => is_accepting(source, it),
            Self::Stopped(accepts) => accepts,
            Self::New | Self::Looping => false,
        }
    }

    /// Itself, with its usual name.
    pub(super) fn describe(self, source: &Machine) -> (Self, Name) {
        let name = match self {
            Self::State(state) => return (self, Name::of_state(source, state)),
            Self::New => "begin".into(),
            Self::Mirrored(state) => format!("{}_left", source.state_name(state)),
            Self::AtEdge(state) => format!("{}_edge", source.state_name(state)),
            Self::Stopped(true) => "accepted".into(),
            Self::Stopped(false) => "rejected".into(),
            Self::Looping => "loop".into(),
        };
        (self, Name::New(name))
    }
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

impl Lowered {
    /// The text on the original's first tape, given the last tape of the simulated machine.
    pub fn output(&self, FinalTape { cells, last_step, .. }: &FinalTape) -> String {
        let names = self.simulated();
        let last_step = last_step.and_then(|(state, cell)| {
            let symbol = names.symbol_name(*cells.get(cell)?);
            Some(((names.state_name(state).to_owned(), symbol.to_owned()), cell))
        });
        let decoders = self.decoders.iter().rev();
        self.original
            .spell(decoders.fold(cells.clone(), |cells, it| it.decode(&cells, last_step.as_ref())))
    }
}
