//! A theorem about a compiled system, for every word, as a project for Lean to check.
//!
//! A [`Project`] is two files beside the Lean library. `Claim.lean` shows the system and the
//! machine, and states the theorem. `Proof.lean` proves it, and is not trusted. Nothing here runs
//! Lean.

mod artifact;
mod certificate;
mod claim;
mod counter;
mod cover;
mod hints;
mod hypothesis;
pub mod library;
mod lowering;
mod misfit;
mod names;
mod proof;
mod rules;
mod structure;
mod template;
mod words;

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::{Restriction, System};
use consfree_runtime::system_formats::counterparts;

use crate::bounds::{Bound, Halting};
use crate::compile::{Compiled, Guarantee};
use crate::counting::Counter;
use crate::lower::Pass;
use claim::Claim;
use proof::{Proof, Stage};
pub use words::Words;

/// `Claim.lean` and `Proof.lean` for one system.
#[derive(Clone, Debug)]
pub struct Project {
    compiled: Compiled,
    saved: Option<System>,
    theorem: Theorem,
    claim: String,
    proof: String,
    stages: Vec<Stage>,
}

/// What a [`Project`] claims.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Theorem {
    /// Which machine the system is compared with.
    pub about: About,
    /// The order of the system.
    pub order: usize,
    /// How many rules it has.
    pub rules: usize,
    /// Its counter.
    pub counter: Counter,
    /// How many numbers the counter holds on a word of `n` letters, such as `3 * (n + 1)`.
    pub capacity: String,
    /// The counter counts at most this many steps more than that machine takes.
    pub added_steps: u64,
    /// The passes that lowered the machine, in order.
    pub passes: Vec<Pass>,
    /// Why the theorem holds only within the counter's range. With `None`, it holds for every run.
    pub condition: Option<Condition>,
    /// If there is no condition, the most steps of a halting run, in the syntax of a time bound.
    pub time: Option<String>,
    /// Whether the machine is claimed to halt on every word.
    pub halts: bool,
    /// The modules from files, for which Definition 15 is a hypothesis and not proved. The theorem
    /// holds whatever they count to, and `capacity` calls that `P1 n`, `P2 n` and so on.
    pub assumed: Vec<Counter>,
}

/// Why a [`Theorem`] does not say that every halting run fits into the counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Condition {
    /// No time bound is proved that a counter can be chosen for.
    NoBound,
    /// This counter is not proved to suffice, but the one for the proved bound is.
    Counter,
    /// Only the machine as written has a bound that Lean can check, and the theorem is about the
    /// lowered one. The zipper needs no lowering.
    Lowering,
    /// The certificate of the bound would take Lean too long.
    TooLarge,
    /// The counter has a module from a file, whose capacity is not proved.
    Module,
}

/// The machine that a [`Theorem`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum About {
    /// The machine as its author wrote it.
    Machine,
    /// The lowered machine, because choices were walked, tapes joined or an output check added.
    Lowered,
}

impl Project {
    /// The project for a compiled machine. A `saved` system replaces the compiled rules, and its
    /// symbols are matched to their roles by name.
    ///
    /// It fails if the proofs do not cover the construction: `pair`, Figure 3, or product types.
    pub fn new(compiled: &Compiled, saved: Option<&System>) -> Result<Self, Diagnostic> {
        let system = saved.unwrap_or(&compiled.construction.system);
        let theorem = Theorem::new(compiled, system)?;
        check_statable(system)?;
        saved.map_or(Ok(()), |saved| misfit::check_assumed(saved, compiled, &theorem.assumed))?;
        let counterparts = &counterparts(compiled.construction.system.terms(), system.terms());
        let claim = Claim { compiled, system, theorem: &theorem, counterparts };
        let Proof { text: proof, stages, .. } = Proof::new(&claim);
        let (claim, compiled, saved) = (claim.text(), compiled.clone(), saved.cloned());
        Ok(Self { compiled, saved, theorem, claim, proof, stages })
    }

    /// `Claim.lean`.
    pub fn claim(&self) -> &str {
        &self.claim
    }

    /// `Proof.lean`. Before each stage it has `#print "checking …"`, and it ends with
    /// `theorem correct : Claim.statement` and `#print axioms correct`.
    pub fn proof(&self) -> &str {
        &self.proof
    }

    /// How many stages the proof has.
    pub fn stages(&self) -> usize {
        self.stages.len()
    }

    /// What is claimed.
    pub fn theorem(&self) -> &Theorem {
        &self.theorem
    }
}

impl Theorem {
    fn new(compiled: &Compiled, system: &System) -> Result<Self, Diagnostic> {
        let counter = compiled.counter.clone().ok_or_else(|| {
            Diagnostic::error("the proofs do not cover Figure 3")
                .with_hint("they cover the templates `figure2`, `head` and `zipper`")
        })?;
        let assumed: Vec<_> = counter.assumed().into_iter().cloned().collect();
        let capacity = claim::capacity(&counter, &assumed).ok_or_else(|| {
            Diagnostic::error("the proofs do not cover the module `pair`")
                .with_hint("`exp` counts as far, at one order more")
        })?;
        let passes = compiled.lowered.passes().to_vec();
        let (about, added_steps) = if compiled.lowered.is_proved() {
            (About::Machine, compiled.lowered.slowdown().apply(0, 0))
        } else {
            (About::Lowered, 0)
        };
        let condition =
            if assumed.is_empty() { condition(compiled) } else { Some(Condition::Module) };
        let bound = compiled.guarantee().filter(|_| condition.is_none()).map(|it| it.bound);
        Ok(Self {
            about,
            order: system.order(),
            rules: system.rules().len(),
            counter,
            capacity,
            added_steps,
            passes,
            condition,
            time: bound.map(Bound::time),
            halts: bound.is_some_and(|bound| bound.halting() == Halting::Always),
            assumed,
        })
    }
}

fn condition(compiled: &Compiled) -> Option<Condition> {
    let is_checkable = |it: Guarantee| certificate::is_checkable(it.certificate);
    if compiled.guarantee().is_some_and(is_checkable) {
        return None;
    }
    Some(match compiled.certificate() {
        _ if compiled.best_guarantee().is_some_and(is_checkable) => Condition::Counter,
        Some(written) if !certificate::is_checkable(written) => Condition::TooLarge,
        Some(_) if !compiled.lowered.is_proved() => Condition::Lowering,
        _ => Condition::NoBound,
    })
}

/// Fails if the system has something for which the statement has no words.
fn check_statable(system: &System) -> Result<(), Diagnostic> {
    if system.uses_products() {
        return Err(Diagnostic::error("the proofs do not cover product types"));
    }
    let is_headless = |rule: usize| system.terms().root(system.rules()[rule].left).is_none();
    let unstatable = system.analyse().violations.into_iter().find(|it| match it.restriction {
        Restriction::PlainRules => true,
        Restriction::ConstructorSystem => it.rule.is_some_and(is_headless),
        _ => false,
    });
    unstatable.map_or(Ok(()), |violation| Err(violation.diagnostic))
}

#[cfg(test)]
mod tests;
