//! What deciding one word takes. These are rough figures, meant to tell seconds from years.

use std::fmt;

use consfree_runtime::{Limits, Tower};

use super::capacity;
use super::cover::least;
use crate::counting::Counter;
use crate::templates::Template;

/// Microseconds and bytes for one unit of the tabled engine's work.
type Price = (f64, f64);

/// A cell of Figure 2's grid.
const GRID_CELL: Price = (0.12, 6.0);
/// One step of the head template, for each cell in use.
const HEAD_CELL: Price = (0.15, 10.0);
/// A new number of `lin`, or of a constant.
const DIGIT: Price = (0.5, 50.0);
/// A new number of `base`.
const SUFFIX_SET: Price = (15.0, 700.0);
/// The same, for each pair of suffixes.
const SUFFIX_PAIR: Price = (0.003, 0.01);
/// Each pair of suffixes once more, for comparing them and for the first number.
const SUFFIX_TABLE: Price = (0.3, 19.0);
/// A new number of `exp(A)` or `pair(A)`, for each number of A.
const BIT: Price = (4.0, 160.0);

/// Work of more seconds than this is refused, unless a longer time limit was asked for.
const HOPELESS_SECONDS: f64 = 86_400.0;
/// The estimate of memory must exceed the limit this many times for the work to be refused.
const MEMORY_MARGIN: f64 = 2.0;

/// A word is practical if it takes at most this many seconds and bytes.
const PRACTICAL: (f64, f64) = (60.0, 2e9);
/// No longer word than this is considered.
const LONGEST_PRACTICAL: u64 = 1_000_000;

/// The estimated work of deciding one word. It displays as its size.
#[derive(Clone, Debug)]
pub struct Cost {
    seconds: f64,
    bytes: f64,
    size: String,
}

impl Cost {
    /// For a word of `n` letters, on which the lowered machine takes `steps` steps on `cells` cells.
    pub(crate) fn new(
        template: Template,
        counter: &Counter,
        n: usize,
        (steps, cells): (Tower, u64),
    ) -> Self {
        let mut cost = Self { seconds: 0.0, bytes: 0.0, size: String::new() };
        let numbers = capacity(counter, n);
        if template == Template::Head {
            let steps = steps.min(numbers).max(Tower::ONE);
            cost.add(HEAD_CELL, steps * Tower::from(cells).min(steps));
            cost.add_numbers(counter, n, steps);
            cost.size = match widest_number(counter, n) {
                Some(bits) => format!("{steps} steps on numbers of {bits} bits"),
                None => format!("{steps} steps over {cells} cells"),
            };
        } else {
            let grid = numbers * numbers;
            cost.add(GRID_CELL, grid);
            cost.add_numbers(counter, n, numbers);
            cost.size = format!("a grid of {grid} cells");
        }
        cost
    }

    /// For Figure 3, where each step of the machine is a few rewrite steps on a term of the tape's size.
    pub(crate) fn of_witness((steps, cells): (Tower, u64)) -> Self {
        let mut cost =
            Self { seconds: 0.0, bytes: 0.0, size: format!("{steps} steps over {cells} cells") };
        cost.add(DIGIT, steps * cells.into());
        cost
    }

    fn add(&mut self, (microseconds, bytes): Price, units: Tower) {
        self.seconds += microseconds * 1e-6 * units.to_f64();
        self.bytes += bytes * units.to_f64();
    }

    /// Adds the work of counting through the first `count` numbers of a counter.
    fn add_numbers(&mut self, counter: &Counter, n: usize, count: Tower) {
        for factor in counter.factors() {
            let count = count.min(capacity(factor, n));
            match factor {
                Counter::Base => {
                    self.add(SUFFIX_SET, count);
                    let pairs = Tower::new((n as f64 + 1.0).powi(2));
                    self.add(SUFFIX_PAIR, count * pairs);
                    self.add(SUFFIX_TABLE, pairs);
                }
                Counter::Exp(inner) | Counter::Pair(inner) => {
                    let bits = capacity(inner, n);
                    self.add(BIT, count * bits);
                    self.add_numbers(inner, n, bits);
                }
                _ => self.add(DIGIT, count),
            }
        }
    }

    /// The processor time, which may be infinite.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The memory, which may be infinite.
    pub fn bytes(&self) -> f64 {
        self.bytes
    }

    pub(crate) fn is_practical(&self) -> bool {
        self.seconds <= PRACTICAL.0 && self.bytes <= PRACTICAL.1
    }

    /// Whether the work plainly cannot finish.
    pub(crate) fn is_hopeless(&self, limits: &Limits) -> bool {
        let seconds = limits.timeout().map_or(0.0, |timeout| timeout.as_secs_f64());
        self.seconds > HOPELESS_SECONDS.max(seconds)
            || limits
                .memory()
                .is_some_and(|limit| self.bytes > MEMORY_MARGIN * PRACTICAL.1.max(limit as f64))
    }
}

/// The bits in the largest function that stands for a number, if there is one.
fn widest_number(counter: &Counter, n: usize) -> Option<Tower> {
    let widths = counter.factors().into_iter().filter_map(|factor| match factor {
        Counter::Exp(inner) | Counter::Pair(inner) => Some(capacity(inner, n)),
        _ => None,
    });
    widths.reduce(Tower::max)
}

/// The length of the longest practical word, given the cost at each length.
pub(crate) fn longest_practical(cost: impl Fn(usize) -> Cost) -> Option<usize> {
    let length = |count: u64| usize::try_from(count - 1).unwrap_or(usize::MAX);
    let first_too_long =
        least(|count| count > LONGEST_PRACTICAL + 1 || !cost(length(count)).is_practical());
    length(first_too_long).checked_sub(1)
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.size)
    }
}
