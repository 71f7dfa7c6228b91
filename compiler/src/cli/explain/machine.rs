//! A compiled machine's run, as the system's normal forms give it.

use anyhow::Result;
use consfree::explain::{Action, Detail, Explainer, Step, Topic};
use consfree_runtime::afs::Verdict;
use consfree_runtime::{Diagnostic, Limits};
use serde::Serialize;

use super::statements::{self, Time, Tree};
use super::{ALL_CHECKED, Arguments};
use crate::console::{Console, FAINT};
use crate::inputs::Inputs;
use crate::load::{self, LoadedMachine};
use crate::status::Status;
use crate::{run, text};

/// A long run shows this many steps at each end.
const KEPT: usize = 20;

#[derive(Serialize)]
struct Run<'a> {
    word: &'a str,
    steps: &'a [Step],
    verdict: String,
}

pub(super) fn explain(
    machine: &LoadedMachine,
    arguments: &Arguments,
    limits: &Limits,
    console: &Console,
) -> Result<()> {
    let words = Inputs::words(arguments.word.as_slice(), None)?;
    let word = &words.or_sample(machine.file.sample.as_deref(), console)?[0];
    run::check_runnable(arguments.compiler.target.template())?;
    let compiled = machine.compile(&arguments.compiler, None, limits, console)?;
    console.tell(&load::description(&compiled.construction.system, Some(&compiled)).into_detail());
    if !machine.file.machine.is_deterministic() {
        console.note("these are the steps of the deterministic machine that walks the choices; `consfree simulate --trace` shows a branch");
    } else if !compiled.lowered.is_as_written() {
        console.note("these are the steps of the machine in the paper's model; `--template zipper` follows it as written");
    }
    let detail = if arguments.unfold { Detail::All } else { Detail::Template };
    let progress = console.progress("rewriting", None, limits);
    let mut explainer = Explainer::new(&compiled, word, limits)?;
    let advise = |error: &_| load::advise(Some(&compiled), word, error, console);
    let is_json = arguments.json.wanted;

    if let Some(topic) =
        arguments.step.map(Topic::Step).or(arguments.derivation.then_some(Topic::Verdict))
    {
        let depth = if is_json || arguments.derivation { usize::MAX } else { statements::DEPTH };
        let found = explainer.why_within(topic, detail, depth, limits).inspect_err(advise)?;
        drop(progress);
        let Some(reasons) = found else {
            let Some(step) = arguments.step else { return undecided(word, console) };
            let title = format!("the system's run on {} has no step {step}", text::the_word(word));
            let hint = "leave `--step` out to see those that it has";
            return Err(Diagnostic::error(title).with_hint(hint).into());
        };
        let (lines, number) =
            (|| reasons.lines.iter().cloned(), &explainer.representation(&reasons));
        if arguments.derivation {
            statements::list(lines, &compiled.construction.system, arguments, console)?;
            console.note(match (detail, reasons.is_checked) {
                (Detail::All, _) => ALL_CHECKED,
                (_, true) => "every statement is checked, with the counter's results taken from the engine; `--unfold` derives those too",
                (_, false) => "these statements are the engine's, and are not checked; `--unfold` checks them all",
            });
            return Ok(());
        } else if is_json {
            return statements::json(Some(Time { step: reasons.step, number }), lines, console);
        }
        let tree = Tree::new(&reasons.lines, reasons.answers[0]);
        if let Some(medium) = arguments.latex() {
            let heading = format!("Step {} on {}", reasons.step, text::word(word));
            return console.document(&tree.typeset(&heading, &compiled.construction, medium));
        }
        number.iter().try_for_each(|line| console.line(text::printable(line)))?;
        console.line("")?;
        return tree.print(&compiled.construction, console);
    }
    let (steps, verdict) = explainer.steps(KEPT, limits).inspect_err(advise)?;
    drop(progress);
    if is_json {
        console.json(&Run { word, steps: &steps, verdict: verdict.to_string() })?;
    } else {
        print_steps(&steps, console)?;
        let form = match verdict {
            Verdict::Accept => "true",
            Verdict::Reject => "false",
            Verdict::Undecided => "neither true nor false",
        };
        let (verdict, word) = (console.verdict(verdict, 0), text::word(word));
        console.line(format!("{verdict}: decide({word}) reduces to {form}"))?;
    }
    if verdict == Verdict::Undecided { undecided(word, console) } else { Ok(()) }
}

fn undecided(word: &str, console: &Console) -> Result<()> {
    let title = format!("{} is undecided", text::the_word(word));
    console.tell(&Diagnostic::error(title).with_hint(run::UNDECIDED));
    console.record(Status::No);
    Ok(())
}

fn print_steps(steps: &[Step], console: &Console) -> Result<()> {
    let symbols = |symbols: &[String]| {
        let shown = symbols.iter().map(|it| if it.trim().is_empty() { "·" } else { it });
        Vec::from_iter(shown).join(" ")
    };
    let row = |Step { step, cell, state, read, action, .. }: &Step| {
        let [write, moves, next] = match action {
            Action::Go { write, moves, next } => [
                symbols(write),
                Vec::from_iter(moves.iter().map(char::to_string)).join(" "),
                next.clone(),
            ],
            Action::Stop => ["", "", "(stops)"].map(String::from),
            _ => ["", "", "(stuck)"].map(String::from),
        };
        let cell = cell.map(|cell| cell.to_string()).unwrap_or_default();
        [step.to_string(), cell, state.clone(), symbols(read), write, moves, next]
            .map(|it| text::printable(&it))
    };
    let heading = ["step", "cell", "state", "reads", "writes", "moves", "enters"];
    let alignment =
        if steps.iter().any(|step| step.cell.is_some()) { "rrlllll" } else { "r-lllll" };
    let lines = text::table(heading, alignment, steps.iter().map(row));
    console.line(console.paint(FAINT, &lines[0]))?;
    let mut expected = 0;
    for (step, line) in steps.iter().zip(&lines[1..]) {
        if step.step > expected {
            let skipped = text::count(step.step - expected, "step");
            console.line(console.paint(FAINT, format!("… {skipped} not shown")))?;
        }
        console.line(line)?;
        expected = step.step + 1;
    }
    Ok(())
}
