//! The XML of JFLAP: states and transitions, in building blocks that may nest.

mod document;
mod flatten;
mod transition;
mod xml;

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::Acceptance;

use self::document::Document;
use self::transition::Pattern;
use super::MachineFile;
use super::finish::Accepting;
use super::reading::Reading;

/// How JFLAP shows the blank. A file has an empty element in its place.
const BLANK: char = '□';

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

/// OpenFLAP writes files of the same shape, in which `#` is the blank.
fn warn_of_foreign_blank(reading: &mut Reading<'_>, document: &Document) {
    if document.transitions().any(|transition| transition.tapes[0].read.matches(BLANK)) {
        return;
    }
    let vertices = &document.top().vertices;
    let mut transitions = vertices.iter().flat_map(|vertex| &vertex.transitions);
    let accepts_on_hash = transitions.find(|transition| {
        vertices[transition.to].is_final && transition.tapes[0].read == Pattern::Only('#')
    });
    if let Some(transition) = accepts_on_hash {
        reading.warn(transition.span, |_| {
            Diagnostic::warning("no transition reads a blank, and `#` seems to stand for it")
                .with_hint("to JFLAP `#` is an ordinary symbol, and the blank is `<read/>`")
        });
    }
}
