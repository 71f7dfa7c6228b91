//! The files of JFLAP 8, which spell out the formal definition: each part is a `<structure>`.

use std::collections::BTreeMap;

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::Move;
use roxmltree::Node;

use super::document::{Automaton, Document, MAX_DEPTH, Vertex, no_initial, tapes, too_deep};
use super::transition::{Pattern, TapeStep, Transition, read_move};
use super::{BLANK, xml};
use crate::formats::reading::{Reading, only_character, quoted};

/// The structures that hold a machine together with its drawing.
const WRAPPERS: [&str; 3] = ["editor_panel", "transition_graph", "block_tm_graph"];

pub(super) fn read(reading: &mut Reading<'_>, root: Node<'_, '_>) -> Result<Document, Diagnostic> {
    let mut machine = root;
    while WRAPPERS.contains(&kind(machine)) {
        machine = required(reading, machine, "structure")?;
    }
    let mut loader = Loader { tapes: tapes(reading, machine)?, reading, automata: Vec::new() };
    loader.automaton(machine, 0)?;
    let letters = members(machine, "input_alph").map(|letter| loader.symbol(letter));
    let letters = letters.collect::<Result<Vec<_>, _>>()?;
    Ok(Document {
        tapes: loader.tapes,
        automata: loader.automata,
        alphabet: (!letters.is_empty()).then_some(letters),
        accepts_on_entry: false,
    })
}

struct Loader<'r, 'a> {
    reading: &'r mut Reading<'a>,
    tapes: usize,
    automata: Vec<Automaton>,
}

impl Loader<'_, '_> {
    fn automaton(&mut self, machine: Node<'_, '_>, depth: usize) -> Result<usize, Diagnostic> {
        let has_blocks = self.has_blocks(machine, depth)?;
        let (mut vertices, mut indices) = (Vec::new(), BTreeMap::new());
        for state in members(machine, if has_blocks { "block_set" } else { "state_set" }) {
            let id = self.id(state)?;
            if indices.insert(id, vertices.len()).is_some() {
                let title = format!("two states have the id {id}");
                return Err(self.reading.error(title, state.range()));
            }
            let name = xml::text(self.reading, required(self.reading, state, "name")?)?;
            let name = if name.is_empty() { format!("q{id}") } else { name };
            let inner = has_blocks.then(|| required(self.reading, state, "structure"));
            let inner = inner.map(|inner| self.automaton(inner?, depth + 1)).transpose()?;
            vertices.push(Vertex { name, is_final: false, inner, transitions: Vec::new() });
        }
        for state in members(machine, "final_states") {
            vertices[self.index(state, &indices)?].is_final = true;
        }
        for element in members(machine, "transition_set") {
            let end = |name| self.index(required(self.reading, element, name)?, &indices);
            let (from, to) = (end("from")?, end("to")?);
            let tapes = match has_blocks {
                true => vec![self.look(element)?],
                false => {
                    (0..self.tapes).map(|t| self.step(element, t)).collect::<Result<_, _>>()?
                }
            };
            vertices[from].transitions.push(Transition { to, tapes, span: element.range().into() });
        }
        let start = members(machine, "start_state").find(|state| state.has_children());
        let start = start.ok_or_else(|| no_initial(self.reading, machine))?;
        let mut initial = self.index(start, &indices)?;
        if has_blocks {
            // A block runs when a transition enters it, so the first one does not run at the start.
            vertices.push(Vertex { inner: None, ..vertices[initial].clone() });
            initial = vertices.len() - 1;
        }
        self.automata.push(Automaton::new(vertices, initial, &self.automata));
        Ok(self.automata.len() - 1)
    }

    /// Whether a machine is made of blocks rather than states. Anything else is an error.
    fn has_blocks(&self, machine: Node<'_, '_>, depth: usize) -> Result<bool, Diagnostic> {
        let title = match kind(machine) {
            _ if depth > MAX_DEPTH => return Err(too_deep(self.reading, machine)),
            "turing" | "block_tm" if tapes(self.reading, machine)? != self.tapes => {
                "a building block must have one tape".to_owned()
            }
            "turing" => return Ok(false),
            "block_tm" => return Ok(true),
            other => format!("JFLAP's type {} is not a Turing machine", quoted(other)),
        };
        Err(self.reading.error(title, machine.range()))
    }

    fn id(&self, state: Node<'_, '_>) -> Result<i64, Diagnostic> {
        let id = required(self.reading, state, "id")?;
        xml::id(self.reading, id, &xml::text(self.reading, id)?)
            .map_err(|error| error.with_hint("an id is written `<id>0</id>`"))
    }

    fn index(&self, state: Node<'_, '_>, all: &BTreeMap<i64, usize>) -> Result<usize, Diagnostic> {
        let id = self.id(state)?;
        let unknown = || self.reading.error(format!("no state has the id {id}"), state.range());
        all.get(&id).copied().ok_or_else(unknown)
    }

    /// A transition between states has no wildcards.
    fn step(&self, transition: Node<'_, '_>, tape: usize) -> Result<TapeStep, Diagnostic> {
        let part = |name| required(self.reading, transition, &format!("{name}{tape}"));
        Ok(TapeStep {
            read: Pattern::Only(self.symbol(part("read")?)?),
            write: Some(self.symbol(part("write")?)?),
            direction: read_move(self.reading, part("move")?)?,
        })
    }

    /// A transition between blocks only looks at the tape.
    fn look(&mut self, transition: Node<'_, '_>) -> Result<TapeStep, Diagnostic> {
        let element = required(self.reading, transition, "read")?;
        let read = Pattern::read(self.reading, element, self.tapes)?;
        Ok(TapeStep { read, write: None, direction: Move::Stay })
    }

    fn symbol(&self, element: Node<'_, '_>) -> Result<char, Diagnostic> {
        let text = xml::text(self.reading, element)?;
        only_character(&text).ok_or_else(|| {
            let title = format!("the symbol {} is not one character", quoted(&text));
            self.reading.error(title, element.range()).with_hint(format!("the blank is `{BLANK}`"))
        })
    }
}

fn kind<'a>(structure: Node<'a, '_>) -> &'a str {
    structure.attribute("type").unwrap_or_default()
}

/// The elements in one part of a machine's definition.
fn members<'a, 'x>(machine: Node<'a, 'x>, part: &str) -> impl Iterator<Item = Node<'a, 'x>> {
    let parts = xml::children(machine, "structure").filter(move |&child| kind(child) == part);
    parts.flat_map(|part| part.children()).filter(Node::is_element)
}

fn required<'a, 'x>(
    reading: &Reading<'_>,
    parent: Node<'a, 'x>,
    name: &str,
) -> Result<Node<'a, 'x>, Diagnostic> {
    xml::child(parent, name).ok_or_else(|| {
        let title = format!("this `<{}>` has no `<{name}>`", parent.tag_name().name());
        reading.error(title, parent.range())
    })
}
