//! What the search hands to the checker: a finite graph of which every run is a path, and a
//! potential for each node. `Consfree/Bounds/Certificate.lean` has the same types.
//!
//! A tape is two stacks of cells, one on each side of the head. A *label* is a finite summary of a
//! stack, and a *node* one of a configuration. Each cell adds 1 to a *tally*, so that the tallies
//! say how much there is of what. The word is loaded first, last letter first, onto the right stack
//! of the first tape.

use std::collections::{BTreeMap, BTreeSet};

use consfree_runtime::machine::{State, TapeSymbol};

/// A place in [`Certificate::labels`].
pub(crate) type LabelId = usize;
/// A place in [`Certificate::nodes`].
pub(crate) type NodeId = usize;
/// A variable of the potentials, which counts some kinds of cell.
pub(crate) type Tally = usize;

/// The label of an empty stack, and of no other.
pub(crate) const EMPTY: LabelId = 0;
/// The tally of the letters that are still to be loaded. It starts at n, and all others at 0.
pub(crate) const UNLOADED: Tally = 0;

/// A product of tallies, in ascending order.
pub(crate) type Monomial = Vec<Tally>;
/// A polynomial in the tallies: the coefficient of each monomial.
pub(crate) type Potential = BTreeMap<Monomial, u64>;

/// The evidence for a bound on a machine's runs. It proves nothing until it is
/// [checked](super::check).
#[derive(Clone, Debug)]
pub struct Certificate {
    pub(crate) resource: Resource,
    /// What one step or one cell costs, so that potentials need no fractions.
    pub(crate) unit: u64,
    pub(crate) labels: Vec<Label>,
    /// Every run starts at the first.
    pub(crate) nodes: Vec<Node>,
}

/// What the potentials pay for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Resource {
    /// Each step of the machine.
    Time,
    /// Each cell that is pushed. One that is popped is refunded.
    Space,
}

/// What a stack with this label may be.
#[derive(Clone, Debug, Default)]
pub(crate) struct Label {
    /// Its top is one of these.
    pub(crate) cells: Vec<Cell>,
    /// Its cells count in no other tallies.
    pub(crate) tallies: BTreeSet<Tally>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Cell {
    /// The label of the stack without it.
    pub(crate) below: LabelId,
    pub(crate) symbol: TapeSymbol,
    pub(crate) tally: Tally,
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    /// `None` while the word is loaded.
    pub(crate) state: Option<State>,
    pub(crate) tapes: Vec<Window>,
    /// `None` if the node is *doomed*: no run that comes here halts.
    pub(crate) potential: Option<Potential>,
    /// The next node in each case in which there is a step.
    ///
    /// While loading, those are the start of the machine and then each letter. After that, they are
    /// the choices of a cell for every head, in the order of [`Label::cells`] with the last tape
    /// varying fastest, less those in which the machine halts or falls off.
    pub(crate) next: Vec<NodeId>,
}

/// What a node knows of one tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Window {
    pub(crate) left: LabelId,
    pub(crate) head: Head,
    pub(crate) right: LabelId,
}

/// Where the symbol under a head is. A head that has moved pops it only when it reads it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    /// On neither stack.
    Holds(TapeSymbol),
    /// On top of the left stack, or a blank if that is empty.
    Left,
    /// The same for the right stack.
    Right,
}
