//! What `verify` prints: tables for people, or an object for each word.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow::{self, Break, Continue};

use anyhow::Result;
use consfree::verify::{
    Client, Conclusion, Event, Examined, Finding, Judgement, Subject, Summary, Tally,
};
use consfree_runtime::{Diagnostic, Limits, Remedy};

use super::json::finding_object;
use crate::console::{BAD, Console, FAINT, GOOD, MARKED};
use crate::inputs::Inputs;
use crate::progress::Progress;
use crate::remedies::as_flags;
use crate::status::Status;
use crate::{load, parallel, text};

/// Puts the words to all cores, and prints what comes back.
pub(super) struct Printer<'a> {
    json: bool,
    subject: &'a Subject,
    listed: &'a Inputs,
    /// The width of the listed words.
    column: usize,
    limits: &'a Limits,
    console: &'a Console,
    so_far: SoFar,
}

/// What changes as the findings come in.
#[derive(Default)]
struct SoFar {
    progress: RefCell<Option<Progress>>,
    has_length_heading: Cell<bool>,
    has_word_heading: Cell<bool>,
    has_warned_of_both: Cell<bool>,
    /// Why the work was broken off.
    failure: RefCell<Option<anyhow::Error>>,
}

impl Client for Printer<'_> {
    fn examine_all(
        &self,
        words: &mut (dyn Iterator<Item = String> + Send),
        limits: &Limits,
        examine: &(dyn Fn(&str) -> Examined + Sync),
        take: &mut dyn FnMut(String, Examined) -> ControlFlow<()>,
    ) {
        let take = |word, result| Ok(take(word, result));
        if let Err(failure) = parallel::in_order(words, limits, |word| examine(word), take) {
            self.so_far.failure.replace(Some(failure));
        }
    }

    fn hear(&self, event: Event) -> ControlFlow<()> {
        if let Err(failure) = self.print(event) {
            self.so_far.failure.replace(Some(failure));
        }
        if self.so_far.failure.borrow().is_some() { Break(()) } else { Continue(()) }
    }

    fn wording(&self, remedy: &Remedy) -> Option<String> {
        as_flags(remedy)
    }
}

impl<'a> Printer<'a> {
    pub(super) fn new(
        json: bool,
        subject: &'a Subject,
        listed: &'a Inputs,
        limits: &'a Limits,
        console: &'a Console,
    ) -> Self {
        let column = text::word_column(listed).max("word".len());
        Self { json, subject, listed, column, limits, console, so_far: SoFar::default() }
    }

    fn print(&self, event: Event) -> Result<()> {
        match event {
            Event::Begin(words) => {
                let progress = self.console.progress("verifying", words, self.limits);
                self.so_far.progress.replace(Some(progress));
            }
            Event::Found(finding) => self.take(finding)?,
            Event::FoundNamed(finding) => {
                self.take(finding)?;
                self.word(finding)?;
            }
            Event::Missed(word, error) => {
                self.console.fail(error, Some(&self.listed.name(word)));
                load::advise(self.subject.compiled(), word, error, self.console);
            }
            Event::Length { length, tally, untried } => {
                self.row(&length.to_string(), tally, untried)?
            }
            Event::Searched(tally) => self.row("longer", tally, 0)?,
            Event::Expected(tally) => self.row("listed", tally, 0)?,
            _ => {}
        }
        Ok(())
    }

    fn take(&self, finding: &Finding) -> Result<()> {
        self.so_far.progress.borrow().iter().for_each(Progress::advance);
        self.console.record(finding.into());
        if finding.reaches_both && !self.so_far.has_warned_of_both.replace(true) {
            let word = text::the_word(&finding.word);
            let title = format!("on {word}, the system reduces to both `true` and `false`");
            let hint = "that counts as `accept`, but a compiled system has only one of the two";
            self.console.tell(&Diagnostic::warning(title).with_hint(hint));
        }
        if self.json { self.console.json(&finding_object(self.subject, finding)) } else { Ok(()) }
    }

    /// Prints a line that only people get.
    fn line(&self, line: String) -> Result<()> {
        if self.json { Ok(()) } else { self.console.line(line) }
    }

    fn result(&self, passes: bool, text: &str) -> String {
        self.console.paint(if passes { GOOD } else { BAD }, text)
    }

    /// The row for a word that the user named.
    fn word(&self, finding: &Finding) -> Result<()> {
        let (console, column) = (self.console, self.column);
        if !self.so_far.has_word_heading.replace(true) {
            let heading = format!("{:column$}  machine   system        steps", "word");
            self.line(console.paint(FAINT, heading))?;
        }
        let result = match finding.judgement {
            Judgement::Agrees => "agree",
            Judgement::Loops => "loops",
            Judgement::Unjudged => "timed out",
            _ => "failed",
        };
        self.line(format!(
            "{}  {}  {}  {:>8}  {}",
            text::padded(&text::word(&finding.word), column),
            console.verdict(finding.machine.outcome, 8),
            console.verdict(finding.system.map_or("-".to_owned(), |it| it.to_string()), 9),
            if finding.loops { "-".to_owned() } else { finding.machine.steps.to_string() },
            self.result(finding.passes(), result),
        ))
    }

    /// The row for the words of one length.
    fn row(&self, length: &str, tally: &Tally, untried: u64) -> Result<()> {
        if !self.so_far.has_length_heading.replace(true) {
            self.line(self.console.paint(FAINT, "length   words  accept  reject  most steps"))?;
        }
        self.line(format!(
            "{length:>6}  {:6}  {:6}  {:6}  {:>10}  {}{}",
            tally.words,
            tally.accepted,
            tally.rejected,
            tally.most_steps.map_or("-".to_owned(), |steps| steps.to_string()),
            self.result(tally.passes(), &tally.result()),
            if untried > 0 { format!("; {untried} more not tried") } else { String::new() },
        ))
    }

    /// The outcome, and the shortest word that fails. With `--json`, it goes to standard error.
    pub(super) fn conclude(
        self,
        summary: &Summary,
        command_for: impl Fn(&str) -> String,
    ) -> Result<()> {
        self.so_far.progress.take();
        self.so_far.failure.take().map_or(Ok(()), Err)?;
        let conclusion = summary.conclusion();
        let (status, style) = match conclusion {
            Conclusion::Verified if summary.thinness().is_some() => (Status::Done, MARKED),
            Conclusion::Verified => (Status::Done, GOOD),
            Conclusion::Incomplete => (Status::Limit, MARKED),
            Conclusion::Failed => (Status::No, BAD),
        };
        self.console.record(status);
        if summary.total.words == 0 && summary.has_gaps && conclusion != Conclusion::Failed {
            return Ok(());
        }
        let reproduce = summary.worst.iter().map(|worst| ("reproduce", command_for(&worst.word)));
        let details = summary.details(self.subject).into_iter().chain(reproduce);
        let details = details
            .map(|(label, it)| format!("\n  {:11}{}", format!("{label}:"), text::printable(&it)));
        let lines = summary.sentence() + &details.collect::<String>();
        if self.json {
            self.console.tell(&Diagnostic::note(format!("{conclusion}: {lines}")));
            return Ok(());
        }
        self.line(format!("{}: {lines}", self.console.paint(style, conclusion)))
    }
}
