//! The theorem, in plain words.

use consfree::lower::Pass;
use consfree::prove::{About, Condition, Theorem};
use itertools::Itertools;

use crate::text;

const UNCONDITIONAL: &str = "true exactly if the machine accepts, and false exactly if it rejects.";
const CONDITIONAL: &str = "a data term exactly if the machine stops within the counter's range.
That term is then the machine's verdict.";

/// What the theorem says and what it rests on, whether or not it is proved.
pub fn theorem(theorem: &Theorem) -> String {
    let Theorem { order, counter, .. } = theorem;
    let rules = text::count(theorem.rules, "rule");
    let (reaches, steps) = match &theorem.time {
        Some(time) => (UNCONDITIONAL, running_time(time, theorem.halts)),
        None => (CONDITIONAL, range(theorem)),
    };
    let (premise, statement) = match assumed(theorem) {
        Some(modules) => (
            format!("Assume Definition 15 for {modules}, on every word. That is not proved.\n"),
            "Consfree/Spec.lean and Hypothesis.lean",
        ),
        None => (String::new(), "Consfree/Spec.lean"),
    };
    let hypothesis = |(i, module)| {
        format!("assumed  {module} counts to P{i} n on n letters, whatever that is\n")
    };
    let hypotheses: String = (1..).zip(&theorem.assumed).map(hypothesis).collect();
    format!(
        "\
{premise}The system of {rules} is well typed, cons-free and of order {order}. For every word w, and under any
strategy, decide(w) reaches {reaches}

machine  {machine}
counter  {counter}
{hypotheses}{steps}
trusted  Lean's kernel, {statement}, and consfree's reading of the machine's file",
        machine = machine(theorem),
    )
}

/// The modules that the theorem has a hypothesis for, if any.
pub fn assumed(theorem: &Theorem) -> Option<String> {
    let modules = theorem.assumed.iter().map(|module| format!("`{module}`")).join(" and ");
    Some(modules).filter(|it| !it.is_empty())
}

/// The lines on the machine's steps, where the counter holds them all.
fn running_time(time: &str, halts: bool) -> String {
    let halting = if halts {
        "the machine halts on every word"
    } else {
        "the theorem does not say that the machine halts on every word"
    };
    format!(
        "time     at most {time} steps on n letters, in every run that halts\nhalting  {halting}"
    )
}

/// The lines on the condition, and on what would remove it.
fn range(theorem: &Theorem) -> String {
    let added = match theorem.added_steps {
        0 => String::new(),
        steps => format!(", counting up to {steps} that lowering adds"),
    };
    let remedy = |flags| format!("compile with `{flags}`, and no `--counter`");
    let last = match theorem.condition {
        Some(Condition::Counter) => format!("remedy   {}", remedy("--time proved")),
        Some(Condition::Lowering) => {
            format!("remedy   {}", remedy("--template zipper --time proved"))
        }
        Some(Condition::TooLarge) => {
            "cause    the proof of its time bound is too large for Lean".into()
        }
        Some(Condition::Module) => {
            "cause    the capacity that a file declares is not proved".into()
        }
        _ => "cause    no time bound is proved that a counter can cover".into(),
    };
    format!(
        "range    fewer than {} steps on n letters{added}
         (the theorem does not say that the machine stops within it)
{last}",
        theorem.capacity
    )
}

/// Which machine the theorem is about.
fn machine(theorem: &Theorem) -> String {
    if matches!(theorem.about, About::Machine) {
        return "as written".to_owned();
    }
    let unproved = theorem.passes.iter().filter(|pass| !pass.is_proved()).join(", ");
    let which = match theorem.passes.contains(&Pass::Choices) {
        true => "the deterministic one that walks the choices of yours",
        false => "the lowered one",
    };
    format!("{which}; that it agrees with yours is not proved ({unproved})")
}
