//! The two space-time diagrams, side by side.
//!
//! For scripts: a diagram has `data-side`. A row has `data-step` and `data-state`, the index of a
//! state of the simulated machine. A cell has `data-step`, `data-tape`, from 0, and `data-cell`,
//! from where the head started.

use consfree_runtime::cross_check::{Diagram, RunComparison};
use consfree_runtime::machine::{State, TapeSymbol};
use consfree_runtime::run::{Cell, Reading};
use maud::{Markup, html};
use unicode_width::UnicodeWidthStr;

use super::marks::Marks;
use super::prose::{capitalised, prose};
use crate::compile::Compiled;
use crate::text;
use crate::verify::describe_difference;

/// The width and height of a cell.
const CELL: usize = 18;
const FEWEST_COLUMNS: usize = 12;
/// The width of a character in the number of a step or the name of a state, and the room around those.
const CHARACTER: usize = 6;
const PADDING: usize = 10;
/// The characters that a state may take, and a symbol.
const STATE_ROOM: usize = 17;
const SYMBOL_ROOM: usize = 2;
/// The style sheet has this many colours for symbols.
const COLOURS: usize = 8;

/// Both diagrams for each tape, their legend, and how they compare.
pub(super) fn figure(compiled: &Compiled, runs: &RunComparison) -> Markup {
    let further = runs.further_tapes.iter().map(|(machine, system)| (machine, Some(system)));
    let tapes: Vec<_> = [(&runs.machine, Some(&runs.system))].into_iter().chain(further).collect();
    let (first, rows) = (runs.machine.first_step, runs.machine.rows.len());
    html! {
        (pictures(compiled, &tapes))
        p {
            @match &runs.difference {
                None => {
                    strong.good { "No difference" } " in "
                    (text::count(runs.configurations, "configuration")) " of "
                    (text::count(runs.cells, "cell")) ". "
                },
                Some(difference) => {
                    strong.bad { "Differences are crossed out." } " "
                    (prose(&capitalised(&describe_difference(compiled, difference)))) ". "
                },
            }
            @if !runs.is_complete() { strong.bad { "The counter ends before the run does. " } }
            span.aside {
                (how_to_read(compiled)) " It takes " (text::count(runs.machine_steps, "step")) "."
                @if rows as u64 <= runs.machine_steps && runs.is_complete() || rows < runs.configurations {
                    " These are steps " (first) " to " (first + rows - 1) "."
                }
            }
        }
    }
}

/// A window of a run, and how its two sides compare there. The system's side may be missing.
pub(super) fn window(compiled: &Compiled, machine: &[Diagram], system: &[Diagram]) -> Markup {
    let tapes = machine.iter().enumerate().map(|(tape, machine)| (machine, system.get(tape)));
    let rows = || machine.iter().zip(system).flat_map(|(a, b)| a.rows.iter().zip(&b.rows));
    let differs = rows().any(|(machine, system)| !machine.starts_with(system));
    let (first, counted) = (machine[0].first_step, system.first().map(|it| it.rows.len()));
    html! {
        (pictures(compiled, &Vec::from_iter(tapes)))
        p {
            @if differs { strong.bad { "Differences are crossed out. " } }
            @else if let Some(rows @ 1..) = counted {
                strong.good { "No difference" }
                @if rows == 1 { " at step " (first) ". " }
                @else { " in steps " (first) " to " (first + rows - 1) ". " }
            }
            @if counted.is_some_and(|rows| rows < machine[0].rows.len()) {
                strong.bad { "The counter ends before the run does. " }
            }
            span.aside { (how_to_read(compiled)) }
        }
    }
}

fn how_to_read(compiled: &Compiled) -> Markup {
    html! {
        "Time runs downwards, and the inverted cell is the head. The machine is shown "
        @if compiled.lowered.is_as_written() { "as written." }
        @else if compiled.lowered.original().is_deterministic() { "as lowered to the paper’s model." }
        @else { "as the deterministic one that walks its choices." }
    }
}

/// The machine's diagram and the system's for each tape, and their legend.
fn pictures(compiled: &Compiled, tapes: &[(&Diagram, Option<&Diagram>)]) -> Markup {
    let names = compiled.lowered.simulated();
    let diagrams =
        || tapes.iter().flat_map(|&(machine, system)| system.into_iter().chain([machine]));
    let cells = || diagrams().flat_map(|diagram| diagram.rows.iter().flatten());
    let blank = names.blank();
    let symbols = cells().filter_map(|cell| cell.symbol.clone().one()).filter(|&it| it != blank);
    let symbols = &Marks::of_symbols(names, symbols, SYMBOL_ROOM);
    let states = &Marks::of_states(names, cells().filter_map(state), STATE_ROOM);
    html! {
        @for (tape, &(machine, system)) in tapes.iter().enumerate() {
            @let columns = columns_in_use(blank, system.into_iter().chain([machine]));
            @let picture = Picture { symbols, states, blank, tape, columns };
            @let tape = if names.tapes() > 1 { format!(", tape {}", tape + 1) } else { String::new() };
            div.pair {
                figure {
                    figcaption { "The machine" (tape) span.aside { "by direct simulation" } }
                    div.strip { (picture.draw("machine", machine, system)) }
                }
                figure {
                    figcaption { "The rewrite system" (tape) span.aside { "each cell is a normal form" } }
                    div.strip {
                        @if let Some(system) = system { (picture.draw("system", system, Some(machine))) }
                    }
                }
            }
        }
        (symbols.legend(colour))
        (states.legend(|_| String::new()))
    }
}

/// The columns up to one past the last in which anything happens, and enough to fill the picture.
fn columns_in_use<'a>(blank: TapeSymbol, diagrams: impl Iterator<Item = &'a Diagram>) -> usize {
    let is_used =
        |cell: &Cell| cell.symbol != Reading::One(blank) || cell.head != Reading::One(None);
    let in_use = |row: &Vec<Cell>| {
        (row.iter().rposition(is_used).unwrap_or(0) + 2).max(FEWEST_COLUMNS).min(row.len())
    };
    diagrams.flat_map(|diagram| &diagram.rows).map(in_use).max().unwrap_or(0)
}

/// What the two diagrams of one tape have in common.
struct Picture<'a> {
    symbols: &'a Marks<TapeSymbol>,
    states: &'a Marks<State>,
    blank: TapeSymbol,
    tape: usize,
    columns: usize,
}

impl Picture<'_> {
    /// A cell is crossed out if the other side has it too, and differs.
    fn draw(&self, side: &str, diagram: &Diagram, other: Option<&Diagram>) -> Markup {
        let Diagram { first_step, first_position, rows, .. } = diagram;
        let margin = (first_step + rows.len()).to_string().len().max(2) * CHARACTER + PADDING;
        let names = rows.iter().map(|row| self.states(row).width()).max().unwrap_or(0);
        let width = margin + self.columns * CELL + names * CHARACTER + PADDING;
        let columns = || (0..self.columns).zip(*first_position..);
        html! {
            svg.diagram data-side=(side) viewBox={ "0 0 " (width) " " ((rows.len() + 1) * CELL) }
                width=(width * 5 / 4) role="img" aria-label="space-time diagram" {
                @for (column, position) in columns().filter(|it| it.1 % 5 == 0) {
                    text.tick x=(margin + column * CELL + CELL / 2) y="12" { (position) }
                }
                @for (index, row) in rows.iter().enumerate() {
                    @let (step, other) = (first_step + index, other.and_then(|it| it.rows.get(index)));
                    g data-step=(step) data-state=[row.iter().find_map(state).map(State::index)]
                        transform={ "translate(" (margin) " " ((index + 1) * CELL) ")" } {
                        text.tick.end x="-7" y="12" { (step) }
                        @for ((column, position), cell) in columns().zip(row) {
                            @let x = column * CELL;
                            (self.cell(x, step, position, cell))
                            @if other.and_then(|it| it.get(column)).is_some_and(|it| it != cell) {
                                path.differs d={ "M" (x + 1) " 1h15v15h-15zl15 15" } {}
                            }
                        }
                        text.state x=(self.columns * CELL + 7) y="12" { (self.states(row)) }
                    }
                }
            }
        }
    }

    fn cell(&self, x: usize, step: usize, position: isize, cell: &Cell) -> Markup {
        let (class, label) = match (&cell.head, &cell.symbol) {
            (Reading::Other(_), _) | (_, Reading::Other(_)) => ("void".to_owned(), "?"),
            (Reading::One(Some(_)), &Reading::One(symbol)) => {
                ("head".to_owned(), self.label(symbol))
            }
            (_, &Reading::One(symbol)) if symbol == self.blank => ("blank".to_owned(), ""),
            (_, &Reading::One(symbol)) => (colour(symbol), self.label(symbol)),
        };
        let size = CELL - 1;
        html! {
            rect class=(class) data-step=(step) data-tape=(self.tape) data-cell=(position)
                x=(x) width=(size) height=(size) rx="2" {}
            @if !label.is_empty() {
                text.small[label.width() > 2] x=(x + CELL / 2) y="12.5" { (label) }
            }
        }
    }

    fn label(&self, symbol: TapeSymbol) -> &str {
        if symbol == self.blank { "" } else { self.symbols.get(symbol) }
    }

    /// A faulty system can have several heads in a row.
    fn states(&self, row: &[Cell]) -> String {
        let states = row.iter().filter_map(state).map(|state| self.states.get(state));
        states.collect::<Vec<_>>().join(", ")
    }
}

fn state(cell: &Cell) -> Option<State> {
    cell.head.clone().one().flatten()
}

/// The class of a symbol other than the blank.
fn colour(symbol: TapeSymbol) -> String {
    format!("s{}", (symbol.index() - 1) % COLOURS)
}
