//! A real rewrite sequence behind one of the engine's answers.
//!
//! The engine says which rule keeps the result reachable, so the steps are read off rather than
//! searched for. The separate one-step rewriter then carries out and checks each of them.

mod claims;
mod extract;
pub(crate) mod matches;
mod thunks;

use crate::afs::{ConsFree, SymbolId, System, TermId, Terms};
use crate::engine::{EngineError, Identity, consult};
use crate::rewrite::{Sequence, Step};
use crate::support::{Map, deep};
use crate::{Diagnostic, Limits};
use extract::{Extraction, Halt};

/// The most symbols that the terms of an explanation have, written out. One step can double a term.
pub const MAX_SYMBOLS: usize = 20_000_000;

/// A rewrite sequence towards a data normal form.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// The steps, each of them checked.
    pub sequence: Sequence,
    /// Whether they reach the normal form. If not, they stop at the cap on steps or at
    /// [`MAX_SYMBOLS`], in a term that still reduces to it.
    pub complete: bool,
}

/// At most `max_steps` steps from `from` to `to`, or `None` if `to` is no data normal form of it.
pub fn explain(
    system: &mut ConsFree,
    from: TermId,
    to: TermId,
    max_steps: usize,
    limits: &Limits,
) -> Result<Option<Explanation>, EngineError> {
    if !may_reach(system, from, to)? {
        return Ok(None);
    }
    let (steps, _) =
        consult(system, &pieces(system, &[from, to]), Identity::ByProbes, limits, |oracle| {
            let mut extraction = Extraction::new(system, oracle, max_steps, limits);
            match extraction.run(from, to) {
                Ok(true) | Err(Halt::Cap) => Ok(Some(extraction.steps)),
                Ok(false) | Err(Halt::Inexact) => Ok(None),
                Err(Halt::GaveUp(reason)) => Err(reason),
            }
        })?;
    let Some(steps) = steps else {
        return Ok(None);
    };
    let sequence = replay(system.system_mut(), from, steps, limits)?;
    Ok(Some(Explanation { complete: sequence.last() == to, sequence }))
}

/// Whether the two have one type. It is an error if they are not a goal and a data term.
pub(crate) fn may_reach(system: &System, from: TermId, to: TermId) -> Result<bool, Diagnostic> {
    system.check_goal(from)?;
    if system.data_in([to]).last() != Some(&to) {
        let error = Diagnostic::error(format!("`{}` is not a data term", system.brief(to)));
        return Err(error.with_hint("a result consists of constructors only"));
    }
    Ok(system.terms().type_of(from) == system.terms().type_of(to))
}

/// Each symbol's rules. Short right sides come first, since they tend to give short explanations.
pub(crate) fn rules_by_symbol(system: &System) -> Map<SymbolId, Vec<usize>> {
    let (terms, rules) = (system.terms(), system.rules());
    let mut order: Vec<_> = (0..rules.len()).collect();
    order.sort_by_cached_key(|&index| terms.subterms([rules[index].right]).len());
    let mut by_symbol: Map<_, Vec<_>> = Map::default();
    for index in order {
        by_symbol
            .entry(terms.root(rules[index].left).expect("ℓ is a call"))
            .or_default()
            .push(index);
    }
    by_symbol
}

/// The terms that the engine will be asked about: the goals, the right sides, and their subterms
/// other than data.
pub(crate) fn pieces(system: &System, goals: &[TermId]) -> Vec<TermId> {
    let roots = || system.rules().iter().map(|rule| rule.right).chain(goals.iter().copied());
    let data = system.data_in(roots());
    let mut pieces = system.terms().subterms(roots());
    pieces.retain(|piece| data.binary_search(piece).is_err());
    pieces.extend(roots().filter(|root| data.binary_search(root).is_ok()));
    pieces
}

fn replay(
    system: &mut System,
    from: TermId,
    steps: Vec<Step>,
    limits: &Limits,
) -> Result<Sequence, EngineError> {
    let mut sequence = Sequence::new(from);
    let (mut sizes, mut symbols, mut meter) = (Map::default(), 0_usize, limits.meter());
    for step in steps {
        symbols = symbols.saturating_add(size(system.terms(), sequence.last(), &mut sizes));
        if symbols > MAX_SYMBOLS {
            break;
        }
        meter.report(sizes.len() * Terms::BYTES_PER_TERM, 0)?;
        sequence.push(system, step)?;
    }
    Ok(sequence)
}

/// The symbols in a term, written out.
fn size(terms: &Terms, term: TermId, known: &mut Map<TermId, usize>) -> usize {
    if let Some(&size) = known.get(&term) {
        return size;
    }
    let children = terms.children(term).iter().map(|&child| deep(|| size(terms, child, known)));
    let size = children.fold(1, usize::saturating_add);
    *known.entry(term).or_insert(size)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Source, system_formats};

    const SYSTEM: &str = "\
a : o\nb : o\ns : (o) --> o\nspin : (o) --> o\nturn : (o) --> o\nor : (o * o) --> o
twice : (o -> o * o) --> o\ndown : (o) --> o\nboth : (o) --> o\nfirst : (o * o) --> o
tree : (o) --> o
fork : (o) --> o
meet : (o * o) --> o

x : o\ny : o\nF : o -> o

spin(x) => turn(x)\nturn(x) => spin(x)\nspin(x) => down(down(x))
or(x, y) => x\nor(x, y) => y\ndown(s(x)) => x\ntwice(F, x) => F * (F * x)
both(x) => first(x, x)\nfirst(a, b) => s(a)
tree(s(x)) => fork(x)
fork(x) => meet(tree(x), tree(x))
meet(a, a) => a
tree(x) => or(down(s(a)), b)";

    fn explained(from: &str, to: &str, cap: usize) -> Option<(Vec<String>, bool)> {
        let system = system_formats::read(&Source::new("test.afs", SYSTEM), None).unwrap().system;
        let mut system = ConsFree::new(system).unwrap();
        let [from, to] = [from, to].map(|text| {
            system_formats::read_term(system.terms_mut(), &Source::new("term", text)).unwrap()
        });
        let found = explain(&mut system, from, to, cap, &Limits::default()).unwrap()?;
        let terms = found.sequence.terms().iter().map(|&t| system.terms().display(t).to_string());
        Some((terms.collect(), found.complete))
    }

    #[test]
    fn leaves_a_cycle_of_rules() {
        let (terms, complete) = explained("spin(s(s(a)))", "a", 100).unwrap();
        assert_eq!(terms, ["spin(s(s(a)))", "down(down(s(s(a))))", "down(s(a))", "a"]);
        assert!(complete);
    }

    #[test]
    fn copies_a_choice_before_making_it() {
        let (terms, _) = explained("both(or(a, b))", "s(a)", 100).unwrap();
        let middle = ["first(or(a, b), or(a, b))", "first(a, or(a, b))", "first(a, b)"];
        assert_eq!(terms[1..4], middle);
    }

    #[test]
    fn takes_beta_steps() {
        let (terms, _) = explained("twice(/\\x:o.down(x), s(s(b)))", "b", 100).unwrap();
        assert_eq!(
            terms[2..],
            ["down((/\\x:o.down(x)) * s(s(b)))", "down(down(s(s(b))))", "down(s(b))", "b"]
        );
    }

    #[test]
    fn takes_a_short_way_though_a_long_one_looks_better() {
        let large = format!("{}a{}", "s(".repeat(20), ")".repeat(20));
        let (terms, complete) =
            explained(&format!("first(tree({large}), b)"), "s(a)", 100).unwrap();
        assert_eq!((terms.len(), complete), (5, true), "{terms:?}");
    }

    #[test]
    fn stops_at_the_cap_and_says_so() {
        assert_eq!(explained("spin(s(s(a)))", "a", 3).map(|e| (e.0.len(), e.1)), Some((4, true)));
        assert_eq!(explained("spin(s(s(a)))", "a", 2).map(|e| (e.0.len(), e.1)), Some((3, false)));
    }

    #[test]
    fn has_nothing_for_what_is_no_normal_form() {
        assert_eq!(explained("spin(s(s(a)))", "b", 100), None);
        assert_eq!(explained("both(a)", "s(a)", 100), None);
    }
}
