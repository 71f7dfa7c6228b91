//! `consfree check`.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Result;
use clap::Args;
use consfree::Error;
use consfree_runtime::afs::Restriction;
use consfree_runtime::system_formats::Format;
use consfree_runtime::{Diagnostic, Limits};
use serde::Serialize;

use crate::arguments::{JsonArgument, SystemArguments};
use crate::console::{BAD, Console, GOOD};
use crate::status::Status;
use crate::{limits, load, parallel, text};

/// For a single file, this many violations are shown with their excerpts.
const MOST_VIOLATIONS: usize = 10;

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

/// What is found in one file.
#[derive(Serialize)]
struct Finding {
    file: String,
    left_linear: bool,
    constructor_system: bool,
    cons_free: bool,
    order: usize,
    rules: usize,
    products: bool,
    /// The first violation.
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip)]
    violations: Vec<Diagnostic>,
    #[serde(skip)]
    notes: Vec<Diagnostic>,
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
    let examine = |path: &&PathBuf| Ok(examine(path, *from)?);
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

fn examine(path: &Path, from: Option<Format>) -> Result<Finding, Diagnostic> {
    let read = load::system_with_notes(path, from)?;
    let (system, analysis) = (&read.system, read.system.analyse());
    Ok(Finding {
        file: path.to_string_lossy().into_owned(),
        left_linear: analysis.holds(Restriction::LeftLinear),
        constructor_system: analysis.holds(Restriction::ConstructorSystem),
        cons_free: analysis.is_cons_free(),
        order: system.order(),
        rules: system.rules().len(),
        products: system.uses_products(),
        reason: analysis.violations.first().map(|first| first.diagnostic.title().to_owned()),
        violations: analysis.violations.into_iter().map(|each| each.diagnostic).collect(),
        notes: read.notes,
    })
}

impl Finding {
    fn print(&self, json: bool, alone: bool, console: &Console) -> Result<()> {
        console.tell_all(&self.notes);
        if !self.cons_free {
            console.record(Status::No);
        }
        if alone {
            self.violations.iter().take(MOST_VIOLATIONS).for_each(|each| console.tell(each));
            if let more @ 1.. = self.violations.len().saturating_sub(MOST_VIOLATIONS) {
                console.note(format!("and {}", text::count(more, "further violation")));
            }
        }
        if json { console.json(self) } else { console.line(self.line(console)) }
    }

    fn line(&self, console: &Console) -> String {
        let (style, answer) =
            if self.cons_free { (GOOD, "cons-free") } else { (BAD, "not cons-free") };
        let yes_or_no = |holds| if holds { "yes" } else { "no" };
        let mut line = format!(
            "{}: {}; left-linear: {}; constructor system: {}; order {}; {}",
            text::printable(&self.file),
            console.paint(style, answer),
            yes_or_no(self.left_linear),
            yes_or_no(self.constructor_system),
            self.order,
            text::count(self.rules, "rule"),
        );
        if let Some(reason) = &self.reason {
            line += &format!("; {}", text::printable(reason));
        }
        if self.products {
            line += "; uses product types, so its order does not bound its complexity";
        }
        line
    }
}
