//! Which rules of a saved system fire on the words that were verified.

use consfree_runtime::Limits;
use consfree_runtime::afs::{ConsFree, System};
use consfree_runtime::debug::{Start, fired_rules};
use consfree_runtime::support::listed;

use crate::text::count;

/// The work for all words. To trace a word costs far more than to decide it.
const BUDGET: u64 = 1_000_000;
/// The words that are kept to be traced have at most this many letters together.
const MOST_LETTERS: usize = 1 << 20;

/// The rules of a system that fire.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Coverage {
    /// For each rule, whether it fired.
    pub fired: Vec<bool>,
    /// Whether every word was traced, or every rule fired. If not, a rule may have fired unseen.
    pub is_complete: bool,
    /// How many words were traced.
    traced: usize,
    /// The words that wait for it.
    words: Vec<String>,
    letters: usize,
}

impl Coverage {
    pub(super) fn note(&mut self, word: &str) {
        self.letters += word.len() + 1;
        if self.letters <= MOST_LETTERS {
            self.words.push(word.to_owned());
        }
    }

    /// Traces the words in their order, while the budget and the limits last.
    pub(super) fn trace(&mut self, system: &ConsFree, limits: &Limits) {
        let (words, limits) = (std::mem::take(&mut self.words), limits.part().with_budget(BUDGET));
        self.fired = vec![false; system.rules().len()];
        for word in &words {
            let Ok(rules) = fired_rules(system, Start::Word(word), &limits) else { return };
            rules.into_iter().for_each(|rule| self.fired[rule] = true);
            self.traced += 1;
            if !self.fired.contains(&false) {
                self.is_complete = true;
                return;
            }
        }
        self.is_complete = self.letters <= MOST_LETTERS;
    }

    /// How many fired, and which did not.
    pub(super) fn clause(&self, system: &System) -> String {
        if self.traced == 0 {
            return "which of its rules fire is not known: no word could be traced".to_owned();
        }
        let fired = self.fired.iter().filter(|fired| **fired).count();
        let mut clause = format!("{fired} of its {} fired", count(self.fired.len(), "rule"));
        if !self.is_complete {
            clause += &format!(" on the first {}, as far as was quick", count(self.traced, "word"));
        }
        let rules = system.rule_lines().into_iter().enumerate();
        let unfired = rules.filter(|(rule, _)| !self.fired[*rule]).map(|(rule, line)| {
            let line = line.map(|line| format!(" (line {line})")).unwrap_or_default();
            format!("rule {}{line}", rule + 1)
        });
        let lead = if self.is_complete { "never" } else { "not yet" };
        clause.extend(listed(unfired).map(|rules| format!("; {lead} {rules}")));
        clause
    }
}
