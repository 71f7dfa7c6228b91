//! What the modules of both crates share. It is no part of the library's interface.

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
pub(crate) use rustc_hash::{FxHashMap as Map, FxHashSet as Set};

/// A set that numbers its members in order of arrival, which makes it an interner.
pub(crate) type Interner<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;

/// Runs one level of a recursion over syntax, moving the stack to the heap when it runs low.
pub fn deep<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}

/// The strongly connected components of a graph, each after those that it reaches, and the one that
/// each node is in.
pub fn components(nodes: usize, edges: &[(usize, usize)]) -> (Vec<Vec<usize>>, Vec<usize>) {
    let mut graph = DiGraph::<(), (), usize>::with_capacity(nodes, edges.len());
    (0..nodes).for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges(edges);
    let indices = |members: Vec<_>| members.into_iter().map(NodeIndex::index).collect();
    let components: Vec<Vec<usize>> = kosaraju_scc(&graph).into_iter().map(indices).collect();
    let mut component_of = vec![0; nodes];
    for (index, members) in components.iter().enumerate() {
        members.iter().for_each(|&member| component_of[member] = index);
    }
    (components, component_of)
}

/// The text, cut short if it has more than `most` characters.
pub fn cut_short(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// What a message has in common with others of its kind: the text around all that it quotes.
pub fn without_names(title: &str) -> String {
    match (title.split_once('`'), title.rsplit_once('`')) {
        (Some((before, _)), Some((_, after))) => format!("{before}`{after}"),
        _ => title.to_owned(),
    }
}

/// The first few items with commas between them, and how many more there are. `None` if it is empty.
pub fn listed(items: impl IntoIterator<Item = String>) -> Option<String> {
    const MOST_NAMED: usize = 5;
    let mut items = items.into_iter();
    let named = items.by_ref().take(MOST_NAMED).join(", ");
    match items.count() {
        0 => Some(named).filter(|it| !it.is_empty()),
        more => Some(format!("{named}, and {more} more")),
    }
}

/// An index as four bytes. The limits on input and memory keep every arena below that.
#[inline]
pub(crate) fn narrow(index: usize) -> u32 {
    u32::try_from(index).expect("an arena holds fewer than 2^32 entries")
}

/// Declares a four-byte index into one arena, so that two kinds of index cannot be swapped.
macro_rules! id {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $name {
            #[inline]
            pub(crate) fn new(index: usize) -> Self {
                Self($crate::support::narrow(index))
            }

            /// The position in order of creation, counted from 0.
            #[inline]
            $visibility fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id;
