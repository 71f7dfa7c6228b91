//! A theorem about a compiled system, for every word, as a project for Lean to check.
//!
//! A [`Project`] is two files beside the Lean library. `Claim.lean` shows the system and the
//! machine, and states the theorem. `Proof.lean` proves it, and is not trusted. Nothing here runs
//! Lean.
//!
//! # How the proof works
//!
//! The library proves the paper's lemmas once, for any well-formed system that has certain rules
//! and no rival to them. `Proof.lean` only says which symbol plays which part, and the kernel looks
//! up each rule. For `Decides`, the kernel also checks the bound's certificate, and compares the
//! counter with the bound plus the steps that lowering adds. Where the bound exceeds the counter on
//! the first few lengths, it runs the machine on every word of those.
//!
//! | `compiler/lean/Consfree/` | Job |
//! |---|---|
//! | `Spec.lean`, `Claims.lean` | The statement, and Theorem 19 from its three parts. |
//! | `WellFormed/` | Types, cons-freeness and order. |
//! | `Rewriting/` | What a term can reach, with neither confluence nor termination. |
//! | `Logic/` | The notation `⟪…⟫` for rules, what terms mean, and the tactic `by_rule`. |
//! | `Counting/` | Definition 15, and Lemmas 16 to 18. |
//! | `Templates/` | An induction on time for each template. |
//! | `Lowering/` | Each pass as a function, and a check that the lowered machine is their outcome. |
//! | `Bounds/`, `Cover/` | The checker of certificates, and that a counter exceeds their bound. |
//!
//! A number of a higher type means what it gives on arguments that mean numbers. That is why one
//! proof of Lemma 18 serves at every order.
//!
//! # Changing a rule
//!
//! Each module and template has a structure in Lean, with a field for each function and each rule.
//! Change the field with the rule, mend the proofs that use it until `lake build` passes in
//! `compiler/lean`, and run the ignored tests in `tests/proofs`. A saved system with the old rule
//! then fails to be proved, though it still runs and verifies.
//!
//! # Adding a built-in module
//!
//! 1. In a new file under `Counting/`, extend `Operations` by a field for each further function,
//!    under its declared name, and a field `NAME_…` for each rule of a function `NAME`.
//! 2. Define its `counts`: say what each number means, and prove Definition 15. `Linear.lean` is
//!    the shortest example, and `Product.lean` takes inner modules. Import it in `Counting.lean`.
//! 3. Name the structure in `counter.rs`, and the capacity in `claim.rs`.
//! 4. Add it to `Counter` in `Cover/Counter.lean`, with a lower bound on its capacity, and name
//!    that in `cover.rs`.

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
