//! The comparison of whole runs: the state and every cell, at every step.

use std::ops::Range;

use itertools::izip;

use super::window::{DIAGRAM_SIZE, Diagram, Window, around, machine_row};
use crate::afs::ConsFree;
use crate::engine::EngineError;
use crate::machine::{Machine, Outcome, Simulation};
use crate::run::{Cell, Run, RunReader};
use crate::{GaveUp, Limits};

/// For this many steps after the machine has halted, a grid must keep its last configuration.
const STEPS_AFTER_HALTING: usize = 4;

/// How much of two runs is compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// Every cell at every step.
    Whole,
    /// What a [`Diagram`] shows of their start.
    Diagram,
}

/// What [`RunReader::compare_runs`] finds.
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
    is_complete: bool,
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
    /// Whether the system's counter reaches the last step that was to be compared.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

impl RunReader {
    /// Compares the machine's run on a word, for at most `max_steps` steps, with the run that the
    /// system computes, as far as its counter goes.
    ///
    /// In a grid, the whole covers a few steps after halting too, and every cell that any head could
    /// reach by then, so that a second head cannot hide. With stacks, it covers every tape to one
    /// cell beyond those that the machine uses.
    pub fn compare_runs(
        &self,
        machine: &Machine,
        system: &ConsFree,
        word: &str,
        max_steps: u64,
        extent: Extent,
        limits: &Limits,
    ) -> Result<RunComparison, EngineError> {
        let start = machine.begin(word)?;
        let ending = start.clone().finish(max_steps, limits)?;
        let mut end = start.clone();
        end.advance(ending.steps);
        let most = if extent == Extent::Whole { usize::MAX } else { DIAGRAM_SIZE };
        let needed = usize::try_from(ending.steps).unwrap_or(usize::MAX).saturating_add(1);
        let has_halted = matches!(ending.outcome, Outcome::Accept | Outcome::Reject);

        self.observe(system, word, limits, |run, _| {
            let (mut wanted, mut compared) = (needed, Vec::new());
            if run.has_positions() {
                wanted = wanted.saturating_add(if has_halted { STEPS_AFTER_HALTING } else { 0 });
                let cells = wanted.max(word.chars().count() + 1).saturating_add(1);
                compared.push(0..run.count(cells.min(most))?.cast_signed());
            } else {
                let used = (0..machine.tapes()).map(|tape| end.extent(tape));
                compared.extend(used.map(|used| around(0, used.start - 1..used.end + 1, most)));
            }
            let configurations = run.count(wanted.min(most))?;
            let difference = first_difference((start.clone(), run), configurations, &compared)?;

            let step = difference.as_ref().map_or(0, |at| at.step.cast_signed());
            let steps = around(step, 0..configurations.cast_signed(), DIAGRAM_SIZE);
            let cells = compared.iter().enumerate().map(|(tape, cells)| {
                let at = difference.as_ref().filter(|at| at.tape == tape);
                around(at.map_or(0, |at| at.position), cells.clone(), DIAGRAM_SIZE)
            });
            let steps = steps.start.cast_unsigned()..steps.end.cast_unsigned();
            let window = Window { steps, cells: cells.collect() };
            let mut further_tapes = Vec::from_iter(
                izip!(window.of_machine(&start), window.of_system(run)?, &compared).map(
                    |(machine, system, cells)| {
                        let first_cell = machine.first_position.abs_diff(cells.start);
                        (Diagram { first_cell, ..machine }, Diagram { first_cell, ..system })
                    },
                ),
            );
            let (machine, system) = further_tapes.remove(0);
            Ok(RunComparison {
                machine_steps: ending.steps,
                configurations,
                cells: compared.iter().map(Range::len).sum(),
                difference,
                machine,
                system,
                further_tapes,
                is_complete: configurations >= needed.min(most),
            })
        })
    }
}

/// Looks at some cells of each tape.
fn first_difference(
    (mut machine, system): (Simulation, &mut Run),
    configurations: usize,
    compared: &[Range<isize>],
) -> Result<Option<Difference>, GaveUp> {
    for step in 0..configurations {
        machine.advance(step as u64);
        system.reach(step as u64)?;
        for (tape, cells) in compared.iter().enumerate() {
            let machine = machine_row(&machine, tape, cells);
            let system = system.cells(tape, cells.clone())?;
            let mut both = machine.into_iter().zip(system).enumerate();
            if let Some((cell, (machine, system))) = both.find(|(_, (a, b))| a != b) {
                let position = cells.start + cell.cast_signed();
                return Ok(Some(Difference { step, tape, cell, position, machine, system }));
            }
        }
    }
    Ok(None)
}
