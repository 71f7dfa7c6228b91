//! The terminal: results on standard output, everything else on standard error.
//!
//! Colour and the progress line appear only on a terminal. When the reader of the results closes
//! the pipe, the command ends silently with the exit code earned until then.

use std::cell::{Cell, RefCell};
use std::env;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;

use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};
use consfree::Error;
use consfree_runtime::{Diagnostic, Limits};
use indicatif::ProgressBar;
use serde::Serialize;

use crate::progress::Progress;
use crate::remedies::as_flags;
use crate::status::Status;
use crate::text;
use crate::watchdog::{LastWords, SharedStatus};

/// Good news.
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
/// Bad news.
pub const BAD: Style = AnsiColor::Red.on_default().bold();
/// What the eye should find first, such as a redex or the head.
pub const MARKED: Style = AnsiColor::Yellow.on_default().bold();
/// Headings.
pub const STRONG: Style = Style::new().bold();
/// Asides.
pub const FAINT: Style = Style::new().dimmed();

/// The reader of standard output has gone, which ends the program quietly.
#[derive(Debug, thiserror::Error)]
#[error("standard output is closed")]
pub struct ClosedPipe;

/// Where a command writes, and the exit code that it has earned so far.
pub struct Console {
    colour_results: bool,
    colour_messages: bool,
    /// The exit code so far.
    pub status: SharedStatus,
    /// The result that is printed if the watchdog ends the process.
    pub last_words: LastWords,
    /// The progress line, which must make way for whatever else is written.
    bar: RefCell<ProgressBar>,
    /// Whether the command goes on when standard output is closed.
    outlives_reader: Cell<bool>,
}

impl Console {
    /// The console of this process.
    pub fn new() -> Self {
        let wanted = env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && env::var_os("TERM").is_none_or(|terminal| terminal != "dumb");
        Self {
            colour_results: wanted && io::stdout().is_terminal(),
            colour_messages: wanted && io::stderr().is_terminal(),
            status: SharedStatus::default(),
            last_words: LastWords::default(),
            bar: RefCell::new(ProgressBar::hidden()),
            outlives_reader: Cell::new(false),
        }
    }

    /// Lets the command go on when standard output is closed, since it has a file to write too.
    pub fn outlive_the_reader(&self) {
        self.outlives_reader.set(true);
    }

    /// Text in a style, if results are coloured. A width must be applied before this.
    pub fn paint(&self, style: Style, text: impl Display) -> String {
        if self.colour_results { format!("{style}{text}{style:#}") } else { text.to_string() }
    }

    /// The verdict of a machine or a system in its colour, filling at least `width` columns.
    pub fn verdict(&self, verdict: impl Display, width: usize) -> String {
        let verdict = verdict.to_string();
        let style = match verdict.as_str() {
            "accept" => AnsiColor::Green.on_default(),
            "reject" => AnsiColor::Blue.on_default(),
            _ => MARKED,
        };
        self.paint(style, text::padded(&verdict, width))
    }

    /// Writes a line of results. Users' text in it must have been through [`text::printable`].
    pub fn line(&self, line: impl Display) -> Result<()> {
        self.write(&format!("{}\n", line.to_string().trim_end_matches(' ')))
    }

    /// Writes a result as one line of JSON.
    pub fn json(&self, object: &impl Serialize) -> Result<()> {
        self.line(text::json_printable(&serde_json::to_string(object)?))
    }

    /// Writes the text of a file: byte for byte, except that a terminal gets no control codes.
    pub fn document(&self, document: &str) -> Result<()> {
        if io::stdout().is_terminal() {
            self.write(&text::printable_lines(document))
        } else {
            self.write(document)
        }
    }

    fn write(&self, text: &str) -> Result<()> {
        let mut out = io::stdout().lock();
        let written = self.bar.borrow().suspend(|| out.write_all(text.as_bytes()).and(out.flush()));
        match written {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                if self.outlives_reader.get() { Ok(()) } else { Err(ClosedPipe.into()) }
            }
            other => other.context("cannot write to standard output"),
        }
    }

    /// Writes a note, warning or error. This alone does not change the exit code.
    pub fn tell(&self, message: &Diagnostic) {
        let message = message.clone().worded(as_flags);
        let text = text::without_stray_controls(&message.render(self.colour_messages));
        // If standard error is closed, there is nowhere left to say so.
        let _ = self.bar.borrow().suspend(|| writeln!(io::stderr(), "{text}"));
    }

    /// Writes a note of one line.
    pub fn note(&self, note: impl Into<String>) {
        self.tell(&Diagnostic::note(note));
    }

    /// Reports that a question has no answer, and records the exit code that this earns.
    pub fn fail(&self, error: &Error, subject: Option<&str>) {
        self.tell(&error.diagnostic(subject));
        self.record(error.into());
    }

    /// As [`Console::fail`], for one question among several. It breaks off once time is up.
    pub fn fail_on(&self, subject: &str, error: &Error) -> ControlFlow<()> {
        self.fail(error, Some(subject));
        if error.is_final() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// Raises the exit code to `status`, unless it already outranks that.
    pub fn record(&self, status: Status) {
        let mut so_far = self.status.lock();
        *so_far = status.max(*so_far);
    }

    /// Shows, until the result is dropped, how the work under `limits` is getting on.
    pub fn progress(&self, activity: &str, total: Option<u64>, limits: &Limits) -> Progress {
        let progress = Progress::start(activity, total, limits);
        self.bar.replace(progress.bar());
        progress
    }
}
