//! A verification as a web page: one file, with no script and nothing to fetch.
//!
//! All markup is built with `maud`, which escapes whatever is spliced into it. Each
//! `figure` is a fragment that needs nothing but the style sheet.

mod counter;
mod diagram;
pub mod figures;
mod levels;
mod marks;
mod plot;
mod prose;
mod rules;
pub mod state_diagram;
mod summary;
mod time;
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
    page(None, name, saved, subject, summary)
}

/// The same page, which also states the shell `command` that made it.
pub fn render_with_command(
    command: &str,
    name: &str,
    saved: Option<&str>,
    subject: &Subject,
    summary: &Summary,
) -> String {
    page(Some(command), name, saved, subject, summary)
}

fn page(
    command: Option<&str>,
    name: &str,
    saved: Option<&str>,
    subject: &Subject,
    summary: &Summary,
) -> String {
    let name = text::printable(name);
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { (name) ": " (summary::badge(summary)) }
                style { (PreEscaped(STYLE)) }
            }
            body {
                header {
                    p.kicker { "consfree verify" }
                    h1 { (name) }
                    (summary::figure(subject, summary, saved))
                    @if let Some(command) = command {
                        dl.details { dt { "made by" } dd { code.command { (text::printable(command)) } } }
                    }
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

/// The steps that were measured and bounded, and the counters that could hold them.
fn time(subject: &Subject, summary: &Summary) -> Markup {
    let drawn = summary.illustration.as_ref().map(|it| it.word.chars().count());
    let length = drawn.or(summary.by_length.keys().next_back().copied()).unwrap_or(0);
    let counted = subject.compiled().zip(subject.counter());
    html! {
        div.columns {
            section {
                h2 { "Steps and capacity" }
                @if let Some(plot) = plot::of_summary(subject, summary) { (plot) }
                (time::figure(subject))
            }
            @if let Some((compiled, counter)) = counted {
                section {
                    h2 { "The counter " code { (counter) } }
                    (counter::figure(&compiled.construction, counter, length))
                }
            }
        }
        @if let Some((compiled, _)) = counted {
            section { h2 { "Why the order matters" } (levels::figure(compiled, length)) }
        }
    }
}
