//! Which rule does not fit, when Lean refuses a proof.
//!
//! The proofs cover every rule that `compile` writes, and refuse any rival. So the fault of a saved
//! system is one of its differences from the compiled one, and Lean's error only says which.

mod differences;

use consfree_runtime::afs::{System, TermId, letter_name};
use consfree_runtime::support::cut_short;
use consfree_runtime::{Diagnostic, Setting};
use itertools::Itertools;
use rustc_hash::FxHashSet as Set;

use super::Project;
use super::proof::Stage;
use crate::compile::Compiled;
use crate::counting::Counter;
use crate::templates::Construction;
use crate::text::{count, printable};
use crate::verify::case;
use differences::{Difference, differences, function, rival};

const NO_REFUTATION: &str = "this is no proof that the system is wrong";

/// A longer side of a rule is cut short.
const LONGEST_SIDE: usize = 200;

/// How many rules are shown where any of several may be at fault.
const MOST_SUSPECTS: usize = 8;

/// Where Lean stopped.
struct Failure<'a> {
    stage: Option<&'a Stage>,
    /// The compiled rules of the function that its message names, within the stage.
    named: Vec<usize>,
}

impl Project {
    /// Which rule or transition does not fit, given the line and the text of Lean's first error in
    /// `Proof.lean`.
    pub fn misfit(&self, line: usize, message: &str) -> Diagnostic {
        let failure = self.failure(line, message);
        let is_on_time = failure.stage.is_some_and(|stage| stage.is_on_time);
        let in_saved = self.saved.as_ref().filter(|_| !is_on_time).and_then(|saved| {
            self.lacking_symbol(saved).or_else(|| self.departure(saved, &failure))
        });
        let misfit = in_saved.unwrap_or_else(|| self.disagreement(&failure, message));
        let hint = misfit.hint().into_iter().chain([NO_REFUTATION]).join("\n");
        misfit
            .with_hint(hint)
            .with_remedy("{} looks for a word that shows it", [Setting::SavedSystem])
    }

    fn compiled_system(&self) -> &System {
        &self.compiled.construction.system
    }

    fn failure(&self, line: usize, message: &str) -> Failure<'_> {
        let stage = self.stages.iter().rfind(|stage| stage.line <= line);
        let field = message.split_once("the rule `").and_then(|(_, rest)| rest.split_once('`'));
        let name = field.and_then(|(field, _)| field.split('_').next());
        let rules = stage.iter().flat_map(|stage| &stage.rules).copied();
        let is_named = |&rule: &usize| {
            let left = self.compiled_system().rules()[rule].left;
            name == Some(&self.written_name(left))
        };
        Failure { stage, named: rules.filter(is_named).collect() }
    }

    /// What the modules and templates call the root of a compiled term: `zero'` for zero′_exp.
    fn written_name(&self, term: TermId) -> String {
        let terms = self.compiled_system().terms();
        let stem = terms.root(term).map_or("", |root| terms.stem(root)).replace('′', "'");
        stem.chars().take_while(|&c| c.is_ascii() && c != '_').collect()
    }

    fn lacking_symbol(&self, saved: &System) -> Option<Diagnostic> {
        let letters = self.compiled.lowered.original().letters().map(|(a, _)| letter_name(a));
        let mut needed =
            ["decide", "nil", "true", "false"].map(String::from).into_iter().chain(letters);
        let lacking = needed.find(|name| saved.terms().symbol_named(name).is_none())?;
        let error = Diagnostic::error(format!("the system has no symbol `{lacking}`"))
            .with_hint("the theorem needs `decide`, `nil`, `true`, `false` and each letter");
        Some(saved.locate(error, None))
    }

    /// The difference that most likely made the proof fail, if there is any.
    fn departure(&self, saved: &System, failure: &Failure) -> Option<Diagnostic> {
        let compiled = self.compiled_system();
        let differences = differences(saved, compiled);
        // A breach in a rule that is as it was compiled has its cause in another rule.
        let edited: Set<_> = differences.iter().filter_map(|it| it.saved).collect();
        let mut breaches = saved.analyse().violations.into_iter();
        if let Some(breach) = breaches.find(|it| it.rule.is_some_and(|it| edited.contains(&it))) {
            return Some(breach.diagnostic);
        }

        let functions = |rules: &[usize]| -> Set<_> {
            rules.iter().map(|&rule| function(compiled, rule)).collect()
        };
        let named = functions(&failure.named);
        let concerned = functions(failure.stage.map_or(&[], |stage| &stage.rules));
        let is_defined =
            |system: &System, name| Some(system.is_defined(system.terms().symbol_named(name)?));
        let candidates = differences.iter().filter_map(|&it| match it.compiled {
            Some(rule) => Some((it, function(compiled, rule))),
            None => Some((it, function(saved, it.saved?))),
        });
        let (difference, name) = candidates.min_by_key(|&(_, name)| {
            let [was, is] = [compiled, saved].map(|system| is_defined(system, name));
            let changes_kind = was.zip(is).is_some_and(|(was, is)| was != is);
            (!named.contains(name), !concerned.contains(name), !changes_kind, was.is_none())
        })?;

        let (title, mut hints) = self.describe(saved, difference, name);
        if differences.len() > 1 {
            let rules = count(differences.len(), "rule");
            hints
                .push(format!("the system differs from what these settings compile to in {rules}"));
        }
        Some(saved.locate(Diagnostic::error(title).with_hint(hints.join("\n")), difference.saved))
    }

    /// The error for a difference in the function of this name, and the lines of its hint.
    fn describe(&self, saved: &System, at: Difference, name: &str) -> (String, Vec<String>) {
        let compiled = self.compiled_system();
        let is_added = at.compiled.is_none();
        let fault = if is_added { "has no place in" } else { "does not fit" };
        let title = match at.saved {
            Some(rule) => format!("rule {} {fault} the proof: `{}`", rule + 1, shown(saved, rule)),
            None => format!("a rule of `{name}` is missing"),
        };
        let expected = at.compiled.or_else(|| rival(saved, at.saved?, compiled));
        let expectation = match expected.map(|rule| shown(compiled, rule)) {
            None => "the proof expects only the rules that the compiler writes".to_owned(),
            Some(rule) if is_added => format!("the proof expects only `{rule}`"),
            Some(rule) => format!("the proof expects `{rule}`"),
        };
        let transition = expected.and_then(|rule| self.transition(rule));
        (title, [expectation].into_iter().chain(transition).collect())
    }

    /// What a compiled rule of `transitionhelp` says about the machine.
    fn transition(&self, rule: usize) -> Option<String> {
        let rules = self.compiled_system().rules();
        let gives = |rule: usize, result: &str| {
            self.written_name(rules[rule].left) == "transitionhelp"
                && self.written_name(rules[rule].right) == result
        };
        let lowered = &self.compiled.lowered;
        let whose = if lowered.passes().is_empty() { "the machine" } else { "the lowered machine" };
        if gives(rule, "end") {
            return Some(format!("{whose} stops there: it has no transition"));
        }
        // The rules that give an action are in the order of the transitions.
        let actions = (0..=rule).filter(|&rule| gives(rule, "action"));
        let machine = lowered.simulated();
        let (_, (state, read, _)) = actions.zip(machine.rules()).find(|it| it.0 == rule)?;
        Some(format!(
            "that is {whose}'s transition from {}",
            printable(&case(machine, state, read))
        ))
    }

    /// No edit of the rules is at fault, so the compiler and the library disagree.
    fn disagreement(&self, Failure { stage, named }: &Failure, message: &str) -> Diagnostic {
        let compiled = self.compiled_system();
        let what = stage.map_or("the claim", |stage| &stage.what);
        let cause = match named.first() {
            Some(&rule) => {
                let name = self.written_name(compiled.rules()[rule].left);
                format!("a rule of `{name}` does not fit the proof")
            }
            None => "the proof fails".to_owned(),
        };
        let suspects = named.iter().take(MOST_SUSPECTS);
        let mut hints: Vec<_> = suspects
            .map(|&rule| format!("rule {} is `{}`", rule + 1, shown(compiled, rule)))
            .collect();
        if named.is_empty() {
            hints.extend(message.lines().next().map(|it| format!("Lean says: {}", brief(it))));
        } else if named.len() > MOST_SUSPECTS {
            hints.push(format!("it has {} in all", count(named.len(), "rule")));
        }
        hints.push(if stage.is_some_and(|stage| stage.is_on_time) {
            "the rules fit their proof, but Lean refuses what consfree found about the time".into()
        } else {
            "the rules are those that the compiler writes".into()
        });
        Diagnostic::error(format!("{cause}, in checking {what}")).with_hint(hints.join("\n"))
    }
}

/// Fails if a saved system has other rules for the `assumed` modules than their files give. Lean
/// would not notice, and the hypothesis would be about rules that nobody has tested.
pub(super) fn check_assumed(
    saved: &System,
    compiled: &Compiled,
    assumed: &[Counter],
) -> Result<(), Diagnostic> {
    let Construction { system, roles, .. } = &compiled.construction;
    let Some(first) = assumed.first() else { return Ok(()) };
    // A module may call any other, and any helper.
    let own = |name| {
        system.terms().symbol_named(name).filter(|&it| !roles.template.defined().contains(&it))
    };
    let is_of_counter = |it: &Difference| match (it.compiled, it.saved) {
        (Some(rule), _) => own(function(system, rule)).is_some(),
        (None, rule) => rule.and_then(|rule| own(function(saved, rule))).is_some(),
    };
    let Some(difference) = differences(saved, system).into_iter().find(is_of_counter) else {
        return Ok(());
    };
    let error = Diagnostic::error("the system's counter has other rules than these modules give")
        .with_hint(format!("Definition 15 is assumed for `{first}` only as its file has it"));
    Err(saved.locate(error, difference.saved))
}

/// The rule as `.afs` has it.
fn shown(system: &System, rule: usize) -> String {
    let rule = &system.rules()[rule];
    let side = |side| brief(&system.terms().display(side).to_string());
    format!("{} => {}", side(rule.left), side(rule.right))
}

fn brief(text: &str) -> String {
    printable(&cut_short(text, LONGEST_SIDE))
}

#[cfg(test)]
mod tests;
