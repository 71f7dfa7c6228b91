//! From the states and the last tapes of a lowered machine back to those of its source.

use consfree_runtime::machine::{Machine, Move, State, TapeKind, TapeSymbol};
use consfree_runtime::run::{Configuration, FinalTape, Strip};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::names::Name;
use super::{Lowered, Pass, is_accepting};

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
    /// The pass is at work, and its tape shows that of the source in this state.
    Showing(State),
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
            Self::New | Self::Showing(_) | Self::Looping => false,
        }
    }

    /// Itself, with its usual name.
    pub(super) fn describe(self, source: &Machine) -> (Self, Name) {
        let name = match self {
            Self::State(state) | Self::Showing(state) => {
                return (self, Name::of_state(source, state));
            }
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
    /// For each symbol that is marked for a head: what a last step should write there but does not,
    /// by the name of its state, which later passes keep.
    pub(super) unwritten: FxHashMap<TapeSymbol, FxHashMap<String, TapeSymbol>>,
}

impl Decoder {
    /// The source's first tape. `last_step` has the name of its state, and its cell.
    fn decode(&self, cells: &[TapeSymbol], last_step: Option<(&str, usize)>) -> Vec<TapeSymbol> {
        let mut meanings = self.meanings_of(cells);
        if let Some((state, cell)) = last_step
            && let Some(&symbol) = cells.get(cell).and_then(|it| self.unwritten.get(it)?.get(state))
        {
            meanings[cell].symbol = symbol;
        }
        let second_tape = meanings.iter().positions(|cell| cell.begins_tape).nth(1);
        unfold(&meanings[..second_tape.unwrap_or(cells.len())])
    }

    fn meanings_of(&self, cells: &[TapeSymbol]) -> Vec<Meaning> {
        cells.iter().map(|symbol| self.meanings[symbol.index()]).collect()
    }

    /// The source's state, if the tape shows the source's in this one.
    fn shown_state(&self, state: State) -> Option<State> {
        match self.origins.get(state.index())? {
            Origin::State(it) | Origin::Mirrored(it) | Origin::Showing(it) => Some(*it),
            _ => None,
        }
    }

    /// A tape of the source that has kept its place.
    fn plain(&self, Strip { cells, head }: &Strip) -> Strip {
        Strip { cells: unfold(&self.meanings_of(cells)), head: *head }
    }

    /// The source's tapes, in such a state. One that has a first cell starts with that.
    fn shown_tapes(&self, state: State, Strip { cells, head }: &Strip) -> Vec<Strip> {
        let meanings = self.meanings_of(cells);
        let mut starts = meanings.iter().positions(|cell| cell.begins_tape).collect_vec();
        let mut heads = cells.iter().positions(|it| self.unwritten.contains_key(it)).collect_vec();
        starts.extend(starts.is_empty().then_some(0));
        heads.extend(heads.is_empty().then_some(*head));
        let bounds = starts.into_iter().chain([cells.len()]).tuple_windows();
        let tapes = bounds.zip(heads).map(|((start, end), head)| {
            let cells = unfold(&meanings[start..end]);
            let (left, head) = (cells.len() - (end - start), head - start);
            let is_mirrored = matches!(self.origins[state.index()], Origin::Mirrored(_));
            Strip { cells, head: if is_mirrored { left - head } else { left + head } }
        });
        tapes.collect()
    }
}

fn unfold(cells: &[Meaning]) -> Vec<TapeSymbol> {
    let left = cells.iter().rev().filter_map(|cell| cell.mirrored);
    left.chain(cells.iter().map(|cell| cell.symbol)).collect()
}

impl Lowered {
    /// The text on the original's first tape, given the last tape of the simulated machine.
    pub fn output(&self, FinalTape { cells, last_step, .. }: &FinalTape) -> String {
        let last_step = last_step.map(|(state, cell)| (self.simulated().state_name(state), cell));
        let decoders = self.decoders.iter().rev();
        self.original.spell(decoders.fold(cells.clone(), |cells, it| it.decode(&cells, last_step)))
    }

    /// The original's state that one of the simulated machine stands for, unless a pass has added
    /// it for work of its own.
    pub fn stands_for(&self, state: State) -> Option<State> {
        let undo = |state: State, decoder: &Decoder| match decoder.origins.get(state.index())? {
            Origin::AtEdge(it) => Some(*it),
            _ => decoder.shown_state(state),
        };
        let namesake = || self.original.state_named(self.simulated().state_name(state));
        self.decoders.iter().rev().try_fold(state, undo).or_else(namesake)
    }

    /// The original's state, if the simulated machine shows the original's tapes in this one.
    pub(crate) fn original_state(&self, state: State) -> Option<State> {
        self.decoders.iter().rev().try_fold(state, |state, decoder| decoder.shown_state(state))
    }

    /// The original's last tapes, given the simulated machine's last configuration that has an
    /// [original state](Self::original_state), or else its first.
    ///
    /// A later one would not do, since passes move the head as they like once the verdict is known,
    /// and may erase tapes.
    pub(crate) fn last_tapes(
        &self,
        Configuration { state, tapes, .. }: Configuration,
    ) -> Vec<Strip> {
        if self.is_as_written() {
            return tapes;
        }
        let mut undone = self.decoders().into_iter().rev();
        let shown = undone.try_fold((state, tapes.clone()), |(state, tapes), (pass, it)| {
            let tapes = match pass {
                Pass::Choices => {
                    tapes[..self.original.tapes()].iter().map(|t| it.plain(t)).collect()
                }
                _ => it.shown_tapes(state, &tapes[0]),
            };
            Some((it.shown_state(state)?, tapes))
        });
        let (state, mut tapes) =
            shown.unwrap_or_else(|| (self.original.start(), self.first_tapes(&tapes[0])));
        finish(&self.original, state, &mut tapes);
        tapes
    }

    /// The original's tapes at the start, given that of the simulated machine.
    fn first_tapes(&self, tape: &Strip) -> Vec<Strip> {
        let Self { original, decoders, .. } = self;
        let word = &tape.cells[usize::from(original.tape_kind() != TapeKind::Paper)..];
        let letter = |&cell: &TapeSymbol| {
            decoders.iter().rfold(cell, |cell, decoder| decoder.meanings[cell.index()].symbol)
        };
        let mut tapes = vec![Strip { cells: vec![original.blank()], head: 0 }; original.tapes()];
        tapes[0].cells.splice(0..0, word.iter().map(letter));
        tapes
    }
}

/// Applies the rules that lowering has merged into its machine's stop: those up to the first that
/// moves a head. No rule comes twice among them, or the machine would not stop.
fn finish(machine: &Machine, mut state: State, tapes: &mut [Strip]) {
    for _ in machine.rules() {
        let read = tapes.iter().map(|tape| tape.cells[tape.head]).collect_vec();
        let Some(action) = machine.rule(state, &read) else { return };
        let mut has_moved = false;
        for (Strip { cells, head }, &(symbol, direction)) in tapes.iter_mut().zip(&action.tapes) {
            cells[*head] = symbol;
            match direction {
                Move::Right => *head += 1,
                Move::Left if *head > 0 => *head -= 1,
                Move::Left if machine.tape_kind() == TapeKind::TwoWay => {
                    cells.insert(0, machine.blank())
                }
                Move::Left | Move::Stay => continue,
            }
            cells.extend((*head == cells.len()).then_some(machine.blank()));
            has_moved = true;
        }
        if has_moved {
            return;
        }
        state = action.next;
    }
}
