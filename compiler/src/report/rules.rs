//! The rules, by module.

use consfree_runtime::afs::System;
use consfree_runtime::support::cut_short;
use maud::{Markup, html};

use crate::templates::Construction;
use crate::text;

/// The page shows this many rules at most, shared evenly among the modules.
const MOST_RULES: usize = 2000;
/// A side of a rule is cut off after this many characters.
const LONGEST_SIDE: usize = 600;

pub(super) fn section(system: &System) -> Markup {
    let modules = system.rules_by_section("As in the file");
    let share =
        if system.rules().len() <= MOST_RULES { MOST_RULES } else { MOST_RULES / modules.len() };
    let side = |term| cut_short(&system.for_people(term), LONGEST_SIDE);
    html! {
        section {
            h2 { "The rules" }
            @for (title, rules) in modules {
                details {
                    summary { (text::printable(title)) span.aside { (text::count(rules.len(), "rule")) } }
                    ol.rules start=(rules.start + 1) {
                        @for rule in system.rules()[rules.clone()].iter().take(share) {
                            li { (side(rule.left)) b { " → " } (side(rule.right)) }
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

/// The rules as the templates write them. A line has the number of the first rule that it became.
pub(super) fn compact(construction: &Construction) -> Markup {
    let sections = construction.system.rules_by_section("");
    let share = MOST_RULES / sections.len();
    html! {
        @for (title, rules) in sections {
            @let mut schemes = construction.schemes(rules.clone());
            details {
                summary { (text::printable(title)) span.aside { (text::count(rules.len(), "rule")) } }
                ol.rules {
                    @for scheme in schemes.by_ref().take(share) {
                        li value=(scheme.rules.start + 1) { (text::printable(&scheme.formula.to_string())) }
                    }
                }
                @if schemes.next().is_some() { p.aside { "The download has the rest." } }
            }
        }
    }
}
