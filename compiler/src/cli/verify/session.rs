//! One run of `verify`: putting the words to all cores, and passing on what comes back.

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anyhow::Result;
use consfree_runtime::{Diagnostic, Limits};

use super::printer::Printer;
use super::words::{Language, MOST_LETTERS, MOST_WORDS};
use super::{Arguments, Finding, Record, Subject};
use crate::console::Console;
use crate::inputs::Inputs;
use crate::status::Failure;
use crate::{parallel, text};

/// With no words given, a system whose cost is unknown gets this many calls of the engine.
const CALLS_TO_FILL: u64 = 20_000_000;
/// With no words given, this many words that reach the step limit are enough.
const MOST_TIMEOUTS: u64 = 4;

pub(super) struct Session<'a> {
    arguments: &'a Arguments,
    subject: &'a Subject,
    console: &'a Console,
    printer: Printer<'a>,
    language: Language,
    record: Record,
    has_warned_of_both: bool,
}

impl<'a> Session<'a> {
    pub(super) fn new(
        arguments: &'a Arguments,
        subject: &'a Subject,
        console: &'a Console,
    ) -> Self {
        let printer = Printer { arguments, subject, console };
        let language = Language::of(subject.machine());
        Self {
            arguments,
            subject,
            console,
            printer,
            language,
            record: Record::default(),
            has_warned_of_both: false,
        }
    }

    /// Compares the words that `--up-to` asks for and the `listed` ones, or else picks its own.
    pub(super) fn verify(&mut self, listed: Option<&Inputs>, limits: &Limits) -> Result<()> {
        match (self.arguments.up_to, &self.subject.compiled) {
            (Some(longest), _) => {
                self.language.admit(self.subject, longest, limits)?;
                self.verify_up_to(longest, limits)?;
            }
            (None, _) if listed.is_some() => {}
            (None, Some(compiled)) => {
                self.verify_up_to(
                    self.language.affordable(self.subject, compiled, limits),
                    limits,
                )?;
            }
            (None, None) => self.explore(&limits.detached())?,
        }
        if let Some(listed) = listed {
            self.verify_listed(listed, &limits.detached())?;
        }
        Ok(())
    }

    /// Prints the outcome.
    pub(super) fn conclude(self, limits: &Limits) -> Result<Record> {
        self.printer.conclusion(&self.record, limits)?;
        if self.picks_words() && self.record.passes() {
            self.console.note("these lengths fit in a few seconds; `--up-to N` goes further");
        }
        Ok(self.record)
    }

    fn picks_words(&self) -> bool {
        self.arguments.up_to.is_none() && !self.arguments.words.are_given()
    }

    fn verify_listed(&mut self, words: &Inputs, limits: &Limits) -> Result<()> {
        let progress = self.console.progress("verifying", Some(words.len() as u64), limits);
        let (subject, column) = (self.subject, text::word_column(words));
        self.record.exhausted = None;
        let mut is_first = true;
        let examine = |word: &&String| subject.examine(word, limits);
        parallel::in_order(words.iter(), limits, examine, |word, result| {
            progress.advance();
            match result {
                Ok(finding) => {
                    self.take(&finding)?;
                    self.printer.word(&finding, column, std::mem::take(&mut is_first))?;
                    Ok(Continue(()))
                }
                Err(failure) => Ok(self.miss(&words.name(word, text::the_word), &failure)),
            }
        })
    }

    fn verify_up_to(&mut self, longest: usize, limits: &Limits) -> Result<()> {
        let (subject, language) = (self.subject, Language::of(self.subject.machine()));
        let progress =
            self.console.progress("verifying", Some(language.count_up_to(longest)), limits);
        let words = language.lengths(longest).flat_map(|length| language.words(length));
        let examine = |word: &String| subject.examine(word, limits);
        parallel::in_order(words, limits, examine, |word, result| {
            progress.advance();
            self.take_in_turn(&word, result)
        })
    }

    /// Goes on a length at a time, until one does not fit. The engine's work is the measure, and a
    /// length counts wholly or not at all, so the outcome does not depend on the clock.
    fn explore(&mut self, limits: &Limits) -> Result<()> {
        let _progress = self.console.progress("verifying", None, limits);
        let (subject, language) = (self.subject, Language::of(self.subject.machine()));
        let lengths = language.lengths(MOST_LETTERS);
        for length in lengths.take_while(|&length| language.count_up_to(length) <= MOST_WORDS) {
            let calls = if length == 0 { u64::MAX } else { CALLS_TO_FILL };
            let mut results = Vec::new();
            let examine = |word: &String| subject.examine(word, limits);
            within_calls(calls, limits, || {
                parallel::in_order(language.words(length), limits, examine, |word, result| {
                    let flow = if result.is_ok() { Continue(()) } else { Break(()) };
                    results.push((word, result));
                    Ok(flow)
                })
            })?;
            if limits.work_done() > calls {
                results.retain(|(_, result)| result.is_ok());
                if results.iter().flat_map(|(_, result)| result).all(|found| found.fault.is_none())
                {
                    break;
                }
            }
            for (word, result) in results {
                if self.take_in_turn(&word, result)?.is_break() {
                    return Ok(());
                }
            }
            if limits.work_done() > CALLS_TO_FILL {
                break;
            }
        }
        Ok(())
    }

    /// Takes the next of all words. Those after it are no shorter, so one that has no answer is
    /// the last.
    fn take_in_turn(
        &mut self,
        word: &str,
        result: Result<Finding, Failure>,
    ) -> Result<ControlFlow<()>> {
        let length = word.chars().count();
        let finding = match result {
            Ok(finding) => finding,
            Err(failure) => {
                self.print_length(length)?;
                let _ = self.miss(&text::the_word(word), &failure);
                return Ok(Break(()));
            }
        };
        self.take(&finding)?;
        let total = self.record.total;
        let ends_length = total.words == self.language.count_up_to(length);
        let is_enough = self.picks_words()
            && (ends_length && total.failed > 0 || total.unjudged >= MOST_TIMEOUTS);
        self.record.exhausted = ends_length.then_some(length);
        if ends_length || is_enough {
            self.print_length(length)?;
        }
        Ok(if is_enough { Break(()) } else { Continue(()) })
    }

    fn print_length(&self, length: usize) -> Result<()> {
        let untried = self.language.count_up_to(length) - self.record.total.words;
        self.printer.length(&self.record, length, untried)
    }

    fn take(&mut self, finding: &Finding) -> Result<()> {
        self.console.record(finding.status());
        if finding.reaches_both && !std::mem::replace(&mut self.has_warned_of_both, true) {
            let word = text::the_word(&finding.word);
            let title = format!("on {word}, the system reduces to both `true` and `false`");
            let hint = "that counts as `accept`, but a compiled system has only one of the two";
            self.console.tell(&Diagnostic::warning(title).with_hint(hint));
        }
        self.record.add(finding);
        self.printer.json(finding)
    }

    fn miss(&mut self, subject: &str, failure: &Failure) -> ControlFlow<()> {
        self.record.has_gaps = true;
        self.console.fail_on(subject, failure)
    }
}

/// Runs a job, and cancels it once the engines have made more than this many calls.
fn within_calls<T>(calls: u64, limits: &Limits, job: impl FnOnce() -> T) -> T {
    thread::scope(|scope| {
        let (_running, ended) = mpsc::channel::<()>();
        scope.spawn(move || {
            while ended.recv_timeout(Duration::from_millis(20)) == Err(RecvTimeoutError::Timeout) {
                if limits.work_done() > calls {
                    limits.cancel();
                }
            }
        });
        job()
    })
}
