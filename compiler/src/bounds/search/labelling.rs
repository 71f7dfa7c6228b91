//! What a label knows of its stack. The more it knows, the fewer paths of the graph are no runs,
//! and the larger the graph is.

use consfree_runtime::machine::{State, TapeSymbol};

#[derive(Clone, Copy)]
pub(super) struct Labelling {
    /// Of how many top cells it knows the symbol, and the state that pushed it.
    depth: usize,
    /// Whether it knows the set of symbols that occur in the stack, instead of those on top.
    knows_contents: bool,
    /// A graph with more cases is not built.
    pub(super) most_cases: usize,
}

/// What one label knows.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Summary {
    /// The state that pushed each of the top cells, or `None` for a letter of the word.
    pub(super) pushers: Vec<Option<State>>,
    symbols: Vec<TapeSymbol>,
}

impl Labelling {
    pub(super) const ALL: [Self; 4] = [
        // This knows only that the stack is not empty.
        Self { depth: 0, knows_contents: false, most_cases: 20_000 },
        Self { depth: 1, knows_contents: false, most_cases: 4000 },
        Self { depth: 1, knows_contents: true, most_cases: 4000 },
        // This suits machines with very few symbols.
        Self { depth: 6, knows_contents: false, most_cases: 1000 },
    ];

    /// What it knows of a stack after one more push.
    pub(super) fn pushed(
        self,
        below: &Summary,
        pusher: Option<State>,
        symbol: TapeSymbol,
    ) -> Summary {
        let mut pushers = [&[pusher], &below.pushers[..]].concat();
        let mut symbols = [&[symbol], &below.symbols[..]].concat();
        pushers.truncate(self.depth);
        if self.knows_contents {
            symbols.sort();
            symbols.dedup();
        } else {
            symbols.truncate(self.depth);
        }
        Summary { pushers, symbols }
    }
}
