//! A deterministic machine that walks the tree of a nondeterministic one's choices.
//!
//! It goes depth first, and has two more tapes. The *log* has an entry for each step of the present
//! branch, from which that step is undone and its next choice is found. The *ruler* says how deep a
//! branch may go, so that an endless one hides no other. If it has cut a branch short, it grows by
//! a quarter and the walk begins again. If not, and no branch has accepted, the machine rejects.
//!
//! An edge of the tree costs three steps in each walk. A tree of depth T is walked O(log T) times,
//! and never beyond the depth 5T/4.

use consfree_runtime::machine::{Acceptance, Action, Machine, Move, State, TapeKind, TapeSymbol};
use consfree_runtime::{Diagnostic, Setting};
use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::decode::{Decoder, Meaning, Origin};
use super::generate::{MAX_TRANSITIONS, is_accepting};
use super::names::{Name, allocate};
use super::{Passed, Slowdown};

/// The ruler gains a notch for this many that it has, and one more.
const NOTCHES_FOR_ONE: u8 = 4;

/// What stands in a cell of any tape.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cell {
    /// A symbol of the source. Only the `first` cell of a tape with an end is marked.
    Own { symbol: TapeSymbol, first: bool },
    /// In the log, the place of a step among all that enter the same state.
    Entry(usize),
}

/// The other cells of the two tapes borrow entries, since every symbol makes the table larger.
const NOTCH: Cell = Cell::Entry(0);
const CUT: Cell = Cell::Entry(1);
const TALLY: Cell = Cell::Entry(0);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    Begin,
    /// The source is in this state. After d steps, log and ruler are on their cells d + 1.
    Run(State),
    /// On the entry of the step that led to this state, to move the heads back.
    Undo(State),
    /// Still there, to take the next choice or else to put back what was read.
    Redo(State),
    /// Going along the ruler, so many notches after the last tally in the log.
    Measure(u8),
    /// Adding a notch for each tally.
    Extend,
    Rewind,
    Stopped(bool),
}

/// A state of the source, and what its heads are on.
type Case = (State, Vec<Cell>);

/// A step of the source.
struct Step {
    case: Case,
    /// Its place among the choices of that case.
    choice: usize,
    /// What each head writes, and how it really moves.
    tapes: Vec<(Cell, Move)>,
    next: State,
    entry: Cell,
}

/// What is done on the source's tapes, on the log and on the ruler, and the next phase.
type Deed = (Vec<(Cell, Move)>, [(Cell, Move); 2], Phase);

struct Walk<'a> {
    source: &'a Machine,
    blank: Cell,
    /// Everything that the source's heads can be on together.
    views: Vec<Vec<Cell>>,
    /// The choices in each case, but for those that fall off the tape.
    steps: Vec<Step>,
    rules: Vec<(Phase, Vec<Cell>, Deed)>,
}

/// A deterministic machine that accepts if some branch does, and rejects if all stop without.
pub(super) fn walk(source: &Machine) -> Result<Passed, Diagnostic> {
    if let Acceptance::Output(_) = source.acceptance() {
        return Err(Diagnostic::error(
            "to be compiled, a nondeterministic machine must accept by its state",
        )
        .with_remedy("name the states with {}", [Setting::Accept]));
    }
    let blank = Cell::Own { symbol: source.blank(), first: false };
    let mut walk = Walk { source, blank, views: views(source)?, steps: vec![], rules: vec![] };
    walk.find_steps();
    walk.go_down();
    walk.go_back();
    walk.start_again();
    Ok(walk.build())
}

/// It fails if a rule for each of them, in each phase and for each entry, would be too many.
fn views(source: &Machine) -> Result<Vec<Vec<Cell>>, Diagnostic> {
    let has_end = source.tape_kind() != TapeKind::TwoWay;
    let marks = &[false, true][..=usize::from(has_end)];
    let on_tape = |tape: usize| {
        let input = source.letters().filter(|_| tape == 0).map(|(_, symbol)| symbol);
        let written = source.rules().map(|(.., action)| action.tapes[tape].0);
        let symbols = [source.blank()].into_iter().chain(input).chain(written).unique();
        let cells = symbols.cartesian_product(marks);
        cells.map(|(symbol, &first)| Cell::Own { symbol, first }).collect_vec()
    };
    let cells = (0..source.tapes()).map(on_tape).collect_vec();
    let steps =
        cells.iter().fold(source.rules().len(), |steps, _| steps.saturating_mul(marks.len()));
    let for_each_view = steps.saturating_add(3 * source.states().len());
    let rules = cells.iter().fold(for_each_view, |rules, cells| rules.saturating_mul(cells.len()));
    if rules > MAX_TRANSITIONS {
        let title = format!("walking the choices takes more than {MAX_TRANSITIONS} transitions");
        let hint = "it needs one to undo each rule, whatever symbols the heads are on";
        return Err(Diagnostic::error(title).with_hint(hint));
    }
    Ok(cells.into_iter().multi_cartesian_product().collect())
}

fn unchanged(view: &[Cell]) -> Vec<(Cell, Move)> {
    view.iter().map(|&cell| (cell, Move::Stay)).collect()
}

impl Cell {
    /// The symbol of the source, and whether it is marked.
    fn own(self) -> (TapeSymbol, bool) {
        let Cell::Own { symbol, first } = self else {
            unreachable!("entries have their own tapes")
        };
        (symbol, first)
    }

    fn describe(self, source: &Machine) -> (Meaning, Name) {
        match self {
            Cell::Own { symbol, first } => {
                (symbol.into(), Name::marked(source, symbol, &[(first, "edge")]))
            }
            Cell::Entry(place) => (source.blank().into(), Name::New(format!("log{place}"))),
        }
    }
}

impl Step {
    /// Taking it, and logging that.
    fn deed(&self) -> Deed {
        let both = [(self.entry, Move::Right), (NOTCH, Move::Right)];
        (self.tapes.clone(), both, Phase::Run(self.next))
    }
}

impl<'a> Walk<'a> {
    fn add(&mut self, phase: Phase, view: &[Cell], log_and_ruler: [Cell; 2], deed: Deed) {
        self.rules.push((phase, [view, &log_and_ruler].concat(), deed));
    }

    fn cases(&self) -> Vec<Case> {
        self.source.states().cartesian_product(self.views.iter().cloned()).collect()
    }

    fn choices(&self, (state, view): &Case) -> impl Iterator<Item = &'a Action> + use<'a> {
        self.source.choices(*state, &view.iter().map(|cell| cell.own().0).collect_vec())
    }

    /// What an action does to these cells, unless a head falls off.
    fn effect(&self, action: &Action, view: &[Cell]) -> Option<Vec<(Cell, Move)>> {
        let tapes = action.tapes.iter().zip(view).map(|(&(symbol, direction), cell)| {
            let (_, first) = cell.own();
            let direction = match (direction, first.then_some(self.source.tape_kind())) {
                (Move::Left, Some(TapeKind::Paper)) => return None,
                (Move::Left, Some(_)) => Move::Stay,
                _ => direction,
            };
            Some((Cell::Own { symbol, first }, direction))
        });
        tapes.collect()
    }

    fn find_steps(&mut self) {
        let mut entering = vec![0; self.source.states().len()];
        for case in self.cases() {
            let effects = self.choices(&case).map(|it| Some((self.effect(it, &case.1)?, it.next)));
            for (choice, (tapes, next)) in effects.flatten().collect_vec().into_iter().enumerate() {
                let entry = Cell::Entry(entering[next.index()]);
                entering[next.index()] += 1;
                self.steps.push(Step { case: case.clone(), choice, tapes, next, entry });
            }
        }
    }

    /// The rules that take the first choice, or else end the branch.
    fn go_down(&mut self) {
        let firsts = self.steps.iter().filter(|step| step.choice == 0);
        let firsts: FxHashMap<_, _> = firsts.map(|step| (step.case.clone(), step.deed())).collect();
        let blank = self.blank;
        for (case, ruler) in self.cases().into_iter().cartesian_product([NOTCH, blank, CUT]) {
            let (state, view) = (case.0, &case.1);
            let back = |ruler| {
                (unchanged(view), [(blank, Move::Left), (ruler, Move::Left)], Phase::Undo(state))
            };
            let deed = match firsts.get(&case) {
                Some(step) if ruler == NOTCH => step.clone(),
                Some(_) => back(CUT),
                None if is_accepting(self.source, state) && self.choices(&case).count() == 0 => {
                    let both = [(blank, Move::Stay), (ruler, Move::Stay)];
                    (unchanged(view), both, Phase::Stopped(true))
                }
                None => back(ruler),
            };
            self.add(Phase::Run(state), view, [blank, ruler], deed);
        }
    }

    /// The rules that undo a step, and then take the next choice if there is one.
    fn go_back(&mut self) {
        let (steps, views) = (std::mem::take(&mut self.steps), self.views.clone());
        for (place, step) in steps.iter().enumerate() {
            let (read, (state, view)) = ([step.entry, NOTCH], &step.case);
            let back = step.tapes.iter().map(|&(_, direction)| match direction {
                Move::Left => Move::Right,
                Move::Right => Move::Left,
                Move::Stay => Move::Stay,
            });
            for now in &views {
                let tapes = now.iter().copied().zip(back.clone()).collect();
                let deed = (tapes, read.map(|cell| (cell, Move::Stay)), Phase::Redo(step.next));
                self.add(Phase::Undo(step.next), now, read, deed);
            }
            let deed = match steps.get(place + 1).filter(|next| next.choice > 0) {
                Some(next) => next.deed(),
                None => {
                    let both = [(self.blank, Move::Left), (NOTCH, Move::Left)];
                    (unchanged(view), both, Phase::Undo(*state))
                }
            };
            let written = step.tapes.iter().map(|&(cell, _)| cell).collect_vec();
            self.add(Phase::Redo(step.next), &written, read, deed);
        }
    }

    /// The rules at the root of the tree, where the source's tapes are as they began.
    fn start_again(&mut self) {
        use Move::{Left, Right, Stay};
        let (source, blank) = (self.source, self.blank);
        let (run, undo) = (Phase::Run(source.start()), Phase::Undo(source.start()));
        let mut rules = vec![
            (undo, [blank, blank], [(blank, Right), (blank, Right)], Phase::Measure(0)),
            (Phase::Extend, [TALLY, blank], [(blank, Left), (NOTCH, Right)], Phase::Extend),
            (Phase::Extend, [blank, blank], [(blank, Right), (blank, Left)], Phase::Rewind),
            (Phase::Rewind, [blank, NOTCH], [(blank, Stay), (NOTCH, Left)], Phase::Rewind),
            (Phase::Rewind, [blank, blank], [(blank, Stay), (blank, Right)], run),
        ];
        for seen in 0..NOTCHES_FOR_ONE {
            let (phase, next) = (Phase::Measure(seen), (seen + 1) % NOTCHES_FOR_ONE);
            let log = if next == 0 { (TALLY, Right) } else { (blank, Stay) };
            rules.extend([
                (phase, [blank, NOTCH], [log, (NOTCH, Right)], Phase::Measure(next)),
                (phase, [blank, CUT], [(blank, Left), (NOTCH, Right)], Phase::Extend),
                (phase, [blank, blank], [(blank, Stay), (blank, Stay)], Phase::Stopped(false)),
            ]);
        }
        let letters = source.letters().map(|(_, symbol)| symbol);
        for symbol in [source.blank()].into_iter().chain(letters).unique() {
            let view = |first| {
                let symbols = [symbol].into_iter().pad_using(source.tapes(), |_| source.blank());
                symbols.map(|symbol| Cell::Own { symbol, first }).collect_vec()
            };
            let marked = view(source.tape_kind() != TapeKind::TwoWay);
            let begin = (unchanged(&marked), [(blank, Right); 2], run);
            self.add(Phase::Begin, &view(false), [blank, blank], begin);
            for &(phase, read, both, next) in &rules {
                self.add(phase, &marked, read, (unchanged(&marked), both, next));
            }
        }
    }

    fn build(self) -> Passed {
        let source = self.source;
        let mut phases: IndexSet<_, FxBuildHasher> = [Phase::Begin].into_iter().collect();
        phases.extend(self.rules.iter().flat_map(|(phase, _, (.., next))| [*phase, *next]));
        let read = self.rules.iter().flat_map(|(_, read, _)| read.iter().copied());
        let cells: IndexSet<_, FxBuildHasher> = [self.blank].into_iter().chain(read).collect();

        let (origins, states): (Vec<_>, Vec<_>) =
            phases.iter().map(|phase| phase.describe(source)).unzip();
        let states = allocate(states, |name| source.state_named(name).is_some());
        let (meanings, symbols): (Vec<_>, Vec<_>) =
            cells.iter().map(|cell| cell.describe(source)).unzip();
        let symbols = allocate(symbols, |name| source.symbol_named(name).is_some());
        let mut machine = Machine::new(&states[0], &symbols[0], source.tapes() + 2);
        machine.set_tape_kind(source.tape_kind());
        let states: FxHashMap<_, _> =
            phases.iter().zip(&states).map(|(it, name)| (it, machine.add_state(name))).collect();
        let symbols: FxHashMap<_, _> =
            cells.iter().zip(&symbols).map(|(it, name)| (it, machine.add_symbol(name))).collect();
        for (letter, symbol) in source.letters() {
            machine.add_letter(letter, symbols[&Cell::Own { symbol, first: false }]);
        }
        for (phase, read, (own, both, next)) in &self.rules {
            let read = read.iter().map(|cell| symbols[cell]).collect_vec();
            let tapes = own.iter().chain(both).map(|(cell, to)| (symbols[cell], *to)).collect();
            machine.set_rule(states[phase], &read, Action { tapes, next: states[next] });
        }
        let accepting = states.get(&Phase::Stopped(true)).copied();
        machine.set_acceptance(Acceptance::States(accepting.into_iter().collect()));

        let decoder = Decoder { origins, meanings, unwritten: FxHashMap::default() };
        let widest = source.rules().map(|(state, read, _)| (state, read)).counts().into_values();
        Passed { machine, decoder, slowdown: Slowdown::tree(widest.max().unwrap_or(0)) }
    }
}

impl Phase {
    fn describe(self, source: &Machine) -> (Origin, Name) {
        let name = match self {
            Phase::Run(state) => return Origin::Showing(state).describe(source),
            Phase::Stopped(accepts) => return Origin::Stopped(accepts).describe(source),
            Phase::Begin => "begin".into(),
            Phase::Undo(state) => format!("{}_undo", source.state_name(state)),
            Phase::Redo(state) => format!("{}_redo", source.state_name(state)),
            Phase::Measure(seen) => format!("measure{seen}"),
            Phase::Extend => "extend".into(),
            Phase::Rewind => "rewind".into(),
        };
        (Origin::New, Name::New(name))
    }
}
