//! The comparison of whole runs: the state and every cell, at every step.

use std::ops::Range;

use super::diagram::{Cell, Diagram, Reading};
use super::observer::observe;
use super::questions::Questions;
use super::rows::Rows;
use super::view::View;
use crate::afs::ConsFree;
use crate::engine::EngineError;
use crate::machine::{Machine, Outcome, PaperMachine, Simulation};
use crate::{GaveUp, Limits};

/// For this many steps after the machine has halted, a system that answers by position must keep
/// its last configuration.
const STEPS_AFTER_HALTING: usize = 4;
/// Asking for a cell takes about as long as this many calls, beside those that it makes.
const WORK_PER_CELL: u64 = 10;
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
    /// The number of cells compared in each, on all tapes together.
    pub cells: usize,
    /// The earliest cell that differs, and of those the leftmost.
    pub difference: Option<Difference>,
    /// The machine's diagram: of a long run, the part around the difference or else the start.
    pub machine: Diagram,
    /// The same part of the diagram that the system computes.
    pub system: Diagram,
    /// Those two diagrams for each tape after the first.
    pub further_tapes: Vec<(Diagram, Diagram)>,
}

/// A place where the system departs from the machine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The number of steps taken.
    pub step: usize,
    /// The tape, counted from 0.
    pub tape: usize,
    /// The cell, counted from the leftmost that was compared.
    pub cell: usize,
    /// The same, counted from the cell where the head started.
    pub position: isize,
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

/// As [`Questions::compare_runs`], for a machine in the paper's model.
pub fn compare_runs(
    machine: &PaperMachine,
    system: &ConsFree,
    view: &View,
    word: &str,
    max_steps: u64,
    limits: &Limits,
) -> Result<RunComparison, EngineError> {
    Questions::from(view).compare_runs(machine.machine(), system, word, max_steps, limits)
}

impl Questions {
    /// Compares the machine's run on a word, for at most `max_steps` steps, with the run that the
    /// system computes, as far as its counter goes.
    ///
    /// By position, this covers a few steps after halting too, and every cell that any head could
    /// reach by then, so that a second head cannot hide. By stacks, it covers every tape to one cell
    /// beyond those that the machine uses.
    pub fn compare_runs(
        &self,
        machine: &Machine,
        system: &ConsFree,
        word: &str,
        max_steps: u64,
        limits: &Limits,
    ) -> Result<RunComparison, EngineError> {
        let start = machine.begin(word)?;
        let run = start.clone().finish(max_steps, limits)?;
        let lingers =
            self.is_by_position() && matches!(run.outcome, Outcome::Accept | Outcome::Reject);
        let last_step = usize::try_from(run.steps).unwrap_or(usize::MAX);
        let wanted = last_step.saturating_add(if lingers { STEPS_AFTER_HALTING + 1 } else { 1 });
        let mut end = start.clone();
        end.advance(run.steps);

        observe(system, self, word, limits, |observer, _| {
            let configurations = observer.count(wanted)?;
            let windows = if self.is_by_position() {
                let cells =
                    observer.count(wanted.max(word.chars().count() + 1).saturating_add(1))?;
                std::iter::once(0..cells.cast_signed()).collect()
            } else {
                let extents = (0..machine.tapes()).map(|tape| end.extent(tape));
                extents.map(|used| used.start - 1..used.end + 1).collect::<Vec<_>>()
            };
            let mut sides =
                Sides { start: &start, rows: Rows::new(observer, windows.len()), windows };
            let difference = sides.first_difference(configurations)?;
            let steps = around(difference.as_ref().map_or(0, |at| at.step), configurations);
            let diagrams = (0..machine.tapes())
                .map(|tape| sides.draw(tape, steps.clone(), difference.as_ref()));
            let mut further_tapes = diagrams.collect::<Result<Vec<_>, _>>()?;
            let (machine, system) = further_tapes.remove(0);
            let cells = sides.windows.iter().map(Range::len).sum();
            Ok(RunComparison {
                machine_steps: run.steps,
                configurations,
                cells,
                difference,
                machine,
                system,
                further_tapes,
            })
        })
    }
}

/// As much of `0..end` as a diagram holds, with `centre` in it.
fn around(centre: usize, end: usize) -> Range<usize> {
    let start = centre.saturating_sub(DIAGRAM_SIZE / 2).min(end.saturating_sub(DIAGRAM_SIZE));
    start..end.min(start + DIAGRAM_SIZE)
}

struct Sides<'a, 'b, 'c, 'engine> {
    start: &'a Simulation<'a>,
    rows: Rows<'b, 'c, 'engine>,
    /// The cells to compare on each tape.
    windows: Vec<Range<isize>>,
}

impl Sides<'_, '_, '_, '_> {
    fn first_difference(&mut self, configurations: usize) -> Result<Option<Difference>, GaveUp> {
        let mut simulation = self.start.clone();
        for step in 0..configurations {
            simulation.advance(step as u64);
            for (tape, window) in self.windows.iter().enumerate() {
                self.rows.observer.limits.spend(window.len() as u64 * WORK_PER_CELL)?;
                let row = self.rows.row(step, tape, window.clone())?;
                for (cell, (position, system)) in window.clone().zip(row).enumerate() {
                    let machine = machine_cell(&simulation, tape, position);
                    if machine != system {
                        return Ok(Some(Difference {
                            step,
                            tape,
                            cell,
                            position,
                            machine,
                            system,
                        }));
                    }
                }
            }
        }
        Ok(None)
    }

    /// The machine's diagram and the system's, around the difference or else the start.
    fn draw(
        &mut self,
        tape: usize,
        steps: Range<usize>,
        difference: Option<&Difference>,
    ) -> Result<(Diagram, Diagram), GaveUp> {
        let window = &self.windows[tape];
        let centre = difference
            .filter(|at| at.tape == tape)
            .map_or(window.start.unsigned_abs(), |at| at.cell);
        let columns = around(centre, window.len());
        let [from, to] = [columns.start, columns.end].map(|cell| window.start + cell.cast_signed());
        let empty = Diagram {
            first_step: steps.start,
            first_cell: columns.start,
            first_position: from,
            rows: Vec::new(),
        };
        let (mut machine, mut system) = (empty.clone(), empty);
        let mut simulation = self.start.clone();
        for step in steps {
            simulation.advance(step as u64);
            machine
                .rows
                .push((from..to).map(|cell| machine_cell(&simulation, tape, cell)).collect());
            system.rows.push(self.rows.row(step, tape, from..to)?);
        }
        Ok((machine, system))
    }
}

fn machine_cell(simulation: &Simulation, tape: usize, cell: isize) -> Cell {
    Cell {
        symbol: Reading::One(simulation.symbol(tape, cell)),
        head: Reading::One((simulation.head(tape) == cell).then(|| simulation.state())),
    }
}
