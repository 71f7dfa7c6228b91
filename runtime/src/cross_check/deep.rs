//! The comparison of whole runs: the state and every cell, at every step.

use std::ops::Range;

use super::observer::Observer;
use super::{Cell, Diagram, Reading, View};
use crate::afs::ConsFree;
use crate::engine::{self, EngineError};
use crate::machine::{Outcome, PaperMachine, Simulation};
use crate::{GaveUp, Limits};

/// For this many steps after the machine has halted, the system must keep its last configuration.
const STEPS_AFTER_HALTING: usize = 4;
/// The most rows and columns of a [`Diagram`].
const DIAGRAM_SIZE: usize = 64;

/// What [`compare_runs`] finds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RunComparison {
    /// The steps that the machine takes.
    pub machine_steps: u64,
    /// The number of configurations that are compared, if none differs.
    pub configurations: usize,
    /// The number of cells compared in each.
    pub cells: usize,
    /// The earliest cell that differs, and of those the leftmost.
    pub difference: Option<Difference>,
    /// The machine's diagram: of a long run, the part around the difference or else the start.
    pub machine: Diagram,
    /// The same part of the diagram that the system computes.
    pub system: Diagram,
}

/// A place where the system departs from the machine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The number of steps taken.
    pub step: usize,
    /// The cell, counted from 0.
    pub cell: usize,
    /// What the machine has there.
    pub machine: Cell,
    /// What the system has there.
    pub system: Cell,
}

impl RunComparison {
    /// Whether the system's counter reaches the machine's last step.
    pub fn is_complete(&self) -> bool {
        self.configurations as u64 > self.machine_steps
    }
}

/// Compares the machine's run on a word, for at most `max_steps` steps, with the run that the
/// system computes.
///
/// As far as the system's counter goes, this covers every step and a few after halting, and every
/// cell that the input or any head could reach by then, so that a second head cannot hide.
pub fn compare_runs(
    machine: &PaperMachine,
    system: &ConsFree,
    view: &View,
    word: &str,
    max_steps: u64,
    limits: &Limits,
) -> Result<RunComparison, EngineError> {
    let start = machine.machine().begin(word)?;
    let run = start.clone().finish(max_steps, limits)?;
    let halts = matches!(run.outcome, Outcome::Accept | Outcome::Reject);
    let last_step = usize::try_from(run.steps).unwrap_or(usize::MAX);
    let configurations = last_step.saturating_add(if halts { STEPS_AFTER_HALTING + 1 } else { 1 });
    let cells = configurations.max(word.chars().count() + 1).saturating_add(1);

    let mut system = system.clone();
    let goal = system.decide_term(word)?;
    let input = system.terms().children(goal)[0];
    let comparison = engine::consult(&system, &Observer::entries(view, input), limits, |oracle| {
        let observer = Observer::new(oracle, system.terms(), view, input, cells, limits)?;
        let (configurations, cells) = (configurations.min(observer.numbers()), observer.numbers());
        let mut sides = Sides { start: &start, observer, limits };
        let difference = sides.first_difference(configurations, cells)?;
        let (step, cell) = difference.as_ref().map_or((0, 0), |at| (at.step, at.cell));
        let (machine, system) = sides.draw(around(step, configurations), around(cell, cells))?;
        let machine_steps = run.steps;
        Ok(RunComparison { machine_steps, configurations, cells, difference, machine, system })
    });
    Ok(comparison?)
}

/// As much of `0..end` as a diagram holds, with `centre` in it.
fn around(centre: usize, end: usize) -> Range<usize> {
    let start = centre.saturating_sub(DIAGRAM_SIZE / 2).min(end.saturating_sub(DIAGRAM_SIZE));
    start..end.min(start + DIAGRAM_SIZE)
}

struct Sides<'a, W> {
    start: &'a Simulation<'a>,
    observer: W,
    limits: &'a Limits,
}

impl Sides<'_, Observer<'_, '_>> {
    fn first_difference(
        &mut self,
        configurations: usize,
        cells: usize,
    ) -> Result<Option<Difference>, GaveUp> {
        let mut simulation = self.start.clone();
        for step in 0..configurations {
            self.limits.check()?;
            simulation.advance(step as u64);
            for cell in 0..cells {
                let machine = machine_cell(&simulation, cell);
                let system = self.observer.cell(step, cell)?;
                if machine != system {
                    return Ok(Some(Difference { step, cell, machine, system }));
                }
            }
        }
        Ok(None)
    }

    fn draw(
        &mut self,
        steps: Range<usize>,
        cells: Range<usize>,
    ) -> Result<(Diagram, Diagram), GaveUp> {
        let empty = Diagram { first_step: steps.start, first_cell: cells.start, rows: Vec::new() };
        let (mut machine, mut system) = (empty.clone(), empty);
        let mut simulation = self.start.clone();
        for step in steps {
            simulation.advance(step as u64);
            machine.rows.push(cells.clone().map(|cell| machine_cell(&simulation, cell)).collect());
            let row = cells.clone().map(|cell| self.observer.cell(step, cell));
            system.rows.push(row.collect::<Result<_, _>>()?);
        }
        Ok((machine, system))
    }
}

fn machine_cell(simulation: &Simulation, cell: usize) -> Cell {
    let cell = cell.cast_signed();
    Cell {
        symbol: Reading::One(simulation.symbol(0, cell)),
        head: Reading::One((simulation.head(0) == cell).then(|| simulation.state())),
    }
}
