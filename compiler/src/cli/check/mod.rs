//! `consfree check`.

mod module;
mod system;

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Result;
use clap::Args;
use consfree::Error;
use consfree::counting::Library;
use consfree_runtime::{Diagnostic, Limits};
use serde::Serialize;

use crate::arguments::{JsonArgument, SystemArguments};
use crate::console::{BAD, Console};
use crate::{limits, load, parallel, read, text};

/// Check that a system is well typed and cons-free, or test a counting module
///
/// Each system gets one line, and a bad file does not stop the rest. A file that is checked alone
/// also gets an excerpt for each violation. A counting module is held against Definition 15, on
/// every number and for all short words.
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  consfree check succ
  consfree check mine.module --up-to 5
  consfree check --json problems/*.ari")]
pub struct Arguments {
    /// Systems or counting modules: files, - for standard input, or names of examples
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    #[command(flatten)]
    system: SystemArguments,
    #[command(flatten)]
    json: JsonArgument,

    /// Begin no further file after this many seconds
    #[arg(long, value_name = "SECONDS", value_parser = limits::seconds)]
    timeout: Option<Duration>,

    #[command(flatten)]
    modules: module::Flags,
}

enum Finding {
    System(system::Finding),
    Module(module::Finding),
}

impl Arguments {
    fn examine(&self, path: &Path, library: &Library, limits: &Limits) -> Result<Finding, Error> {
        let (from, source) = (self.system.from, read::file_or_example(path)?);
        if from.is_none() && load::is_module(&source) {
            let finding = module::examine(path, &source, (&self.modules, library), limits)?;
            return Ok(Finding::Module(finding));
        }
        let finding = system::examine(path, &source, from)?;
        if let ([(flag, _), ..], [_]) = (&self.modules.given()[..], &self.files[..]) {
            let title =
                format!("`{flag}` is for counting modules, but `{}` is a system", path.display());
            return Err(Diagnostic::error(title).with_hint("leave the flag out").into());
        }
        Ok(Finding::System(finding))
    }
}

/// A file that cannot be read or typed.
#[derive(Serialize)]
struct Unreadable {
    file: String,
    error: String,
}

/// Checks each file.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    let limits = arguments.timeout.into_iter().fold(Limits::default(), Limits::with_timeout);
    let Arguments { files, json, modules, .. } = arguments;
    let library = modules.modules.library()?;
    let alone = files.len() == 1;
    let progress = console.progress("checking", Some(files.len() as u64), &limits);
    let (mut cons_free, mut not_cons_free, mut unreadable) = (0, 0, 0);
    let (mut lawful, mut unlawful) = (0, 0);
    let examine = |path: &&PathBuf| arguments.examine(path, &library, &limits);
    parallel::in_order(files.iter(), &limits, examine, |path, result| {
        progress.advance();
        match result {
            Ok(Finding::Module(finding)) => {
                *if finding.is_lawful() { &mut lawful } else { &mut unlawful } += 1;
                finding.print(json.wanted, alone, console)?;
            }
            Ok(Finding::System(finding)) => {
                *if finding.cons_free { &mut cons_free } else { &mut not_cons_free } += 1;
                finding.print(json.wanted, alone, console)?;
            }
            Err(Error::Input(fault)) => {
                unreadable += 1;
                console.fail(&fault.clone().into(), None);
                let file = path.to_string_lossy().into_owned();
                if json.wanted {
                    console.json(&Unreadable { file, error: fault.summary() })?;
                } else if !alone {
                    let (file, title) = (text::printable(&file), text::printable(fault.title()));
                    console
                        .line(format!("{file}: {}: {title}", console.paint(BAD, "not readable")))?;
                }
            }
            Err(error) => return Ok(console.fail_on(&format!("`{}`", path.display()), &error)),
        }
        Ok(ControlFlow::Continue(()))
    })?;
    if !alone {
        let systems = format!("{cons_free} cons-free, {not_cons_free} not cons-free");
        let modules = format!("{} passed, {unlawful} failed", text::count(lawful, "module"));
        let read = match (cons_free + not_cons_free, lawful + unlawful) {
            (_, 0) => systems,
            (0, _) => modules,
            _ => format!("{systems}, {modules}"),
        };
        console.note(format!("{read}, {unreadable} not readable"));
    }
    Ok(())
}
