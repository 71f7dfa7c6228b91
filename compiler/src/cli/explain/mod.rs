//! `consfree explain`.

mod failure;
mod machine;
mod sequence;
mod statements;

use std::path::PathBuf;

use anyhow::Result;
use clap::{ArgGroup, Args};
use consfree_runtime::afs::{ConsFree, System, TermId, Verdict};
use consfree_runtime::derivation::derive;
use consfree_runtime::explain::explain;
use consfree_runtime::system_formats::Format;
use consfree_runtime::system_formats::paper::Medium;
use consfree_runtime::{Diagnostic, Limits, Source, engine, system_formats};

use crate::arguments::{CompilerArguments, JsonArgument, one_of};
use crate::console::Console;
use crate::latex::FragmentArgument;
use crate::load::{self, Loaded};
use failure::Outcome;

const DEFAULT_MAX_LENGTH: usize = 10_000;

const ALL_CHECKED: &str =
    "every statement is checked: the result is reachable, though others may be too";

/// Show why a machine's system gives its verdict, or why a term has a normal form, or none
///
/// For a machine, each line is one step, as the system's normal forms give it. For a system, each
/// line is a term of a rewrite sequence, with its redex between ⟦ and ⟧. A derivation is far shorter
/// than a sequence, since it states everything once. If there is no normal form, it names the call
/// that no rule matches. Rules are numbered from 1.
#[derive(Args, Debug)]
#[command(group = ArgGroup::new("statements").multiple(true), after_help = "Examples:
  consfree explain parity --word 101 --template zipper
  consfree explain parity --word 101 --level 1 --step 2
  consfree explain parity --word 101 --step 2 --fragment > step.tex
  consfree explain sat --word '10?#?10#' --derivation
  consfree explain palindrome-afs 'decide(1(0(nil)))' false")]
pub struct Arguments {
    /// A machine or a system: a file, - for standard input, or an example's name
    file: PathBuf,

    /// For a system, the closed term to start from
    #[arg(conflicts_with = "word")]
    term: Option<String>,

    /// The data term to reach [default: the first that it has]
    result: Option<String>,

    /// Go from decide(WORD) to its verdict [default: a machine's sample]
    #[arg(long, allow_hyphen_values = true)]
    word: Option<String>,

    /// Open one step of a machine: how the counter holds that number, and which rules give its values
    #[arg(long, value_name = "N", group = "statements")]
    step: Option<u64>,

    /// List statements f(A₁, …, Aₙ) ≈ t, each with its rule and premises
    #[arg(long, group = "statements")]
    derivation: bool,

    /// For a machine, show the statements of the counter and the helpers too
    #[arg(long, requires = "statements")]
    unfold: bool,

    /// Cut a rewrite sequence off after this many steps [default: 10000]
    #[arg(long, value_name = "N", conflicts_with = "statements")]
    max_length: Option<usize>,

    /// The format of --derivation or --step [default: text]
    #[arg(long, value_name = "FORMAT", requires = "statements", conflicts_with = "json")]
    #[arg(value_parser = one_of::<Format>(["text", "latex"]))]
    to: Option<Format>,

    #[command(flatten)]
    fragment: FragmentArgument,
    #[command(flatten)]
    json: JsonArgument,
    #[command(flatten)]
    compiler: CompilerArguments,
}

impl Arguments {
    /// What the statements are set as, if that is LaTeX.
    fn latex(&self) -> Option<Medium> {
        match self.to {
            _ if self.fragment.wanted => Some(Medium::Fragment),
            Some(Format::Latex) => Some(Medium::Latex),
            _ => None,
        }
    }

    /// Fails if a fragment is wanted of what is not written as LaTeX.
    fn check_fragment(&self) -> Result<(), Diagnostic> {
        let error = |title| Err(Diagnostic::error(title));
        match self.to {
            _ if !self.fragment.wanted => Ok(()),
            Some(format) if format != Format::Latex => self.fragment.refuse(format),
            _ if self.json.wanted => error("`--fragment` writes LaTeX, not JSON"),
            _ if self.derivation || self.step.is_some() => Ok(()),
            _ => error("`--fragment` sets statements, so it needs `--derivation` or `--step`"),
        }
    }

    /// For a system, `--max-steps` is another name for `--max-length`.
    fn max_length(&self) -> usize {
        let steps =
            self.compiler.machine.max_steps.map(|steps| steps.try_into().unwrap_or(usize::MAX));
        self.max_length.or(steps).unwrap_or(DEFAULT_MAX_LENGTH)
    }
}

/// Prints the explanation, or says that there is none.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    arguments.check_fragment()?;
    let limits = arguments.compiler.limits.start(console);
    let mut flags = arguments.compiler.machine.only_for(arguments.word.as_slice());
    flags.max_steps = None;
    let mut given = arguments.compiler.target.given();
    given.extend(arguments.step.map(|step| ("--step", Some(step.to_string()))));
    given.extend(arguments.unfold.then_some(("--unfold", None)));
    match load::either(&arguments.file, &flags, &given, console)? {
        Loaded::System(system) => explain_system(*system, arguments, &limits, console),
        Loaded::Machine(machine) if arguments.term.is_some() || arguments.max_length.is_some() => {
            let name = machine.source.name();
            let error = Diagnostic::error(format!("`{name}` is a machine, not a rewrite system"));
            Err(error
                .with_hint("a machine takes `--word`, and neither a term nor `--max-length`")
                .into())
        }
        Loaded::Machine(machine) => machine::explain(&machine, arguments, &limits, console),
    }
}

fn explain_system(
    system: System,
    arguments: &Arguments,
    limits: &Limits,
    console: &Console,
) -> Result<()> {
    let mut system = load::cons_free(system)?;
    let progress = console.progress("rewriting", None, limits);
    let (from, to) = ends(&mut system, arguments, limits)?;
    match to {
        Some(to) if arguments.derivation => {
            if let Some(derivation) = derive(&system, from, to, limits)? {
                drop(progress);
                statements::list(|| derivation.each_line(&system), &system, arguments, console)?;
                console.note(ALL_CHECKED);
                return Ok(());
            }
        }
        Some(to) => {
            if let Some(found) = explain(&mut system, from, to, arguments.max_length(), limits)? {
                drop(progress);
                return sequence::print(&system, &found, arguments, console);
            }
        }
        None => {}
    }
    let outcome = Outcome::of(&mut system, from, limits)?;
    drop(progress);
    outcome.print(&system, from, to, arguments, console)
}

/// The first term and the last. An undecided word has no last, nor has a term without normal forms.
fn ends(
    system: &mut ConsFree,
    arguments: &Arguments,
    limits: &Limits,
) -> Result<(TermId, Option<TermId>)> {
    let read_term = |system: &mut ConsFree, role, text: &str| {
        system_formats::read_term(system.terms_mut(), &Source::new(role, text))
    };
    let Some(word) = &arguments.word else {
        let Some(term) = &arguments.term else {
            let error = Diagnostic::error("there is nothing to explain");
            return Err(error
                .with_hint("give `--word WORD`, or a term and perhaps its result")
                .into());
        };
        let from = read_term(system, "TERM", term)?;
        if let Some(result) = &arguments.result {
            return Ok((from, Some(read_term(system, "RESULT", result)?)));
        }
        let forms = engine::normal_forms(system, from, limits)?.normal_forms.into_iter();
        return Ok((from, forms.min_by(|&left, &right| system.terms().compare_data(left, right))));
    };
    let from = system.decide_term(word)?;
    let to = match engine::decide(system, word, limits)? {
        Verdict::Accept => "true",
        Verdict::Reject => "false",
        Verdict::Undecided => return Ok((from, None)),
    };
    Ok((from, Some(read_term(system, "RESULT", to)?)))
}
