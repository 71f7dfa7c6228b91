//! Linear programs over named variables, solved in floating point.

use std::collections::BTreeMap;
use std::hash::Hash;

use indexmap::{IndexMap, IndexSet};
use microlp::{ComparisonOp, OptimizationDirection, Problem};
use rustc_hash::FxBuildHasher;

use super::effort::{Effort, Stop};

/// The solver cannot be stopped after a number of iterations, so a program's size must limit it.
pub(super) const MAX_ROWS: usize = 4000;

/// The cost of a variable that does not matter, which keeps most of them 0.
pub(super) const TIDINESS: f64 = 1e-4;

/// A sum of multiples of variables, by their places, and the most that it may be.
type Row = (Vec<(usize, i32)>, i32);

/// The value of each variable.
pub(super) type Solution<Name> = IndexMap<Name, f64, FxBuildHasher>;

/// No variable is negative, and the sum of their costs is to be least.
pub(super) struct Program<Name> {
    variables: IndexSet<Name, FxBuildHasher>,
    rows: IndexSet<Row, FxBuildHasher>,
    most_rows: usize,
}

impl<Name: Hash + Eq> Program<Name> {
    pub(super) fn new(most_rows: usize) -> Self {
        Self { variables: IndexSet::default(), rows: IndexSet::default(), most_rows }
    }

    /// Requires a sum to be at most `most`. A row that says nothing new is dropped.
    pub(super) fn require(
        &mut self,
        terms: impl IntoIterator<Item = (Name, i32)>,
        most: i32,
    ) -> Result<(), Stop> {
        let mut row = BTreeMap::<usize, i32>::new();
        for (name, factor) in terms {
            *row.entry(self.variables.insert_full(name).0).or_default() += factor;
        }
        if most < 0 || row.values().any(|&factor| factor > 0) {
            self.rows.insert((row.into_iter().filter(|&(_, factor)| factor != 0).collect(), most));
        }
        if self.rows.len() <= self.most_rows { Ok(()) } else { Err(Stop::TooLarge) }
    }

    /// Solves it, given the cost and the greatest value of each variable.
    pub(super) fn solve(
        self,
        cost_and_ceiling: impl Fn(&Name) -> (f64, f64),
        effort: &mut Effort,
    ) -> Result<Solution<Name>, Stop> {
        // The solver takes about as many iterations as there are rows.
        let rows = self.rows.len() as u64;
        effort.afford(rows * rows)?;
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let columns = self.variables.iter().map(cost_and_ceiling);
        let columns: Vec<_> =
            columns.map(|(cost, ceiling)| problem.add_var(cost, (0.0, ceiling))).collect();
        for (terms, most) in &self.rows {
            let terms = terms.iter().map(|&(place, factor)| (columns[place], f64::from(factor)));
            problem.add_constraint(terms, ComparisonOp::Le, (*most).into());
        }
        let solution = problem.solve().ok().and_then(|outcome| outcome.into_solution().ok());
        effort.spend(rows * solution.as_ref().map_or(rows, |it| it.stats().lp_iterations));
        let solution = solution.ok_or(Stop::Unsolved)?;
        let values = columns.into_iter().map(|column| solution.var_value(column));
        Ok(self.variables.into_iter().zip(values).collect())
    }
}
