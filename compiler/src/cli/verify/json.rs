//! The findings as JSON.

use consfree::verify::{
    Coverage, Departure, Finding, Intent, Judgement, Subject, Summary, TableCheck,
};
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
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    reaches_both: bool,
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
        reaches_both: finding.reaches_both,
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
        #[serde(skip_serializing_if = "Option::is_none")]
        system_rules: Option<CoverageObject>,
        #[serde(skip_serializing_if = "Option::is_none")]
        expected: Option<IntentObject<'a>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        model: Option<IntentObject<'a>>,
    },
}

/// Rules are numbered from 1.
#[derive(Serialize)]
pub(super) struct CoverageObject {
    fired: Vec<usize>,
    not_fired: Vec<usize>,
    complete: bool,
}

fn coverage_object(coverage: &Coverage) -> CoverageObject {
    let (fired, not_fired) = (1..=coverage.fired.len()).partition(|rule| coverage.fired[rule - 1]);
    CoverageObject { fired, not_fired, complete: coverage.is_complete }
}

#[derive(Serialize)]
pub(super) struct IntentObject<'a> {
    words: u64,
    differs: Vec<DepartureObject<'a>>,
    open: Vec<DepartureObject<'a>>,
}

#[derive(Serialize)]
struct DepartureObject<'a> {
    word: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    reason: &'a str,
}

fn intent_object<'a>(intent: &'a Intent) -> IntentObject<'a> {
    let object = |Departure { word, line, reason, .. }: &'a Departure| DepartureObject {
        word,
        line: *line,
        reason,
    };
    IntentObject {
        words: intent.words,
        differs: intent.departures.iter().map(object).collect(),
        open: intent.unsettled.iter().map(object).collect(),
    }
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
        system_rules: summary.coverage.as_ref().map(coverage_object),
        expected: summary.expected.as_ref().map(intent_object),
        model: summary.model.as_ref().map(intent_object),
    }
}
