//! What `check` finds in a counting module.

use std::path::Path;

use anyhow::Result;
use clap::Args;
use consfree::Error;
use consfree::counting::laws::{self, Effort, Report};
use consfree::counting::{Counter, Library, ModuleFile};
use consfree_runtime::{Diagnostic, GaveUp, Limits, Source};
use itertools::Itertools;
use serde::Serialize;

use crate::arguments::{Flag, ModuleArguments, given};
use crate::console::{BAD, Console, GOOD, MARKED};
use crate::status::Status;
use crate::text;

/// What testing the modules may take, since `--up-to` lifts the limit on the work.
const MEMORY: usize = 2 << 30;

/// The flags for files that are counting modules.
#[derive(Args, Debug)]
#[command(next_help_heading = "Counting modules")]
pub(super) struct Flags {
    /// Test all words of up to N letters [default: up to 6, as far as is quick]
    #[arg(long, value_name = "N")]
    up_to: Option<u8>,

    /// Test this counter, in which the module stands [default: the module, on various inner ones]
    #[arg(long, value_name = "EXPR")]
    counter: Option<String>,

    #[command(flatten)]
    pub(super) modules: ModuleArguments,
}

impl Flags {
    pub(super) fn given(&self) -> Vec<Flag> {
        let own = [given("--up-to", self.up_to), given("--counter", &self.counter)];
        [own.concat(), self.modules.given()].concat()
    }
}

/// What is found in one file: each counter that was tested, up to the first that breaks a law.
pub(super) struct Finding {
    file: String,
    reports: Vec<(Counter, Report)>,
    /// Why no counter can name the module, though it can be tested.
    clash: Option<Diagnostic>,
}

/// The object that `--json` prints for each counter.
#[derive(Serialize)]
struct Object<'a> {
    file: &'a str,
    counter: String,
    /// It is `null` if the counter is too large to test.
    lawful: Option<bool>,
    order: usize,
    capacities: &'a [usize],
    law: Option<String>,
    word: Option<&'a str>,
    reason: Option<&'a str>,
}

/// Tests the module, which may import those of the `library`.
pub(super) fn examine(
    path: &Path,
    source: &Source,
    (flags, library): (&Flags, &Library),
    limits: &Limits,
) -> Result<Finding, Error> {
    let (file, mut library) = (ModuleFile::read(source)?, library.clone());
    let counters = match &flags.counter {
        Some(text) => {
            library.add(file.clone())?;
            vec![counter_with(&file, &library, text)?]
        }
        None => library.samples(&file)?,
    };
    let effort = flags.up_to.map_or(Effort::Usual, |longest| Effort::UpTo(longest.into()));
    let limits = limits.clone().with_memory(MEMORY);
    let clash = library.clone().add(file.clone()).err();
    let mut finding =
        Finding { file: path.to_string_lossy().into_owned(), reports: Vec::new(), clash };
    for counter in counters {
        // A fault of another file must not be put down to this one.
        let is_other = |it: &&Counter| !it.files().iter().any(|part| comes_from(part, &file));
        counter
            .files()
            .into_iter()
            .filter(is_other)
            .try_for_each(|other| laws::require(other, &library))?;
        let report = laws::check(&counter, effort, &limits)?;
        finding.reports.push((counter, report));
        if !finding.is_lawful() {
            return Ok(finding);
        }
    }
    if finding.reports.iter().all(|(_, report)| report.capacities.is_empty()) {
        let size = "even the empty word takes too long to test; `--up-to 0` insists";
        return Err(GaveUp::TooLarge(size.into()).into());
    }
    Ok(finding)
}

fn comes_from(counter: &Counter, file: &ModuleFile) -> bool {
    matches!(counter, Counter::File(instance) if instance.file().name() == file.name())
}

fn counter_with(file: &ModuleFile, library: &Library, text: &str) -> Result<Counter, Diagnostic> {
    let counter = library.counter(text)?;
    if counter.files().iter().any(|it| comes_from(it, file)) {
        return Ok(counter);
    }
    let error =
        Diagnostic::error(format!("the module `{}` is no part of `{counter}`", file.name()));
    Err(error.with_hint("`--counter` says where to test the module; name it there"))
}

impl Finding {
    pub(super) fn is_lawful(&self) -> bool {
        self.reports.iter().all(|(_, report)| report.broken.is_none())
    }

    pub(super) fn print(&self, json: bool, alone: bool, console: &Console) -> Result<()> {
        if let Some(clash) = &self.clash {
            console.note(format!("{}, so `--module` needs it renamed", clash.summary()));
        }
        for (counter, report) in &self.reports {
            if let Some(breach) = &report.broken {
                console.record(Status::No);
                if alone {
                    console.tell(&breach.diagnostic(counter));
                }
            }
            if json {
                console.json(&self.object(counter, report))?;
            } else {
                console.line(self.line(counter, report, console))?;
            }
        }
        Ok(())
    }

    fn object<'a>(&'a self, counter: &Counter, report: &'a Report) -> Object<'a> {
        let (capacities, broken) = (&report.capacities, report.broken.as_ref());
        Object {
            file: &self.file,
            counter: counter.to_string(),
            lawful: (broken.is_some() || !capacities.is_empty()).then_some(broken.is_none()),
            order: counter.order(),
            capacities,
            law: broken.map(|it| it.law.to_string()),
            word: broken.and_then(|it| it.word.as_deref()),
            reason: broken.map(|it| it.message.title()),
        }
    }

    fn line(&self, counter: &Counter, report: &Report, console: &Console) -> String {
        let answer = match (&report.broken, report.capacities.len().checked_sub(1)) {
            (Some(_), _) => format!("{} Definition 15", console.paint(BAD, "breaks")),
            (None, None) => format!("is {} to test", console.paint(MARKED, "too large")),
            (None, Some(longest)) => {
                let (obeys, letters) =
                    (console.paint(GOOD, "obeys"), text::count(longest, "letter"));
                format!("{obeys} Definition 15 on words of up to {letters}")
            }
        };
        let file = text::printable(&self.file);
        let mut line = format!("{file}: {counter} {answer}; order {}", counter.order());
        if !report.capacities.is_empty() {
            line += &format!("; capacity {}", report.capacities.iter().join(", "));
        }
        if let Some(breach) = &report.broken {
            line += &format!("; {}", text::printable(breach.message.title()));
        }
        line
    }
}
