//! The report's tables of verdicts.

use consfree::level::capacity;
use maud::{Markup, html};

use super::{capitalised, prose};
use crate::text;
use crate::verify::{Finding, Record, Subject};

/// The table by length has at most this many rows.
const MOST_LENGTHS: usize = 64;

/// The shortest word that does not pass, and why.
pub(super) fn shortest(worst: &Finding) -> Markup {
    html! {
        p.shortest {
            "The shortest word that does not pass is " code { (text::word(&worst.word)) } ". "
            @if let Some(fault) = &worst.fault { (prose(&capitalised(&fault.reason))) "." }
        }
    }
}

pub(super) fn section(subject: &Subject, record: &Record) -> Markup {
    let (kept, words) = (record.kept.len() as u64, record.total.words);
    html! {
        section {
            h2 { "Verdicts" }
            (by_length(subject, record))
            details open[kept <= 16 || !record.total.passes()] {
                summary {
                    "Word by word"
                    span.aside {
                        @if kept < words { (kept) " of " }
                        (text::count(words, "word"))
                    }
                }
                (by_word(&record.kept))
            }
        }
    }
}

fn by_length(subject: &Subject, record: &Record) -> Markup {
    let shown = |steps: Option<u64>| steps.map_or("–".to_owned(), |steps| steps.to_string());
    let omitted = record.by_length.len().saturating_sub(MOST_LENGTHS);
    html! {
        table.numbers {
            tr {
                th { "length" } th { "words" } th { "accept" } th { "reject" } th { "most steps" }
                @if subject.counter().is_some() { th { "when lowered" } th { "capacity" } }
                th { "system" }
            }
            @for (&length, tally) in record.by_length.iter().take(MOST_LENGTHS) {
                tr {
                    td { (length) } td { (tally.words) } td { (tally.accepted) }
                    td { (tally.rejected) } td { (shown(tally.most_steps)) }
                    @if let Some(counter) = subject.counter() {
                        td { (shown(tally.most_lowered_steps)) }
                        td { (capacity(counter, length)) }
                    }
                    td.good[tally.passes()].bad[!tally.passes()] { (tally.result()) }
                }
            }
        }
        @if omitted > 0 { p.aside { "And " (text::count(omitted, "greater length")) "." } }
    }
}

fn by_word(findings: &[Finding]) -> Markup {
    let mut findings: Vec<_> = findings.iter().collect();
    findings.sort_by_key(|finding| finding.fault.is_none());
    html! {
        table {
            tr { th { "word" } th { "steps" } th { "machine" } th { "system" } th {} }
            @for finding in findings {
                tr {
                    td { code { (text::word(&finding.word)) } }
                    td { (finding.machine.steps) }
                    td { (finding.machine.outcome) }
                    td { (finding.system) }
                    @match &finding.fault {
                        None => td.good { "agree" },
                        Some(fault) => td.bad { (prose(&fault.reason)) },
                    }
                }
            }
        }
    }
}
