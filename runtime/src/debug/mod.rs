//! Debugging a system: why a term has no data normal form, which rules fire on it, and what looks
//! like a slip.
//!
//! The first two follow lazy evaluation. Every rule that matches a needed call fires, and then its right side
//! is needed. An argument is needed once a pattern looks at it or a variable hands it on, so nothing
//! happens in one that is dropped.
//!
//! ```
//! use consfree_runtime::afs::ConsFree;
//! use consfree_runtime::debug::{Start, fired_rules, why_no_normal_form};
//! use consfree_runtime::{Limits, Source, system_formats};
//!
//! let text = "(VAR x) (RULES decide(x) -> even(x)  even(nil) -> true  even(a(a(x))) -> even(x))";
//! let system = ConsFree::new(system_formats::read(&Source::new("even.trs", text), None)?.system)?;
//! let limits = Limits::default().with_budget(10_000);
//!
//! let why = why_no_normal_form(&system, Start::Word("aaa"), &limits)?.unwrap();
//! assert_eq!(why.to_string(), "no rule matches `even(a(nil))`");
//! assert_eq!(fired_rules(&system, Start::Word("aaa"), &limits)?, [0, 2]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod calls;
mod needs;
mod show;
mod walk;
mod warnings;

use std::fmt;

use crate::afs::{ConsFree, SymbolId, TermId};
use crate::derivation::prove::entries;
use crate::engine::{EngineError, Identity, consult, consult_on_word};
use crate::{GaveUp, Limits};
use walk::{Focus, Walk};
pub use warnings::{Slip, Warning, warnings};

/// Where evaluation starts.
#[derive(Clone, Copy, Debug)]
pub enum Start<'a> {
    /// At `decide(word)`. The system is compiled once, for all words.
    Word(&'a str),
    /// At a closed term whose constructors occur only in data.
    Term(TermId),
}

/// Why a term has no data normal form. It displays as a clause, such as "no rule matches `f(a)`".
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    /// What is wrong with the call.
    pub cause: Cause,
    /// The call at fault.
    pub call: Call,
    /// The calls that lead to it, the outermost first. Of a long chain, only the last are kept.
    pub callers: Vec<Call>,
    /// How many came before those.
    pub earlier_callers: usize,
}

/// What is wrong with a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Cause {
    /// No rule matches it, and none would if its arguments that have no normal form had one.
    Stuck,
    /// It leads back to itself, and no term that lacks a result does so by way of a stuck call.
    Loop,
}

/// A call, with the data that its arguments reduce to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// The symbol that is called.
    pub symbol: SymbolId,
    /// Such as `cmp(b(nil), {a, b})`. An argument is `∅` if it has no data normal form, `λ…` if it
    /// is a function and `_` if it was not evaluated. A large one is cut short with `…`.
    pub text: String,
    /// For a caller, the index of the rule that leads on. `None` if it waits for an argument.
    pub rule: Option<usize>,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.cause {
            Cause::Stuck => write!(f, "no rule matches `{}`", self.call.text),
            Cause::Loop => write!(f, "`{}` only leads back to itself", self.call.text),
        }
    }
}

/// The innermost call that keeps the term from a data normal form, or `None` if it has one. Where
/// rules overlap there may be several, and this is one of them.
pub fn why_no_normal_form(
    system: &ConsFree,
    start: Start,
    limits: &Limits,
) -> Result<Option<Failure>, EngineError> {
    walk(system, start, Focus::Failure, limits, show::failure)
}

/// The indices of the rules that fire, in ascending order, whether or not a normal form comes of it.
pub fn fired_rules(
    system: &ConsFree,
    start: Start,
    limits: &Limits,
) -> Result<Vec<usize>, EngineError> {
    walk(system, start, Focus::Everything, limits, |walk| Ok(walk.calls.fired()))
}

fn walk<T>(
    system: &ConsFree,
    start: Start,
    focus: Focus,
    limits: &Limits,
    read: impl Fn(&mut Walk) -> Result<T, GaveUp>,
) -> Result<T, EngineError> {
    // The same function must be the same value, whichever entry it comes from.
    let identity = Identity::ByProbes;
    let is_defined = system.terms().symbol_named("decide").is_some_and(|it| system.is_defined(it));
    match start {
        // Without rules for `decide` the goal is data, which cannot be compiled for all words.
        Start::Word(word) if !is_defined => {
            let mut system = system.clone();
            let goal = system.decide_term(word)?;
            walk(&system, Start::Term(goal), focus, limits, read)
        }
        Start::Word(word) => {
            let entries = entries(system, &[]);
            consult_on_word(system, (&entries, None), word, identity, limits, |oracle, goal| {
                let word = (oracle.terms().children(goal)[0], oracle.word());
                read(&mut Walk::from(oracle, goal, Some(word), focus, limits)?)
            })
        }
        Start::Term(goal) => {
            system.check_goal(goal)?;
            let (found, _) =
                consult(system, &entries(system, &[goal]), identity, limits, |oracle| {
                    read(&mut Walk::from(oracle, goal, None, focus, limits)?)
                })?;
            Ok(found)
        }
    }
}
