//! What an accepted certificate proves.

use super::polynomial::Polynomial;

/// A proved bound on every halting run of a machine, on words of n letters. Only
/// [`check`](super::check) makes one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bound {
    pub(crate) steps: Steps,
    pub(crate) halting: Halting,
}

/// How many steps a halting run may take.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Steps {
    /// At most this many.
    Polynomial(Polynomial),
    /// It repeats no configuration, so at most nodes · (cells + 1)^(2 · tapes) · 2^(bits · cells):
    /// a node, the height of each stack, and the symbols on them.
    Configurations {
        nodes: usize,
        tapes: usize,
        /// Enough to tell apart the symbols that may be on a stack.
        bits: u32,
        /// The most cells on all stacks together. Its coefficients are whole.
        cells: Polynomial,
    },
}

/// On which words a machine is proved to halt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Halting {
    /// It halts on every word.
    Always,
    /// It halts on none, so that any bound holds.
    Never,
    /// Neither is proved.
    Unknown,
}

impl Bound {
    /// The bound on the steps, in the syntax of a [`TimeBound`](crate::level::TimeBound).
    pub fn time(&self) -> String {
        let (nodes, tapes, bits, cells) = match &self.steps {
            Steps::Polynomial(steps) => return steps.to_string(),
            Steps::Configurations { nodes, tapes, bits, cells } => (nodes, tapes, *bits, cells),
        };
        let layouts = format!("{nodes}*({})^{}", cells.scaled(1, 1), 2 * tapes);
        match cells.scaled(bits.into(), 0).to_string().as_str() {
            "0" => layouts,
            "n" => format!("{layouts}*2^n"),
            exponent => format!("{layouts}*2^({exponent})"),
        }
    }

    /// The degree of [`time`](Self::time), if that is a polynomial.
    pub fn degree(&self) -> Option<usize> {
        match &self.steps {
            Steps::Polynomial(steps) => Some(steps.degree()),
            Steps::Configurations { tapes, bits, cells, .. } => {
                (*bits == 0 || cells.degree() == 0).then(|| 2 * tapes * cells.degree())
            }
        }
    }

    /// If the time follows from a bound on space, that bound. It counts the cells in use at one
    /// time, on all tapes together: each tape from its head to its outermost symbols that are not
    /// blank, and to its left end if it has one.
    pub fn space(&self) -> Option<String> {
        let Steps::Configurations { tapes, cells, .. } = &self.steps else { return None };
        Some(cells.scaled(1, *tapes as i128).to_string())
    }

    /// On which words the machine is proved to halt.
    pub fn halting(&self) -> Halting {
        self.halting
    }
}
