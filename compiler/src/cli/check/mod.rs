//! `consfree check`.

mod system;

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use clap::Args;
use consfree::Error;
use consfree_runtime::Limits;
use serde::Serialize;

use crate::arguments::{JsonArgument, SystemArguments};
use crate::console::{BAD, Console};
use crate::{limits, parallel, text};

/// Check types, left-linearity, constructor patterns, cons-freeness and order
///
/// Each file gets one line, and a bad file does not stop the rest. A file that is checked alone
/// also gets an excerpt for each violation.
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  consfree check succ
  consfree check --json problems/*.ari")]
pub struct Arguments {
    /// System files, - for standard input, or names of examples
    #[arg(value_name = "SYSTEM", required = true)]
    files: Vec<PathBuf>,

    #[command(flatten)]
    system: SystemArguments,
    #[command(flatten)]
    json: JsonArgument,

    /// Begin no further file after this many seconds
    #[arg(long, value_name = "SECONDS", value_parser = limits::seconds)]
    timeout: Option<Duration>,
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
    let Arguments { files, system: SystemArguments { from }, json, .. } = arguments;
    let alone = files.len() == 1;
    let progress = console.progress("checking", Some(files.len() as u64), &limits);
    let (mut cons_free, mut not_cons_free, mut unreadable) = (0, 0, 0);
    let examine = |path: &&PathBuf| Ok(system::examine(path, *from)?);
    parallel::in_order(files.iter(), &limits, examine, |path, result| {
        progress.advance();
        match result {
            Ok(finding) => {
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
        console.note(format!(
            "{cons_free} cons-free, {not_cons_free} not cons-free, {unreadable} not readable"
        ));
    }
    Ok(())
}
