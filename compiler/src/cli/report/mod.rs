//! The page of `verify --report`: one file, with no script and nothing to fetch.
//!
//! All markup is built with `maud`, which escapes whatever is spliced into it.

mod counter;
mod diagram;
mod plot;
mod rules;
mod verdicts;

use consfree_runtime::Limits;
use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::text;
use crate::verify::{Record, Subject};

const STYLE: &str = include_str!("style.css");
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

/// The whole page.
pub fn render(subject: &Subject, record: &Record, limits: &Limits) -> String {
    let name = text::printable(subject.loaded.source.name());
    let (outcome, sentence) = record.summary(subject);
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { (name) ": " (outcome) }
                style { (PreEscaped(STYLE)) }
            }
            body {
                header {
                    p.kicker { "consfree verify" }
                    h1 { (name) }
                    p.outcome.(outcome) { strong { (outcome) } span { (capitalised(&sentence)) "." } }
                    (facts(subject))
                    @if let Some(worst) = &record.worst { (verdicts::shortest(worst)) }
                }
                (diagram::section(subject, record, limits))
                div.columns {
                    (plot::section(subject, record))
                    (counter::section(subject, record))
                }
                (verdicts::section(subject, record))
                (rules::section(subject.system()))
                footer {
                    "Written by consfree " (env!("CARGO_PKG_VERSION")) ". The construction is that \
                     of Kop and Simonsen, "
                    cite { "Complexity Hierarchies and Higher-Order Cons-Free Rewriting" }
                    ", FSCD 2016."
                }
            }
        }
    };
    page.into_string() + "\n"
}

fn facts(subject: &Subject) -> Markup {
    let (machine, system) = (subject.machine(), subject.system());
    let alphabet: String = machine.letters().map(|(letter, _)| letter).collect();
    let facts = [
        ("states", Some(machine.states().len().to_string())),
        ("alphabet", Some(text::word(&alphabet))),
        ("system", subject.system_file.as_deref().map(text::printable)),
        ("template", subject.compiled.as_ref().map(|compiled| compiled.template.to_string())),
        ("counter", subject.counter().map(ToString::to_string)),
        ("order", Some(system.order().to_string())),
        ("rules", Some(system.rules().len().to_string())),
    ];
    html! {
        dl.facts {
            @for (name, value) in facts {
                @if let Some(value) = value { div { dt { (name) } dd { (value) } } }
            }
        }
    }
}

fn capitalised(sentence: &str) -> String {
    let (first, rest) = sentence.split_at(sentence.ceil_char_boundary(1));
    first.to_uppercase() + rest
}

/// A message, with what it has between backquotes set as code.
fn prose(message: &str) -> Markup {
    let message = text::printable(message);
    if message.matches('`').count() % 2 == 1 {
        return html! { (message) };
    }
    html! {
        @for (index, piece) in message.split('`').enumerate() {
            @if index % 2 == 1 { code { (piece) } } @else { (piece) }
        }
    }
}
