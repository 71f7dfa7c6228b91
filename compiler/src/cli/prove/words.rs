//! The conclusion and the theorem, in plain words.

use consfree::lower::Pass;
use consfree::prove::{About, Theorem};

use super::outcome::Conclusion;
use crate::console::{BAD, Console, GOOD, MARKED};
use crate::text;

/// The conclusion, and what it means.
pub fn headline(conclusion: Conclusion, console: &Console) -> String {
    let (style, word, meaning) = match conclusion {
        Conclusion::Proved => (GOOD, "proved", "Lean's kernel accepts this theorem"),
        Conclusion::Failed => (BAD, "failed", "the proof does not hold"),
        Conclusion::Unchecked => (MARKED, "unchecked", "nothing is proved, and nothing refuted"),
    };
    format!("{}: {meaning}", console.paint(style, word))
}

/// What the theorem says and what it rests on, whether or not it is proved.
pub fn theorem(theorem: &Theorem) -> String {
    let Theorem { order, counter, capacity, .. } = theorem;
    let rules = text::count(theorem.rules, "rule");
    let added = match theorem.added_steps {
        0 => String::new(),
        steps => format!(", counting up to {steps} that lowering adds"),
    };
    format!(
        "\
The system of {rules} is well typed, cons-free and of order {order}. For every word w, and under any
strategy, decide(w) reaches a data term exactly if the machine stops within the counter's range.
That term is then the machine's verdict.

machine  {machine}
counter  {counter}
range    fewer than {capacity} steps on n letters{added}
         (the theorem does not say that the machine stops within it)
trusted  Lean's kernel, Consfree/Spec.lean, and consfree's reading of the machine's file",
        machine = machine(theorem),
    )
}

/// Which machine the theorem is about.
fn machine(theorem: &Theorem) -> String {
    if matches!(theorem.about, About::Machine) {
        return "as written".to_owned();
    }
    let unproved = theorem.passes.iter().filter(|pass| matches!(pass, Pass::Tapes | Pass::Output));
    let unproved: Vec<_> = unproved.map(ToString::to_string).collect();
    format!("the lowered one; that it agrees with yours is not proved ({})", unproved.join(", "))
}
