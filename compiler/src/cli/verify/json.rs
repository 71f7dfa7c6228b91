//! The findings as JSON.

use consfree::verify::{Finding, Judgement, Subject, Summary, TableCheck};
use consfree_runtime::machine::Outcome;
use serde_json::{Value, json};

pub(super) fn finding_object(subject: &Subject, finding: &Finding) -> Value {
    let mut object = json!({
        "word": finding.word,
        "machine": finding.machine.outcome.to_string(),
        "system": finding.system.map(|verdict| verdict.to_string()),
        "agree": finding.judgement == Judgement::Agrees,
        "steps": finding.machine.steps,
    });
    if finding.machine.outcome == Outcome::Timeout {
        object["loops"] = json!(finding.loops);
    }
    if subject.is_by_witness() {
        object["rewrite_steps"] = json!(finding.evidence);
    }
    if let Some(difference) = &finding.difference {
        object["difference"] = json!({ "step": difference.step, "cell": difference.position });
        if subject.machine().tapes() > 1 {
            object["difference"]["tape"] = json!(difference.tape + 1);
        }
    }
    if let Some(reason) = &finding.reason {
        object["reason"] = json!(reason);
    }
    object
}

/// The one key tells it from the objects of the words.
pub(super) fn summary_object(subject: &Subject, summary: &Summary) -> Value {
    let (total, unfired) = (summary.total, summary.unfired(subject));
    json!({
        "summary": {
            "conclusion": summary.conclusion().to_string(),
            "words": total.words,
            "accepted": total.accepted,
            "rejected": total.rejected,
            "failed": total.failed,
            "timed_out": total.unjudged,
            "loops": total.loops,
            "rules": summary.fired.len(),
            "rules_fired": summary.fired.len() - unfired.len(),
            "never_fired": unfired,
            "outputs_compared": total.outputs > 0,
            "table_agrees": match summary.table {
                TableCheck::Agrees(_) => Some(true),
                TableCheck::Differs(_) => Some(false),
                _ => None,
            },
            "too_long": summary.too_long,
            "too_costly": summary.too_costly,
        },
    })
}
