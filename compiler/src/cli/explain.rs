//! `consfree explain`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use consfree_runtime::afs::{ConsFree, System, TermId, Verdict};
use consfree_runtime::explain::{Explanation, MAX_SYMBOLS, explain};
use consfree_runtime::rewrite::Sequence;
use consfree_runtime::{Diagnostic, Limits, engine};
use serde_json::json;

use crate::arguments::{JsonArgument, SystemArguments};
use crate::console::{Console, FAINT, MARKED};
use crate::eval::read_term;
use crate::limits::LimitArguments;
use crate::status::Status;
use crate::{load, text};

/// Show a rewrite sequence from a term to one of its data normal forms
///
/// Each line holds a term with its redex between ⟦ and ⟧, and the rule or β-step that rewrites it.
/// Rules are numbered from 1, in the order of the file. A separate one-step rewriter has checked
/// every step.
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  consfree explain sat --word '10?#?10#'
  consfree explain palindrome-afs 'decide(1(0(nil)))' false")]
pub struct Arguments {
    /// A system file, - for standard input, or the name of an example
    #[arg(value_name = "SYSTEM")]
    file: PathBuf,

    /// The closed term to start from
    #[arg(required_unless_present = "word", conflicts_with = "word", requires = "result")]
    term: Option<String>,

    /// The data term to reach
    result: Option<String>,

    /// Go from decide(WORD) to its verdict
    #[arg(long, allow_hyphen_values = true)]
    word: Option<String>,

    /// Stop after this many steps, since a sequence can be exponentially long
    #[arg(long, alias = "max-steps", value_name = "N", default_value_t = 10_000)]
    max_length: usize,

    #[command(flatten)]
    system: SystemArguments,
    #[command(flatten)]
    json: JsonArgument,
    #[command(flatten)]
    limits: LimitArguments,
}

/// Finds and prints the sequence, or says that there is none.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    let limits = arguments.limits.start(console);
    let mut system =
        load::cons_free(load::system(&arguments.file, arguments.system.from, console)?)?;
    let progress = console.progress("rewriting", None, &limits);
    let (from, to) = ends(&mut system, arguments, &limits)?;
    let explanation = match to {
        Some(to) => explain(&mut system, from, to, arguments.max_length, &limits)?,
        None => None,
    };
    let Some(Explanation { sequence, complete, .. }) = explanation else {
        console.tell(&unreachable(&mut system, from, to, &limits));
        console.record(Status::No);
        return Ok(());
    };
    drop(progress);
    if !complete {
        console.record(Status::Limit);
    }
    if arguments.json.wanted {
        print_json(&system, &sequence, complete, &limits, console)?;
    } else {
        print_lines(&system, &sequence, &limits, console)?;
    }
    if !complete {
        console.tell(&cut_off(sequence.steps().len(), arguments.max_length));
    }
    Ok(())
}

/// Names the cap that ended a sequence after this many steps.
fn cut_off(steps: usize, max_length: usize) -> Diagnostic {
    let shown = text::count(steps, "step");
    if steps == max_length {
        Diagnostic::error(format!("the sequence is cut off at the cap of {shown}"))
            .with_hint("the result is reachable; `--max-length` raises the cap")
    } else {
        Diagnostic::error(format!(
            "the sequence is cut off after {shown}, at the cap of {MAX_SYMBOLS} symbols in all"
        ))
        .with_hint("the result is reachable, but the terms are too large to print")
    }
}

/// The first term and the last. An undecided word has no last.
fn ends(
    system: &mut ConsFree,
    arguments: &Arguments,
    limits: &Limits,
) -> Result<(TermId, Option<TermId>)> {
    let Some(word) = &arguments.word else {
        let (term, result) = (arguments.term.as_deref(), arguments.result.as_deref());
        let from = read_term(system, "TERM", term.unwrap_or_default())?;
        return Ok((from, Some(read_term(system, "RESULT", result.unwrap_or_default())?)));
    };
    let from = system.decide_term(word)?;
    let to = match engine::decide(system, word, limits)? {
        Verdict::Accept => Some(read_term(system, "RESULT", "true")?),
        Verdict::Reject => Some(read_term(system, "RESULT", "false")?),
        Verdict::Undecided => None,
    };
    Ok((from, to))
}

fn unreachable(
    system: &mut ConsFree,
    from: TermId,
    to: Option<TermId>,
    limits: &Limits,
) -> Diagnostic {
    let found = engine::normal_forms(system, from, limits);
    let shown = |term| format!("`{}`", text::term(&system.terms().display(term).to_string()));
    let message = Diagnostic::error(match to {
        Some(to) => format!("{} is not a data normal form of {}", shown(to), shown(from)),
        None => format!("{} is undecided: it reduces to neither `true` nor `false`", shown(from)),
    });
    match found.map(|evaluation| evaluation.normal_forms) {
        Ok(forms) if forms.is_empty() => message.with_hint("it has no data normal form at all"),
        Ok(forms) if forms.len() <= 10 => {
            let forms: Vec<_> = forms.into_iter().map(shown).collect();
            message.with_hint(format!("it reduces to {}", forms.join(", ")))
        }
        _ => message.with_hint("`consfree eval` lists those that it has"),
    }
}

fn print_json(
    system: &System,
    sequence: &Sequence,
    complete: bool,
    limits: &Limits,
    console: &Console,
) -> Result<()> {
    let mut terms = Vec::new();
    for &term in sequence.terms() {
        limits.check()?;
        terms.push(system.terms().display(term).to_string());
    }
    let steps = sequence
        .steps()
        .iter()
        .map(|step| json!({ "by": step.reduction.to_string(), "position": step.position }));
    let steps: Vec<_> = steps.collect();
    console.json(&json!({ "terms": terms, "steps": steps, "complete": complete }))
}

fn print_lines(
    system: &System,
    sequence: &Sequence,
    limits: &Limits,
    console: &Console,
) -> Result<()> {
    let names: Vec<_> = sequence.steps().iter().map(|step| step.reduction.to_string()).collect();
    let name_width = names.iter().map(|name| text::width(name)).max().unwrap_or(0);
    let number_width = names.len().to_string().len();
    let margin = |index: usize, name: &str| {
        console.paint(FAINT, format!("{index:number_width$}  {name:name_width$}"))
    };
    for (index, name) in names.iter().enumerate() {
        limits.check()?;
        let (term, redex) = sequence.marked(system, index);
        let [before, redex, after] =
            [&term[..redex.start], &term[redex.clone()], &term[redex.end..]].map(text::printable);
        let redex = console.paint(MARKED, format!("⟦{redex}⟧"));
        console.line(format!("{}  {before}{redex}{after}", margin(index, name)))?;
    }
    let last = text::printable(&system.terms().display(sequence.last()).to_string());
    console.line(format!("{}  {last}", margin(names.len(), "")))
}
