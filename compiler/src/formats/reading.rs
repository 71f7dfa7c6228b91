//! What all readers share: the file, the messages about it, and the limit on rules.

use std::collections::{BTreeMap, BTreeSet};

use consfree_runtime::machine::{Action, Machine, Move, State, TapeSymbol};
use consfree_runtime::parsing::Token;
use consfree_runtime::support::{cut_short, without_names};
use consfree_runtime::{Diagnostic, Source, Span};

use super::Overrides;
use super::choices::Fork;
use super::finish::GuessedAlphabet;

/// The most rules that a machine may have, once lists, wildcards and blocks are expanded.
pub(super) const MAX_RULES: usize = 500_000;

/// The most warnings of one kind that are kept, so that no kind crowds out another.
const MAX_WARNINGS: usize = 20;

/// One file in the course of being read.
pub(super) struct Reading<'a> {
    pub source: &'a Source,
    pub overrides: &'a Overrides,
    /// The file's sample word and its place. A reader sets it before it fixes the alphabet.
    pub sample: Option<(String, Span)>,
    /// The text of the file's time bound, and its place.
    pub time: Option<(String, Span)>,
    /// The states for each accepting name of the override, if a format has several for one name.
    pub stops: BTreeMap<String, BTreeSet<State>>,
    /// Of the choices found so far, the one that comes first in the file.
    pub first_fork: Option<Fork>,
    pub guessed_alphabet: Option<GuessedAlphabet>,
    notes: Vec<Diagnostic>,
    /// How many there were of each kind.
    warnings: BTreeMap<String, usize>,
    /// How many rules were expanded so far, also those that a later one replaced.
    rules: usize,
}

impl<'a> Reading<'a> {
    pub fn new(source: &'a Source, overrides: &'a Overrides) -> Self {
        Self {
            source,
            overrides,
            sample: None,
            time: None,
            stops: BTreeMap::new(),
            first_fork: None,
            guessed_alphabet: None,
            notes: Vec::new(),
            warnings: BTreeMap::new(),
            rules: 0,
        }
    }

    pub fn error(&self, title: impl Into<String>, span: impl Into<Span>) -> Diagnostic {
        Diagnostic::error(title).at(self.source, span)
    }

    pub fn warn(&mut self, span: impl Into<Span>, warning: Diagnostic) {
        self.warn_lazily(span, warning, |_, warning| warning);
    }

    /// Warns that what stands at `loser` gives way to what stands at `winner`.
    pub fn warn_of_overridden(&mut self, loser: Span, winner: Span, warning: Diagnostic) {
        let label = |reading: &Self| format!("overridden by line {}", reading.line(winner));
        self.warn_lazily(loser, warning, |reading, warning| warning.with_label(label(reading)));
    }

    /// For a warning that may cost a pass over the file: it is completed only if it is kept.
    pub fn warn_lazily(
        &mut self,
        span: impl Into<Span>,
        warning: Diagnostic,
        complete: impl FnOnce(&Self, Diagnostic) -> Diagnostic,
    ) {
        let alike = self.warnings.entry(without_names(warning.title())).or_default();
        *alike += 1;
        if *alike <= MAX_WARNINGS {
            self.notes.push(complete(self, warning).at(self.source, span));
        }
    }

    /// Takes the sample word. The machine does not depend on it, so a fault in it is no error.
    pub fn set_sample(&mut self, word: Result<String, Diagnostic>, span: Span) {
        match word {
            Ok(word) => self.sample = Some((word, span)),
            Err(fault) => {
                let title = format!("the sample is ignored: {}", fault.title());
                self.warn(span, Diagnostic::warning(title));
            }
        }
    }

    /// Records a message about the file as a whole.
    pub fn remark(&mut self, message: Diagnostic) {
        self.notes.push(message.in_file(self.source.name()));
    }

    pub fn into_notes(mut self) -> Vec<Diagnostic> {
        let hidden: usize = self.warnings.values().map(|it| it.saturating_sub(MAX_WARNINGS)).sum();
        if hidden > 0 {
            self.remark(Diagnostic::warning(format!("further warnings not shown: {hidden}")));
        }
        self.notes
    }

    /// The number of the line on which a span starts.
    pub fn line(&self, span: Span) -> usize {
        self.source.text().bytes().take(span.start).filter(|&byte| byte == b'\n').count() + 1
    }

    /// The text of a state or symbol, unless some of its bytes could not be decoded.
    pub fn name<'t>(&self, token: Token<'t>) -> Result<&'t str, Diagnostic> {
        self.source.check_decoded(token.text, token.span).map(|()| token.text)
    }

    /// Counts rules against [`MAX_RULES`], before the work of making them is done.
    pub fn count_rules(&mut self, more: usize) -> Result<(), Diagnostic> {
        self.rules = self.rules.saturating_add(more);
        if self.rules > MAX_RULES {
            return Err(Diagnostic::error(format!("the machine has more than {MAX_RULES} rules"))
                .in_file(self.source.name())
                .with_hint("a list or wildcard counts once for each symbol that it covers"));
        }
        Ok(())
    }
}

/// The lines that have more than a comment, each without its comment and outer white space.
pub(super) fn code_lines<'a>(text: &'a str, comment: &str) -> impl Iterator<Item = Token<'a>> {
    let code = text.lines().map(move |line| line.split(comment).next().unwrap_or(line).trim());
    code.filter(|code| !code.is_empty()).map(|code| Token::within(text, code))
}

/// What a machine with one tape does on a symbol. What is not given stays as it is.
#[derive(Clone, Copy)]
pub(super) struct Instruction {
    pub write: Option<TapeSymbol>,
    pub direction: Move,
    pub next: Option<State>,
}

impl Instruction {
    /// The step into `halt` that some formats count where a rule is missing.
    pub fn halt(machine: &mut Machine) -> Self {
        Self { write: None, direction: Move::Stay, next: Some(machine.add_state("halt")) }
    }

    /// What it comes to in a state and on a symbol.
    pub fn action(self, state: State, read: TapeSymbol) -> Action {
        let tapes = vec![(self.write.unwrap_or(read), self.direction)];
        Action { tapes, next: self.next.unwrap_or(state) }
    }
}

/// The instructions for one case, each with its place. There is at least one.
pub(super) type Choices = Vec<(Instruction, Span)>;

/// The letter for a move, in YAML and in JFLAP.
pub(crate) fn direction_letter(direction: Move) -> char {
    match direction {
        Move::Left => 'L',
        Move::Right => 'R',
        Move::Stay => 'S',
    }
}

pub(super) fn direction_named(name: &str) -> Option<Move> {
    let letter = only_character(name)?;
    [Move::Left, Move::Right, Move::Stay].into_iter().find(|&to| direction_letter(to) == letter)
}

/// The character that a text consists of, if there is exactly one.
pub(super) fn only_character(text: &str) -> Option<char> {
    text.parse().ok()
}

/// A user's text for a message: between backticks, on one line, and not too long.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let visible = |c: char| match c {
        '\\' | '\'' | '"' => c.to_string(),
        _ if c.is_alphabetic() => c.to_string(),
        _ => c.escape_debug().to_string(),
    };
    format!("`{}`", cut_short(text, LONGEST).chars().map(visible).collect::<String>())
}

/// The known name that is nearest to a wrong one, or the first of those that are equally near.
pub(super) fn nearest<'n>(wrong: &str, known: impl Iterator<Item = &'n str>) -> Option<&'n str> {
    const MAX_CANDIDATES: usize = 10_000;
    let ranked = known.take(MAX_CANDIDATES).map(|name| (likeness(wrong, name), name));
    ranked.reduce(|best, next| if next.0 > best.0 { next } else { best }).map(|(_, name)| name)
}

/// The nearest name, if the wrong one could be a slip for it.
pub(super) fn similar<'n>(wrong: &str, known: impl Iterator<Item = &'n str>) -> Option<&'n str> {
    nearest(wrong, known).filter(|name| likeness(wrong, name) >= 0.5)
}

/// From 0 for names that have nothing in common to 1 for equal ones.
fn likeness(first: &str, second: &str) -> f64 {
    // Comparing is quadratic in the length, and the start of a name says enough.
    const COMPARED_LENGTH: usize = 40;
    let start = |name: &str| name.chars().take(COMPARED_LENGTH).collect::<String>().to_lowercase();
    strsim::normalized_damerau_levenshtein(&start(first), &start(second))
}
