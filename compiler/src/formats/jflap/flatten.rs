//! From automata with blocks, wildcards and variables to plain rules, step for step.
//!
//! A state of the machine is a place in the nest of blocks, together with the values of the
//! variables. Its name shows both: `copy/q1[w=a]`.

use std::collections::{BTreeSet, VecDeque};

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Acceptance, Action, Machine, State, TapeSymbol};
use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::BLANK;
use super::document::{Document, Vertex};
use super::place::{Nest, Place};
use super::transition::{TapeStep, Transition};
use super::trials::{Failure, Trials};
use crate::formats::finish::Readable;
use crate::formats::reading::{Reading, quoted};

/// The bytes of a state's name that count as one rule.
const NAME_BYTES_PER_RULE: usize = 64;

type Cases<'a> = IndexMap<Vec<char>, Vec<&'a Transition>>;

/// The machine, with its alphabet and rules, which accepts in the final states.
pub(super) fn flatten(
    reading: &mut Reading<'_>,
    document: &Document,
) -> Result<Machine, Diagnostic> {
    let nest = Nest { document, overrides: reading.overrides };
    let top_level = |vertex| nest.enter(Place { path: vec![vertex], ..Place::default() });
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
        trials: Trials::default(),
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
    flattener.trials.apply(flattener.reading, flattener.machine)
}

/// The symbols over which a wildcard ranges on one tape.
fn symbols_on(tape: usize, document: &Document, machine: &Machine) -> BTreeSet<char> {
    let steps = document.transitions().map(|transition| &transition.tapes[tape]);
    let named = steps.flat_map(|step| step.read.named.iter().copied().chain(step.write));
    let letters = machine.letters().map(|(letter, _)| letter).filter(|_| tape == 0);
    named.chain(letters).chain([BLANK]).collect()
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
    trials: Trials,
}

impl<'r> Flattener<'r, '_> {
    fn explore(&mut self) -> Result<(), Diagnostic> {
        while let Some((place, state)) = self.pending.pop_front() {
            self.visited.insert(place.path[0]);
            let levels = self.nest.walk(&place.path);
            if self.nest.accepts_on_entry(&place.path) {
                self.finals.insert(state);
                self.warn_of_dropped_transitions(levels[0]);
                continue;
            }
            // In version 8, the innermost vertex that is not final keeps the run in its block.
            let must_finish = !self.nest.document.accepts_on_entry;
            let unfinished = levels.iter().rposition(|vertex| must_finish && !vertex.is_final);
            if must_finish && unfinished.is_none() {
                self.finals.insert(state);
            }
            let asked = unfinished.unwrap_or(0)..levels.len() - usize::from(place.is_back);
            self.name_stop(&place, state, asked.start);
            // Where the innermost vertex has no transition, the block around it is asked.
            for depth in asked.clone().rev() {
                for (read, transitions) in self.cases(levels[depth])? {
                    self.add_rules(&place, state, depth, &read, &transitions)?;
                }
            }
            self.add_failures(&place, state, asked.start)?;
        }
        Ok(())
    }

    /// A stop here is one in each vertex of the path from `depth` on, whatever the variables hold.
    fn name_stop(&mut self, place: &Place, state: State, depth: usize) {
        for name in &self.nest.overrides.accept {
            let is_named = |&last: &usize| self.nest.path_name(&place.path[..=last]) == *name;
            if let Some(last) = (0..place.path.len()).find(is_named) {
                let states = self.reading.stops.entry(name.clone()).or_default();
                states.extend((last >= depth).then_some(state));
            }
        }
    }

    /// Where no rule applies, the blocks around the vertex at this depth fail, up to one on trial.
    fn add_failures(
        &mut self,
        place: &Place,
        state: State,
        depth: usize,
    ) -> Result<(), Diagnostic> {
        let Some(trial) = place.retreats.iter().rposition(|path| path.len() <= depth) else {
            return Ok(());
        };
        self.reading.count_rules(self.symbols[0].len())?;
        let (retreat, outer) = (&place.retreats[trial], &place.retreats[..trial]);
        for read in self.symbols[0].clone() {
            let read = self.symbol(read);
            if self.machine.rule(state, &[read]).is_none() {
                let (path, retreats) = (retreat.clone(), outer.to_vec());
                let back =
                    self.state(Place { path, retreats, is_back: true, ..Place::default() })?;
                let new = || Failure { retreat: retreat.clone(), cases: Vec::new() };
                self.trials.failures.entry(back).or_insert_with(new).cases.push((state, read));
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
        let mut rules = Vec::new();
        for transition in transitions {
            rules.push((self.action(place, state, depth, read, transition)?, transition.span));
        }
        if !rules.iter().map(|(action, _)| action).all_equal() {
            self.trials.choices.extend(rules.iter().map(|(action, span)| (action.next, *span)));
        }
        self.reading.add_rules(&mut self.machine, state, &symbols, rules)
    }

    /// What a transition of the vertex at this depth does on these symbols.
    fn action(
        &mut self,
        place: &Place,
        state: State,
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
        // The blocks that it leaves have passed their trials.
        let mut retreats = place.retreats.clone();
        retreats.retain(|retreat| retreat.len() <= depth);
        let from = &place.path[..=depth];
        let is_trial = self.nest.may_stay(from) && self.nest.walk(&path)[depth].inner.is_some();
        retreats.extend(is_trial.then(|| from.to_vec()));
        let next =
            self.state(self.nest.enter(Place { path, variables, retreats, is_back: false }))?;
        if is_trial {
            let read = self.symbol(read[0]);
            self.trials.starts.insert((state, read, next), from.len());
        }
        Ok(Action { tapes, next })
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
        // Names and retreats grow with blocks and variables, so they count towards the limit.
        self.reading.count_rules(name.len() / NAME_BYTES_PER_RULE + place.retreats.len())?;
        while self.machine.state_named(&name).is_some() {
            name = format!("{name}#{}", self.states.len());
        }
        let state = self.machine.add_state(&name);
        if !place.retreats.is_empty() {
            self.trials.retreats.insert(state, place.retreats.clone());
        }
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
