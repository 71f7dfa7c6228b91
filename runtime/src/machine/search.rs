//! Breadth-first search of a nondeterministic machine's configurations.
//!
//! Each side of a head is a stack, and equal stacks are one. So a configuration is a few numbers
//! however long its tapes are, and branches that meet are followed once. A head that has left for
//! good over blank tape forgets what is behind it, so that such a branch is seen to loop.

use smallvec::SmallVec;

use super::{Acceptance, Action, Machine, Move, Outcome, Simulation, State, TapeKind, TapeSymbol};
use crate::support::{Interner, narrow};
use crate::{GaveUp, Limits};

/// The limits are looked at after this many configurations.
const STRIDE: usize = 1 << 12;
/// What an interner takes for each member, beside the member: its hash and its place.
const INTERNER_BYTES: usize = 20;

/// What a search has found: the branch that decides the word, or else the deepest that it reached.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branch {
    /// `Accept` for a shortest branch that accepts, and `Reject` for a longest where all stop
    /// without. Otherwise it is `Timeout`.
    pub outcome: Outcome,
    /// Whether it is certain that no branch accepts, and that one never stops.
    pub loops: bool,
    /// The rules that it takes, by their places in [`Machine::rules`].
    pub rules: Vec<usize>,
    /// The steps that were taken on all branches together.
    pub explored: u64,
}

impl Simulation<'_> {
    /// Searches all branches from here, for at most `max_steps` steps in all. It tells `fired` the
    /// rule of each. A branch that falls off the tape stops there without accepting.
    pub fn search(
        &self,
        max_steps: u64,
        limits: &Limits,
        fired: impl FnMut(usize),
    ) -> Result<Branch, GaveUp> {
        Graph::new(self, None).search(max_steps, limits, fired)
    }

    /// The same, but a branch accepts only if its first tape `is_wanted` too. That is asked of the
    /// cells before the head, and of those from the head on.
    pub fn search_for(
        &self,
        is_wanted: &dyn Fn(&[TapeSymbol], &[TapeSymbol]) -> bool,
        max_steps: u64,
        limits: &Limits,
    ) -> Result<Branch, GaveUp> {
        Graph::new(self, Some(is_wanted)).search(max_steps, limits, drop)
    }
}

type TapeTest<'a> = dyn Fn(&[TapeSymbol], &[TapeSymbol]) -> bool + 'a;

/// One more than the place of its top cell in [`Graph::cells`], or 0 if it is empty.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Stack(u32);

const EMPTY: Stack = Stack(0);

/// The head is on the top of `right`. Neither stack ends in a blank, but for `left` on a tape with
/// an end, where its height tells the head's position.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Tape {
    left: Stack,
    right: Stack,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    state: State,
    tapes: SmallVec<[Tape; 2]>,
}

/// How the search came to a configuration.
#[derive(Clone, Copy, Default)]
struct Arrival {
    /// One step that leads there. Following these goes back to the start.
    from: u32,
    rule: u32,
    /// How many steps lead there.
    ways: u32,
}

impl Arrival {
    fn by(self, from: usize, rule: usize) -> Self {
        Self { from: narrow(from), rule: narrow(rule), ..self }
    }
}

struct Cycle;

struct Graph<'a> {
    machine: &'a Machine,
    is_wanted: Option<&'a TapeTest<'a>>,
    /// A symbol, and the stack under it.
    cells: Interner<(TapeSymbol, Stack)>,
    configurations: Interner<Configuration>,
    /// By configuration.
    arrivals: Vec<Arrival>,
    explored: u64,
}

impl<'a> Graph<'a> {
    fn new(start: &Simulation<'a>, is_wanted: Option<&'a TapeTest<'a>>) -> Self {
        let (machine, cells, configurations) = (start.machine(), <_>::default(), <_>::default());
        let arrivals = vec![Arrival::default()];
        let mut graph = Self { machine, is_wanted, cells, configurations, arrivals, explored: 0 };
        let tapes = (0..machine.tapes()).map(|tape| {
            let (cells, head) = (start.extent(tape), start.head(tape));
            let symbol = |cell| start.symbol(tape, cell);
            let (left, right) = (cells.start..head, (head..cells.end).rev());
            Tape {
                left: left.fold(EMPTY, |rest, cell| graph.push_left(symbol(cell), rest)),
                right: right.fold(EMPTY, |rest, cell| graph.push(symbol(cell), rest)),
            }
        });
        let first = Configuration { state: start.state(), tapes: tapes.collect() };
        graph.configurations.insert(first);
        graph
    }

    fn search(
        mut self,
        max_steps: u64,
        limits: &Limits,
        mut fired: impl FnMut(usize),
    ) -> Result<Branch, GaveUp> {
        let mut meter = limits.meter();
        // Configurations are numbered as they are found, so that is the order of the search.
        let mut node = 0;
        while node < self.configurations.len() {
            if node % STRIDE == 0 {
                meter.report(self.bytes(), 0)?;
            }
            if self.accepts(node) {
                return Ok(self.branch(node, Outcome::Accept));
            }
            for (rule, next) in self.successors(node) {
                if self.explored >= max_steps {
                    return Ok(self.branch(node, Outcome::Timeout));
                }
                fired(rule);
                self.explored += 1;
                if next == self.arrivals.len() {
                    self.arrivals.push(Arrival::default().by(node, rule));
                }
                self.arrivals[next].ways += 1;
            }
            node += 1;
        }
        Ok(match self.end_of_the_longest_branch() {
            Ok(end) => self.branch(end, Outcome::Reject),
            Err(Cycle) => Branch { loops: true, ..self.branch(node - 1, Outcome::Timeout) },
        })
    }

    fn push(&mut self, symbol: TapeSymbol, rest: Stack) -> Stack {
        if (symbol, rest) == (self.machine.blank(), EMPTY) {
            EMPTY
        } else {
            self.cell(symbol, rest)
        }
    }

    fn push_left(&mut self, symbol: TapeSymbol, rest: Stack) -> Stack {
        match self.machine.tape_kind() {
            TapeKind::TwoWay => self.push(symbol, rest),
            TapeKind::OneWay | TapeKind::Paper => self.cell(symbol, rest),
        }
    }

    fn cell(&mut self, symbol: TapeSymbol, rest: Stack) -> Stack {
        Stack(narrow(self.cells.insert_full((symbol, rest)).0 + 1))
    }

    fn pop(&self, Stack(top): Stack) -> (TapeSymbol, Stack) {
        top.checked_sub(1).map_or((self.machine.blank(), EMPTY), |top| self.cells[top as usize])
    }

    fn choices(&self, node: usize) -> impl Iterator<Item = (usize, &'a Action)> + use<'a> {
        let Configuration { state, tapes } = &self.configurations[node];
        let read: SmallVec<[_; 4]> = tapes.iter().map(|tape| self.pop(tape.right).0).collect();
        self.machine.placed_choices(*state, &read)
    }

    /// Each rule that applies, with the configuration that it leads to, which may be new.
    fn successors(&mut self, node: usize) -> SmallVec<[(usize, usize); 2]> {
        let successors = self.choices(node).filter_map(|(rule, action)| {
            let before = self.configurations[node].tapes.clone();
            let tapes = before.iter().zip(&action.tapes).map(|(&tape, &it)| self.step(tape, it));
            let mut next =
                Configuration { state: action.next, tapes: tapes.collect::<Option<_>>()? };
            self.forget(&mut next);
            Some((rule, self.configurations.insert_full(next).0))
        });
        successors.collect()
    }

    fn forget(&self, Configuration { state, tapes }: &mut Configuration) {
        if self.reads_the_last_tape() {
            return;
        }
        for (tape, turning) in tapes.iter_mut().zip(&self.machine.table().turning) {
            if tape.right == EMPTY && !turning.contains(state) {
                tape.left = EMPTY;
            }
        }
    }

    fn reads_the_last_tape(&self) -> bool {
        self.is_wanted.is_some() || matches!(self.machine.acceptance(), Acceptance::Output(_))
    }

    /// The tape after a write and a move, unless the head falls off.
    fn step(&mut self, Tape { left, right }: Tape, action: (TapeSymbol, Move)) -> Option<Tape> {
        let ((symbol, direction), (_, rest)) = (action, self.pop(right));
        Some(match (direction, left, self.machine.tape_kind()) {
            (Move::Left, EMPTY, TapeKind::Paper) => return None,
            (Move::Left, EMPTY, TapeKind::OneWay) | (Move::Stay, ..) => {
                Tape { left, right: self.push(symbol, rest) }
            }
            (Move::Left, ..) => {
                let ((under_head, left), written) = (self.pop(left), self.push(symbol, rest));
                Tape { left, right: self.push(under_head, written) }
            }
            (Move::Right, ..) => Tape { left: self.push_left(symbol, left), right: rest },
        })
    }

    fn accepts(&mut self, node: usize) -> bool {
        if self.choices(node).next().is_some() {
            return false;
        }
        let Configuration { state, tapes } = &self.configurations[node];
        let (mut left, mut right) = (Vec::new(), Vec::new());
        if self.reads_the_last_tape() {
            (left, right) = (self.symbols(tapes[0].left), self.symbols(tapes[0].right));
            left.reverse();
            // Reading a cell counts as a step, or the step limit would not bound the time.
            self.explored += (left.len() + right.len()) as u64;
        }
        let accepts = match self.machine.acceptance() {
            Acceptance::States(states) => states.contains(state),
            Acceptance::Output(text) => self.machine.spell([&*left, &*right].concat()) == *text,
        };
        accepts && self.is_wanted.is_none_or(|is_wanted| is_wanted(&left, &right))
    }

    /// From the top down.
    fn symbols(&self, mut stack: Stack) -> Vec<TapeSymbol> {
        let mut symbols = Vec::new();
        while stack != EMPTY {
            let (top, rest) = self.pop(stack);
            symbols.push(top);
            stack = rest;
        }
        symbols
    }

    /// Takes each configuration after all that lead to it, which is in the order of the longest
    /// way there. Any that are left over lie on a cycle, or beyond one.
    fn end_of_the_longest_branch(&mut self) -> Result<usize, Cycle> {
        let mut arrivals = self.arrivals.clone();
        let (mut order, mut done) = (Vec::from_iter((arrivals[0].ways == 0).then_some(0)), 0);
        while let Some(&node) = order.get(done) {
            for (rule, next) in self.successors(node) {
                arrivals[next] = arrivals[next].by(node, rule);
                arrivals[next].ways -= 1;
                order.extend((arrivals[next].ways == 0).then_some(next));
            }
            done += 1;
        }
        if done < arrivals.len() {
            return Err(Cycle);
        }
        self.arrivals = arrivals;
        Ok(order[done - 1])
    }

    fn branch(&self, mut node: usize, outcome: Outcome) -> Branch {
        let mut rules = Vec::new();
        while node > 0 {
            let Arrival { from, rule, .. } = self.arrivals[node];
            rules.push(rule as usize);
            node = from as usize;
        }
        rules.reverse();
        Branch { outcome, loops: false, rules, explored: self.explored }
    }

    fn bytes(&self) -> usize {
        let tapes = &self.configurations[0].tapes;
        let spilled = if tapes.spilled() { size_of_val(&tapes[..]) } else { 0 };
        let configuration = size_of::<Configuration>() + spilled + INTERNER_BYTES;
        self.configurations.capacity() * configuration
            + self.arrivals.capacity() * 2 * size_of::<Arrival>()
            + self.cells.capacity() * (size_of::<(TapeSymbol, Stack)>() + INTERNER_BYTES)
    }
}
