//! The comparison of whole runs: the state and every cell, at every step.

use std::ops::Range;

use crate::afs::ConsFree;
use crate::engine::EngineError;
use crate::machine::{Machine, Outcome, Simulation};
use crate::run::{Cell, Reading, Run, RunReader};
use crate::{GaveUp, Limits};

/// For this many steps after the machine has halted, a grid must keep its last configuration.
const STEPS_AFTER_HALTING: usize = 4;
/// The most rows and columns of a [`Diagram`].
const DIAGRAM_SIZE: usize = 64;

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

/// A rectangle out of the space-time diagram of a run: a row for each step.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagram {
    /// The step of the first row.
    pub first_step: usize,
    /// The cell of the first column, counted from the leftmost that was compared.
    pub first_cell: usize,
    /// The same, counted from the cell where the head started.
    pub first_position: isize,
    /// The rows, all of one length.
    pub rows: Vec<Vec<Cell>>,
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
            let (mut wanted, mut windows) = (needed, Vec::new());
            if run.has_positions() {
                wanted = wanted.saturating_add(if has_halted { STEPS_AFTER_HALTING } else { 0 });
                let cells = wanted.max(word.chars().count() + 1).saturating_add(1);
                windows.push(0..run.count(cells.min(most))?.cast_signed());
            } else {
                let used = (0..machine.tapes()).map(|tape| end.extent(tape));
                windows.extend(used.map(|used| around(0, used.start - 1..used.end + 1, most)));
            }
            let configurations = run.count(wanted.min(most))?;
            let difference = first_difference((start.clone(), run), configurations, &windows)?;

            let step = difference.as_ref().map_or(0, |at| at.step.cast_signed());
            let steps = around(step, 0..configurations.cast_signed(), DIAGRAM_SIZE);
            let diagrams = windows.iter().enumerate().map(|(tape, window)| {
                let at = difference.as_ref().filter(|at| at.tape == tape);
                draw(
                    (start.clone(), run),
                    steps.clone(),
                    (tape, window),
                    at.map_or(0, |at| at.position),
                )
            });
            let mut further_tapes = diagrams.collect::<Result<Vec<_>, GaveUp>>()?;
            let (machine, system) = further_tapes.remove(0);
            Ok(RunComparison {
                machine_steps: ending.steps,
                configurations,
                cells: windows.iter().map(Range::len).sum(),
                difference,
                machine,
                system,
                further_tapes,
                is_complete: configurations >= needed.min(most),
            })
        })
    }
}

/// At most `size` of a range, with `centre` in it.
fn around(centre: isize, all: Range<isize>, size: usize) -> Range<isize> {
    let size = size.min(all.len()).cast_signed();
    let start = (centre - size / 2).clamp(all.start, all.end - size);
    start..start + size
}

/// Takes both sides on to a step, and gives some cells of the machine's tape and of the system's.
fn rows(
    (machine, system): (&mut Simulation, &mut Run),
    step: usize,
    tape: usize,
    cells: &Range<isize>,
) -> Result<(Vec<Cell>, Vec<Cell>), GaveUp> {
    machine.advance(step as u64);
    while system.now.step < step as u64 && system.advance(None)? {}
    let cell = |cell| Cell {
        symbol: Reading::One(machine.symbol(tape, cell)),
        head: Reading::One((machine.head(tape) == cell).then(|| machine.state())),
    };
    Ok((cells.clone().map(cell).collect(), system.cells(tape, cells.clone())?))
}

/// Looks at a window of cells on each tape.
fn first_difference(
    (mut machine, system): (Simulation, &mut Run),
    configurations: usize,
    windows: &[Range<isize>],
) -> Result<Option<Difference>, GaveUp> {
    for step in 0..configurations {
        for (tape, window) in windows.iter().enumerate() {
            let (machine, system) = rows((&mut machine, system), step, tape, window)?;
            let mut cells = machine.into_iter().zip(system).enumerate();
            if let Some((cell, (machine, system))) = cells.find(|(_, (a, b))| a != b) {
                let position = window.start + cell.cast_signed();
                return Ok(Some(Difference { step, tape, cell, position, machine, system }));
            }
        }
    }
    Ok(None)
}

/// The machine's diagram and the system's, of some steps and the cells of a window around a centre.
fn draw(
    (mut machine, system): (Simulation, &mut Run),
    steps: Range<isize>,
    (tape, window): (usize, &Range<isize>),
    centre: isize,
) -> Result<(Diagram, Diagram), GaveUp> {
    let cells = around(centre, window.clone(), DIAGRAM_SIZE);
    let diagram = |rows| Diagram {
        first_step: steps.start.cast_unsigned(),
        first_cell: cells.start.abs_diff(window.start),
        first_position: cells.start,
        rows,
    };
    system.rewind();
    let both =
        steps.clone().map(|it| rows((&mut machine, system), it.cast_unsigned(), tape, &cells));
    let (machine, system) = both.collect::<Result<_, _>>()?;
    Ok((diagram(machine), diagram(system)))
}
