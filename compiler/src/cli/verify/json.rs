//! The findings as JSON.

use consfree::verify::{Finding, Judgement, Subject, Summary, TableCheck};
use consfree_runtime::machine::Outcome;
use serde::Serialize;

#[derive(Serialize)]
pub(super) struct FindingObject<'a> {
    word: &'a str,
    machine: String,
    system: Option<String>,
    agree: bool,
    steps: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    loops: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rewrite_steps: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    difference: Option<DifferenceObject>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
}

#[derive(Serialize)]
struct DifferenceObject {
    step: usize,
    cell: isize,
    #[serde(skip_serializing_if = "Option::is_none")]
    tape: Option<usize>,
}

pub(super) fn finding_object<'a>(subject: &Subject, finding: &'a Finding) -> FindingObject<'a> {
    FindingObject {
        word: &finding.word,
        machine: finding.machine.outcome.to_string(),
        system: finding.system.map(|verdict| verdict.to_string()),
        agree: finding.judgement == Judgement::Agrees,
        steps: finding.machine.steps,
        loops: (finding.machine.outcome == Outcome::Timeout).then_some(finding.loops),
        rewrite_steps: subject.is_by_witness().then_some(finding.evidence),
        difference: finding.difference.as_ref().map(|difference| DifferenceObject {
            step: difference.step,
            cell: difference.position,
            tape: (subject.machine().tapes() > 1).then_some(difference.tape + 1),
        }),
        reason: finding.reason.as_deref(),
    }
}

/// The one key tells it from the objects of the words.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum LastObject<'a> {
    Summary {
        conclusion: String,
        words: u64,
        accepted: u64,
        rejected: u64,
        failed: u64,
        timed_out: u64,
        loops: u64,
        rules: usize,
        rules_fired: usize,
        never_fired: Vec<String>,
        outputs_compared: bool,
        table_agrees: Option<bool>,
        too_long: &'a [String],
        too_costly: &'a [String],
    },
}

pub(super) fn summary_object<'a>(subject: &Subject, summary: &'a Summary) -> LastObject<'a> {
    let (total, unfired) = (summary.total, summary.unfired(subject));
    LastObject::Summary {
        conclusion: summary.conclusion().to_string(),
        words: total.words,
        accepted: total.accepted,
        rejected: total.rejected,
        failed: total.failed,
        timed_out: total.unjudged,
        loops: total.loops,
        rules: summary.fired.len(),
        rules_fired: summary.fired.len() - unfired.len(),
        never_fired: unfired,
        outputs_compared: total.outputs > 0,
        table_agrees: match summary.table {
            TableCheck::Agrees(_) => Some(true),
            TableCheck::Differs(_) => Some(false),
            _ => None,
        },
        too_long: &summary.too_long,
        too_costly: &summary.too_costly,
    }
}
