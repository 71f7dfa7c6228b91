//! A verification as a web page: one file, with no script and nothing to fetch.
//!
//! All markup is built with `maud`, which escapes whatever is spliced into it. Each
//! `figure` is a fragment that needs nothing but the style sheet.

mod counter;
mod diagram;
pub mod figures;
mod marks;
mod plot;
mod prose;
mod rules;
pub mod state_diagram;
mod summary;
mod verdicts;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use self::prose::{capitalised, prose};
use crate::text;
use crate::verify::{Illustration, Subject, Summary};

const STYLE: &str = concat!(include_str!("style.css"), include_str!("state_diagram/style.css"));
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

/// The whole page, for the machine of this `name` and, if the system was not compiled afresh, the
/// `saved` one of that name. It draws a run if the summary has an illustration.
pub fn render(name: &str, saved: Option<&str>, subject: &Subject, summary: &Summary) -> String {
    let name = text::printable(name);
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { (name) ": " (summary.conclusion()) }
                style { (PreEscaped(STYLE)) }
            }
            body {
                header {
                    p.kicker { "consfree verify" }
                    h1 { (name) }
                    (summary::figure(subject, summary, saved))
                }
                section { h2 { "The machine" } (state_diagram::figure(subject.machine(), &summary.ever_fired)) }
                @if let Some(illustration) = &summary.illustration { (run(subject, illustration)) }
                (time(subject, summary))
                (verdicts::section(subject, summary))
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

fn run(subject: &Subject, Illustration { word, runs }: &Illustration) -> Markup {
    html! {
        section {
            h2 { "The run on " code { (text::word(word)) } }
            @match (runs, subject.compiled()) {
                (Ok(runs), Some(compiled)) => (diagram::figure(compiled, runs)),
                (Err(error), _) => p.aside {
                    "It is not drawn. " (prose(&capitalised(error.diagnostic(None).title()))) "."
                },
                (Ok(_), None) => {},
            }
        }
    }
}

/// The steps that were measured, and the counter that has to hold them.
fn time(subject: &Subject, summary: &Summary) -> Markup {
    let longest = summary.by_length.keys().next_back().copied();
    html! {
        div.columns {
            @if let Some(plot) = plot::of_summary(subject, summary) {
                section {
                    h2 { "Steps and capacity" }
                    (plot)
                }
            }
            @if let Some(counter) = subject.counter() {
                section {
                    h2 { "The counter " code { (counter) } }
                    (counter::figure(counter, longest.unwrap_or(0)))
                }
            }
        }
    }
}
