//! The one shape of every message about input: a title, a marked excerpt and a hint.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::support::{Map, without_names};
use crate::{Hint, Remedy, Source, Span};

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The input cannot be used.
    Error,
    /// The input is used, but may not mean what its author thinks.
    Warning,
    /// A choice was made on the user's behalf.
    Note,
}

/// A message about input. It displays as the command line prints it, but for the wording of
/// [remedies](Hint).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.render(false))]
pub struct Diagnostic(Box<Message>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Message {
    severity: Severity,
    is_detail: bool,
    title: String,
    file: Option<String>,
    place: Option<(Source, Span)>,
    label: Option<String>,
    /// With its text, which [`Diagnostic::hint`] lends out.
    hint: Option<(Hint, String)>,
}

/// The bytes of context shown on each side of a mark, since one line can be megabytes long.
const CONTEXT: usize = 200;

impl Diagnostic {
    fn new(severity: Severity, title: String) -> Self {
        let (file, place, label, hint) = (None, None, None, None);
        Self(Box::new(Message { severity, is_detail: false, title, file, place, label, hint }))
    }

    /// An error with this one-line cause.
    pub fn error(title: impl Into<String>) -> Self {
        Self::new(Severity::Error, title.into())
    }

    /// A warning with this one-line cause.
    pub fn warning(title: impl Into<String>) -> Self {
        Self::new(Severity::Warning, title.into())
    }

    /// A note with this one-line text.
    pub fn note(title: impl Into<String>) -> Self {
        Self::new(Severity::Note, title.into())
    }

    /// Points at a place, which is then shown as an excerpt.
    pub fn at(mut self, source: &Source, span: impl Into<Span>) -> Self {
        let (text, span) = (source.text(), span.into());
        let start = text.floor_char_boundary(span.start);
        let end = text.ceil_char_boundary(span.end.max(start));
        self.0.place = Some((source.clone(), Span { start, end }));
        self.in_file(source.name())
    }

    /// Names the file, for a fault that has no one place in it.
    pub fn in_file(mut self, name: &str) -> Self {
        self.0.file = Some(name.to_owned());
        self
    }

    /// Adds a few words beside the marked place.
    pub fn with_label(mut self, label: impl Into<String>) -> Self {
        self.0.label = Some(label.into());
        self
    }

    /// Adds what the user can do about it.
    pub fn with_hint(mut self, hint: impl Into<Hint>) -> Self {
        let hint = hint.into();
        let text = hint.to_string();
        self.0.hint = Some((hint, text));
        self
    }

    /// Ends the hint with a clause whose `{}` stands for any of the remedies: see [`Hint`].
    pub fn with_remedy(
        mut self,
        clause: impl Into<String>,
        remedies: impl IntoIterator<Item: Into<Remedy>>,
    ) -> Self {
        let remedy = Hint::remedy(clause, remedies);
        match self.0.hint.take() {
            Some((hint, _)) => self.with_hint(hint.and(remedy)),
            None => self.with_hint(remedy),
        }
    }

    /// The same message as a [detail](Self::is_detail).
    pub fn into_detail(mut self) -> Self {
        self.0.is_detail = true;
        self
    }

    /// The same message under another title.
    pub fn with_title(mut self, title: impl Into<String>) -> Self {
        self.0.title = title.into();
        self
    }

    /// The same message with its remedies in a front end's words, as by [`Hint::worded`].
    pub fn worded(mut self, word: impl Fn(&Remedy) -> Option<String>) -> Self {
        let text = self.0.hint.take().and_then(|(hint, _)| hint.worded(word));
        text.into_iter().fold(self, Self::with_hint)
    }

    /// Whether this is an error, a warning or a note.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// Whether it may be shown only on request: it changes the meaning of no answer, or it repeats
    /// another message.
    pub fn is_detail(&self) -> bool {
        self.0.is_detail
    }

    /// The messages as a reader needs them: errors, warnings, notes, and then details.
    ///
    /// Of those that differ only in their names and places, the first gives the hint and counts the
    /// others, which become details.
    pub fn condense<'a>(messages: impl IntoIterator<Item = &'a Self>) -> Vec<Self> {
        let mut condensed = Vec::new();
        let mut kinds = Map::default();
        for message in messages {
            let mut copy = message.clone();
            let kind = (without_names(message.title()), message.hint(), message.is_detail());
            let (first, repeats) = kinds.entry(kind).or_insert((condensed.len(), 0));
            if *first < condensed.len() {
                *repeats += 1;
                (copy.0.is_detail, copy.0.hint) = (true, None);
            }
            condensed.push(copy);
        }
        for (first, repeats) in kinds.into_values().filter(|&(_, repeats)| repeats > 0) {
            condensed[first].0.title += &format!(" (and {repeats} more like it)");
        }
        condensed.sort_by_key(|message| (message.is_detail(), message.severity() as u8));
        condensed
    }

    /// The cause, in one line.
    pub fn title(&self) -> &str {
        &self.0.title
    }

    /// What the user can do about it.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_ref().map(|(_, text)| text.as_str())
    }

    /// The remedies that the hint offers, until they are [worded](Self::worded).
    pub fn remedies(&self) -> impl Iterator<Item = &Remedy> {
        self.0.hint.iter().flat_map(|(hint, _)| hint.remedies())
    }

    /// The line and column of the marked place, both counted from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        let (source, span) = self.0.place.as_ref()?;
        let before = &source.text()[..span.start];
        let line = before.rsplit('\n').next().unwrap_or_default();
        Some((before.matches('\n').count() + 1, line.chars().count() + 1))
    }

    /// The file, position and title on one line.
    pub fn summary(&self) -> String {
        match self.place_name() {
            Some(place) => format!("{place}: {}", self.title()),
            None => self.title().to_owned(),
        }
    }

    /// The whole message, with terminal colours if asked.
    pub fn render(&self, colour: bool) -> String {
        let level = match self.severity() {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut group = Group::with_title(level.primary_title(self.title()));
        let excerpt = self.excerpt();
        // The renderer counts columns itself, which it can only do in a line that is whole.
        let whole = excerpt.as_ref().is_some_and(|(_, cut)| !cut);
        if let Some(place) = self.place_name().filter(|_| !whole) {
            group = group.element(Origin::path(place));
        }
        if let Some((excerpt, _)) = excerpt {
            let file = self.0.file.as_deref().filter(|_| whole);
            group = group.element(excerpt.path(file.map(printable)));
        }
        if let Some(hint) = self.hint() {
            group = group.element(Level::HELP.with_name("hint").message(printable(hint)));
        }
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group])
    }

    fn place_name(&self) -> Option<String> {
        let file = printable(self.0.file.as_ref()?);
        Some(match self.position() {
            Some((line, column)) => format!("{file}:{line}:{column}"),
            None => file,
        })
    }

    /// The first marked line, cut to a window around the mark, and whether its start was cut.
    fn excerpt(&self) -> Option<(Snippet<'_, Annotation<'_>>, bool)> {
        let (source, span) = self.0.place.as_ref()?;
        let text = source.text();
        let line_start = text[..span.start].rfind('\n').map_or(0, |newline| newline + 1);
        let rest = &text[span.start..];
        let line_end = span.start + rest.find(['\r', '\n']).unwrap_or(rest.len());
        let mark_end = text.floor_char_boundary(span.end.min(line_end).min(span.start + CONTEXT));
        let from = text.ceil_char_boundary(line_start.max(span.start.saturating_sub(CONTEXT)));
        let to = text.floor_char_boundary(line_end.min(mark_end + CONTEXT));
        let mark = AnnotationKind::Primary
            .span(span.start - from..mark_end - from)
            .label(self.0.label.as_deref());
        let excerpt = Snippet::source(&text[from..to]).line_start(self.position()?.0);
        Some((excerpt.fold(false).annotation(mark), from > line_start))
    }
}

/// Users' text must not reach the terminal as control codes.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shows_file_line_excerpt_and_hint() {
        let source = Source::new("m.yaml", "blank: ' '\nstart: évén\n");
        let message = Diagnostic::error("unknown state")
            .at(&source, 18..24)
            .with_label("not in the table")
            .with_hint("did you mean `even`?");
        assert_eq!(message.summary(), "m.yaml:2:8: unknown state");
        insta::assert_snapshot!(message, @"
        error: unknown state
         --> m.yaml:2:8
          |
        2 | start: évén
          |        ^^^^ not in the table
          |
          = hint: did you mean `even`?
        ");
    }

    #[test]
    fn advice_is_given_once_and_warnings_come_first() {
        let twice = |state| {
            Diagnostic::warning(format!("`{state}` has two rules")).with_hint("the last one wins")
        };
        let messages = [
            Diagnostic::note("the counter suffices").into_detail(),
            Diagnostic::note("every stop accepts"),
            twice("p"),
            twice("q"),
            Diagnostic::warning("`r` halts"),
            twice("r`"),
        ];
        let condensed = Diagnostic::condense(&messages);
        let seen: Vec<_> =
            condensed.iter().map(|it| (it.title(), it.hint(), it.is_detail())).collect();
        let expected = [
            ("`p` has two rules (and 2 more like it)", Some("the last one wins"), false),
            ("`r` halts", None, false),
            ("every stop accepts", None, false),
            ("`q` has two rules", None, true),
            ("`r`` has two rules", None, true),
            ("the counter suffices", None, true),
        ];
        assert_eq!(seen, expected);
    }

    #[test]
    fn any_span_renders_briefly() {
        let source = Source::new("long", &format!("\r\n{}\n\n", "é\t".repeat(5000)));
        let length = source.text().len();
        for start in [0, 1, 2, 3, 7001, length - 2, length - 1, length, length + 9] {
            for end in [0, start, start + 1, length + 9] {
                let text = Diagnostic::error("fault").at(&source, start..end).to_string();
                assert!(text.contains("long:") && text.len() < 3000, "{start}..{end}: {text}");
            }
        }
    }
}
