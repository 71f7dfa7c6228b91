//! The XML of JFLAP: states and transitions, in building blocks that may nest.
//!
//! Up to version 7.1, transitions out of a final state are never taken. Entering a block costs no
//! step. A block's own transitions apply once none inside it does, and final marks inside it mean
//! nothing. Of two states with one name, the second also gets its id: `q1#4`.
//!
//! In version 8, a symbol is one character, and a run may pass through a final state. Transitions
//! between states have no wildcards. Those between blocks read `x`, `!x` or `~`, and cost one step.
//! A block runs when a transition enters it, so the initial block does not run at the start. If a
//! block stops in a state that is not final, the transition into it counts as not taken.
//!
//! In either, transitions of one vertex that overlap are choices. States that an override has
//! accept take the place of the top automaton's final marks, and accept only where a run stops.

mod document;
mod flatten;
mod place;
mod transition;
mod trials;
mod version8;

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::Machine;
use consfree_runtime::parsing::Token;
use itertools::Itertools;

use self::document::Document;
use self::transition::Pattern;
use super::reading::Reading;

/// How JFLAP shows the blank. A file has an empty element in its place.
const BLANK: char = '□';

/// What other tools and textbooks write for the blank.
const FOREIGN_BLANKS: [char; 10] = ['#', 'B', '_', ' ', 'Δ', 'β', '⊔', '␣', '☐', '◻'];

/// Whether the text is XML whose root is `<structure>`.
pub(super) fn recognises(text: &str) -> bool {
    let mut rest = text.trim_start();
    loop {
        let end = match rest.as_bytes() {
            [b'<', b'!', b'-', b'-', ..] => "-->",
            [b'<', b'?' | b'!', ..] => ">",
            _ => return rest.starts_with("<structure"),
        };
        rest = rest.split_once(end).map_or("", |(_, rest)| rest.trim_start());
    }
}

pub(super) fn resembles(text: &str) -> bool {
    ["<structure", "<automaton", "<transition"].iter().any(|tag| text.contains(tag))
}

pub(super) fn read(reading: &mut Reading<'_>) -> Result<Machine, Diagnostic> {
    let document = Document::read(reading).map_err(|error| heading(reading).unwrap_or(error))?;
    warn_of_foreign_blank(reading, &document);
    flatten::flatten(reading, &document)
}

/// The true cause of an error, if there is text before the XML.
fn heading(reading: &Reading<'_>) -> Option<Diagnostic> {
    let text = reading.source.text();
    let line = text.trim_start().lines().next().filter(|line| !line.starts_with('<'))?;
    let error = reading.error("this text is not XML", Token::within(text, line).span);
    Some(error.with_hint("the file must start with `<?xml` or `<structure>`"))
}

/// OpenFLAP writes files of the same shape in which `#` is the blank, and people type a book's.
fn warn_of_foreign_blank(reading: &mut Reading<'_>, document: &Document) {
    if document.transitions().any(|transition| transition.tapes[0].read.matches(BLANK)) {
        return;
    }
    let vertices = &document.top().vertices;
    let transitions = vertices.iter().flat_map(|vertex| &vertex.transitions);
    let accepting = transitions.filter(|transition| vertices[transition.to].is_final);
    let accepts_on_foreign = (accepting.cartesian_product(FOREIGN_BLANKS))
        .find(|(transition, symbol)| transition.tapes[0].read == Pattern::only(*symbol));
    if let Some((transition, symbol)) = accepts_on_foreign {
        let title = format!("no transition reads a blank, and `{symbol}` seems to stand for it");
        let hint = format!(
            "to JFLAP `{symbol}` is an ordinary symbol; for the blank, leave the field empty"
        );
        reading.warn(transition.span, Diagnostic::warning(title).with_hint(hint));
    }
}
