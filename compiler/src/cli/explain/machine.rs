//! A compiled machine's run, as the system's normal forms give it.

use anyhow::Result;
use consfree::explain::{Account, Action, Detail, Explainer, Step, Topic};
use consfree_runtime::afs::Verdict;
use consfree_runtime::{Diagnostic, Limits};
use serde_json::json;

use super::{Arguments, statements};
use crate::console::{Console, FAINT};
use crate::inputs::Inputs;
use crate::load::{self, LoadedMachine};
use crate::status::Status;
use crate::{run, text};

/// A long run shows this many steps at each end.
const KEPT: usize = 20;

pub(super) fn explain(
    machine: &LoadedMachine,
    arguments: &Arguments,
    limits: &Limits,
    console: &Console,
) -> Result<()> {
    let words = Inputs::words(arguments.word.as_slice(), None)?;
    let word = &words.or_sample(machine.file.sample.as_deref(), console)?[0];
    let compiled = run::compile(machine, &arguments.compiler, limits, console)?;
    if !compiled.lowered.is_as_written() {
        console.note("these are the steps of the machine in the paper's model; `--template zipper` follows it as written");
    }
    let detail = if arguments.unfold { Detail::All } else { Detail::Template };
    let progress = console.progress("rewriting", None, limits);
    let mut explainer = Explainer::new(&compiled, word, limits)?;
    let advise = |error: &_| load::advise(Some(&compiled), word, error, console);
    let mut why = |topic| explainer.why(topic, detail, limits).inspect_err(advise);

    if let Some(step) = arguments.step {
        let Some(account) = why(Topic::Step(step))? else {
            let title = format!("the system's run on {} has no step {step}", text::the_word(word));
            return Err(Diagnostic::error(title)
                .with_hint("leave `--step` out to see those that it has")
                .into());
        };
        drop(progress);
        let Account { lines, answers, .. } = &account;
        let number = explainer.representation(&account);
        if arguments.derivation {
            return statements::list(lines, arguments.json.wanted, console);
        } else if arguments.json.wanted {
            return console.json(
                &json!({ "step": step, "number": number, "statements": statements::json(lines) }),
            );
        }
        number.iter().try_for_each(|line| console.line(text::printable(line)))?;
        console.line("")?;
        return statements::tree(lines, answers[0], &compiled.construction, console);
    }
    if arguments.derivation {
        let account = why(Topic::Verdict)?;
        drop(progress);
        return match account {
            Some(account) => statements::list(&account.lines, arguments.json.wanted, console),
            None => undecided(word, console),
        };
    }
    let (steps, verdict) = explainer.steps(KEPT, limits).inspect_err(advise)?;
    drop(progress);
    if arguments.json.wanted {
        console.json(&json!({ "word": word, "steps": steps, "verdict": verdict.to_string() }))?;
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
    let heading = ["step", "cell", "state", "reads", "writes", "moves", "enters"].map(String::from);
    let rows: Vec<_> = steps.iter().map(row).collect();
    let has_cells = steps.iter().any(|step| step.cell.is_some());
    let line = |row: &[String; 7]| {
        let cells = (0..row.len()).filter(|&at| at != 1 || has_cells).map(|at| {
            let width =
                rows.iter().chain([&heading]).map(|row| text::width(&row[at])).max().unwrap_or(0);
            if at < 2 { format!("{:>width$}", row[at]) } else { text::padded(&row[at], width) }
        });
        Vec::from_iter(cells).join("  ").trim_end().to_owned()
    };
    console.line(console.paint(FAINT, line(&heading)))?;
    let mut expected = 0;
    for (step, row) in steps.iter().zip(&rows) {
        if step.step > expected {
            let skipped = text::count(step.step - expected, "step");
            console.line(console.paint(FAINT, format!("… {skipped} not shown")))?;
        }
        console.line(line(row))?;
        expected = step.step + 1;
    }
    Ok(())
}
