//! `consfree eval`.

use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueEnum};
use consfree_runtime::afs::{ConsFree, TermId};
use consfree_runtime::engine::{self, reference};
use consfree_runtime::{Limits, system_formats};
use itertools::Itertools;
use serde::{Serialize, Serializer};

use crate::arguments::{JsonArgument, SystemArguments};
use crate::console::{Console, FAINT};
use crate::inputs::Inputs;
use crate::limits::LimitArguments;
use crate::load;
use crate::text::{self, Each};

/// Find all data normal forms of closed terms
///
/// A term is written as in .afs, whatever the format of the system: f(a, g(b)), /\x:nat.s(x),
/// F * x. A name that would not parse goes between bars, as in |::|.
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  consfree eval sat 'decide(1(!23(nil)))'
  consfree eval palindrome-afs 'decide(1(0(nil)))' --engine reference --stats")]
pub struct Arguments {
    /// A system file, - for standard input, or the name of an example
    #[arg(value_name = "SYSTEM")]
    file: PathBuf,

    /// Closed terms, in which constructors occur only in data
    #[arg(value_name = "TERM", required_unless_present = "inputs")]
    terms: Vec<String>,

    /// Take terms from a file, one per line
    #[arg(long, value_name = "FILE")]
    inputs: Option<PathBuf>,

    /// The engine to use
    #[arg(long, value_enum, default_value_t = Engine::Tabled)]
    engine: Engine,

    /// Also show how much work each term took
    #[arg(long)]
    stats: bool,

    #[command(flatten)]
    system: SystemArguments,
    #[command(flatten)]
    json: JsonArgument,
    #[command(flatten)]
    limits: LimitArguments,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Engine {
    /// Computes only the statements that the term needs
    Tabled,
    /// The paper's Algorithm to the letter, for small systems
    Reference,
}

#[derive(Serialize)]
struct Answer<'a, Texts> {
    term: &'a str,
    normal_forms: Texts,
    #[serde(flatten, serialize_with = "as_map")]
    work: Work,
}

/// Measures of the work, by name.
type Work = Vec<(&'static str, u64)>;

/// Evaluates each term.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    let limits = arguments.limits.start(console);
    let terms = Inputs::terms(&arguments.terms, arguments.inputs.as_deref())?;
    let system = load::cons_free(load::system(&arguments.file, arguments.system.from, console)?)?;
    let progress = console.progress("rewriting", Some(terms.len() as u64), &limits);
    let Arguments { engine, stats, json, .. } = *arguments;
    let mut has_none = false;
    terms.each(progress, console, |term| {
        // Each term gets its own copy, so that the names it binds cannot affect the next.
        let mut system = system.clone();
        limits.check()?;
        let goal = system_formats::read_term(system.terms_mut(), &terms.source(term, "TERM"))?;
        let (mut found, mut work) = evaluate(&mut system, goal, engine, &limits)?;
        has_none |= found.is_empty();
        found.sort_by(|&left, &right| system.terms().compare_data(left, right));
        if !(stats || json.wanted && engine == Engine::Reference) {
            work.clear();
        }
        // The terms share their parts but their texts cannot, so each is spelt out only as it
        // is printed.
        let texts = || found.iter().map(|&form| system.terms().display(form).to_string());
        if json.wanted {
            return console.json(&Answer { term, normal_forms: Each(texts), work });
        }
        print(term, texts(), &work, console)
    })?;
    if has_none {
        console.note("`consfree explain SYSTEM TERM` tells why a term has no data normal form");
    }
    Ok(())
}

fn evaluate(
    system: &mut ConsFree,
    goal: TermId,
    engine: Engine,
    limits: &Limits,
) -> Result<(Vec<TermId>, Work)> {
    Ok(match engine {
        Engine::Tabled => {
            let found = engine::normal_forms(system, goal, limits)?;
            let engine::Statistics { calls, passes, bytes, .. } = found.statistics;
            let work = [("calls", calls), ("passes", passes), ("bytes", bytes as u64)];
            (found.normal_forms, work.into())
        }
        Engine::Reference => {
            let found = reference::normal_forms(system, goal, limits)?;
            let work = [("statements", found.statements), ("rounds", found.rounds)];
            (found.normal_forms, work.into())
        }
    })
}

fn print(
    term: &str,
    forms: impl Iterator<Item = String>,
    work: &Work,
    console: &Console,
) -> Result<()> {
    let forms = forms.map(|form| text::printable(&form)).format(", ");
    console.long_line(format_args!("{} ⇒ {{{forms}}}", text::term(term)))?;
    let work = work.iter().map(|(key, amount)| format!("{key}: {amount}")).join(", ");
    if !work.is_empty() {
        console.line(console.paint(FAINT, format!("  {work}")))?;
    }
    Ok(())
}

fn as_map<S: Serializer>(work: &Work, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(work.iter().copied())
}
