//! How to ask the zipper about a run.

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::SymbolId;
use consfree_runtime::run::{self, RunReader, Stack, Stacks, Tape};

use super::tapes::Tapes;
use crate::builder::Module;
use crate::templates::machine::{query, table_reader};

pub(super) fn reader(
    template: &mut Module,
    tapes: Tapes,
    states: &[SymbolId],
    symbols: &[SymbolId],
) -> Result<RunReader, Diagnostic> {
    let time = &[("n", "π")];
    let tape = |template: &mut Module, tape| {
        let mut ask = |text| query(template, &tapes.one(tape, text), time);
        Ok(Tape {
            read: ask("readᵢ(cs, [n])")?,
            movement: ask("moveᵢ(cs, [n])")?,
            top: ask("topᵢ(cs, [n])")?,
            left: Stack { at: ask("leftᵢ[cs, [n]]")?, rest: ask("leftᵢ[cs, [n-1]]")? },
            right: Stack { at: ask("rightᵢ[cs, [n]]")?, rest: ask("rightᵢ[cs, [n-1]]")? },
        })
    };
    Ok(RunReader {
        zero: query(template, "[0]", &[])?,
        successor: query(template, "[n+1]", time)?,
        is_last: query(template, "[n = last]", time)?,
        step: query(template, "step(cs, [n])", time)?,
        letter: query(template, "letter(xs)", &[("xs", "string")])?,
        state: query(template, "now(cs, [n])", time)?,
        tapes: run::Tapes::Stacks(Stacks {
            unread: query(template, "unread(cs, [n])", time)?,
            is_empty: query(template, "[n = 0]", time)?,
            tapes: (0..tapes.0).map(|it| tape(template, it)).collect::<Result<_, Diagnostic>>()?,
        }),
        table: table_reader(template, tapes.0, "(L, R, S)", states, symbols)?,
        operations: template.operations(),
    })
}
