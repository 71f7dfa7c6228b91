//! What a label knows of its stack. The more it knows, the fewer paths of the graph are no runs,
//! and the larger the graph is.

use consfree_runtime::machine::{State, TapeSymbol};

/// How many cells [`Labelling::Deep`] knows.
const DEPTH: usize = 6;

#[derive(Clone, Copy)]
pub(super) enum Labelling {
    /// Only that it is not empty.
    Plain,
    /// Its top symbol, and the state that pushed it.
    Top,
    /// The symbols that occur in it, and the state that pushed the last.
    Contents,
    /// Its top few cells, as `Top` knows one. That suits machines with very few symbols.
    Deep,
}

/// What one label knows.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Summary {
    /// The state that pushed each of the top cells, or `None` for a letter of the word.
    pub(super) pushers: Vec<Option<State>>,
    symbols: Vec<TapeSymbol>,
}

impl Labelling {
    pub(super) const ALL: [Self; 4] = [Self::Plain, Self::Top, Self::Contents, Self::Deep];

    /// A graph with more cases is not built.
    pub(super) fn most_cases(self) -> usize {
        match self {
            Self::Plain => 20_000,
            Self::Top | Self::Contents => 4000,
            Self::Deep => 1000,
        }
    }

    /// What it knows of a stack after one more push.
    pub(super) fn pushed(
        self,
        below: &Summary,
        pusher: Option<State>,
        symbol: TapeSymbol,
    ) -> Summary {
        let mut pushers = [&[pusher], &below.pushers[..]].concat();
        let mut symbols = [&[symbol], &below.symbols[..]].concat();
        let depth = match self {
            Self::Plain => 0,
            Self::Top | Self::Contents => 1,
            Self::Deep => DEPTH,
        };
        pushers.truncate(depth);
        if let Self::Contents = self {
            symbols.sort();
            symbols.dedup();
        } else {
            symbols.truncate(depth);
        }
        Summary { pushers, symbols }
    }
}
