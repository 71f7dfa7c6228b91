//! Writing `.trs`, with one rule a line, which is the most that some of its readers take.

use itertools::Itertools;

use super::lexicon::is_name_character;
use crate::Diagnostic;
use crate::afs::System;
use crate::support::Set;
use crate::system_formats::Written;
use crate::system_formats::rename::{Spelling, rename};

/// Other readers find their marks and keywords even inside a name.
pub(in crate::system_formats) const SPELLING: Spelling = Spelling {
    allows: |c| is_name_character(c) && !matches!(c, '|' | '\\'),
    is_reserved: |name| name.contains("->") || name.contains("=="),
    keywords: &["VAR", "RULES", "COMMENT", "SIG", "STRATEGY", "THEORY"],
    sort_keywords: &[],
    one_type_per_name: false,
};

pub(in crate::system_formats) fn write(system: &System) -> Result<Written, Diagnostic> {
    if !system.is_first_order() {
        return Err(Diagnostic::error(
            "`trs` is for first-order systems, and this one has functions",
        )
        .with_hint("afs, ari and xtc hold higher-order systems"));
    }
    let (system, mut notes) = rename(system, &SPELLING);
    if !system.is_untyped() {
        let title = "`trs` has no sorts, so they are left out; well-sorted terms rewrite as before";
        notes.push(Diagnostic::note(title).into_detail());
    }
    let terms = system.terms();
    let variables = system.free_variables().into_iter().map(|x| &*terms.variable(x).name);
    // WANDA ends a keyword only at a space, so each has one after it.
    let mut text = format!("(VAR {})\n", variables.unique().join(" "));
    if has_unused_symbols(&system) {
        notes.push(Diagnostic::note(
            "a symbol is in no rule, so the section `SIG` is added, which WANDA does not read",
        ));
        text.push_str("(SIG \n");
        text.extend(terms.symbols().map(|(_, f)| format!("  ({} {})\n", f.name, f.inputs.len())));
        text.push_str(")\n");
    }
    text.push_str("(RULES \n");
    for rule in system.rules() {
        let [left, right] = [rule.left, rule.right].map(|side| terms.verbatim(side, |_| ")"));
        text += &format!("  {left} -> {right}\n");
    }
    text.push_str(")\n");
    Ok(Written { text, notes })
}

/// A symbol is declared by its use, so one that no rule has, such as a letter, would be lost.
fn has_unused_symbols(system: &System) -> bool {
    let terms = system.terms();
    let used: Set<_> = system.subterms().into_iter().filter_map(|term| terms.root(term)).collect();
    used.len() < terms.symbols().len()
}
