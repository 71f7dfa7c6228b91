//! The plan as JSON.

use consfree::bounds::Halting;
use consfree::level::{NoVerdict, WorstCase};
use consfree::{Plan, Proved, Standing, Target};
use serde_json::{Value, json};

use super::findings::growth;

pub fn as_json(plan: &Plan, cases: &[WorstCase]) -> Value {
    let column = |cell: fn(&WorstCase) -> Value| cases.iter().map(cell).collect::<Value>();
    let troubles = plan.measurement.troubles.iter().map(|(trouble, word)| {
        let kind = match trouble {
            NoVerdict::Loops => "loops",
            NoVerdict::FallsOff => "fell-off",
            _ => "timeout",
        };
        json!({ "kind": kind, "word": word })
    });
    let choices = plan.choices.iter().map(|choice| {
        json!({
            "level": if let Target::Level(level) = choice.target { Some(level) } else { None },
            "template": choice.template.to_string(),
            "modules": choice.modules.to_string(),
            "counter": choice.counter.to_string(),
            "counter_proved": choice.is_counter_proved,
            "order": choice.counter.order(),
            "rules": choice.rules,
            "longest_word": choice.longest_word,
        })
    });
    let proved = plan.proved.as_ref().ok().map(|Proved { bound, level, .. }| {
        json!({
            "time": bound.time(),
            "degree": bound.degree(),
            "space": bound.space(),
            "halts": bound.halting() == Halting::Always,
            "level": level,
        })
    });
    json!({
        "proved": proved,
        "obstacle": plan.proved.as_ref().err().map(ToString::to_string),
        "level": plan.is_founded.then_some(plan.level),
        "counter": plan.counter.to_string(),
        "counter_proved": plan.is_counter_proved,
        "time": plan.time.to_string(),
        "estimated": plan.estimated,
        "declared": plan.declared.map(|it| if it == Standing::Proved { "proved" } else { "open" }),
        "growth": growth(plan).map_or("unknown".to_owned(), |growth| growth.to_string()),
        "slowdown": plan.lowered.slowdown().to_string(),
        "steps": column(|case| json!(case.steps())),
        "lowered_steps": column(|case| json!(case.steps().and(Some(case.lowered_steps)))),
        "slowest": column(|case| json!(case.slowest.as_ref().map(|(word, _)| word))),
        "exhaustive": column(|case| json!(case.exhaustive)),
        "not_halting": troubles.collect::<Value>(),
        "choices": choices.collect::<Value>(),
    })
}
