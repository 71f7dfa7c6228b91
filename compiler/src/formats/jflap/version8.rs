//! The files of JFLAP 8, which spell out the formal definition: each part is a `<structure>`.

use std::collections::BTreeMap;

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::Move;
use consfree_runtime::parsing::Element;

use super::BLANK;
use super::document::{self, Document, MAX_DEPTH, Vertex, no_initial, tapes, too_deep};
use super::transition::{Pattern, TapeStep, Transition, read_move, read_symbol};
use crate::formats::reading::{Reading, quoted};

/// The structures that hold a machine together with its drawing.
const WRAPPERS: [&str; 3] = ["editor_panel", "transition_graph", "block_tm_graph"];

pub(super) fn read(reading: &mut Reading<'_>, root: Element) -> Result<Document, Diagnostic> {
    let mut machine = root;
    while WRAPPERS.contains(&kind(machine)) {
        machine = required(machine, "structure")?;
    }
    let (tapes, automata) = (tapes(machine)?, Vec::new());
    let mut document = Document { tapes, automata, alphabet: None, accepts_on_entry: false };
    automaton(reading, &mut document, machine, 0)?;
    let letters = members(machine, "input_alph").map(symbol).collect::<Result<Vec<_>, _>>()?;
    Ok(Document { alphabet: (!letters.is_empty()).then_some(letters), ..document })
}

fn automaton(
    reading: &mut Reading<'_>,
    document: &mut Document,
    machine: Element,
    depth: usize,
) -> Result<usize, Diagnostic> {
    let has_blocks = has_blocks(machine, document.tapes, depth)?;
    let (mut vertices, mut indices) = (Vec::new(), BTreeMap::new());
    for state in members(machine, if has_blocks { "block_set" } else { "state_set" }) {
        let id = id(state)?;
        if indices.insert(id, vertices.len()).is_some() {
            let title = format!("two states have the id {id}");
            return Err(state.error(title));
        }
        let name = required(state, "name")?.text()?;
        let name = if name.is_empty() { format!("q{id}") } else { name };
        let inner = has_blocks.then(|| required(state, "structure"));
        let inner =
            inner.map(|inner| automaton(reading, document, inner?, depth + 1)).transpose()?;
        vertices.push(Vertex { name, is_final: false, inner, transitions: Vec::new() });
    }
    for state in members(machine, "final_states") {
        vertices[index(state, &indices)?].is_final = true;
    }
    for element in members(machine, "transition_set") {
        let end = |name| index(required(element, name)?, &indices);
        let (from, to) = (end("from")?, end("to")?);
        let tapes = match has_blocks {
            // A transition between blocks only looks at the tape.
            true => {
                let read = Pattern::read(reading, required(element, "read")?, document.tapes)?;
                vec![TapeStep { read, write: None, direction: Move::Stay }]
            }
            false => (0..document.tapes).map(|t| step(element, t)).collect::<Result<_, _>>()?,
        };
        vertices[from].transitions.push(Transition { to, tapes, span: element.span() });
    }
    let start = members(machine, "start_state").find(|state| !state.is_empty());
    let start = start.ok_or_else(|| no_initial(machine))?;
    let mut initial = index(start, &indices)?;
    if has_blocks {
        // A block runs when a transition enters it, so the first one does not run at the start.
        vertices.push(Vertex { inner: None, ..vertices[initial].clone() });
        initial = vertices.len() - 1;
    }
    Ok(document.add(vertices, initial))
}

/// Whether a machine is made of blocks rather than states. Anything else is an error.
fn has_blocks(machine: Element, expected_tapes: usize, depth: usize) -> Result<bool, Diagnostic> {
    let title = match kind(machine) {
        _ if depth > MAX_DEPTH => return Err(too_deep(machine)),
        "turing" | "block_tm" if tapes(machine)? != expected_tapes => {
            "a building block must have one tape".to_owned()
        }
        "turing" => return Ok(false),
        "block_tm" => return Ok(true),
        other => format!("JFLAP's type {} is not a Turing machine", quoted(other)),
    };
    Err(machine.error(title))
}

/// A transition between states has no wildcards.
fn step(transition: Element, tape: usize) -> Result<TapeStep, Diagnostic> {
    let part = |name| required(transition, &format!("{name}{tape}"));
    Ok(TapeStep {
        read: Pattern::only(symbol(part("read")?)?),
        write: Some(symbol(part("write")?)?),
        direction: read_move(part("move")?)?,
    })
}

fn symbol(element: Element) -> Result<char, Diagnostic> {
    read_symbol(element, &format!("the blank is `{BLANK}`"))
}

fn id(state: Element) -> Result<i64, Diagnostic> {
    let id = required(state, "id")?;
    document::id(id, &id.text()?).map_err(|error| error.with_hint("an id is written `<id>0</id>`"))
}

fn index(state: Element, all: &BTreeMap<i64, usize>) -> Result<usize, Diagnostic> {
    let id = id(state)?;
    all.get(&id).copied().ok_or_else(|| state.error(format!("no state has the id {id}")))
}

fn kind(structure: Element<'_>) -> &str {
    structure.attribute("type").unwrap_or_default()
}

/// The elements in one part of a machine's definition.
fn members<'x>(machine: Element<'x>, part: &str) -> impl Iterator<Item = Element<'x>> {
    let parts = machine.tagged("structure").filter(move |&child| kind(child) == part);
    parts.flat_map(Element::children)
}

fn required<'x>(parent: Element<'x>, name: &str) -> Result<Element<'x>, Diagnostic> {
    let missing = || parent.error(format!("this `<{}>` has no `<{name}>`", parent.tag()));
    parent.child(name).ok_or_else(missing)
}
