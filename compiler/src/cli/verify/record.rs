//! What `verify` remembers of its findings, which stays small however many words there are.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use consfree_runtime::machine::Outcome;

use super::{Finding, Subject};
use crate::status::Status;
use crate::text::count;

/// This many findings are kept of words that pass, and as many of words that do not.
const MOST_KEPT: usize = 128;
/// A run of about this many steps makes the best picture.
const PICTURESQUE_STEPS: u64 = 22;

/// The findings on some words, added up.
#[derive(Clone, Copy, Debug, Default)]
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
    /// The longest run of the machine that ended.
    pub most_steps: Option<u64>,
    /// The same in the paper's model.
    pub most_lowered_steps: Option<u64>,
    /// The sum of [`Finding::evidence`].
    pub evidence: u64,
}

/// All the findings of one `verify`.
#[derive(Debug, Default)]
pub struct Record {
    /// Over all words.
    pub total: Tally,
    /// By the length of the word.
    pub by_length: BTreeMap<usize, Tally>,
    /// The first few that pass and the first few that do not, in order.
    pub kept: Vec<Finding>,
    /// The shortest word that fails, or else the shortest that could not be judged.
    pub worst: Option<Finding>,
    /// The word whose run is best for showing: of middling length, accepted, and varied.
    pub showcase: Option<Finding>,
    /// The length up to which every word was compared, if no other word was.
    pub exhausted: Option<usize>,
    /// Whether some word that was asked for has no finding.
    pub has_gaps: bool,
}

impl Tally {
    fn add(&mut self, finding: &Finding) {
        let outcome = finding.machine.outcome;
        self.words += 1;
        self.accepted += u64::from(outcome == Outcome::Accept);
        self.rejected += u64::from(outcome == Outcome::Reject);
        self.failed += u64::from(finding.status() == Status::No);
        self.unjudged += u64::from(finding.status() == Status::Limit);
        let steps = (outcome != Outcome::Timeout).then_some(finding.machine.steps);
        self.most_steps = self.most_steps.max(steps);
        self.most_lowered_steps = self.most_lowered_steps.max(finding.lowered_steps);
        self.evidence += finding.evidence;
    }

    /// Whether every word passes.
    pub fn passes(&self) -> bool {
        self.failed + self.unjudged == 0
    }

    /// How the words fared, in a few words.
    pub fn result(&self) -> String {
        match (self.failed, self.unjudged) {
            (0, 0) => "agree".to_owned(),
            (failed, 0) => format!("{failed} failed"),
            (0, unjudged) => format!("{unjudged} timed out"),
            (failed, unjudged) => format!("{failed} failed, {unjudged} timed out"),
        }
    }
}

impl Record {
    pub(super) fn add(&mut self, finding: &Finding) {
        let faulty = self.total.failed + self.total.unjudged;
        let alike = if finding.fault.is_some() { faulty } else { self.total.words - faulty };
        if alike < MOST_KEPT as u64 {
            self.kept.push(finding.clone());
        }
        self.total.add(finding);
        self.by_length.entry(finding.word.chars().count()).or_default().add(finding);
        if finding.fault.is_some() {
            keep_least(&mut self.worst, finding, |finding| {
                (Reverse(finding.status()), finding.word.chars().count())
            });
        } else {
            keep_least(&mut self.showcase, finding, |finding| {
                let steps = finding.lowered_steps.unwrap_or(finding.machine.steps);
                let letters: BTreeSet<char> = finding.word.chars().collect();
                let is_rejected = finding.machine.outcome != Outcome::Accept;
                (steps.abs_diff(PICTURESQUE_STEPS) / 6, is_rejected, Reverse(letters.len()))
            });
        }
    }

    /// Whether everything that was asked for is verified.
    pub fn passes(&self) -> bool {
        self.total.passes() && !self.has_gaps
    }

    /// The outcome in one word, and the sentence that follows it.
    pub fn summary(&self, subject: &Subject) -> (&'static str, String) {
        let Tally { words, failed, unjudged, evidence, .. } = self.total;
        let scope = match self.exhausted {
            Some(0) => "the empty word".to_owned(),
            Some(longest) => format!("all {words} words of up to {}", count(longest, "letter")),
            None => count(words, "word"),
        };
        if failed > 0 {
            let words = count(words, "word");
            return ("failed", format!("the system fails on {failed} of {words}"));
        }
        if !self.passes() {
            let agreeing = count(words - unjudged, "word");
            return (
                "incomplete",
                format!("the system agrees on {agreeing}, but the rest have no answer"),
            );
        }
        let sentence = if subject.is_by_witness() {
            let steps = count(evidence, "checked rewrite step");
            format!(
                "on {scope}, {steps} show that the machine's verdict is reachable; \
                 they do not show that it is the only one"
            )
        } else if subject.deep {
            let cells = count(evidence, "cell");
            format!("the system agrees with the machine on {scope}, and on {cells} of their runs")
        } else {
            format!("the system agrees with the machine on {scope}")
        };
        ("verified", sentence)
    }
}

fn keep_least<Key: Ord>(least: &mut Option<Finding>, new: &Finding, key: impl Fn(&Finding) -> Key) {
    if least.as_ref().is_none_or(|old| key(new) < key(old)) {
        *least = Some(new.clone());
    }
}
