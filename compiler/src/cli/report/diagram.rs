//! The two space-time diagrams, side by side.

use consfree::Compiled;
use consfree_runtime::Limits;
use consfree_runtime::cross_check::{Cell, Diagram, Reading, RunComparison};
use consfree_runtime::machine::{Machine, TapeSymbol};
use maud::{Markup, html};

use super::{capitalised, prose};
use crate::text;
use crate::verify::{Record, Subject, describe_difference};

/// The width and height of a cell.
const CELL: usize = 18;
/// The room for the numbers of the steps.
const MARGIN: usize = 36;
/// The room for the names of the states.
const STATE_WIDTH: usize = 110;
/// The style sheet has this many colours for symbols.
const COLOURS: usize = 8;

pub(super) fn section(subject: &Subject, record: &Record, limits: &Limits) -> Markup {
    let failing = record.worst.as_ref().filter(|_| record.total.failed > 0);
    let Some(finding) = failing.or(record.showcase.as_ref()) else {
        return html! {};
    };
    html! {
        section {
            h2 { "The run on " code { (text::word(&finding.word)) } }
            @match (subject.compare_runs(&finding.word, limits), &subject.compiled) {
                (Ok(runs), Some(compiled)) => (both(compiled, &runs)),
                (Err(failure), _) => p.aside {
                    "It is not drawn. " (prose(&capitalised(failure.diagnostic(None).title()))) "."
                },
                (Ok(_), None) => {},
            }
        }
    }
}

fn both(compiled: &Compiled, runs: &RunComparison) -> Markup {
    let names = compiled.lowered.machine().machine();
    let columns = columns_in_use(names, runs);
    let picture = |diagram, other| Picture { names, diagram, other, columns }.draw();
    let (first, rows) = (runs.machine.first_step, runs.machine.rows.len());
    html! {
        div.pair {
            figure {
                figcaption { "The machine" span.aside { "by direct simulation" } }
                (picture(&runs.machine, &runs.system))
            }
            figure {
                figcaption { "The rewrite system" span.aside { "each cell is a normal form" } }
                (picture(&runs.system, &runs.machine))
            }
        }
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
                "Time runs downwards, and the dark cell is the head. The machine is shown as lowered \
                 to the paper’s model, where it takes " (text::count(runs.machine_steps, "step")) "."
                @if rows < runs.configurations {
                    " These are steps " (first) " to " (first + rows - 1) "."
                }
            }
        }
    }
}

/// The columns up to one past the last in which anything happens, and enough to fill the picture.
fn columns_in_use(names: &Machine, runs: &RunComparison) -> usize {
    let is_used =
        |cell: &Cell| cell.symbol != Reading::One(names.blank()) || cell.head != Reading::One(None);
    let rows = runs.machine.rows.iter().chain(&runs.system.rows);
    let last = rows.filter_map(|row| row.iter().rposition(is_used)).max().unwrap_or(0);
    (last + 2).max(12).min(runs.machine.rows.first().map_or(0, Vec::len))
}

struct Picture<'a> {
    names: &'a Machine,
    diagram: &'a Diagram,
    other: &'a Diagram,
    columns: usize,
}

impl Picture<'_> {
    fn draw(&self) -> Markup {
        let Diagram { first_step, first_cell, rows, .. } = self.diagram;
        let (width, height) = (MARGIN + self.columns * CELL + STATE_WIDTH, (rows.len() + 1) * CELL);
        html! {
            svg.diagram viewBox={ "0 0 " (width) " " (height) } width=(width * 5 / 4) role="img"
                aria-label="space-time diagram" {
                @for column in (0..self.columns).filter(|column| (first_cell + column) % 5 == 0) {
                    text.tick x=(MARGIN + column * CELL + CELL / 2) y="12" { (first_cell + column) }
                }
                @for (index, (row, other)) in rows.iter().zip(&self.other.rows).enumerate() {
                    g transform={ "translate(" (MARGIN) " " ((index + 1) * CELL) ")" } {
                        text.tick.end x="-7" y="12" { (first_step + index) }
                        @for column in 0..self.columns {
                            (self.cell(column * CELL, &row[column], row[column] != other[column]))
                        }
                        text.state x=(self.columns * CELL + 7) y="12" { (self.states(row)) }
                    }
                }
            }
        }
    }

    fn cell(&self, x: usize, cell: &Cell, differs: bool) -> Markup {
        let (class, label) = match (&cell.head, &cell.symbol) {
            (Reading::Other(_), _) | (_, Reading::Other(_)) => ("void".to_owned(), "?".to_owned()),
            (Reading::One(Some(_)), &Reading::One(symbol)) => {
                ("head".to_owned(), self.label(symbol))
            }
            (Reading::One(None), &Reading::One(symbol)) => {
                (self.colour(symbol), self.label(symbol))
            }
        };
        let size = CELL - 1;
        html! {
            rect class=(class) x=(x) width=(size) height=(size) rx="2" {}
            @if !label.is_empty() {
                text.small[label.chars().count() > 1] x=(x + CELL / 2) y="12.5" { (label) }
            }
            @if differs { path.differs d={ "M" (x + 1) " 1h15v15h-15zl15 15" } {} }
        }
    }

    fn colour(&self, symbol: TapeSymbol) -> String {
        match symbol == self.names.blank() {
            true => "blank".to_owned(),
            false => format!("s{}", (symbol.index() - 1) % COLOURS),
        }
    }

    fn label(&self, symbol: TapeSymbol) -> String {
        if symbol == self.names.blank() {
            String::new()
        } else {
            cut(self.names.symbol_name(symbol), 3)
        }
    }

    fn states(&self, row: &[Cell]) -> String {
        let states = row.iter().filter_map(|cell| match cell.head {
            Reading::One(state) => state.map(|state| self.names.state_name(state)),
            Reading::Other(_) => None,
        });
        cut(&states.collect::<Vec<_>>().join(", "), 17)
    }
}

fn cut(name: &str, most: usize) -> String {
    let name = text::printable(name);
    if name.chars().count() <= most {
        name
    } else {
        name.chars().take(most - 1).chain(['…']).collect()
    }
}
