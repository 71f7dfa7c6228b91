//! Acceptance by output. When the source stops, the machine rewinds and reads its own tape.
//!
//! A blank can stand inside the word or between written symbols, so it marks no end. Instead, a
//! cell of the word or one that has been visited never holds the true blank again.

use consfree_runtime::machine::{Machine, Move, State, TapeKind, TapeSymbol};

use super::decode::Meaning;
use super::generate::{Blueprint, Name, Rule, generate, rule_of};
use super::{Passed, Slowdown};

/// A machine that accepts by state where the source's tape, without outer blanks, spells `text`.
pub(super) fn check(source: &Machine, text: &str) -> Passed {
    // Rewinding undoes at most T moves, and at most T + n cells are then read.
    let slowdown = Slowdown::linear(3, 1, 6);
    Ok((generate(&Check { source, text }, source, source.tape_kind())?, slowdown))
}

struct Check<'a> {
    source: &'a Machine,
    text: &'a str,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cell {
    Fresh,
    /// `first` marks the cell at which a tape ends on the left.
    Used {
        symbol: TapeSymbol,
        first: bool,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    /// In the start state, on a first cell that is not marked yet.
    Opening,
    Running(State),
    Rewinding,
    Reading(Progress),
    Judged {
        accepts: bool,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Progress {
    /// Only blanks so far.
    Before,
    /// The cells from the first non-blank spell this many bytes of the text.
    Within { bytes: usize, after_blank: bool },
    /// The whole text, and then blanks.
    After,
}

impl Check<'_> {
    fn run(&self, state: State, read: TapeSymbol, first: bool) -> Rule<Cell, Phase> {
        match rule_of(self.source, state, read) {
            Some((symbol, to, next)) => (Cell::Used { symbol, first }, to, Phase::Running(next)),
            None => (Cell::Used { symbol: read, first }, Move::Stay, Phase::Rewinding),
        }
    }

    /// Whether the tape spells the text if only blanks follow.
    fn is_complete(&self, progress: Progress) -> bool {
        match progress {
            Progress::Before => self.text.is_empty(),
            Progress::Within { bytes, after_blank } => bytes == self.text.len() && !after_blank,
            Progress::After => true,
        }
    }

    /// The progress after one more symbol, or `None` if the text can no longer be spelled.
    fn advance(&self, progress: Progress, symbol: TapeSymbol) -> Option<Progress> {
        let blank = symbol == self.source.blank();
        let bytes = match progress {
            Progress::Before if blank => return Some(progress),
            _ if blank && self.is_complete(progress) => return Some(Progress::After),
            Progress::After => return None,
            Progress::Before => 0,
            Progress::Within { bytes, .. } => bytes,
        };
        let rest = self.text[bytes..].strip_prefix(self.source.symbol_name(symbol))?;
        Some(Progress::Within { bytes: self.text.len() - rest.len(), after_blank: blank })
    }
}

impl Blueprint for Check<'_> {
    type State = Phase;
    type Symbol = Cell;

    fn start(&self) -> Phase {
        match self.source.tape_kind() {
            TapeKind::TwoWay => Phase::Running(self.source.start()),
            _ => Phase::Opening,
        }
    }

    fn blank(&self) -> Cell {
        Cell::Fresh
    }

    fn input(&self, symbol: TapeSymbol) -> Cell {
        Cell::Used { symbol, first: false }
    }

    fn rule(&self, phase: Phase, cell: Cell) -> Option<Rule<Cell, Phase>> {
        let (start, blank) = (self.source.start(), self.source.blank());
        let (symbol, first) = match cell {
            Cell::Fresh => (blank, false),
            Cell::Used { symbol, first } => (symbol, first),
        };
        let reading = Phase::Reading(Progress::Before);
        Some(match phase {
            Phase::Opening if self.source.tape_kind() == TapeKind::Paper => {
                self.run(start, blank, true)
            }
            Phase::Opening => self.run(start, symbol, true),
            Phase::Running(state) => self.run(state, symbol, first),
            Phase::Rewinding if cell == Cell::Fresh => (cell, Move::Right, reading),
            Phase::Rewinding if first => (cell, Move::Stay, reading),
            Phase::Rewinding => (cell, Move::Left, phase),
            Phase::Reading(progress) if cell == Cell::Fresh => {
                (cell, Move::Right, Phase::Judged { accepts: self.is_complete(progress) })
            }
            Phase::Reading(progress) => {
                let next = self.advance(progress, symbol).map(Phase::Reading);
                (cell, Move::Right, next.unwrap_or(Phase::Judged { accepts: false }))
            }
            Phase::Judged { .. } => return None,
        })
    }

    fn meaning(&self, cell: Cell) -> Meaning {
        match cell {
            Cell::Fresh => self.source.blank().into(),
            Cell::Used { symbol, .. } => symbol.into(),
        }
    }

    fn accepts(&self, phase: Phase) -> bool {
        phase == Phase::Judged { accepts: true }
    }

    fn state_name(&self, phase: Phase) -> Name {
        Name::New(match phase {
            Phase::Running(state) => return Name::of_state(self.source, state),
            Phase::Opening => format!("{}_first", self.source.state_name(self.source.start())),
            Phase::Rewinding => "output_rewind".into(),
            Phase::Reading(Progress::Before) => "output_before".into(),
            Phase::Reading(Progress::Within { bytes, .. }) => format!("output_{bytes}"),
            Phase::Reading(Progress::After) => "output_after".into(),
            Phase::Judged { accepts: true } => "accept".into(),
            Phase::Judged { accepts: false } => "reject".into(),
        })
    }

    fn symbol_name(&self, cell: Cell) -> Name {
        let blank = self.source.blank();
        match cell {
            Cell::Fresh => Name::of_symbol(self.source, blank),
            Cell::Used { symbol, first } => Name::marked(
                self.source,
                symbol,
                &[(first, "first"), (symbol == blank && !first, "used")],
            ),
        }
    }
}
