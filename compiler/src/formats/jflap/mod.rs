//! The XML of JFLAP: states and transitions, in building blocks that may nest.
//!
//! Up to version 7.1, transitions out of a final state are never taken. Entering a block costs no
//! step. A block's own transitions apply once none inside it does, and final marks inside it mean
//! nothing. Of two states with one name, the second also gets its id: `q1#4`.
//!
//! In version 8, a symbol is one character, and a run may pass through a final state. Transitions
//! between states have no wildcards. Those between blocks read `x`, `!x` or `~`, and cost one step.
//! A block runs when a transition enters it, so the initial block does not run at the start. If a
//! block stops in a state that is not final, the run rejects.

mod document;
mod flatten;
mod transition;
mod version8;

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::Acceptance;

use self::document::Document;
use self::transition::Pattern;
use super::MachineFile;
use super::finish::Accepting;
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

pub(super) fn read(mut reading: Reading<'_>) -> Result<MachineFile, Diagnostic> {
    let document = Document::read(&mut reading)?;
    warn_of_foreign_blank(&mut reading, &document);
    let (machine, finals) = flatten::flatten(&mut reading, &document)?;
    reading.finish(machine, Accepting::Declared(Acceptance::States(finals)), None)
}

/// OpenFLAP writes files of the same shape in which `#` is the blank, and people type a book's.
fn warn_of_foreign_blank(reading: &mut Reading<'_>, document: &Document) {
    if document.transitions().any(|transition| transition.tapes[0].read.matches(BLANK)) {
        return;
    }
    let vertices = &document.top().vertices;
    let mut transitions = vertices.iter().flat_map(|vertex| &vertex.transitions);
    let accepts_on_foreign = transitions.find_map(|transition| match transition.tapes[0].read {
        Pattern::Only(symbol) if vertices[transition.to].is_final => {
            FOREIGN_BLANKS.contains(&symbol).then_some((symbol, transition.span))
        }
        _ => None,
    });
    if let Some((symbol, span)) = accepts_on_foreign {
        reading.warn(span, |_| {
            let title =
                format!("no transition reads a blank, and `{symbol}` seems to stand for it");
            Diagnostic::warning(title).with_hint(format!(
                "to JFLAP `{symbol}` is an ordinary symbol; for the blank, leave the field empty"
            ))
        });
    }
}
