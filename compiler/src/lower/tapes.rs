//! Several tapes, laid side by side on the paper's one.
//!
//! Marks show where each tape begins and where its head is. One step of the source is a sweep to
//! the left that reads under the heads, and a sweep to the right that writes and moves them. When
//! a tape needs another cell, everything to the right of it is shifted.
//!
//! Tracks would take fewer steps, but need exponentially many symbols in the number of tapes.
//! Here the symbols grow fourfold, and the states in proportion to the rules.

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Machine, Move, State, TapeKind, TapeSymbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::cell::{Cell, Content};
use super::generate::{Blueprint, Rule, Symbol, is_accepting, working_states};
use super::names::{Name, legible};
use super::{Origin, Passed, Slowdown};

/// A machine with one `paper` tape. With `keep_output`, it ends with the first tape's text alone.
pub(super) fn join(source: &Machine, keep_output: bool) -> Result<Passed, Diagnostic> {
    let suffixes = source.rules().flat_map(|(state, read, _)| {
        (0..read.len()).map(move |tape| ((state, read[tape], &read[tape + 1..]), &read[tape..]))
    });
    let (suffixes, working) = (suffixes.collect(), working_states(source));
    let joined = Joined { source, keep_output, suffixes, working };
    // At most n + k + 1 cells are in use at first. Each step adds at most k, and passes over them
    // twice for its sweeps and twice for each shift. Opening and closing pass over them twice each.
    let k = source.tapes() as u64;
    let coefficients = [k * k + k, 2 * k + 2, 2 * k * k + 11 * k + 4, 4, 4 * k + 8];

    let rule = |phase, cell| joined.rule(phase, cell);
    let blueprint = Blueprint::new(source, Phase::Begin, &rule)?;
    let mut passed =
        blueprint.build(TapeKind::Paper, Slowdown { coefficients, rate: None }, Phase::describe);
    let Passed { machine, decoder, .. } = &mut passed;
    for (read, &cell) in machine.symbols().zip(&blueprint.symbols) {
        let Cell::Used(Content { symbol, head: true, .. }) = cell else { continue };
        let unwritten = machine.states().zip(&blueprint.states).filter_map(|(state, &phase)| {
            joined.unwritten(phase, symbol).map(|it| (machine.state_name(state).into(), it))
        });
        decoder.unwritten.insert(read, unwritten.collect());
    }
    Ok(passed)
}

struct Joined<'a> {
    source: &'a Machine,
    keep_output: bool,
    /// Extends what some rule of a state reads on the last tapes by one tape.
    suffixes: FxHashMap<(State, TapeSymbol, &'a [TapeSymbol]), &'a [TapeSymbol]>,
    working: FxHashSet<State>,
}

/// What is left of a step: the writes and moves on the last tapes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Rest<'a> {
    tapes: &'a [(TapeSymbol, Move)],
    next: State,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase<'a> {
    /// On cell 0.
    Begin,
    /// On the first letter.
    Enter,
    /// Looking for the end, to open this tape there.
    Open(usize),
    /// Sweeping left, with what the heads of the last tapes read.
    Read(State, &'a [TapeSymbol]),
    /// Sweeping right.
    Write(Rest<'a>),
    /// On the cell to which a head has just moved.
    Arrive(Move, Rest<'a>),
    /// Carrying a cell to the right.
    Shift(Content, Rest<'a>),
    /// Going back to the gap.
    Return(Rest<'a>),
    /// A head fell off its tape, so this machine does.
    Fall,
    /// Looking for the end, to erase from there.
    Close,
    /// Erasing this tape, or only its marks if it is the first.
    Erase(usize),
    /// It accepts or not.
    Stopped(bool),
}

type Step<'a> = Rule<Cell, Phase<'a>>;

impl<'a> Joined<'a> {
    fn blank_cell(&self, head: bool, first: bool) -> Content {
        Content { symbol: self.source.blank(), head, first }
    }

    fn begin(&self) -> Step<'a> {
        match self.source.tape_kind() {
            TapeKind::Paper => {
                (Cell::Used(self.blank_cell(true, true)), Move::Right, Phase::Open(1))
            }
            TapeKind::OneWay => (Cell::End, Move::Right, Phase::Enter),
            _ => (Cell::Used(self.blank_cell(false, true)), Move::Right, Phase::Enter),
        }
    }

    fn enter(&self, symbol: TapeSymbol) -> Step<'a> {
        let first = self.source.tape_kind() == TapeKind::OneWay;
        (Cell::Used(Content { symbol, head: true, first }), Move::Right, Phase::Open(1))
    }

    fn open(&self, tape: usize) -> Step<'a> {
        let cell = Cell::Used(self.blank_cell(true, true));
        if tape + 1 < self.source.tapes() {
            return (cell, Move::Right, Phase::Open(tape + 1));
        }
        (cell, Move::Stay, Phase::Read(self.source.start(), &[]))
    }

    /// Reads under one more head, and finds the rule once all have been read.
    fn read(&self, state: State, seen: &'a [TapeSymbol], content: Content) -> Step<'a> {
        let cell = Cell::Used(content);
        let Some(&seen) = self.suffixes.get(&(state, content.symbol, seen)) else {
            return (cell, Move::Right, self.stop(state));
        };
        let Some(action) = self.source.rule(state, seen) else {
            return (cell, Move::Left, Phase::Read(state, seen));
        };
        if self.skips(action.next) {
            return (cell, Move::Right, self.stop(action.next));
        }
        (cell, Move::Stay, Phase::Write(Rest { tapes: &action.tapes, next: action.next }))
    }

    /// Whether a step into this state is the last, and cannot change the verdict.
    fn skips(&self, next: State) -> bool {
        !self.keep_output
            && self.source.tape_kind() != TapeKind::Paper
            && !self.working.contains(&next)
    }

    fn stop(&self, state: State) -> Phase<'a> {
        let accepts = is_accepting(self.source, state);
        if self.keep_output { Phase::Close } else { Phase::Stopped(accepts) }
    }

    /// Writes under one head, and starts to move it.
    fn write(&self, rest: Rest<'a>, first: bool) -> Step<'a> {
        let (symbol, direction) = rest.tapes[0];
        let rest = Rest { tapes: &rest.tapes[1..], ..rest };
        let written = Content { symbol, head: false, first };
        match (direction, first.then_some(self.source.tape_kind())) {
            (Move::Stay, _) | (Move::Left, Some(TapeKind::OneWay)) => Self::settle(written, rest),
            (Move::Left, Some(TapeKind::Paper)) => (Cell::Used(written), Move::Left, Phase::Fall),
            (Move::Left, Some(_)) => {
                let carried = Content { first: false, ..written };
                (Cell::Gap { first: true }, Move::Right, Phase::Shift(carried, rest))
            }
            _ => (Cell::Used(written), direction, Phase::Arrive(direction, rest)),
        }
    }

    /// Puts a head on this cell, and goes on to the next tape or the next step.
    fn settle(content: Content, rest: Rest<'a>) -> Step<'a> {
        let cell = Cell::Used(Content { head: true, ..content });
        match rest.tapes {
            [] => (cell, Move::Stay, Phase::Read(rest.next, &[])),
            _ => (cell, Move::Right, Phase::Write(rest)),
        }
    }

    fn erase(&self, tape: usize, Content { symbol, first, .. }: Content) -> Step<'a> {
        let kept = tape == 0 && symbol != self.source.blank();
        let cell = if kept { Cell::input(self.source, symbol) } else { Cell::End };
        match (first, tape) {
            (false, _) => (cell, Move::Left, Phase::Erase(tape)),
            (true, 0) => (cell, Move::Stay, Phase::Stopped(false)),
            (true, _) => (cell, Move::Left, Phase::Erase(tape - 1)),
        }
    }

    fn rule(&self, phase: Phase<'a>, cell: Cell) -> Option<Step<'a>> {
        use {Cell::*, Phase::*};
        Some(match (phase, cell) {
            (Begin, End) => self.begin(),
            (Enter, End) => self.enter(self.source.blank()),
            (Enter, Used(content)) => self.enter(content.symbol),
            (Open(tape), End) => self.open(tape),
            (Read(state, seen), Used(content)) if content.head => self.read(state, seen, content),
            (Write(rest), Used(content)) if content.head => self.write(rest, content.first),
            (Arrive(Move::Right, rest), Used(content)) if content.first => {
                (Gap { first: false }, Move::Right, Shift(content, rest))
            }
            (Arrive(_, rest), Used(content)) => Self::settle(content, rest),
            (Arrive(_, rest), End) => Self::settle(self.blank_cell(true, false), rest),
            (Shift(carried, rest), Used(next)) => (Used(carried), Move::Right, Shift(next, rest)),
            (Shift(carried, rest), End) => (Used(carried), Move::Left, Return(rest)),
            (Return(rest), Gap { first }) => Self::settle(self.blank_cell(true, first), rest),
            (Close, End) => (End, Move::Left, Erase(self.source.tapes() - 1)),
            (Erase(tape), Used(content)) => self.erase(tape, content),
            (Open(_) | Write(_) | Close, Used(_)) => (cell, Move::Right, phase),
            (Read(..) | Return(_) | Fall, Used(_)) => (cell, Move::Left, phase),
            _ => return None,
        })
    }

    /// If the rule for a head on this symbol stops without the source's last write, what that writes.
    fn unwritten(&self, phase: Phase<'a>, symbol: TapeSymbol) -> Option<TapeSymbol> {
        let Phase::Read(state, seen) = phase else { return None };
        let action = self.source.rule(state, self.suffixes.get(&(state, symbol, seen))?)?;
        self.skips(action.next).then_some(action.tapes[0].0)
    }
}

impl Phase<'_> {
    fn describe(self, source: &Machine) -> (Origin, Name) {
        let on_the_way = |verb: &str, rest: Rest| {
            let done = source.tapes() - rest.tapes.len();
            format!("to_{}_{verb}{done}", source.state_name(rest.next))
        };
        let name = match self {
            Phase::Stopped(accepts) => return Origin::Stopped(accepts).describe(source),
            Phase::Read(state, []) => return Origin::Showing(state).describe(source),
            Phase::Read(state, seen) => {
                let (name, last) = (source.state_name(state), legible(source, seen[0]));
                let name = format!("{name}_read{}_{last}", source.tapes() + 1 - seen.len());
                return (Origin::Showing(state), Name::New(name));
            }
            Phase::Begin => "begin".into(),
            Phase::Enter => "enter".into(),
            Phase::Open(tape) => format!("open{}", tape + 1),
            Phase::Write(rest) => on_the_way("done", rest),
            Phase::Arrive(_, rest) => on_the_way("move", rest),
            Phase::Shift(_, rest) => on_the_way("shift", rest),
            Phase::Return(rest) => on_the_way("return", rest),
            Phase::Fall => "fall".into(),
            Phase::Close => "close".into(),
            Phase::Erase(tape) => format!("erase{}", tape + 1),
        };
        (Origin::New, Name::New(name))
    }
}
