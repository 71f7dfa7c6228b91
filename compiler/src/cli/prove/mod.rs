//! `consfree prove`: write the claim and its proof, have Lean check them, and say what that means.

mod cache;
mod check;
mod directory;
mod interruption;
mod outcome;
mod process;
mod toolchain;

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use consfree::Error;
use consfree::prove::{Project, Theorem};
use consfree_runtime::{Diagnostic, GaveUp, Limits};

use self::directory::Directory;
use self::interruption::Interruption;
use self::outcome::{Conclusion, Outcome, Summary, Unproved};
use crate::arguments::{CompilerArguments, JsonArgument};
use crate::console::{BAD, Console, GOOD, MARKED};
use crate::load;
use crate::remedies::as_flags;
use crate::status::Status;
use crate::watchdog::Ending;

const ACCEPTED: &str = "Lean's kernel accepts this theorem";

/// Prove the rewrite system correct for every word, and have Lean check the proof
///
/// It needs Lean 4 on the path. The first run builds a library of lemmas into your cache directory,
/// or into the directory that CONSFREE_CACHE names.
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  consfree prove palindrome --level 1
  consfree prove machine.yaml --template zipper -o proof
  consfree prove parity --system edited.afs")]
pub struct Arguments {
    /// A machine file, - for standard input, or the name of an example
    #[arg(value_name = "MACHINE")]
    file: PathBuf,

    /// Also write a Lake project here, which `lake build` checks by itself
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,

    /// Prove this saved or edited system. Repeat the --template and --modules that it was compiled with
    #[arg(long, value_name = "FILE")]
    system: Option<PathBuf>,

    #[command(flatten)]
    json: JsonArgument,
    #[command(flatten)]
    compiler: CompilerArguments,
}

/// Writes the proof, has it checked, and prints the conclusion.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    let Arguments { output, json, compiler, .. } = arguments;
    let limits = compiler.limits.start(console);
    if let Some(timeout) = limits.timeout().filter(|_| json.wanted) {
        let late = Err(GaveUp::Time(timeout).into());
        console.watchdog.hold().last_words =
            Some(serde_json::to_string(&Summary::new(None, &late))?);
    }
    let directory = output.as_deref().map(Directory::new).transpose()?;
    let project = match arguments.project(&limits, console) {
        Ok(project) => project,
        Err(Error::Input(fault)) => return Err(fault.into()),
        Err(limit) => {
            let unchecked = Err(Unproved::Unchecked(limit.diagnostic(None)));
            return arguments.conclude(None, &unchecked, console);
        }
    };
    let outcome = {
        // Ending the process in between would leave Lean running, and its files behind.
        let _uninterrupted = console.watchdog.hold();
        let interruption = Interruption::defer()?;
        if let Some(directory) = directory {
            directory.write(&project.files(as_flags))?;
            console.note(format!("the Lake project is in `{directory}`"));
        }
        check::check(&project, &interruption.cancels(limits), console)
    };
    arguments.conclude(Some(&project), &outcome, console)
}

impl Arguments {
    /// Compiles the machine, and writes the claim and its proof.
    fn project(&self, limits: &Limits, console: &Console) -> Result<Project, Error> {
        let machine = load::machine(&self.file, &self.compiler.machine, console)?;
        let saved = self.system.as_deref().map(|path| load::system(path, None, console));
        let saved = saved.transpose()?;
        let compiled = machine.compile(&self.compiler, saved.as_ref(), limits, console)?;
        let system = saved.as_ref().unwrap_or(&compiled.construction.system);
        console.tell(&load::description(system, Some(&compiled)).into_detail());
        let _progress = console.progress("writing the proof", None, limits);
        Project::new(&compiled, saved.as_ref()).map_err(Error::Refused)
    }

    fn conclude(
        &self,
        project: Option<&Project>,
        outcome: &Outcome,
        console: &Console,
    ) -> Result<()> {
        // The watchdog waits, so that there is exactly one conclusion.
        let mut ending = console.watchdog.hold();
        let theorem = project.map(Project::theorem);
        let summary = Summary::new(theorem, outcome);
        let accepted = match theorem.and_then(Theorem::assumed_modules) {
            Some(modules) => format!("{ACCEPTED}, which assumes Definition 15 for {modules}"),
            None => ACCEPTED.to_owned(),
        };
        let (status, style, meaning) = match summary.conclusion {
            Conclusion::Proved => (Status::Done, GOOD, &*accepted),
            Conclusion::Failed => (Status::No, BAD, "the proof does not hold"),
            Conclusion::Unchecked => {
                (Status::Limit, MARKED, "nothing is proved, and nothing refuted")
            }
        };
        *ending = Ending { status, last_words: None };

        if let Err(unproved) = outcome {
            console.tell(unproved.reason());
        }
        if let (Err(Unproved::Failed(_)), Some(_)) = (outcome, &self.system) {
            let flags = "`--template` and `--modules`";
            console.tell(&Diagnostic::note(format!("`--system` needs the {flags} that made it")));
        }
        if self.json.wanted {
            return console.json(&summary);
        }
        console.line(format!("{}: {meaning}", console.paint(style, summary.conclusion)))?;
        match theorem.filter(|_| outcome.is_ok()) {
            Some(theorem) => console.line(format!("\n{}", theorem.in_words(as_flags))),
            None => Ok(()),
        }
    }
}
