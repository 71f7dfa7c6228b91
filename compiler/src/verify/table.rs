//! A machine's rules in words, and the check of a system's table against them.

use consfree_runtime::afs::ConsFree;
use consfree_runtime::cross_check::TableDifference;
use consfree_runtime::machine::{Action, Machine, Move, State, TapeSymbol};
use consfree_runtime::run::{Reading, TableReader};
use consfree_runtime::{Diagnostic, Limits};

use crate::error::Error;

/// What asking a system for its action on every state and symbol has shown.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TableCheck {
    /// It was not asked, since its names are not known.
    #[default]
    NotAsked,
    /// It does what the machine does in this many cases.
    Agrees(usize),
    /// It does not, as this clause says.
    Differs(String),
}

pub(super) fn check(
    reader: &Result<TableReader, Diagnostic>,
    machine: &Machine,
    system: &ConsFree,
    limits: &Limits,
) -> Result<TableCheck, Error> {
    let found = match reader {
        Ok(reader) => reader.compare(machine, system, limits)?,
        Err(missing) => return Ok(TableCheck::Differs(missing.title().to_owned())),
    };
    let Some(TableDifference { state, read, system, .. }) = found.difference else {
        return Ok(TableCheck::Agrees(found.cases));
    };
    let system = match system {
        Reading::One(Ok(action)) => doing(machine, Some(&action)),
        Reading::One(Err(other)) => format!("stops in `{}`", machine.state_name(other)),
        Reading::Other(terms) => format!("gives {{{}}}", terms.join(", ")),
    };
    let (case, wanted) = (case(machine, state, &read), doing(machine, machine.rule(state, &read)));
    Ok(TableCheck::Differs(format!("in {case} the machine {wanted}, but the system {system}")))
}

/// A state and what it reads.
pub(crate) fn case(machine: &Machine, state: State, read: &[TapeSymbol]) -> String {
    let read: Vec<_> = read.iter().map(|&read| symbol(machine, read)).collect();
    format!("`{}` on {}", machine.state_name(state), read.join(" and "))
}

fn symbol(machine: &Machine, symbol: TapeSymbol) -> String {
    if symbol == machine.blank() {
        "the blank".to_owned()
    } else {
        format!("`{}`", machine.symbol_name(symbol))
    }
}

fn doing(machine: &Machine, action: Option<&Action>) -> String {
    let Some(Action { tapes, next }) = action else { return "stops".to_owned() };
    let tapes = tapes.iter().map(|&(written, direction)| {
        let direction = match direction {
            Move::Left => "moves left",
            Move::Right => "moves right",
            Move::Stay => "stays",
        };
        format!("writes {}, {direction}", symbol(machine, written))
    });
    format!("{} and enters `{}`", tapes.collect::<Vec<_>>().join(", "), machine.state_name(*next))
}
