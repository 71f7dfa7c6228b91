//! Call-by-name evaluation with no tables and no sets of values, which notes what it meets.

use std::collections::BTreeSet;
use std::rc::Rc;

use consfree_runtime::afs::{SymbolId, System, Term, TermId, VariableId};
use itertools::Itertools;

/// A term, and what its variables stand for.
#[derive(Clone)]
struct Thunk(TermId, Rc<Bindings>);

type Bindings = Vec<(VariableId, Thunk)>;

/// What evaluation has met.
#[derive(Clone, Default)]
pub struct Met {
    pub fired: BTreeSet<usize>,
    /// The symbols of the calls that no rule matched.
    pub stuck: BTreeSet<SymbolId>,
}

pub struct Lazy<'a> {
    system: &'a System,
    /// Whether what happens while a rule fails to match is noted too.
    notes_failed_matches: bool,
    met: Met,
    fuel: usize,
}

impl<'a> Lazy<'a> {
    /// What is met on the way to all normal forms, unless that takes too long.
    pub fn evaluate(system: &'a System, goal: TermId, notes_failed_matches: bool) -> Option<Met> {
        let mut lazy = Self { system, notes_failed_matches, met: Met::default(), fuel: 600 };
        let mut pending = vec![Thunk(goal, Rc::default())];
        while let Some(thunk) = pending.pop() {
            for root in lazy.roots(&thunk, &[])? {
                pending.extend(lazy.parts(&root));
            }
        }
        Some(lazy.met)
    }

    fn parts(&self, Thunk(term, bindings): &Thunk) -> Vec<Thunk> {
        self.system.terms().children(*term).iter().map(|&it| Thunk(it, bindings.clone())).collect()
    }

    /// The constructor terms and pairs that a term reaches, when it is applied to `given`.
    fn roots(&mut self, thunk: &Thunk, given: &[Thunk]) -> Option<Vec<Thunk>> {
        self.fuel = self.fuel.checked_sub(1)?;
        let (Thunk(term, bindings), parts) = (thunk, self.parts(thunk));
        match self.system.terms().get(*term) {
            Term::Variable(x) => self.roots(&bindings.iter().rfind(|it| it.0 == x)?.1, given),
            Term::Application(..) => self.roots(&parts[0], &[&parts[1..], given].concat()),
            Term::Abstraction(x, body) => {
                let bindings = [&bindings[..], &[(x, given[0].clone())]].concat();
                self.roots(&Thunk(body, bindings.into()), &given[1..])
            }
            Term::Function(symbol, _) if self.system.is_defined(symbol) => {
                self.call(symbol, &parts)
            }
            _ => Some(vec![thunk.clone()]),
        }
    }

    fn call(&mut self, symbol: SymbolId, arguments: &[Thunk]) -> Option<Vec<Thunk>> {
        let (mut roots, mut is_stuck) = (Vec::new(), true);
        for &index in self.system.rules_of(symbol) {
            let (rule, before) = (&self.system.rules()[index], self.met.clone());
            let matches = self.match_all(self.system.terms().children(rule.left), arguments)?;
            if matches.is_empty() && !self.notes_failed_matches {
                self.met = before;
            }
            for bindings in matches {
                is_stuck = false;
                self.met.fired.insert(index);
                roots.extend(self.roots(&Thunk(rule.right, bindings.into()), &[])?);
            }
        }
        self.met.stuck.extend(is_stuck.then_some(symbol));
        Some(roots)
    }

    fn match_all(&mut self, patterns: &[TermId], thunks: &[Thunk]) -> Option<Vec<Bindings>> {
        let each = patterns.iter().zip(thunks).map(|(&pattern, it)| self.match_one(pattern, it));
        let each: Vec<_> = each.collect::<Option<_>>()?;
        self.fuel = self.fuel.checked_sub(each.iter().map(Vec::len).product())?;
        Some(each.into_iter().multi_cartesian_product().map(|it| it.concat()).collect())
    }

    fn match_one(&mut self, pattern: TermId, thunk: &Thunk) -> Option<Vec<Bindings>> {
        let (terms, mut matches) = (self.system.terms(), Vec::new());
        if let Term::Variable(x) = terms.get(pattern) {
            return Some(vec![vec![(x, thunk.clone())]]);
        }
        for root in self.roots(thunk, &[])? {
            if terms.root(root.0) == terms.root(pattern) {
                matches.extend(self.match_all(terms.children(pattern), &self.parts(&root))?);
            }
        }
        Some(matches)
    }
}
