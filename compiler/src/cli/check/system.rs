//! What `check` finds in a rewrite system.

use std::path::Path;

use anyhow::Result;
use consfree_runtime::Diagnostic;
use consfree_runtime::afs::Restriction;
use consfree_runtime::system_formats::Format;
use serde::Serialize;

use crate::console::{BAD, Console, GOOD};
use crate::status::Status;
use crate::{load, text};

/// For a single file, this many violations are shown with their excerpts.
const MOST_VIOLATIONS: usize = 10;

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
    #[serde(skip)]
    violations: Vec<Diagnostic>,
    #[serde(skip)]
    notes: Vec<Diagnostic>,
}

pub(super) fn examine(path: &Path, from: Option<Format>) -> Result<Finding, Diagnostic> {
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
    pub(super) fn print(&self, json: bool, alone: bool, console: &Console) -> Result<()> {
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
