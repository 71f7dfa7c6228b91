//! A machine's run, drawn one configuration a line.

use std::ops::Range;

use anyhow::Result;
use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Branch, Machine, Simulation};
use serde::Serialize;

use crate::console::{Console, FAINT, MARKED};
use crate::text;

/// Of a longer run, these first steps are drawn, and then the last.
const MOST_STEPS: u64 = 1000;
/// Of a longer tape, a stretch of this many cells around the head is drawn.
const MOST_CELLS: isize = 40;

/// One configuration.
#[derive(Serialize)]
pub struct Frame<'a> {
    step: u64,
    state: &'a str,
    tapes: Vec<Stretch<'a>>,
}

/// Some cells of one tape. Cell 0 is where its head started.
#[derive(Serialize)]
struct Stretch<'a> {
    head: isize,
    first_cell: isize,
    cells: Vec<&'a str>,
    /// Whether the run uses cells to the left of these, and to the right.
    #[serde(skip)]
    goes_on: (bool, bool),
}

/// The configurations to show of a run that is known to take `steps` steps, along this `branch` if
/// the machine has several.
pub fn frames<'a>(
    machine: &'a Machine,
    word: &str,
    steps: u64,
    branch: Option<&Branch>,
) -> Result<Vec<Frame<'a>>, Diagnostic> {
    let advance = |simulation: &mut Simulation, until: u64| match branch {
        Some(Branch { rules, .. }) => {
            let place = |step| usize::try_from(step).expect("a branch has a rule for each step");
            rules[place(simulation.steps())..place(until)]
                .iter()
                .for_each(|&it| simulation.take(it));
        }
        None => _ = simulation.advance(until),
    };
    let mut simulation = machine.begin(word)?;
    // All lines show the cells that the last of them needs, so that the columns line up.
    let mut ahead = simulation.clone();
    advance(&mut ahead, steps.min(MOST_STEPS));
    let shown = (0..=steps.min(MOST_STEPS)).chain((steps > MOST_STEPS).then_some(steps));
    let frames = shown.map(|step| {
        advance(&mut simulation, step);
        let widest = if step > MOST_STEPS { &simulation } else { &ahead };
        let stretch = |tape| stretch(machine, &simulation, tape, widest.extent(tape));
        let tapes = (0..machine.tapes()).map(stretch).collect();
        Frame { step, state: machine.state_name(simulation.state()), tapes }
    });
    Ok(frames.collect())
}

fn stretch<'a>(
    machine: &'a Machine,
    simulation: &Simulation,
    tape: usize,
    used: Range<isize>,
) -> Stretch<'a> {
    let head = simulation.head(tape);
    // The stretch moves a page at a time, so that the head is seen to move and not the tape.
    let page = used.start + (head - used.start) / MOST_CELLS * MOST_CELLS;
    let first_cell = page.min(used.end - MOST_CELLS).max(used.start);
    let end = used.end.min(first_cell + MOST_CELLS);
    let cells = (first_cell..end).map(|cell| machine.symbol_name(simulation.symbol(tape, cell)));
    let goes_on = (first_cell > used.start, end < used.end);
    Stretch { head, first_cell, cells: cells.collect(), goes_on }
}

/// Draws the frames. The head is the cell in brackets.
pub fn draw(machine: &Machine, frames: &[Frame], console: &Console) -> Result<()> {
    let blank = machine.symbol_name(machine.blank());
    let stretches = frames.iter().flat_map(|frame| &frame.tapes);
    let cell_width = widest(stretches.flat_map(|stretch| stretch.cells.iter().copied())).max(1);
    let state_width = widest(frames.iter().map(|frame| frame.state));
    let step_width = frames.last().map_or(0, |last| last.step.to_string().len());
    for frame in frames {
        if frame.step > MOST_STEPS + 1 {
            let skipped = text::count(frame.step - MOST_STEPS - 1, "step");
            console.line(console.paint(FAINT, format!("… {skipped} not shown")))?;
        }
        let step = console.paint(FAINT, format!("{:step_width$}", frame.step));
        let state = text::padded(&text::printable(frame.state), state_width);
        let tapes = frame.tapes.iter().map(|tape| tape.draw(blank, cell_width, console));
        console.line(format!("{step}  {state} {}", tapes.collect::<Vec<_>>().join("│")))?;
    }
    Ok(())
}

fn widest<'a>(names: impl Iterator<Item = &'a str>) -> usize {
    names.map(|name| text::width(&text::printable(name))).max().unwrap_or(0)
}

impl Stretch<'_> {
    fn draw(&self, blank: &str, cell_width: usize, console: &Console) -> String {
        let mut line = String::from(if self.goes_on.0 { "…" } else { " " });
        for (cell, &symbol) in (self.first_cell..).zip(&self.cells) {
            let name = if symbol == blank && symbol.trim().is_empty() { "·" } else { symbol };
            let name = text::padded(&text::printable(name), cell_width);
            if cell == self.head {
                line += &console.paint(MARKED, format!("[{name}]"));
                continue;
            }
            if cell != self.head + 1 {
                line.push(' ');
            }
            line += &if symbol == blank { console.paint(FAINT, name) } else { name };
        }
        if (self.first_cell..self.head).len() + 1 < self.cells.len() {
            line.push(' ');
        }
        line + if self.goes_on.1 { "…" } else { " " }
    }
}
