//! From automata with blocks, wildcards and variables to plain rules, step for step.
//!
//! A state of the machine is a place in the nest of blocks, together with the values of the
//! variables. Its name shows both: `copy/q1[w=a]`.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use consfree_runtime::machine::{Acceptance, Action, Machine, State, TapeSymbol};
use consfree_runtime::{Diagnostic, Span};
use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::BLANK;
use super::document::{Document, Vertex};
use super::transition::{TapeStep, Transition};
use crate::formats::finish::Readable;
use crate::formats::reading::{Reading, quoted};

/// The bytes of a state's name that count as one rule.
const NAME_BYTES_PER_RULE: usize = 64;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Place {
    /// A vertex of the top automaton, then one of the block that this is, and so on.
    path: Vec<usize>,
    variables: BTreeMap<char, char>,
}

type Cases<'a> = IndexMap<Vec<char>, Vec<&'a Transition>>;

/// The machine, with its alphabet and rules, which accepts in the final states.
pub(super) fn flatten(
    reading: &mut Reading<'_>,
    document: &Document,
) -> Result<Machine, Diagnostic> {
    let nest = Nest { document, accept: &reading.overrides.accept };
    let top_level = |vertex| nest.enter(vec![vertex], BTreeMap::new());
    let start = top_level(document.top().initial);
    let mut machine = Machine::new(&nest.name(&start), &BLANK.to_string(), document.tapes);
    let patterns = || document.transitions().map(|transition| &transition.tapes[0].read);
    let mut symbol = |symbol: char| machine.add_symbol(&symbol.to_string());
    let declared = document.alphabet.as_ref();
    let readable = Readable {
        named: patterns().flat_map(|read| &read.named).map(|&named| symbol(named)).collect(),
        has_wildcard: patterns().any(|read| read.is_wildcard),
        declared: declared.map(|all| all.iter().map(|&letter| (letter, symbol(letter))).collect()),
        ..Readable::default()
    };
    reading.fix_alphabet(readable, &mut machine);

    let mut flattener = Flattener {
        reading,
        nest,
        symbols: (0..document.tapes).map(|tape| symbols_on(tape, document, &machine)).collect(),
        states: FxHashMap::from_iter([(start.clone(), machine.start())]),
        pending: [(start, machine.start())].into(),
        visited: BTreeSet::new(),
        finals: BTreeSet::new(),
        machine,
    };
    flattener.explore()?;
    // States that no run reaches are kept.
    for vertex in 0..document.top().vertices.len() {
        if !flattener.visited.contains(&vertex) {
            flattener.state(top_level(vertex))?;
            flattener.explore()?;
        }
    }
    flattener.machine.set_acceptance(Acceptance::States(flattener.finals));
    Ok(flattener.machine)
}

/// The symbols over which a wildcard ranges on one tape.
fn symbols_on(tape: usize, document: &Document, machine: &Machine) -> BTreeSet<char> {
    let steps = document.transitions().map(|transition| &transition.tapes[tape]);
    let named = steps.flat_map(|step| step.read.named.iter().copied().chain(step.write));
    let letters = machine.letters().map(|(letter, _)| letter).filter(|_| tape == 0);
    named.chain(letters).chain([BLANK]).collect()
}

/// Finding one's way in the blocks.
#[derive(Clone, Copy)]
struct Nest<'a> {
    document: &'a Document,
    /// The names that take the place of the final marks, if there are any.
    accept: &'a [String],
}

impl<'a> Nest<'a> {
    /// The vertices of a path, outermost first.
    fn walk(self, path: &[usize]) -> Vec<&'a Vertex> {
        let mut automaton = self.document.top();
        let step = |&index: &usize| {
            let vertex = &automaton.vertices[index];
            automaton = vertex.inner.map_or(automaton, |inner| &self.document.automata[inner]);
            vertex
        };
        path.iter().map(step).collect()
    }

    /// Where a run is once it takes this path: entering a block costs no step.
    fn enter(self, mut path: Vec<usize>, variables: BTreeMap<char, char>) -> Place {
        while !self.accepts(&path) {
            match self.walk(&path).last().and_then(|vertex| vertex.inner) {
                Some(inner) => path.push(self.document.automata[inner].initial),
                None => return Place { path, variables },
            }
        }
        Place { path, variables: BTreeMap::new() }
    }

    /// Whether a run accepts the moment it takes this path. Marks inside blocks play no part.
    fn accepts(self, path: &[usize]) -> bool {
        match (self.accept, path) {
            ([], &[vertex]) => {
                self.document.accepts_on_entry && self.document.top().vertices[vertex].is_final
            }
            ([], _) => false,
            (names, _) => names.contains(&self.path_name(path)),
        }
    }

    fn path_name(self, path: &[usize]) -> String {
        self.walk(path).iter().map(|vertex| vertex.name.as_str()).join("/")
    }

    fn name(self, place: &Place) -> String {
        let values =
            place.variables.iter().map(|(variable, value)| format!("[{variable}={value}]"));
        self.path_name(&place.path) + &values.collect::<String>()
    }
}

struct Flattener<'r, 'a> {
    reading: &'r mut Reading<'a>,
    nest: Nest<'r>,
    machine: Machine,
    /// For each tape, the symbols that can be on it.
    symbols: Vec<BTreeSet<char>>,
    states: FxHashMap<Place, State>,
    pending: VecDeque<(Place, State)>,
    /// The vertices of the top automaton that have a state so far.
    visited: BTreeSet<usize>,
    finals: BTreeSet<State>,
}

impl<'r> Flattener<'r, '_> {
    fn explore(&mut self) -> Result<(), Diagnostic> {
        while let Some((place, state)) = self.pending.pop_front() {
            self.visited.insert(place.path[0]);
            let levels = self.nest.walk(&place.path);
            if self.nest.accepts(&place.path) {
                self.finals.insert(state);
                self.warn_of_dropped_transitions(levels[levels.len() - 1]);
                continue;
            }
            let must_finish = !self.nest.document.accepts_on_entry;
            if must_finish && levels.iter().all(|vertex| vertex.is_final) {
                self.finals.insert(state);
            }
            // Where the innermost vertex has no transition, the block around it is asked.
            for (depth, vertex) in levels.iter().enumerate().rev() {
                for (read, transitions) in self.cases(vertex)? {
                    self.add_rules(&place, state, depth, &read, &transitions)?;
                }
                if must_finish && !vertex.is_final {
                    break;
                }
            }
        }
        Ok(())
    }

    /// The transitions of a vertex, by the tuples of symbols that they match.
    fn cases(&mut self, vertex: &'r Vertex) -> Result<Cases<'r>, Diagnostic> {
        let mut cases = Cases::new();
        for transition in &vertex.transitions {
            for read in self.tuples(transition)? {
                cases.entry(read).or_default().push(transition);
            }
        }
        Ok(cases)
    }

    /// Every tuple of symbols that a transition matches.
    fn tuples(&mut self, transition: &Transition) -> Result<Vec<Vec<char>>, Diagnostic> {
        let tapes = transition.tapes.iter().zip(&self.symbols);
        let choices: Vec<_> = tapes.map(|(step, all)| step.read.expand(all)).collect();
        let count = choices.iter().map(BTreeSet::len).fold(1, usize::saturating_mul);
        self.reading.count_rules(count.max(1))?;
        Ok(choices.iter().map(|it| it.iter().copied()).multi_cartesian_product().collect())
    }

    /// Adds a rule for each transition, unless a vertex further in has one for these symbols.
    fn add_rules(
        &mut self,
        place: &Place,
        state: State,
        depth: usize,
        read: &[char],
        transitions: &[&Transition],
    ) -> Result<(), Diagnostic> {
        let symbols: Vec<_> = read.iter().map(|&symbol| self.symbol(symbol)).collect();
        if self.machine.rule(state, &symbols).is_some() {
            return Ok(());
        }
        let rules =
            transitions.iter().map(|it| Ok((self.action(place, depth, read, it)?, it.span)));
        let rules = rules.collect::<Result<Vec<(Action, Span)>, Diagnostic>>()?;
        self.reading.add_rules(&mut self.machine, state, &symbols, rules)
    }

    /// What a transition of the vertex at this depth does on these symbols.
    fn action(
        &mut self,
        place: &Place,
        depth: usize,
        read: &[char],
        transition: &Transition,
    ) -> Result<Action, Diagnostic> {
        let mut variables = place.variables.clone();
        variables.extend(transition.tapes[0].read.variable.map(|variable| (variable, read[0])));
        let step = |(step, &read): (&TapeStep, &char)| {
            let write = step.write.map_or(read, |name| *variables.get(&name).unwrap_or(&name));
            (self.symbol(write), step.direction)
        };
        let tapes = transition.tapes.iter().zip(read).map(step).collect();
        let path = [&place.path[..depth], &[transition.to]].concat();
        Ok(Action { tapes, next: self.state(self.nest.enter(path, variables))? })
    }

    fn symbol(&mut self, symbol: char) -> TapeSymbol {
        self.machine.add_symbol(&symbol.to_string())
    }

    /// The state for a place, which is added and queued if it is new.
    fn state(&mut self, place: Place) -> Result<State, Diagnostic> {
        if let Some(&state) = self.states.get(&place) {
            return Ok(state);
        }
        let mut name = self.nest.name(&place);
        // Names grow with blocks and variables, so a long one counts towards the limit.
        self.reading.count_rules(name.len() / NAME_BYTES_PER_RULE)?;
        while self.machine.state_named(&name).is_some() {
            name = format!("{name}#{}", self.states.len());
        }
        let state = self.machine.add_state(&name);
        self.states.insert(place.clone(), state);
        self.pending.push_back((place, state));
        Ok(state)
    }

    fn warn_of_dropped_transitions(&mut self, vertex: &Vertex) {
        if let Some(transition) = vertex.transitions.first() {
            let title =
                format!("{} is final, so no transition out of it is taken", quoted(&vertex.name));
            let hint = "as in JFLAP, a run accepts the moment it enters a final state";
            self.reading.warn(transition.span, Diagnostic::warning(title).with_hint(hint));
        }
    }
}
