//! How to ask the zipper about a run.

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::SymbolId;
use consfree_runtime::cross_check::{Question, Questions, Side, Unknown};

use super::tapes::Tapes;
use crate::builder::Module;
use crate::templates::machine;

pub(super) fn ask(
    template: &mut Module,
    tapes: Tapes,
    states: &[SymbolId],
    symbols: &[SymbolId],
) -> Result<Questions, Diagnostic> {
    let mut texts = vec![
        (Question::Zero, 0, "[0]"),
        (Question::Successor, 0, "[n+1]"),
        (Question::IsZero, 0, "[n = 0]"),
        (Question::IsLast, 0, "[n = last]"),
        (Question::State, 0, "now(cs, [n])"),
        (Question::Unread, 0, "unread(cs, [n])"),
        (Question::Letter, 0, "letter(xs)"),
        (Question::Step, 0, "step(cs, [n])"),
        (Question::Moves, 0, "(L, R, S)"),
    ];
    for tape in 0..tapes.0 {
        texts.extend([
            (Question::Read(tape), tape, "readᵢ(cs, [n])"),
            (Question::Move(tape), tape, "moveᵢ(cs, [n])"),
            (Question::Top(tape), tape, "topᵢ(cs, [n])"),
            (Question::Stack(tape, Side::Left), tape, "leftᵢ[cs, [n]]"),
            (Question::Stack(tape, Side::Right), tape, "rightᵢ[cs, [n]]"),
            (Question::Rest(tape, Side::Left), tape, "leftᵢ[cs, [n-1]]"),
            (Question::Rest(tape, Side::Right), tape, "rightᵢ[cs, [n-1]]"),
        ]);
    }
    let (input, suffix) = (template.variables("cs", "string"), template.variables("xs", "string"));
    let time = template.variables("n", "π");
    let mut questions = Questions::default();
    for (question, tape, text) in texts {
        let variables = [("cs", &input[..]), ("xs", &suffix), ("n", &time)];
        questions.terms.insert(question, template.tuple(&tapes.one(tape, text), &variables)?);
    }
    let nil = template.tuple("nil", &[])?;
    questions.terms.insert(Question::States, machine::data(template, states, &[]));
    questions.terms.insert(Question::Symbols, machine::data(template, symbols, &nil));
    questions.variables =
        [(Unknown::Input, input), (Unknown::Suffix, suffix), (Unknown::Time, time)].into();
    machine::ask_table(template, &mut questions, tapes.0)?;
    Ok(questions)
}
