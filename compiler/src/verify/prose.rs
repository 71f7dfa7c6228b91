//! A summary in words, the same for a terminal and a page.

use consfree_runtime::support::listed;

use super::fault::at_step_limit;
use super::intent::{Departure, Intent};
use super::subject::Subject;
use super::summary::{Conclusion, Evidence, Summary, Tally};
use super::table::{TableCheck, case};
use crate::text::{count, the_word, word};

/// At most this many expected answers are shown that are not met.
const MOST_DEPARTURES: usize = 10;

impl Summary {
    /// The sentence that follows the conclusion.
    pub fn sentence(&self) -> String {
        let meant = [(&self.expected, "the expected answers"), (&self.model, "the model")];
        let those = |is_so: fn(&Intent) -> bool| {
            let names = meant.iter().filter(|(it, _)| it.as_ref().is_some_and(is_so));
            names.map(|(_, name)| name.to_string()).reduce(|a, b| format!("{a} and {b}"))
        };
        let system = self.sentence_on_the_system();
        if let Some(names) = those(|it| !it.departures.is_empty()) {
            format!("the machine differs from {names}; {system}")
        } else if let Some(names) = those(|it| !it.unsettled.is_empty()) {
            format!("the step limit leaves open whether the machine agrees with {names}; {system}")
        } else if let Some(names) = those(|_| true) {
            format!("{system}; the machine agrees with {names}")
        } else {
            system
        }
    }

    fn sentence_on_the_system(&self) -> String {
        let Tally { words, failed, evidence, .. } = self.total;
        let scope = self.scope();
        let caveat = self.caveat.as_ref().map(|it| format!(", {it}")).unwrap_or_default();
        match (self.conclusion_on_the_system(), self.evidence) {
            (Conclusion::Failed, _) if failed == 0 => {
                "the system's table is not the machine's".to_owned()
            }
            (Conclusion::Failed, _) => {
                format!("the system fails on {failed} of {}", count(words, "word"))
            }
            (Conclusion::Incomplete, _) if self.total.agreeing() == 0 => match &self.gap {
                Some(gap) => format!("nothing is verified: {gap}"),
                None if self.has_gaps => "nothing is verified: the work was broken off".to_owned(),
                None => {
                    "the machine halts on no word that was tried, so nothing is verified".to_owned()
                }
            },
            (Conclusion::Incomplete, _) => {
                let agreeing = count(self.total.agreeing(), "word");
                format!("the system agrees on {agreeing}, but the rest have no answer")
            }
            (Conclusion::Verified, Evidence::RewriteSteps) => format!(
                "on {scope}, {} show that the machine's verdict is reachable; \
                 they do not show that it is the only one",
                count(evidence, "checked rewrite step")
            ),
            (Conclusion::Verified, Evidence::Cells) => {
                let cells = count(evidence, "cell");
                format!(
                    "the system agrees with the machine on {scope}, and on {cells} of their runs{caveat}"
                )
            }
            (Conclusion::Verified, Evidence::Nothing) => {
                format!("the system agrees with the machine on {scope}{caveat}")
            }
        }
    }

    fn scope(&self) -> String {
        let Tally { words, loops, .. } = self.total;
        let (short, others) = match self.exhausted {
            _ if loops > 0 => {
                return format!(
                    "the {} on which it halts, of {words} tried",
                    count(words - loops, "word")
                );
            }
            None => return count(words, "word"),
            Some((0, short)) => ("the empty word".to_owned(), words - short),
            Some((longest, short)) => {
                (format!("all {short} words of up to {}", count(longest, "letter")), words - short)
            }
        };
        if others == 0 { short } else { format!("{short} and {others} more") }
    }

    /// The rules that fired on no word that halts, each as its state and what it reads.
    pub fn unfired(&self, subject: &Subject) -> Vec<String> {
        rules_where(subject, |rule| self.fired.get(rule) == Some(&false))
    }

    /// What was shown and what was not, as labelled clauses. Code is between backquotes.
    pub fn details(&self, subject: &Subject) -> Vec<(&'static str, String)> {
        let Tally { words, accepted, rejected, failed, loops, .. } = self.total;
        let looping = if loops > 0 { format!(", {loops} proved to loop") } else { String::new() };
        let table = match &self.table {
            TableCheck::NotAsked => "not compared".to_owned(),
            TableCheck::Agrees(cases) => format!("the same in all {}", count(cases, "case")),
            TableCheck::Differs(how) => how.clone(),
        };
        let quoted = |words: &[String]| listed(words.iter().map(|it| format!("`{}`", word(it))));
        let limit = count(subject.own_limit(), "step");
        let advice =
            self.advice.as_deref().unwrap_or("name a word to have it verified at any cost");
        let warning = match (accepted, rejected) {
            (1.., 0) => Some("no word was rejected"),
            (0, 1..) => Some("no word was accepted"),
            _ => None,
        };
        let reason = match &self.worst {
            Some(worst) => worst.reason.as_deref(),
            None => (loops > 0 && loops == words)
                .then_some("on each, the machine repeats itself and never stops"),
        };
        let details = [
            ("words", Some(format!("{words}: {accepted} accepted, {rejected} rejected{looping}"))),
            ("rules", Some(self.rules(subject))),
            ("system", self.coverage.as_ref().map(|it| it.clause(subject.system()))),
            ("outputs", Some(self.outputs(subject))),
            ("table", Some(table)),
            (
                "left out",
                quoted(&self.too_long)
                    .map(|it| format!("{it}, still running at the limit of {limit}")),
            ),
            (
                "left out",
                quoted(&self.too_costly)
                    .map(|it| format!("{it}, too costly for this system; {advice}")),
            ),
            // If no word agrees, the sentence has this.
            ("no answer", self.gap.clone().filter(|_| self.total.agreeing() + failed > 0)),
            ("warning", warning.map(str::to_owned)),
            ("shortest", self.worst.as_ref().map(|worst| the_word(&worst.word))),
            ("reason", reason.map(str::to_owned)),
            ("hint", self.hint.clone()),
        ];
        let details = details.into_iter().filter_map(|(label, clause)| Some((label, clause?)));
        let intents = [("expected", &self.expected), ("model", &self.model)].into_iter();
        let intents =
            intents.flat_map(|(label, it)| it.iter().flat_map(move |it| it.details(label)));
        intents.chain(details).collect()
    }

    fn rules(&self, subject: &Subject) -> String {
        let fired = self.fired.iter().filter(|fired| **fired).count();
        let mut clause = format!("{fired} of {} fired", self.fired.len());
        let endless = rules_where(subject, |rule| self.ever_fired.get(rule) > self.fired.get(rule));
        let never = rules_where(subject, |rule| self.ever_fired.get(rule) == Some(&false));
        clause.extend(listed(endless).map(|it| format!("; {it} only on words that did not halt")));
        clause.extend(listed(never).map(|it| format!("; never {it}")));
        clause
    }

    fn outputs(&self, subject: &Subject) -> String {
        let compared = format!("compared on {}", count(self.total.outputs, "word"));
        match (subject.readable(), self.unread_outputs(subject)) {
            _ if subject.is_hand_written() => {
                "not compared: the system has only verdicts".to_owned()
            }
            (Err(cause), _) => format!("not compared: {}", cause.title()),
            _ if !subject.machine().is_deterministic() => {
                "not compared: each branch has its own".to_owned()
            }
            (_, 0) => compared,
            (_, unread) => {
                format!(
                    "{compared}; not on {unread}, where {}",
                    at_step_limit("lowered machine", subject.max_steps)
                )
            }
        }
    }
}

impl Intent {
    fn details(&self, label: &'static str) -> Vec<(&'static str, String)> {
        let mut details = Vec::new();
        for (label, departures) in [("differs", &self.departures), ("open", &self.unsettled)] {
            let shown = departures.iter().take(MOST_DEPARTURES);
            details.extend(shown.map(|Departure { word, line, reason }| {
                let line = line.map(|line| format!(" (line {line})")).unwrap_or_default();
                (label, format!("on {}{line}, {reason}", the_word(word)))
            }));
            if let more @ 1.. = departures.len().saturating_sub(MOST_DEPARTURES) {
                details.push((label, format!("and on {more} more")));
            }
        }
        details.push((label, self.scope.join("; ")));
        details
    }
}

/// Some of the machine's rules, chosen by their places, each as its state and what it reads.
fn rules_where(subject: &Subject, is_wanted: impl Fn(usize) -> bool) -> Vec<String> {
    let machine = subject.machine();
    let rules = machine.rules().enumerate().filter(|(rule, _)| is_wanted(*rule));
    let described = rules.map(|(_, (state, read, action))| {
        let (case, choices) = (case(machine, state, read), || machine.choices(state, read));
        match choices().position(|it| it == action).filter(|_| choices().nth(1).is_some()) {
            Some(choice) => format!("choice {} of {case}", choice + 1),
            None => case,
        }
    });
    described.collect()
}
