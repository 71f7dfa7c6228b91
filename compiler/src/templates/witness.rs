//! A rewrite sequence for Figure 3, with every guess taken from the machine's run.
//!
//! The figure branches without end, so no engine can decide it. What can be shown is that the
//! machine's verdict is reachable. This file only proposes steps: the [`Rewriter`] performs them.

use std::collections::{BTreeMap, BTreeSet};

use consfree_runtime::afs::{SymbolId, System, TermId, Verdict};
use consfree_runtime::engine::EngineError;
use consfree_runtime::machine::{Outcome, PaperMachine, Simulation, TapeSymbol};
use consfree_runtime::rewrite::{Reduction, Rewriter, Step};
use consfree_runtime::{Diagnostic, GaveUp, Limits};

use super::Construction;
use super::definition::Lists;
use super::figure3::CALLS_PER_REWRITE;

/// A rewrite sequence from `decide(word)`, every step of which has been checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// Its length.
    pub steps: u64,
    /// What its last term says. A machine that falls off the tape leads to no verdict.
    pub verdict: Verdict,
}

/// Rewrites `decide(word)` in a Figure 3 system, guessing as the machine's run dictates.
///
/// This shows that the verdict is reachable, and not that it is the only one. It gives up if the
/// machine takes over `max_steps` steps.
pub fn figure3_witness(
    machine: &PaperMachine,
    construction: &Construction,
    word: &str,
    max_steps: u64,
    limits: &Limits,
) -> Result<Witness, EngineError> {
    let lists = construction.lists.as_ref();
    let lists = lists.ok_or_else(|| Diagnostic::error("the system does not follow Figure 3"))?;
    let mut run = machine.machine().begin(word)?;
    let end = run.clone().finish(max_steps, limits)?;
    if end.outcome == Outcome::Timeout {
        let cause = format!("the machine is still running after {max_steps} steps");
        return Err(GaveUp::TooLarge(cause).into());
    }
    // The list to the right of the head cannot grow later, so it starts with every cell needed.
    let cells = {
        let mut whole = run.clone();
        whole.advance(max_steps);
        whole.extent(0).end
    };
    let mut reducer = Reducer::new(&construction.system, lists, word, limits)?;
    reducer.load_input(cells)?;
    for step in 1..=end.steps {
        let from = run.head(0);
        run.advance(step);
        reducer.follow(&run, run.head(0) > from, cells)?;
    }
    reducer.reduce(&[], None)?;
    Ok(Witness { steps: reducer.steps, verdict: reducer.system.verdict(&[reducer.term]) })
}

/// How many terms may pile up before all but the current one are dropped.
const GARBAGE: usize = 1 << 18;

struct Reducer<'a> {
    original: &'a System,
    lists: &'a Lists,
    limits: &'a Limits,
    system: System,
    rewriter: Rewriter,
    term: TermId,
    steps: u64,
    /// The size of the arena at which to drop old terms.
    capacity: usize,
}

impl<'a> Reducer<'a> {
    fn new(
        original: &'a System,
        lists: &'a Lists,
        word: &str,
        limits: &'a Limits,
    ) -> Result<Self, Diagnostic> {
        let mut system = original.clone();
        let term = system.decide_term(word)?;
        let (rewriter, capacity) = (Rewriter::default(), term.index() + GARBAGE);
        Ok(Self { original, lists, limits, system, rewriter, term, steps: 0, capacity })
    }

    /// From `decide(cs)` to `run(start, nil, B, yl)`, where `yl` holds the cells from 1 on.
    fn load_input(&mut self, cells: isize) -> Result<(), EngineError> {
        self.reduce(&[], None)?;
        let mut position = vec![3];
        for _ in 1..cells {
            self.reduce(&position, Some(self.lists.cons))?;
            position.push(1);
        }
        self.reduce(&position, Some(self.lists.nil))
    }

    /// From one `run(…)` to the next, for the step that `run` has just taken.
    fn follow(
        &mut self,
        run: &Simulation,
        moved_right: bool,
        cells: isize,
    ) -> Result<(), EngineError> {
        let (head, cell) = (run.head(0), |cell| run.symbol(0, cell));
        let beyond: Vec<_> = match moved_right {
            true => (head + 1..cells).map(cell).collect(),
            false => (0..head).rev().map(cell).collect(),
        };
        self.reduce(&[], None)?; // run → shift
        self.reduce(&[], None)?; // shift → shift1(…, rnd(O), rndtape(O), rndtape(I))
        self.guess_symbol(&[5], cell(head))?;
        self.guess_list(6, &beyond)?;
        self.guess_list(7, &beyond)?;
        self.reduce(&[], None)?; // shift1 → shift2
        self.reduce(&[], None)?; // shift2 → shift3(…, equal(…))
        self.reduce(&[4], None)?; // equal → true
        self.reduce(&[], None) // shift3 → run
    }

    fn guess_symbol(&mut self, position: &[usize], symbol: TapeSymbol) -> Result<(), EngineError> {
        self.reduce(position, Some(self.lists.symbols[symbol.index()]))
    }

    fn guess_list(&mut self, argument: usize, symbols: &[TapeSymbol]) -> Result<(), EngineError> {
        let mut position = vec![argument];
        for &symbol in symbols {
            self.reduce(&position, Some(self.lists.cons))?;
            self.guess_symbol(&[&position[..], &[0]].concat(), symbol)?;
            position.push(1);
        }
        self.reduce(&position, Some(self.lists.nil))
    }

    /// Takes a step at a position, by a rule whose right side starts with `result` if one is given.
    fn reduce(&mut self, position: &[usize], result: Option<SymbolId>) -> Result<(), EngineError> {
        self.limits.spend(CALLS_PER_REWRITE.into())?;
        let (terms, original) = (self.system.terms(), self.original);
        let redex =
            position.iter().try_fold(self.term, |term, &i| terms.children(term).get(i).copied());
        let rules = redex.and_then(|it| terms.root(it)).map_or(&[][..], |it| original.rules_of(it));
        let mut wanted = rules.iter().filter(|&&rule| {
            result.is_none() || original.terms().root(original.rules()[rule].right) == result
        });
        let reduct = wanted.find_map(|&rule| {
            let step = Step { position: position.to_vec(), reduction: Reduction::Rule(rule) };
            self.rewriter.step(&mut self.system, self.term, &step).ok()
        });
        self.steps += 1;
        self.term = reduct.ok_or_else(|| {
            Diagnostic::error(format!(
                "the system cannot follow the machine at rewrite step {}",
                self.steps
            ))
        })?;
        if self.term.index() > self.capacity {
            self.drop_old_terms();
        }
        Ok(())
    }

    /// An arena never forgets, so this moves the current term to a new one.
    fn drop_old_terms(&mut self) {
        let old = std::mem::replace(&mut self.system, self.original.clone());
        let (mut subterms, mut pending) = (BTreeSet::new(), vec![self.term]);
        while let Some(term) = pending.pop() {
            if subterms.insert(term) {
                pending.extend(old.terms().children(term));
            }
        }
        let mut copies = BTreeMap::new();
        for term in subterms {
            let symbol = old.terms().root(term).expect("the term is closed and first-order");
            let children: Vec<_> = old.terms().children(term).iter().map(|t| copies[t]).collect();
            let copy = self.system.terms_mut().fun(symbol, &children);
            copies.insert(term, copy.expect("the signature is the same"));
        }
        self.term = copies[&self.term];
        self.rewriter = Rewriter::default();
        self.capacity = self.term.index() + GARBAGE;
    }
}
