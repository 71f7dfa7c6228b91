//! What `check` finds in a rewrite system.

use std::path::Path;

use anyhow::Result;
use consfree_runtime::afs::{Restriction, System};
use consfree_runtime::debug::{self, Slip};
use consfree_runtime::system_formats::Format;
use consfree_runtime::{Diagnostic, Source};
use serde::Serialize;

use crate::console::{BAD, Console, GOOD};
use crate::status::Status;
use crate::{load, text};

/// For a single file, this many violations are shown with their excerpts, and as many warnings.
/// The rest are details.
const MOST_SHOWN: usize = 10;

/// What is found in one file.
#[derive(Serialize)]
pub(super) struct Finding {
    file: String,
    left_linear: bool,
    constructor_system: bool,
    pub(super) cons_free: bool,
    order: usize,
    rules: usize,
    products: bool,
    /// The first violation.
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<Warning>,
    #[serde(skip)]
    violations: Vec<Diagnostic>,
    #[serde(skip)]
    notes: Vec<Diagnostic>,
}

#[derive(Serialize)]
struct Warning {
    kind: String,
    rule: usize,
    line: Option<usize>,
    message: String,
    #[serde(skip)]
    diagnostic: Diagnostic,
}

fn warnings(system: &System) -> Vec<Warning> {
    let lines = system.rule_lines();
    let warning = |debug::Warning { slip, rule, diagnostic, .. }| {
        let (kind, message) = (slip.to_string(), diagnostic.title().to_owned());
        Warning { kind, rule: rule + 1, line: lines[rule], message, diagnostic }
    };
    // A compiled system has all rules of each module, whether its machine needs them or not.
    let has_counter = system.terms().symbols().any(|(_, it)| it.name.starts_with("zero!"));
    let is_compiled = has_counter && system.terms().symbol_named("transitionhelp").is_some();
    let all = debug::warnings(system).into_iter();
    all.filter(|it| !is_compiled || it.slip == Slip::Misspelt).map(warning).collect()
}

fn tell_first<'a>(
    all: impl ExactSizeIterator<Item = &'a Diagnostic>,
    noun: &str,
    console: &Console,
) {
    let shown = if console.is_verbose { all.len() } else { MOST_SHOWN };
    let more = all.len().saturating_sub(shown);
    all.take(shown).for_each(|each| console.tell(each));
    if more > 0 {
        let further = text::count(more, &format!("further {noun}"));
        console.note(format!("and {further}, which `--verbose` shows"));
    }
}

pub(super) fn examine(
    path: &Path,
    source: &Source,
    from: Option<Format>,
) -> Result<Finding, Diagnostic> {
    let read = load::system_with_notes(path, source, from)?;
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
        warnings: warnings(system),
        violations: analysis.violations.into_iter().map(|each| each.diagnostic).collect(),
        notes: read.notes,
    })
}

impl Finding {
    pub(super) fn print(&self, json: bool, alone: bool, console: &Console) -> Result<()> {
        console.tell_all(&self.notes);
        if !self.cons_free {
            console.record(Status::No);
        }
        if alone {
            tell_first(self.violations.iter(), "violation", console);
            tell_first(self.warnings.iter().map(|it| &it.diagnostic), "warning", console);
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
        if !self.warnings.is_empty() {
            line += &format!("; {}", text::count(self.warnings.len(), "warning"));
        }
        line
    }
}
