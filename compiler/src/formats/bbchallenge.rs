//! The one-line text of the Busy Beaver Challenge, such as `1RB1LB_1LA1RZ`.
//!
//! Each row is a state, `A` first, and has an entry of three characters for each digit read.

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Acceptance, Machine, Move};
use consfree_runtime::parsing::Token;

use super::finish::Readable;
use super::reading::{Instruction, Reading, quoted};

const STATES: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const SYMBOLS: &str = "0123456789";
const UNDEFINED: &str = "---";
const ENTRY_WIDTH: usize = UNDEFINED.len();

const ENTRY_HINT: &str = "an entry is a digit, `L` or `R`, and a capital, as in `1RB`; or `---`";

/// Whether the text starts with an entry, and its first word goes on like a machine.
pub(super) fn recognises(text: &str) -> bool {
    let word = text.split_whitespace().next().unwrap_or_default();
    matches!(
        word.as_bytes(),
        [b'0'..=b'9', b'L' | b'R', b'A'..=b'Z', ..] | [b'-', b'-', b'-', b'0'..=b'9', ..]
    ) && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte))
}

/// Whether the first line has two entries in a row, in any letter case.
pub(super) fn resembles(text: &str) -> bool {
    let line = text.trim_start().lines().next().unwrap_or_default().to_ascii_uppercase();
    let is_entry = |entry: &[u8]| matches!(entry, [b'0'..=b'9', b'L' | b'R', b'A'..=b'Z']);
    line.as_bytes().windows(2 * ENTRY_WIDTH).any(|pair| pair.chunks(ENTRY_WIDTH).all(is_entry))
}

pub(super) fn read(reading: &mut Reading<'_>) -> Result<Machine, Diagnostic> {
    let rows = rows(reading)?;
    let mut machine = Machine::new("A", "0", 1);
    let states: Vec<_> = (0..rows.len()).map(|row| machine.add_state(&STATES[row..=row])).collect();
    for (state, row) in states.into_iter().zip(rows) {
        for column in 0..row.len() / ENTRY_WIDTH {
            let entry =
                Token::within(reading.source.text(), &row[ENTRY_WIDTH * column..][..ENTRY_WIDTH]);
            let read = machine.add_symbol(&SYMBOLS[column..=column]);
            let instruction = if entry.text == UNDEFINED {
                // Published step counts include the step that finds no entry. But that step would
                // lose the verdict of a state in which the user has the machine accept on stopping.
                let halt = Instruction::halt(&mut machine);
                if reading.overrides.accept.iter().any(|name| name == machine.state_name(state)) {
                    continue;
                }
                halt
            } else {
                parse_entry(reading, &mut machine, entry, row.len() / ENTRY_WIDTH)?
            };
            machine.set_rule(state, &[read], instruction.action(state, read));
        }
    }
    let readable = Readable { named: machine.symbols().collect(), ..Readable::default() };
    reading.fix_alphabet(readable, &mut machine);
    machine.set_acceptance(Acceptance::States(machine.states().collect()));
    Ok(machine)
}

/// The rows, which are ASCII and all of one length.
fn rows<'a>(reading: &Reading<'a>) -> Result<Vec<&'a str>, Diagnostic> {
    let text = reading.source.text();
    let error = |title: &str, part| reading.error(title, Token::within(text, part).span);
    let mut words = text.split_whitespace();
    let line = words.next().unwrap_or(text);
    if let Some(more) = words.next() {
        return Err(error("there is more text after the machine", more)
            .with_hint("a file holds one machine, with `_` between its rows and no spaces"));
    }
    if let Some(stranger) = line.matches(|c: char| !c.is_ascii()).next() {
        let title = format!("{} cannot be part of an entry", quoted(stranger));
        return Err(error(&title, stranger).with_hint(ENTRY_HINT));
    }
    let rows: Vec<_> = line.split('_').take(STATES.len() + 1).collect();
    if let Some(row) = rows.get(STATES.len()) {
        return Err(error("there are more than 26 rows", row).with_hint("the states are A to Z"));
    }
    let width = rows[0].len();
    if width % ENTRY_WIDTH != 0 || !(1..=SYMBOLS.len()).contains(&(width / ENTRY_WIDTH)) {
        return Err(error("a row must have 1 to 10 entries of three characters", rows[0])
            .with_hint("rows are separated by `_`, as in `1RB1LB_1LA1RZ`"));
    }
    if let Some(row) = rows.iter().find(|row| row.len() != width) {
        let title = format!("this row has {} characters, but the first has {width}", row.len());
        return Err(error(&title, row).with_hint("write `---` for an entry that is undefined"));
    }
    Ok(rows)
}

/// A state without a row halts.
fn parse_entry(
    reading: &Reading<'_>,
    machine: &mut Machine,
    entry: Token<'_>,
    symbols: usize,
) -> Result<Instruction, Diagnostic> {
    let (write, next) = (&entry.text[..1], &entry.text[2..]);
    let direction = match entry.text.as_bytes() {
        [b'0'..=b'9', b'L', b'A'..=b'Z'] => Move::Left,
        [b'0'..=b'9', b'R', b'A'..=b'Z'] => Move::Right,
        _ => {
            let title = format!("{} is not an entry", quoted(entry.text));
            return Err(reading.error(title, entry.span).with_hint(ENTRY_HINT));
        }
    };
    if !SYMBOLS[..symbols].contains(write) {
        return Err(reading
            .error(format!("this writes `{write}`, but no row has an entry for it"), entry.span)
            .with_hint(format!("with rows of this length, the symbols are 0 to {}", symbols - 1)));
    }
    let (write, next) = (Some(machine.add_symbol(write)), Some(machine.add_state(next)));
    Ok(Instruction { write, direction, next })
}
