//! Where a run is in the nest of blocks.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::document::{Document, Vertex};
use crate::formats::Overrides;

/// A vertex of the top automaton, then one of the block that this is, and so on.
pub(super) type Path = Vec<usize>;

/// All that a state of the machine remembers.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub path: Path,
    pub variables: BTreeMap<char, char>,
    /// For each block that is on trial, outermost first, the vertex to go back to if it fails.
    pub retreats: Vec<Path>,
    /// Whether the run came back here from a block that failed, so that no transition is left.
    pub is_back: bool,
}

/// Finding one's way in the blocks.
#[derive(Clone, Copy)]
pub(super) struct Nest<'a> {
    pub document: &'a Document,
    pub overrides: &'a Overrides,
}

impl<'a> Nest<'a> {
    /// The vertices of a path, outermost first.
    pub fn walk(self, path: &[usize]) -> Vec<&'a Vertex> {
        let mut automaton = self.document.top();
        let step = |&index: &usize| {
            let vertex = &automaton.vertices[index];
            automaton = vertex.inner.map_or(automaton, |inner| &self.document.automata[inner]);
            vertex
        };
        path.iter().map(step).collect()
    }

    /// Where a run is once it comes to this place: entering a block costs no step.
    pub fn enter(self, mut place: Place) -> Place {
        if self.accepts_on_entry(&place.path) {
            return Place { path: place.path, ..Place::default() };
        }
        while let Some(inner) = self.walk(&place.path).last().and_then(|vertex| vertex.inner) {
            place.path.push(self.document.automata[inner].initial);
        }
        place
    }

    /// Whether a run accepts the moment it takes this path. Marks inside blocks play no part, and
    /// nor does any mark once the user names the states in which to accept on stopping.
    pub fn accepts_on_entry(self, path: &[usize]) -> bool {
        self.document.accepts_on_entry
            && self.overrides.accept.is_empty()
            && matches!(path, &[vertex] if self.document.top().vertices[vertex].is_final)
    }

    /// Whether a run that is stuck at the end of this path may yet accept, in version 8. A block
    /// that it enters from there is on trial. From elsewhere, a block that fails fails the run.
    pub fn may_stay(self, path: &[usize]) -> bool {
        let vertex = self.walk(path)[path.len() - 1];
        match path {
            _ if self.document.accepts_on_entry => false,
            [_] if self.overrides.accept_output.is_some() => true,
            [_] if self.overrides.sets_acceptance() => self.overrides.accept.contains(&vertex.name),
            _ => vertex.is_final,
        }
    }

    pub fn path_name(self, path: &[usize]) -> String {
        self.walk(path).iter().map(|vertex| vertex.name.as_str()).join("/")
    }

    pub fn name(self, place: &Place) -> String {
        let values =
            place.variables.iter().map(|(variable, value)| format!("[{variable}={value}]"));
        let back = if place.is_back { "[back]" } else { "" };
        self.path_name(&place.path) + &values.collect::<String>() + back
    }
}
