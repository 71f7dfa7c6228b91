//! All findings together, which stays small however many words there are.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use consfree_runtime::cross_check::RunComparison;
use consfree_runtime::machine::Outcome;

use super::coverage::Coverage;
use super::finding::{Finding, Judgement};
use super::intent::Intent;
use super::subject::Subject;
use super::table::TableCheck;
use crate::error::Error;

/// This many findings are kept of words that pass, and as many of words that do not.
const MOST_KEPT: usize = 128;
/// A run of about this many steps makes the best picture,
const PICTURESQUE_STEPS: u64 = 22;
/// give or take this many.
const PICTURESQUE_MARGIN: u64 = 6;

/// The findings on some words, added up.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Tally {
    /// The words compared.
    pub words: u64,
    /// Those that the machine accepts.
    pub accepted: u64,
    /// Those that the machine rejects.
    pub rejected: u64,
    /// Those on which the system fails.
    pub failed: u64,
    /// Those on which the machine reaches the step limit.
    pub unjudged: u64,
    /// Those on which it provably never stops.
    pub loops: u64,
    /// Those whose last tapes were compared.
    pub outputs: u64,
    /// Those on which the machine stops, but is not seen to in the paper's model.
    cut_short: u64,
    /// The longest run of the machine that ended.
    pub most_steps: Option<u64>,
    /// The same in the paper's model.
    pub most_lowered_steps: Option<u64>,
    /// The sum of [`Finding::evidence`].
    pub evidence: u64,
}

/// All the findings of one verification.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Summary {
    /// Over all words.
    pub total: Tally,
    /// By the length of the word.
    pub by_length: BTreeMap<usize, Tally>,
    /// The first few that pass and the first few that do not, in order.
    pub findings: Vec<Finding>,
    /// The shortest word that fails, or else the shortest that could not be judged.
    pub worst: Option<Finding>,
    /// The word whose run is best for showing: of middling length, accepted, and varied.
    pub(super) showcase: Option<Finding>,
    /// The length up to which every word was compared, and how many words that is.
    pub exhausted: Option<(usize, u64)>,
    /// Whether some word that was asked for has no finding.
    pub has_gaps: bool,
    /// For each of the machine's rules, whether it fired on a word that halts.
    pub fired: Vec<bool>,
    /// The same, on any word.
    pub(crate) ever_fired: Vec<bool>,
    /// The rules of the system that fired, if it is a saved one.
    pub coverage: Option<Coverage>,
    /// What the system's own table showed.
    pub table: TableCheck,
    /// How the machine compares with the expected answers, if there are any.
    pub expected: Option<Intent>,
    /// How it compares with the model, if there is one.
    pub model: Option<Intent>,
    /// Words that `verify` picked and left out, since the machine outran the step limit.
    pub too_long: Vec<String>,
    /// Words that it picked and left out, since they were too costly for the system.
    pub too_costly: Vec<String>,
    /// The settings that would reach those.
    pub advice: Option<String>,
    /// What the user can do about the worst word, or else about outputs that were not compared.
    pub hint: Option<String>,
    /// What ends the sentence if very few words were picked.
    pub(super) caveat: Option<String>,
    /// Why the first word that has no finding has none, and what would work.
    pub(super) gap: Option<String>,
    /// Whether the empty word is the only one there is.
    pub(super) has_no_letters: bool,
    /// Whether the request lists words.
    pub(super) is_listed: bool,
    /// A run to show, if one was asked for: of the worst word if that fails, else of one that passes.
    pub illustration: Option<Illustration>,
    pub(super) evidence: Evidence,
}

/// What was checked for each word, beside its verdict.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Evidence {
    #[default]
    Nothing,
    Cells,
    RewriteSteps,
}

/// One word's run, from both sides.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Illustration {
    /// The word.
    pub word: String,
    /// The runs, or why they cannot be had.
    pub runs: Result<RunComparison, Error>,
}

/// The outcome in one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum Conclusion {
    /// Everything that was asked for agrees.
    Verified,
    /// Nothing fails, but some word has no answer, or none halts.
    Incomplete,
    /// The system fails on some word, or the machine is not what was meant.
    Failed,
}

impl Tally {
    pub(super) fn add(&mut self, finding: &Finding) {
        let outcome = finding.machine.outcome;
        self.words += 1;
        self.accepted += u64::from(outcome == Outcome::Accept);
        self.rejected += u64::from(outcome == Outcome::Reject);
        self.failed += u64::from(finding.judgement == Judgement::Fails);
        self.unjudged += u64::from(finding.judgement == Judgement::Unjudged);
        self.loops += u64::from(finding.judgement == Judgement::Loops);
        self.outputs += u64::from(finding.has_output);
        let steps = (outcome != Outcome::Timeout).then_some(finding.machine.steps);
        self.cut_short += u64::from(steps.is_some() && finding.lowered_steps.is_none());
        self.most_steps = self.most_steps.max(steps);
        self.most_lowered_steps = self.most_lowered_steps.max(finding.lowered_steps);
        self.evidence += finding.evidence;
    }

    pub(super) fn agreeing(&self) -> u64 {
        self.words - self.failed - self.unjudged - self.loops
    }

    /// Whether every word passes.
    pub fn passes(&self) -> bool {
        self.failed + self.unjudged == 0
    }

    /// How the words fared, in a few words.
    pub fn result(&self) -> String {
        let agreeing = (self.passes() && self.words > self.loops).then(|| "agree".to_owned());
        let counts =
            [(self.failed, "failed"), (self.unjudged, "timed out"), (self.loops, "looping")];
        let counts =
            counts.iter().filter(|it| it.0 > 0).map(|(count, what)| format!("{count} {what}"));
        Vec::from_iter(agreeing.into_iter().chain(counts)).join(", ")
    }
}

impl Summary {
    pub(super) fn add(&mut self, finding: &Finding) {
        let faulty = self.total.failed + self.total.unjudged;
        let alike = if !finding.passes() { faulty } else { self.total.words - faulty };
        if alike < MOST_KEPT as u64 {
            self.findings.push(finding.clone());
        }
        self.note_rules(finding);
        if let (Some(coverage), Some(_)) = (&mut self.coverage, finding.system) {
            coverage.note(&finding.word);
        }
        self.total.add(finding);
        self.by_length.entry(finding.length()).or_default().add(finding);
        if !finding.passes() {
            keep_least(&mut self.worst, finding, |finding| {
                (Reverse(finding.judgement), finding.length())
            });
        } else if !finding.loops {
            keep_least(&mut self.showcase, finding, |finding| {
                let steps = finding.lowered_steps.unwrap_or(finding.machine.steps);
                let letters: BTreeSet<char> = finding.word.chars().collect();
                let is_rejected = finding.machine.outcome != Outcome::Accept;
                (
                    steps.abs_diff(PICTURESQUE_STEPS) / PICTURESQUE_MARGIN,
                    is_rejected,
                    Reverse(letters.len()),
                )
            });
        }
    }

    pub(super) fn note_rules(&mut self, finding: &Finding) {
        for &rule in &finding.fired {
            self.fired[rule] |= finding.machine.outcome != Outcome::Timeout;
            self.ever_fired[rule] = true;
        }
    }

    /// The words whose last tapes were not compared only because the lowered machine ran too long.
    pub(super) fn unread_outputs(&self, subject: &Subject) -> u64 {
        let has_outputs = subject.readable().is_ok() && subject.machine().is_deterministic();
        if has_outputs { self.total.cut_short } else { 0 }
    }

    /// The outcome.
    pub fn conclusion(&self) -> Conclusion {
        let intents = || self.expected.iter().chain(&self.model);
        match self.conclusion_on_the_system() {
            _ if intents().any(|it| !it.departures.is_empty()) => Conclusion::Failed,
            Conclusion::Verified if intents().any(|it| !it.unsettled.is_empty()) => {
                Conclusion::Incomplete
            }
            conclusion => conclusion,
        }
    }

    pub(super) fn conclusion_on_the_system(&self) -> Conclusion {
        match self.total {
            Tally { failed: 1.., .. } => Conclusion::Failed,
            _ if matches!(self.table, TableCheck::Differs(_)) => Conclusion::Failed,
            total if total.passes() && total.words > total.loops && !self.has_gaps => {
                Conclusion::Verified
            }
            _ => Conclusion::Incomplete,
        }
    }
}

fn keep_least<Key: Ord>(least: &mut Option<Finding>, new: &Finding, key: impl Fn(&Finding) -> Key) {
    if least.as_ref().is_none_or(|old| key(new) < key(old)) {
        *least = Some(new.clone());
    }
}
