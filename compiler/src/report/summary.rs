//! The outcome of a verification, and what it rests on.

use maud::{Markup, html};

use super::prose::{capitalised, prose};
use super::time;
use crate::text;
use crate::verify::{Subject, Summary};

/// What was compared, what was shown, and what was not. `saved` names a saved system.
pub(super) fn figure(subject: &Subject, summary: &Summary, saved: Option<&str>) -> Markup {
    let thinness = summary.thinness();
    let class =
        if thinness.is_some() { "thin".to_owned() } else { summary.conclusion().to_string() };
    html! {
        p.outcome.(class) {
            strong { (badge(summary)) } span { (prose(&capitalised(&summary.sentence()))) "." }
        }
        @if let Some(reason) = thinness { p.aside { "This is no thorough test: " (reason) "." } }
        (facts(subject, saved))
        dl.details {
            @for (label, clause) in summary.details(subject) { dt { (label) } dd { (prose(&clause)) } }
        }
    }
}

/// The conclusion, unless that would promise too much.
pub(super) fn badge(summary: &Summary) -> String {
    summary.thinness().map_or(summary.conclusion().to_string(), |_| "lightly tested".to_owned())
}

fn facts(subject: &Subject, saved: Option<&str>) -> Markup {
    let (machine, system) = (subject.machine(), subject.system());
    let alphabet: String = machine.letters().map(|(letter, _)| letter).collect();
    let time_bound = subject.compiled().and_then(|compiled| time::bounds(compiled).next());
    let facts = [
        ("states", Some(machine.states().len().to_string())),
        ("alphabet", Some(text::word(&alphabet))),
        ("system", saved.map(text::printable)),
        ("template", subject.compiled().map(|compiled| compiled.template.to_string())),
        ("modules", subject.counter().and(subject.compiled()).map(|it| it.modules.to_string())),
        ("counter", subject.counter().map(ToString::to_string)),
        ("time bound", time_bound.map(|it| time::standing(it).to_owned())),
        ("order", Some(system.order().to_string())),
        ("rewrite rules", Some(system.rules().len().to_string())),
    ];
    html! {
        dl.facts {
            @for (name, value) in facts {
                @if let Some(value) = value { div { dt { (name) } dd { (value) } } }
            }
        }
    }
}
