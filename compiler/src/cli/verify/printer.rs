//! What `verify` prints: tables for people, or an object for each word.

use anyhow::Result;
use consfree_runtime::{Diagnostic, Limits};
use serde_json::json;

use super::{Arguments, Finding, Record, Subject, fault};
use crate::console::{BAD, Console, FAINT, GOOD, MARKED};
use crate::status::Status;
use crate::text;

pub(super) struct Printer<'a> {
    pub(super) arguments: &'a Arguments,
    pub(super) subject: &'a Subject,
    pub(super) console: &'a Console,
}

impl Printer<'_> {
    /// Prints a line that only people get.
    fn line(&self, line: String) -> Result<()> {
        if self.arguments.json.wanted { Ok(()) } else { self.console.line(line) }
    }

    fn result(&self, passes: bool, text: &str) -> String {
        self.console.paint(if passes { GOOD } else { BAD }, text)
    }

    /// With `--json`, the object for a word.
    pub(super) fn json(&self, finding: &Finding) -> Result<()> {
        if !self.arguments.json.wanted {
            return Ok(());
        }
        let mut object = json!({
            "word": finding.word,
            "machine": finding.machine.outcome.to_string(),
            "system": finding.system.to_string(),
            "agree": finding.fault.is_none(),
            "steps": finding.machine.steps,
        });
        if self.subject.is_by_witness() {
            object["rewrite_steps"] = finding.evidence.into();
        }
        if let Some(difference) = &finding.difference {
            object["difference"] = json!({ "step": difference.step, "cell": difference.cell });
        }
        if let Some(fault) = &finding.fault {
            object["reason"] = fault.reason.as_str().into();
        }
        self.console.json(&object)
    }

    /// The row for a word that the user named.
    pub(super) fn word(&self, finding: &Finding, column: usize, is_first: bool) -> Result<()> {
        let (console, column) = (self.console, column.max("word".len()));
        if is_first {
            let heading = format!("{:column$}  machine   system        steps", "word");
            self.line(console.paint(FAINT, heading))?;
        }
        let result = match finding.status() {
            Status::Done => "agree",
            Status::Limit => "timed out",
            Status::No | Status::BadInput => "failed",
        };
        self.line(format!(
            "{}  {}  {}  {:8}  {}",
            text::padded(&text::word(&finding.word), column),
            console.verdict(finding.machine.outcome, 8),
            console.verdict(finding.system, 9),
            finding.machine.steps,
            self.result(finding.fault.is_none(), result),
        ))
    }

    /// The row for the words of one length, if any has been compared.
    pub(super) fn length(&self, record: &Record, length: usize, untried: u64) -> Result<()> {
        let Some(tally) = record.by_length.get(&length) else {
            return Ok(());
        };
        if length == 0 {
            self.line(self.console.paint(FAINT, "length   words  accept  reject  most steps"))?;
        }
        self.line(format!(
            "{length:6}  {:6}  {:6}  {:6}  {:>10}  {}{}",
            tally.words,
            tally.accepted,
            tally.rejected,
            tally.most_steps.map_or("-".to_owned(), |steps| steps.to_string()),
            self.result(tally.passes(), &tally.result()),
            if untried > 0 { format!("; {untried} more not tried") } else { String::new() },
        ))
    }

    /// The outcome, and the shortest word that fails. With `--json`, it goes to standard error.
    pub(super) fn conclusion(&self, record: &Record, limits: &Limits) -> Result<()> {
        if record.total.words == 0 {
            return Ok(());
        }
        let (outcome, sentence) = record.summary(self.subject);
        let details = record.worst.as_ref().map(|worst| self.details(worst, limits));
        let details: String = (details.into_iter().flatten())
            .map(|(label, detail)| format!("\n  {label:11}{}", text::printable(&detail)))
            .collect();
        if self.arguments.json.wanted {
            self.console.tell(&Diagnostic::note(format!("{outcome}: {sentence}{details}")));
            return Ok(());
        }
        let style = match (record.passes(), record.total.failed) {
            (true, _) => GOOD,
            (false, 0) => MARKED,
            (false, _) => BAD,
        };
        self.line(format!("{}: {sentence}{details}", self.console.paint(style, outcome)))
    }

    fn details(&self, worst: &Finding, limits: &Limits) -> Vec<(&'static str, String)> {
        let mut details = vec![("shortest:", text::the_word(&worst.word))];
        details.extend(worst.fault.iter().map(|fault| ("reason:", fault.reason.clone())));
        details.extend(fault::hint(self.subject, worst, limits).map(|hint| ("hint:", hint)));
        details.push(("reproduce:", self.arguments.command_for(&worst.word)));
        details
    }
}
