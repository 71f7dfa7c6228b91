//! A JFLAP file as it is drawn: automata, whose vertices are states or building blocks.

use std::collections::BTreeMap;

use consfree_runtime::parsing::{Element, Token, Xml};
use consfree_runtime::{Diagnostic, Setting, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::transition::Transition;
use super::version8;
use crate::formats::reading::{Reading, quoted};

/// The deepest nesting of building blocks.
pub(super) const MAX_DEPTH: usize = 32;

/// The most elements, comments and pieces of text in a file.
const MAX_NODES: u32 = 8_000_000;

/// The most tapes that JFLAP offers.
const MAX_TAPES: usize = 5;

pub(super) struct Document {
    pub tapes: usize,
    /// Each automaton comes after those of its blocks, so the machine itself is the last.
    pub automata: Vec<Automaton>,
    /// The input letters, which only version 8 declares.
    pub alphabet: Option<Vec<char>>,
    /// Up to version 7 a run accepts on entering a final state. In version 8 it must stop in one,
    /// and so must a block before the run goes on from it.
    pub accepts_on_entry: bool,
}

pub(super) struct Automaton {
    pub vertices: Vec<Vertex>,
    pub initial: usize,
    /// How deep the blocks in it nest.
    height: usize,
}

#[derive(Clone)]
pub(super) struct Vertex {
    pub name: String,
    pub is_final: bool,
    /// For a building block, the index of the automaton inside it.
    pub inner: Option<usize>,
    pub transitions: Vec<Transition>,
}

impl Document {
    pub fn read(reading: &mut Reading<'_>) -> Result<Self, Diagnostic> {
        let xml = Xml::parse(reading.source, MAX_NODES)?;
        let root = xml.root();
        if root.attribute("type").is_some() && root.child("type").is_none() {
            return version8::read(reading, root);
        }
        check_type(root)?;
        let (tapes, automata) = (tapes(root)?, Vec::new());
        let document = Self { tapes, automata, alphabet: None, accepts_on_entry: true };
        let mut elements = FxHashMap::default();
        for element in root.descendants().filter(|it| !COMMON_ELEMENTS.contains(&it.tag())) {
            for parent in [element.parent().map(Element::span), None] {
                elements.entry((parent, element.tag())).or_insert(element);
            }
        }
        let mut loader = Loader { reading, document, elements, loaded: FxHashMap::default() };
        // Version 4 has no `<automaton>`.
        loader.automaton(root.child("automaton").unwrap_or(root), 0)?;
        Ok(loader.document)
    }

    /// Adds an automaton whose blocks are there already, and gives its index.
    pub fn add(&mut self, vertices: Vec<Vertex>, initial: usize) -> usize {
        let inner = vertices.iter().filter_map(|vertex| vertex.inner);
        let height = inner.map(|inner| self.automata[inner].height + 1).max().unwrap_or(0);
        self.automata.push(Automaton { vertices, initial, height });
        self.automata.len() - 1
    }

    pub fn top(&self) -> &Automaton {
        self.automata.last().expect("the machine itself is an automaton")
    }

    /// The transitions of every automaton.
    pub fn transitions(&self) -> impl Iterator<Item = &Transition> {
        let vertices = self.automata.iter().flat_map(|automaton| &automaton.vertices);
        vertices.flat_map(|vertex| &vertex.transitions)
    }
}

/// The bulk of a file, among which no building block need be looked for.
const COMMON_ELEMENTS: [&str; 8] = ["transition", "from", "to", "read", "write", "move", "x", "y"];

fn check_type(root: Element) -> Result<(), Diagnostic> {
    let (title, place) = match root.child("type") {
        _ if root.tag() != "structure" => ("the root is not `<structure>`".into(), root),
        None => ("the file has no `<type>`".into(), root),
        Some(element) => match element.text()?.trim() {
            "turing" | "turingbb" => return Ok(()),
            other => (format!("JFLAP's type {} is not a Turing machine", quoted(other)), element),
        },
    };
    let hint = "a machine from JFLAP 4 to 7 has `<structure><type>turing</type>`";
    Err(place.error(title).with_hint(hint))
}

pub(super) fn tapes(root: Element) -> Result<usize, Diagnostic> {
    let Some(element) = root.child("tapes") else { return Ok(1) };
    let tapes = element.text()?.trim().parse().ok();
    tapes
        .filter(|tapes| (1..=MAX_TAPES).contains(tapes))
        .ok_or_else(|| element.error(format!("the number of tapes must be 1 to {MAX_TAPES}")))
}

struct Loader<'r, 'a, 'x> {
    reading: &'r mut Reading<'a>,
    document: Document,
    /// The first element of each name below a parent, and with `None` in the whole file.
    elements: FxHashMap<(Option<Span>, &'x str), Element<'x>>,
    /// What is inside each element that a block has named so far.
    loaded: FxHashMap<Span, Option<usize>>,
}

impl<'x> Loader<'_, '_, 'x> {
    fn automaton(&mut self, element: Element<'x>, depth: usize) -> Result<usize, Diagnostic> {
        let states = self.states(element)?;
        let initial = self.initial(element, &states)?;
        let mut names = FxHashSet::default();
        let mut vertices = Vec::new();
        for (&id, &state) in &states {
            vertices.push(Vertex {
                name: self.unique_name(id, state, &mut names)?,
                is_final: state.child("final").is_some(),
                inner: self.block(state, depth)?,
                transitions: Vec::new(),
            });
        }
        let ids: Vec<_> = states.into_keys().collect();
        for transition in element.tagged("transition") {
            let (from, to) = (end(transition, "from", &ids)?, end(transition, "to", &ids)?);
            let transition = Transition::read(self.reading, transition, to, self.document.tapes)?;
            vertices[from].transitions.push(transition);
        }
        let index = self.document.add(vertices, initial);
        if self.document.top().height > MAX_DEPTH { Err(too_deep(element)) } else { Ok(index) }
    }

    fn states(&self, automaton: Element<'x>) -> Result<BTreeMap<i64, Element<'x>>, Diagnostic> {
        let mut states = BTreeMap::new();
        for state in automaton.children().filter(is_state) {
            let id = id(state, state.attribute("id").unwrap_or_default())?;
            if let Some(first) = states.insert(id, state) {
                let hint = format!("the first is on line {}", self.reading.line(first.span()));
                let title = format!("two states have the id {id}");
                return Err(state.error(title).with_hint(hint));
            }
        }
        Ok(states)
    }

    fn initial(
        &mut self,
        automaton: Element,
        states: &BTreeMap<i64, Element>,
    ) -> Result<usize, Diagnostic> {
        let marks = states.values().map(|&state| state.child("initial"));
        let mut marks = marks.enumerate().filter_map(|(index, mark)| Some((index, mark?)));
        let (initial, _) = marks.next_back().ok_or_else(|| no_initial(automaton))?;
        for (_, mark) in marks {
            let title = "several states are initial, and this mark is ignored";
            let hint = "as in JFLAP, the one with the highest id is used";
            self.reading.warn(mark.span(), Diagnostic::warning(title).with_hint(hint));
        }
        Ok(initial)
    }

    /// Names may repeat in JFLAP. All but the first then get their id as well: `q1#4`.
    fn unique_name(
        &mut self,
        id: i64,
        state: Element,
        taken: &mut FxHashSet<String>,
    ) -> Result<String, Diagnostic> {
        let written = state.attribute("name").filter(|name| !name.is_empty());
        let written = written.map_or_else(|| format!("q{id}"), str::to_owned);
        self.reading.name(Token { text: &written, span: state.span() })?;
        let mut name = written.clone();
        while !taken.insert(name.clone()) {
            name = format!("{name}#{id}");
        }
        if name != written && self.reading.overrides.accept.contains(&written) {
            let title = format!("an earlier state is named {} too", quoted(&written));
            let clause = format!("to {{}}, this one is {}", quoted(&name));
            let warning = Diagnostic::warning(title).with_remedy(clause, [Setting::Accept]);
            self.reading.warn(state.span(), warning);
        }
        Ok(name)
    }

    /// The automaton in the element that the state's `<tag>` names. JFLAP 6.4 gives every state a
    /// tag such as `Machine0`, which names an empty element.
    fn block(&mut self, state: Element<'x>, depth: usize) -> Result<Option<usize>, Diagnostic> {
        let Some(tag) = state.child("tag") else { return Ok(None) };
        let name = tag.text()?;
        let find = |parent| self.elements.get(&(parent, name.trim())).copied();
        let Some(element) = find(state.parent().map(Element::span)).or_else(|| find(None)) else {
            if name.trim().trim_end_matches(|c: char| c.is_ascii_digit()) == "Machine" {
                return Ok(None);
            }
            let title = format!("the building block {} is not in the file", quoted(&name));
            let hint = "JFLAP saves each block as an element of that name, after the transitions";
            return Err(tag.error(title).with_hint(hint));
        };
        if let Some(&inner) = self.loaded.get(&element.span()) {
            return Ok(inner);
        }
        let inner = match element.children().any(|child| is_state(&child)) {
            true if depth == MAX_DEPTH => return Err(too_deep(tag)),
            true => Some(self.automaton(element, depth + 1)?),
            false => None,
        };
        self.loaded.insert(element.span(), inner);
        Ok(inner)
    }
}

/// The index of the state at one end of a transition.
fn end(transition: Element, end: &str, ids: &[i64]) -> Result<usize, Diagnostic> {
    let hint = "`<from>` and `<to>` hold the ids of two states of the same automaton";
    let missing = || transition.error(format!("the transition has no `<{end}>`")).with_hint(hint);
    let element = transition.child(end).ok_or_else(missing)?;
    let id = id(element, &element.text()?)?;
    let unknown = |_| element.error(format!("no state has the id {id}")).with_hint(hint);
    ids.binary_search(&id).map_err(unknown)
}

/// The id of a state, written as `text` somewhere in `element`.
pub(super) fn id(element: Element, text: &str) -> Result<i64, Diagnostic> {
    text.trim().parse().map_err(|_| {
        let title = format!("the id of a state must be a number, and {} is none", quoted(text));
        element.error(title).with_hint("a state is written `<state id=\"0\">`")
    })
}

pub(super) fn no_initial(automaton: Element) -> Diagnostic {
    automaton
        .error("no state here is the initial one")
        .with_hint("in JFLAP, right-click a state and choose Initial")
}

pub(super) fn too_deep(place: Element) -> Diagnostic {
    place
        .error(format!("building blocks are nested more than {MAX_DEPTH} deep"))
        .with_hint("a block cannot contain itself")
}

fn is_state(element: &Element) -> bool {
    matches!(element.tag(), "state" | "block")
}
