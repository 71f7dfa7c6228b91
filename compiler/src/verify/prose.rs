//! A summary in words, the same for a terminal and a page.

use super::subject::Subject;
use super::summary::{Conclusion, Evidence, Summary, Tally};
use super::table::{TableCheck, case};
use crate::text::{count, the_word, word};

/// A list names this many things, and counts the rest.
const MOST_NAMED: usize = 5;

impl Summary {
    /// The sentence that follows the conclusion.
    pub fn sentence(&self) -> String {
        let Tally { words, failed, unjudged, loops, evidence, .. } = self.total;
        let scope = self.scope();
        match (self.conclusion(), self.evidence) {
            (Conclusion::Failed, _) if failed == 0 => {
                "the system's table is not the machine's".to_owned()
            }
            (Conclusion::Failed, _) => {
                format!("the system fails on {failed} of {}", count(words, "word"))
            }
            (Conclusion::Incomplete, _) if words == loops + unjudged && !self.has_gaps => {
                "the machine halts on no word that was tried, so nothing is verified".to_owned()
            }
            (Conclusion::Incomplete, _) => {
                let agreeing = count(words - unjudged - loops, "word");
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
                    "the system agrees with the machine on {scope}, and on {cells} of their runs"
                )
            }
            (Conclusion::Verified, Evidence::Nothing) => {
                format!("the system agrees with the machine on {scope}")
            }
        }
    }

    fn scope(&self) -> String {
        let Tally { words, loops, .. } = self.total;
        let (short, others) = match self.exhausted {
            _ if loops > 0 => {
                return format!("the {} on which it halts", count(words - loops, "word"));
            }
            None => return count(words, "word"),
            Some((0, short)) => ("the empty word".to_owned(), words - short),
            Some((longest, short)) => {
                (format!("all {short} words of up to {}", count(longest, "letter")), words - short)
            }
        };
        if others == 0 { short } else { format!("{short} and {others} more") }
    }

    /// The rules that fired on no word, each as its state and what it reads.
    pub fn unfired(&self, subject: &Subject) -> Vec<String> {
        let rules = subject.machine().rules().zip(&self.fired).filter(|(_, fired)| !**fired);
        rules.map(|((state, read, _), _)| case(subject.machine(), state, read)).collect()
    }

    /// What was shown and what was not, as labelled clauses. Code is between backquotes.
    pub fn details(&self, subject: &Subject) -> Vec<(&'static str, String)> {
        let Tally { words, accepted, rejected, loops, .. } = self.total;
        let mut details = Vec::new();
        let looping = if loops > 0 { format!(", {loops} proved to loop") } else { String::new() };
        details
            .push(("words", format!("{words}: {accepted} accepted, {rejected} rejected{looping}")));

        let (unfired, rules) = (self.unfired(subject), self.fired.len());
        let never = if unfired.is_empty() {
            String::new()
        } else {
            format!("; never {}", listed(&unfired))
        };
        details.push(("rules", format!("{} of {rules} fired{never}", rules - unfired.len())));
        details.push(("outputs", self.outputs(subject)));
        details.push((
            "table",
            match &self.table {
                TableCheck::NotAsked => "not compared".to_owned(),
                TableCheck::Agrees(cases) => format!("the same in all {}", count(cases, "case")),
                TableCheck::Differs(how) => how.clone(),
            },
        ));

        let quoted = |words: &[String]| {
            listed(&words.iter().map(|it| format!("`{}`", word(it))).collect::<Vec<_>>())
        };
        if !self.too_long.is_empty() {
            let steps = count(subject.max_steps, "step");
            details.push((
                "left out",
                format!("{}, still running at the limit of {steps}", quoted(&self.too_long)),
            ));
        }
        if !self.too_costly.is_empty() {
            let advice =
                self.advice.as_deref().unwrap_or("name a word to have it verified at any cost");
            details.push((
                "left out",
                format!("{}, too costly for this system; {advice}", quoted(&self.too_costly)),
            ));
        }
        details.extend(match (accepted, rejected) {
            (1.., 0) => Some(("warning", "no word was rejected".to_owned())),
            (0, 1..) => Some(("warning", "no word was accepted".to_owned())),
            _ => None,
        });
        if let Some(worst) = &self.worst {
            details.push(("shortest", the_word(&worst.word)));
            details.extend(worst.reason.clone().map(|reason| ("reason", reason)));
            details.extend(self.hint.clone().map(|hint| ("hint", hint)));
        } else if loops > 0 && loops == words {
            details
                .push(("reason", "on each, the machine repeats itself and never stops".to_owned()));
        }
        details
    }

    fn outputs(&self, subject: &Subject) -> String {
        match (self.total.outputs, subject.questions()) {
            (0, Err(_)) if subject.is_by_witness() => {
                "not compared: Figure 3 has no cells to read".to_owned()
            }
            (0, Err(cause)) => format!("not compared: {}", cause.title()),
            (outputs, _) => format!("compared on {}", count(outputs, "word")),
        }
    }
}

fn listed(items: &[String]) -> String {
    match items.split_at_checked(MOST_NAMED) {
        Some((named, rest @ [_, ..])) => format!("{}, and {} more", named.join(", "), rest.len()),
        _ => items.join(", "),
    }
}
