//! The terminal: results on standard output, everything else on standard error.
//!
//! Colour and the progress line appear only on a terminal. When the reader of the results closes
//! the pipe, the command ends silently with the exit code earned until then.

use std::cell::{Cell, RefCell};
use std::env;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::ops::ControlFlow;

use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};
use consfree::Error;
use consfree_runtime::{Diagnostic, Limits, Severity};
use indicatif::ProgressBar;
use serde::Serialize;
use serde_json::Serializer;

use crate::progress::Progress;
use crate::remedies::as_flags;
use crate::status::Status;
use crate::text;
use crate::watchdog::Watchdog;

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
    /// Whether details are wanted too.
    pub is_verbose: bool,
    colour_results: bool,
    colour_messages: bool,
    /// What holds the exit code, and ends the process when time is up.
    pub watchdog: Watchdog,
    /// The progress line, which must make way for whatever else is written.
    bar: RefCell<ProgressBar>,
    /// Whether the command goes on when standard output is closed.
    outlives_reader: Cell<bool>,
}

impl Console {
    /// The console of this process.
    pub fn new(is_verbose: bool) -> Self {
        let wanted = env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && env::var_os("TERM").is_none_or(|terminal| terminal != "dumb");
        Self {
            is_verbose,
            colour_results: wanted && io::stdout().is_terminal(),
            colour_messages: wanted && io::stderr().is_terminal(),
            watchdog: Watchdog::default(),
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
        self.long_line(line.to_string().trim_end_matches(' '))
    }

    /// As [`Console::line`], piece by piece, so that the line is never whole in memory.
    pub fn long_line(&self, line: impl Display) -> Result<()> {
        self.write(|out| writeln!(out, "{line}"))
    }

    /// Writes a result as one line of JSON, piece by piece.
    pub fn json(&self, object: &impl Serialize) -> Result<()> {
        self.write(|out| {
            object.serialize(&mut Serializer::with_formatter(&mut *out, text::PrintableJson))?;
            writeln!(out)
        })
    }

    /// Writes the text of a file: byte for byte, except that a terminal gets no control codes.
    pub fn document(&self, document: &str) -> Result<()> {
        let tame = io::stdout().is_terminal().then(|| text::printable_lines(document));
        self.write(|out| out.write_all(tame.as_deref().unwrap_or(document).as_bytes()))
    }

    fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let mut out = BufWriter::new(io::stdout().lock());
        let written = self.bar.borrow().suspend(|| content(&mut out).and_then(|()| out.flush()));
        match written {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                if self.outlives_reader.get() { Ok(()) } else { Err(ClosedPipe.into()) }
            }
            other => other.context("cannot write to standard output"),
        }
    }

    /// Writes a message, unless it is an unwanted detail. This alone does not change the exit code.
    pub fn tell(&self, message: &Diagnostic) {
        let text = match message.severity() {
            _ if message.is_detail() && !self.is_verbose => return,
            Severity::Note if !self.is_verbose => self.briefly(message),
            _ => message.clone().worded(as_flags).render(self.colour_messages),
        };
        let text = text::without_stray_controls(&text);
        // If standard error is closed, there is nowhere left to say so.
        let _ = self.bar.borrow().suspend(|| writeln!(io::stderr(), "{text}"));
    }

    /// A note on one line, and its hint on another if that names something to type.
    fn briefly(&self, note: &Diagnostic) -> String {
        let line = Diagnostic::note(note.summary()).render(self.colour_messages);
        match note.clone().worded(as_flags).hint() {
            Some(hint) if note.remedies().next().is_some() => {
                format!("{line}\n = hint: {}", text::printable(hint))
            }
            _ => line,
        }
    }

    /// Writes the messages, the gravest first, and each piece of advice once.
    pub fn tell_all(&self, messages: &[Diagnostic]) {
        let messages = Diagnostic::condense(messages);
        messages.iter().for_each(|message| self.tell(message));
        let is_withheld = |it: &Diagnostic| it.is_detail() && it.severity() != Severity::Note;
        if !self.is_verbose && messages.iter().any(is_withheld) {
            self.note("`--verbose` shows the warnings that are only counted");
        }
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
        let mut so_far = self.watchdog.hold();
        so_far.status = status.max(so_far.status);
    }

    /// Shows, until the result is dropped, how the work under `limits` is getting on.
    pub fn progress(&self, activity: &str, total: Option<u64>, limits: &Limits) -> Progress {
        let progress = Progress::start(activity, total, limits);
        self.bar.replace(progress.bar());
        progress
    }
}
