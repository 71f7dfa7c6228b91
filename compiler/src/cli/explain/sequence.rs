//! A rewrite sequence, one term a line.

use anyhow::Result;
use consfree_runtime::Diagnostic;
use consfree_runtime::afs::System;
use consfree_runtime::explain::{Explanation, MAX_SYMBOLS};
use consfree_runtime::rewrite::Sequence;
use serde::Serialize;

use super::Arguments;
use crate::console::{Console, FAINT, MARKED};
use crate::status::Status;
use crate::text::{self, Each};

/// Of a sequence that is cut off, this many steps are shown, and of each term this many characters
/// before, in and after its redex.
const SCREENFUL: usize = 20;
const STRETCH: usize = 50;

#[derive(Serialize)]
struct Rewriting<'a, Terms> {
    terms: Terms,
    steps: Vec<Step<'a>>,
    complete: bool,
}

#[derive(Serialize)]
struct Step<'a> {
    by: String,
    position: &'a [usize],
}

pub(super) fn print(
    system: &System,
    Explanation { sequence, complete, .. }: &Explanation,
    arguments: &Arguments,
    console: &Console,
) -> Result<()> {
    if !complete {
        console.record(Status::Limit);
    }
    if arguments.json.wanted {
        let terms =
            Each(|| sequence.terms().iter().map(|&it| system.terms().display(it).to_string()));
        let steps = sequence.steps().iter();
        let steps = steps.map(|it| Step { by: it.reduction.to_string(), position: &it.position });
        console.json(&Rewriting { terms, steps: steps.collect(), complete: *complete })?;
    } else {
        print_lines(system, sequence, *complete, console)?;
    }
    if !complete {
        console.tell(&cut_off(sequence.steps().len(), arguments.max_length()));
    }
    Ok(())
}

/// Names the cap that ended a sequence after this many steps.
fn cut_off(steps: usize, max_length: usize) -> Diagnostic {
    let shown = text::count(steps, "step");
    if steps == max_length {
        Diagnostic::error(format!("the sequence is cut off at the cap of {shown}")).with_hint(
            "the result is reachable: `--derivation` shows why, and `--max-length` raises the cap",
        )
    } else {
        Diagnostic::error(format!(
            "the sequence is cut off after {shown}, at the cap of {MAX_SYMBOLS} symbols in all"
        ))
        .with_hint("the result is reachable: `--derivation` shows why, without these large terms")
    }
}

fn print_lines(
    system: &System,
    sequence: &Sequence,
    complete: bool,
    console: &Console,
) -> Result<()> {
    let (most_steps, most) = if complete { (usize::MAX, usize::MAX) } else { (SCREENFUL, STRETCH) };
    let names = sequence.steps().iter().take(most_steps).map(|step| step.reduction.to_string());
    let names: Vec<_> = names.collect();
    let name_width = names.iter().map(|name| text::width(name)).max().unwrap_or(0);
    let number_width = names.len().to_string().len();
    let margin = |index: usize, name: &str| {
        console.paint(FAINT, format!("{index:number_width$}  {name:name_width$}"))
    };
    for (index, name) in names.iter().enumerate() {
        let (term, redex) = sequence.marked(system, index);
        let [before, redex, after] =
            [&term[..redex.start], &term[redex.clone()], &term[redex.end..]]
                .map(|it| clipped(it, most));
        let redex = console.paint(MARKED, format!("⟦{redex}⟧"));
        console.line(format!("{}  {before}{redex}{after}", margin(index, name)))?;
    }
    let last = clipped(&system.terms().display(sequence.terms()[names.len()]).to_string(), most);
    console.line(format!("{}  {last}", margin(names.len(), "")))
}

/// The text, without its middle if it has more than `most` characters.
fn clipped(text: &str, most: usize) -> String {
    let characters: Vec<_> = text.chars().collect();
    if characters.len() <= most {
        return text::printable(text);
    }
    let (start, end) = (&characters[..most / 2], &characters[characters.len() - most / 2..]);
    text::printable(&String::from_iter([start, &['…'], end].concat()))
}
