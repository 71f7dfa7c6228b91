//! A real rewrite sequence behind one of the engine's answers.
//!
//! The steps are unfolded from the proofs that a [derivation](crate::derivation) is made of. The
//! separate one-step rewriter then carries out and checks each of them.

mod unfold;

use crate::afs::{ConsFree, System, TermId, Terms};
use crate::derivation::display::size;
use crate::derivation::prove::{Prover, Strategy};
use crate::derivation::towards;
use crate::engine::{EngineError, Oracle, Value};
use crate::rewrite::{Sequence, Step};
use crate::support::Map;
use crate::{GaveUp, Limits};
use unfold::{Unfolded, unfold};

/// The first rule that works may be the start of a very long way round, so proofs in which calls
/// nest only this deep are looked for too.
const DEPTHS: [usize; 5] = [2, 4, 8, 16, usize::MAX];
/// Each of those searches gets this many goals, and so many more for each step that may be shown.
const GOALS: usize = 20_000;
const GOALS_PER_STEP: usize = 10;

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
    let steps = towards(system, from, to, limits, |oracle, result| {
        shortest(oracle, from, (to, result), max_steps, limits)
    })?;
    let Some(steps) = steps else {
        return Ok(None);
    };
    let sequence = replay(system.system_mut(), from, steps, limits)?;
    Ok(Some(Explanation { complete: sequence.last() == to, sequence }))
}

/// The shortest of the complete sequences that are found, or else one that is cut off.
fn shortest(
    oracle: &mut Oracle,
    from: TermId,
    to: (TermId, Value),
    max_steps: usize,
    limits: &Limits,
) -> Result<Option<Vec<Step>>, GaveUp> {
    let mut attempt = |strategy, max_steps| {
        unfold(Prover::new(oracle, strategy, Default::default(), limits), from, to, max_steps)
    };
    let goals = max_steps.saturating_mul(GOALS_PER_STEP).saturating_add(GOALS);
    let (mut best, mut most) = (None, max_steps);
    for depth in DEPTHS {
        match attempt(Strategy::Thorough { depth, goals }, most)? {
            Some(Unfolded { steps, is_complete: true }) => {
                most = steps.len().saturating_sub(1);
                best = Some(steps);
            }
            found => best = best.or(found.map(|it| it.steps)),
        }
    }
    if best.is_some() {
        return Ok(best);
    }
    // A proof too large to find has a sequence too long to show, and its start needs no proof.
    Ok(attempt(Strategy::OnDemand, max_steps)?.map(|it| it.steps))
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
