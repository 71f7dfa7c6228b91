//! The rules, by module.

use std::ops::Range;

use consfree_runtime::afs::{System, TermId};
use maud::{Markup, html};

use crate::text;

/// The page shows this many rules at most, shared evenly among the modules.
const MOST_RULES: usize = 2000;
/// A side of a rule is cut off after this many bytes.
const LONGEST_SIDE: usize = 600;

pub(super) fn section(system: &System) -> Markup {
    let modules = modules(system);
    let share =
        if system.rules().len() <= MOST_RULES { MOST_RULES } else { MOST_RULES / modules.len() };
    html! {
        section {
            h2 { "The rules" }
            @for (title, rules) in modules {
                details {
                    summary { (text::printable(title)) span.aside { (text::count(rules.len(), "rule")) } }
                    ol.rules start=(rules.start + 1) {
                        @for rule in system.rules()[rules.clone()].iter().take(share) {
                            li { (side(system, rule.left)) b { " → " } (side(system, rule.right)) }
                        }
                    }
                    @if rules.len() > share {
                        p.aside { "And " (rules.len() - share) " more, which " code { "compile" } " writes." }
                    }
                }
            }
        }
    }
}

/// Each heading that has rules, with their indices.
fn modules(system: &System) -> Vec<(&str, Range<usize>)> {
    let headed =
        system.sections().iter().map(|section| (section.title.as_str(), section.first_rule));
    let starts: Vec<_> = std::iter::once(("As in the file", 0)).chain(headed).collect();
    let ends = starts.iter().skip(1).map(|start| start.1).chain([system.rules().len()]);
    let modules = starts.iter().zip(ends).map(|(&(title, start), end)| (title, start..end));
    modules.filter(|(_, rules)| !rules.is_empty()).collect()
}

fn side(system: &System, term: TermId) -> String {
    let mut side = text::printable(&system.terms().display(term).to_string());
    if side.len() > LONGEST_SIDE {
        side.replace_range(side.floor_char_boundary(LONGEST_SIDE).., "…");
    }
    side
}
