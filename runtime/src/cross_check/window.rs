//! A part of a run that is small enough to draw, as each side has it.

use std::ops::Range;

use crate::afs::ConsFree;
use crate::engine::EngineError;
use crate::machine::{Simulation, TapeKind};
use crate::run::{Cell, Reading, Run, RunReader};
use crate::{GaveUp, Limits};

/// The most rows and columns of a [`Diagram`].
pub(super) const DIAGRAM_SIZE: usize = 64;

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

/// Some steps, and some cells of each tape. It says where to look, and nothing of what is there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Window {
    pub(super) steps: Range<usize>,
    pub(super) cells: Vec<Range<isize>>,
}

impl Window {
    /// The window with this step and the next, or else with the end, of a run of at most
    /// `max_steps` from this `start`. No head leaves it, since a head moves a cell a step.
    pub fn at(start: &Simulation, step: usize, max_steps: u64) -> Self {
        const STRIDE: usize = DIAGRAM_SIZE - 1;
        let mut end = start.clone();
        end.advance(max_steps.min((step - step % STRIDE).saturating_add(STRIDE) as u64));
        let last = usize::try_from(end.steps()).expect("it is at most a `usize`");
        let steps = last.saturating_sub(STRIDE)..last + 1;

        let (mut run, machine) = (start.clone(), start.machine());
        let mut visited = vec![(isize::MAX, isize::MIN); machine.tapes()];
        for step in steps.clone() {
            run.advance(step as u64);
            for (tape, (low, high)) in visited.iter_mut().enumerate() {
                (*low, *high) = (run.head(tape).min(*low), run.head(tape).max(*high));
            }
        }
        let margin = isize::from(machine.tape_kind() == TapeKind::TwoWay);
        let cells = visited.into_iter().enumerate().map(|(tape, (low, high))| {
            let used = end.extent(tape);
            around((low + high + 1).div_euclid(2), used.start - margin..used.end + 1, DIAGRAM_SIZE)
        });
        Self { steps, cells: cells.collect() }
    }

    /// What direct simulation from this `start` has there: a diagram for each tape.
    pub fn of_machine(&self, start: &Simulation) -> Vec<Diagram> {
        let (mut run, mut diagrams) = (start.clone(), self.empty());
        for step in self.steps.clone() {
            run.advance(step as u64);
            for (tape, cells) in self.cells.iter().enumerate() {
                diagrams[tape].rows.push(machine_row(&run, tape, cells));
            }
        }
        diagrams
    }

    pub(super) fn of_system(&self, run: &mut Run) -> Result<Vec<Diagram>, GaveUp> {
        let mut diagrams = self.empty();
        run.rewind();
        for step in self.steps.clone() {
            if !run.reach(step as u64)? {
                break;
            }
            for (tape, cells) in self.cells.iter().enumerate() {
                diagrams[tape].rows.push(run.cells(tape, cells.clone())?);
            }
        }
        Ok(diagrams)
    }

    fn empty(&self) -> Vec<Diagram> {
        let diagram = |cells: &Range<isize>| Diagram {
            first_step: self.steps.start,
            first_cell: 0,
            first_position: cells.start,
            rows: Vec::new(),
        };
        self.cells.iter().map(diagram).collect()
    }
}

impl RunReader {
    /// What the system has in a window of its run on a word: a diagram for each tape. Its steps end
    /// where the counter does, and so do its cells if they have numbers.
    pub fn draw(
        &self,
        system: &ConsFree,
        word: &str,
        window: &Window,
        limits: &Limits,
    ) -> Result<Vec<Diagram>, EngineError> {
        self.observe(system, word, limits, |run, _| window.of_system(run))
    }
}

/// At most `size` of a range, with `centre` in it.
pub(super) fn around(centre: isize, all: Range<isize>, size: usize) -> Range<isize> {
    let size = size.min(all.len()).cast_signed();
    let start = (centre - size / 2).clamp(all.start, all.end - size);
    start..start + size
}

pub(super) fn machine_row(machine: &Simulation, tape: usize, cells: &Range<isize>) -> Vec<Cell> {
    let cell = |cell| Cell {
        symbol: Reading::One(machine.symbol(tape, cell)),
        head: Reading::One((machine.head(tape) == cell).then(|| machine.state())),
    };
    cells.clone().map(cell).collect()
}
