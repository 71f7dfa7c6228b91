//! Acceptance by output. When the source stops, the machine rewinds and reads its own tape.

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Machine, Move, State, TapeKind, TapeSymbol};

use super::cell::{Cell, Content};
use super::generate::{Blueprint, Rule, rule_of, working_states};
use super::names::Name;
use super::{Origin, Passed, Slowdown};

/// A machine that accepts by state where the source's tape, without outer blanks, spells `text`.
pub(super) fn check(source: &Machine, text: &str) -> Result<Passed, Diagnostic> {
    let kind = source.tape_kind();
    let start =
        if kind == TapeKind::TwoWay { Phase::Running(source.start()) } else { Phase::Opening };
    let rule = |phase, cell| Check { source, text }.rule(phase, cell);
    // Rewinding undoes at most T moves, and at most T + n cells are then read.
    let slowdown = Slowdown::linear(3, 1, 6);
    let working = working_states(source);
    let describe = |phase: Phase, source: &Machine| match phase {
        // An earlier pass may have changed the move into a state that has no rules.
        Phase::Running(state) if working.contains(&state) => {
            Origin::Showing(state).describe(source)
        }
        _ => phase.describe(source),
    };
    Ok(Blueprint::new(source, start, &rule)?.build(kind, slowdown, describe))
}

struct Check<'a> {
    source: &'a Machine,
    text: &'a str,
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
        let used = |symbol| Cell::Used(Content { symbol, head: false, first });
        match rule_of(self.source, state, read) {
            Some((write, direction, next)) => (used(write), direction, Phase::Running(next)),
            None => (used(read), Move::Stay, Phase::Rewinding),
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

    fn rule(&self, phase: Phase, cell: Cell) -> Option<Rule<Cell, Phase>> {
        let (start, blank) = (self.source.start(), self.source.blank());
        let (symbol, first) = match cell {
            Cell::Used(Content { symbol, first, .. }) => (symbol, first),
            _ => (blank, false),
        };
        let reading = Phase::Reading(Progress::Before);
        Some(match phase {
            Phase::Opening if self.source.tape_kind() == TapeKind::Paper => {
                self.run(start, blank, true)
            }
            Phase::Opening => self.run(start, symbol, true),
            Phase::Running(state) => self.run(state, symbol, first),
            Phase::Rewinding if cell == Cell::End => (cell, Move::Right, reading),
            Phase::Rewinding if first => (cell, Move::Stay, reading),
            Phase::Rewinding => (cell, Move::Left, phase),
            Phase::Reading(progress) if cell == Cell::End => {
                (cell, Move::Right, Phase::Judged { accepts: self.is_complete(progress) })
            }
            Phase::Reading(progress) => {
                let next = self.advance(progress, symbol).map(Phase::Reading);
                (cell, Move::Right, next.unwrap_or(Phase::Judged { accepts: false }))
            }
            Phase::Judged { .. } => return None,
        })
    }
}

impl Phase {
    fn describe(self, source: &Machine) -> (Origin, Name) {
        let name = match self {
            Phase::Running(state) => return (Origin::New, Name::of_state(source, state)),
            Phase::Judged { accepts } => {
                let name = if accepts { "accept" } else { "reject" };
                return (Origin::Stopped(accepts), Name::New(name.into()));
            }
            Phase::Opening => format!("{}_first", source.state_name(source.start())),
            Phase::Rewinding => "output_rewind".into(),
            Phase::Reading(Progress::Before) => "output_before".into(),
            Phase::Reading(Progress::Within { bytes, .. }) => format!("output_{bytes}"),
            Phase::Reading(Progress::After) => "output_after".into(),
        };
        (Origin::New, Name::New(name))
    }
}
