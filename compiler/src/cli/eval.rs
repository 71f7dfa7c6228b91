//! `consfree eval`.

use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueEnum};
use consfree::Error;
use consfree_runtime::afs::{ConsFree, TermId};
use consfree_runtime::engine::{self, reference};
use consfree_runtime::{Diagnostic, Limits, Source, system_formats};
use serde_json::json;

use crate::arguments::{JsonArgument, SystemArguments};
use crate::console::{Console, FAINT};
use crate::inputs::Inputs;
use crate::limits::LimitArguments;
use crate::{load, text};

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

struct Answer {
    normal_forms: Vec<String>,
    /// Measures of the work, by their keys in JSON.
    work: Vec<(&'static str, u64)>,
}

/// Evaluates each term.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    let limits = arguments.limits.start(console);
    let terms = Inputs::terms(&arguments.terms, arguments.inputs.as_deref())?;
    let system = load::cons_free(load::system(&arguments.file, arguments.system.from, console)?)?;
    let progress = console.progress("rewriting", Some(terms.len() as u64), &limits);
    for term in terms.iter() {
        // Each term gets its own copy, so that the names it binds cannot affect the next.
        match evaluate(system.clone(), &terms.source(term, "TERM"), arguments.engine, &limits) {
            Ok(answer) => answer.print(term, arguments, console)?,
            Err(error) => {
                if console.fail_on(&terms.name(term, text::the_term), &error).is_break() {
                    break;
                }
            }
        }
        progress.advance();
    }
    Ok(())
}

/// Reads a term of the command line. Messages call it `role`.
pub fn read_term(system: &mut ConsFree, role: &str, text: &str) -> Result<TermId, Diagnostic> {
    system_formats::read_term(system.terms_mut(), &Source::new(role, text))
}

fn evaluate(
    mut system: ConsFree,
    term: &Source,
    engine: Engine,
    limits: &Limits,
) -> Result<Answer, Error> {
    limits.check()?;
    let goal = system_formats::read_term(system.terms_mut(), term)?;
    let (found, work) = match engine {
        Engine::Tabled => {
            let evaluation = engine::normal_forms(&mut system, goal, limits)?;
            let engine::Statistics { calls, passes, bytes, .. } = evaluation.statistics;
            let work = vec![("calls", calls), ("passes", passes), ("bytes", bytes as u64)];
            (evaluation.normal_forms, work)
        }
        Engine::Reference => {
            let evaluation = reference::normal_forms(&mut system, goal, limits)?;
            let work = vec![("statements", evaluation.statements), ("rounds", evaluation.rounds)];
            (evaluation.normal_forms, work)
        }
    };
    let mut normal_forms: Vec<_> =
        found.into_iter().map(|term| system.terms().display(term).to_string()).collect();
    normal_forms.sort();
    Ok(Answer { normal_forms, work })
}

impl Answer {
    fn print(&self, term: &str, arguments: &Arguments, console: &Console) -> Result<()> {
        if arguments.json.wanted {
            let mut object = json!({ "term": term, "normal_forms": self.normal_forms });
            if arguments.stats || arguments.engine == Engine::Reference {
                self.work.iter().for_each(|&(key, amount)| object[key] = amount.into());
            }
            return console.json(&object);
        }
        let set = text::printable(&self.normal_forms.join(", "));
        console.line(format!("{} ⇒ {{{set}}}", text::term(term)))?;
        if arguments.stats {
            let work = self.work.iter().map(|(key, amount)| format!("{key}: {amount}"));
            let work = work.collect::<Vec<_>>().join(", ");
            console.line(console.paint(FAINT, format!("  {work}")))?;
        }
        Ok(())
    }
}
