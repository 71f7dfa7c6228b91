//! Derivations: the short reason why a term has a normal form.
//!
//! A rewrite sequence can be exponentially long, since it does the same work in every copy of a
//! term. The Algorithm of Section 5 does it once, in a *statement* f(A₁, …, Aₙ) ≈ t: whenever each
//! argument can reach everything in its Aᵢ, the call can reach t. Each statement follows from earlier
//! ones by one rule.
//!
//! A derivation shows that its result is reachable. It does not show that no other is.

mod check;
pub(crate) mod display;
pub(crate) mod prove;
pub(crate) mod read;

use std::sync::Arc;

pub use check::check;
pub(crate) use check::check_statements;
pub use display::Line;

use crate::afs::{ConsFree, SymbolId, TermId};
use crate::engine::{EngineError, Identity, Oracle, Value, consult};
use crate::{Diagnostic, GaveUp, Limits};
use prove::{Prover, Strategy};

/// Statements, each stated once and after those that it uses. The goal is the last.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Derivation {
    /// The statements, each with its reason.
    pub statements: Vec<Statement>,
}

/// s ≈ t, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statement {
    /// s.
    pub subject: Subject,
    /// t.
    pub result: Element,
    /// The earlier statements that it uses, by index.
    pub premises: Vec<usize>,
}

/// What a statement is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Subject {
    /// f(A₁, …, Aₙ), where the rule with this index applies. The premises evaluate its right side.
    #[expect(missing_docs, reason = "the variant names its fields")]
    Call { symbol: SymbolId, arguments: Vec<Argument>, rule: usize },
    /// A goal that is not a symbol applied to data. The premises evaluate it.
    Term(TermId),
}

/// What an argument must be able to reach. It holds only what was used, and so may be empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Argument {
    /// All of these.
    Set(Arc<[Element]>),
    /// It is a function with at least these results.
    Table(Arc<[Row]>),
}

/// One thing that a term can reach.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Element {
    /// A data term with a constructor at its root.
    Datum(TermId),
    /// A pair, whose components can reach this much.
    Pair(Argument, Argument),
}

/// A result of a function, and the arguments that give it.
pub type Row = (Vec<Argument>, Element);

/// A derivation of `from` ≈ `to` that [`check`] has confirmed, or `None` if `to` is no data normal
/// form of `from`.
pub fn derive(
    system: &ConsFree,
    from: TermId,
    to: TermId,
    limits: &Limits,
) -> Result<Option<Derivation>, EngineError> {
    let found = towards(system, from, to, limits, |oracle, result| {
        let mut prover = Prover::new(oracle, Strategy::UNLIMITED, Default::default(), limits);
        let premises = prover.premises(from, &[], result)?;
        prover.finish();
        Ok(premises.map(|premises| read::of_goal(&prover, from, result, &premises)))
    })?;
    if let Some(derivation) = &found {
        check(system, derivation, from, to, limits)?;
    }
    Ok(found)
}

/// Runs a search with the engine and the value of `to`, if the engine finds that `from` reaches it.
/// It is an error if the two are not a goal and a data term.
pub(crate) fn towards<T>(
    system: &ConsFree,
    from: TermId,
    to: TermId,
    limits: &Limits,
    mut search: impl FnMut(&mut Oracle, Value) -> Result<Option<T>, GaveUp>,
) -> Result<Option<T>, EngineError> {
    system.check_goal(from)?;
    if system.data_in([to]).last() != Some(&to) {
        let error = Diagnostic::error(format!("`{}` is not a data term", system.brief(to)));
        return Err(error.with_hint("a result consists of constructors only").into());
    }
    if system.terms().type_of(from) != system.terms().type_of(to) {
        return Ok(None);
    }
    let entries = prove::entries(system, &[from, to]);
    let (found, _) = consult(system, &entries, Identity::ByProbes, limits, |oracle| {
        let result = oracle.values().datum(to).expect("it is a data term among the entries");
        let reachable = oracle.value(from, &[])?;
        if oracle.values().is_below(result, reachable) { search(oracle, result) } else { Ok(None) }
    })?;
    Ok(found)
}
