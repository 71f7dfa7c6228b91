//! The text of Martín Ugarte's turingmachinesimulator.com. After headers, a rule is two lines:
//!
//! ```text
//! state,read₁,…,readₖ
//! next,write₁,…,writeₖ,move₁,…,moveₖ
//! ```

use std::collections::BTreeSet;

use consfree_runtime::machine::{Acceptance, Action, Machine, Move, TapeSymbol};
use consfree_runtime::parsing::Token;
use consfree_runtime::{Diagnostic, Span};
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::finish::Readable;
use super::reading::{Reading, code_lines, only_character, quoted};

const RULE_HINT: &str = "a rule is a line `state,read` and then a line `next,write,move`";

/// A file's lines, sorted by kind.
#[derive(Default)]
struct Lines<'a> {
    /// The value of each keyword, with the place of its line.
    headers: FxHashMap<&'static str, Token<'a>>,
    rules: Vec<Token<'a>>,
}

/// Whether most lines are headers and rules, or else there are headers and the start of a rule.
pub(super) fn recognises(text: &str) -> bool {
    let (mut headers, mut actions, mut all) = (0, 0, 0);
    for line in code_lines(text, "//") {
        let last = line.text.rsplit_once(',').filter(|(before, _)| before.contains(','));
        headers += usize::from(header(line.text).is_some());
        actions +=
            usize::from(last.is_some_and(|(_, last)| matches!(last.trim(), "<" | ">" | "-")));
        all += 1;
    }
    let fitting = headers + 2 * actions;
    actions > 0 && 2 * fitting > all
        || headers > 1 && headers == all
        || headers > 1 && code_lines(text, "//").any(|line| is_condition(line.text))
}

/// Whether there is an `init` header, or else the second line of a rule.
pub(super) fn resembles(text: &str) -> bool {
    code_lines(text, "//").any(|line| {
        matches!(header(line.text), Some(("init", _)))
            || matches!(&fields(line.text)[..], [_, _, to] if ["<", ">"].contains(&to.as_str()))
    })
}

/// Whether a line is a name and then single characters, with commas between them.
fn is_condition(line: &str) -> bool {
    line.split_once(',').is_some_and(|(state, read)| {
        !state.contains(['(', ':']) && read.split(',').all(|s| only_character(s.trim()).is_some())
    })
}

pub(super) fn read(reading: &mut Reading<'_>) -> Result<Machine, Diagnostic> {
    let lines = sort_lines(reading)?;
    let required = |keyword: &str| match lines.headers.get(keyword) {
        Some(&header) if !header.text.is_empty() => Ok(header),
        header => {
            let span = header.map_or(Span::default(), |header| header.span);
            let error = reading.error(format!("the machine has no `{keyword}` state"), span);
            Err(error.with_hint(format!("it needs a line `{keyword}: state`")))
        }
    };
    let (init, accept) = (required("init")?, required("accept")?);
    let [start] = &fields(init.text)[..] else {
        let error = reading.error("there can be only one initial state", init.span);
        return Err(error.with_hint("write `init: state`"));
    };
    let tapes = lines.rules.first().map_or(1, |line| line.text.matches(',').count());
    let mut machine = Machine::new(start, "_", tapes);
    read_rules(reading, &mut machine, &lines.rules)?;

    let mut accepting = BTreeSet::new();
    for name in fields(accept.text).iter().filter(|name| !name.is_empty()) {
        if machine.state_named(name).is_none() {
            let title = format!("no rule has the accepting state {}", quoted(name));
            let hint = "capitals and small letters differ in names";
            reading.warn(accept.span, Diagnostic::warning(title).with_hint(hint));
        }
        accepting.insert(machine.add_state(name));
    }
    machine.set_acceptance(Acceptance::States(accepting));
    reading.fix_alphabet(Readable::of(&machine), &mut machine);
    Ok(machine)
}

/// The keyword of a header, in small letters, and its value.
fn header(line: &str) -> Option<(&'static str, &str)> {
    let (keyword, value) = line.split_once(':')?;
    let mut keywords = ["name", "init", "accept"].into_iter();
    Some((keywords.find(|known| known.eq_ignore_ascii_case(keyword.trim()))?, value.trim()))
}

fn sort_lines<'a>(reading: &mut Reading<'a>) -> Result<Lines<'a>, Diagnostic> {
    let mut lines = Lines::default();
    for line in code_lines(reading.source.text(), "//") {
        match header(line.text) {
            Some(("name", _)) => continue,
            Some((keyword, value)) => {
                if let Some(old) = lines.headers.insert(keyword, Token { text: value, ..line }) {
                    let warning = Diagnostic::warning("this header is given twice");
                    reading.warn_of_overridden(old.span, line.span, warning);
                }
            }
            None => {
                reading.count_rules(lines.rules.len() % 2)?;
                lines.rules.push(line);
            }
        }
        reading.name(line)?;
    }
    Ok(lines)
}

/// White space means nothing anywhere in a line, not even inside a name.
fn fields(line: &str) -> Vec<String> {
    line.split(',').map(|field| field.split_whitespace().collect()).collect()
}

fn read_rules(
    reading: &mut Reading<'_>,
    machine: &mut Machine,
    lines: &[Token<'_>],
) -> Result<(), Diagnostic> {
    let tapes = machine.tapes();
    let mut cases = IndexMap::<_, Vec<_>>::new();
    for pair in lines.chunks(2) {
        let condition = counted_fields(reading, pair[0], 1 + tapes, "first")?;
        let &[first, second] = pair else {
            let error = reading.error("this rule has no second line", pair[0].span);
            return Err(error.with_hint(RULE_HINT));
        };
        let effect = counted_fields(reading, second, 1 + 2 * tapes, "second")?;
        let (state, next) = (machine.add_state(&condition[0]), machine.add_state(&effect[0]));
        let read = symbols(reading, machine, &condition[1..], first.span)?;
        let write = symbols(reading, machine, &effect[1..=tapes], second.span)?;
        let moves = effect[1 + tapes..].iter().map(|field| direction(reading, field, second.span));
        let moves = moves.collect::<Result<Vec<_>, _>>()?;
        let action = Action { tapes: write.into_iter().zip(moves).collect(), next };
        cases.entry((state, read)).or_default().push((action, first.span));
    }
    for ((state, read), rules) in cases {
        reading.add_rules(machine, state, &read, rules)?;
    }
    Ok(())
}

/// The fields of the first or second line of a rule, of which there must be `count`.
fn counted_fields(
    reading: &Reading<'_>,
    line: Token<'_>,
    count: usize,
    which: &str,
) -> Result<Vec<String>, Diagnostic> {
    let found = line.text.matches(',').count() + 1;
    let title = if found != count {
        format!("the {which} line of a rule needs {count} fields here, but this has {found}")
    } else if line.text.starts_with(',') {
        "this line names no state".to_owned()
    } else {
        return Ok(fields(line.text));
    };
    let hint = format!("{RULE_HINT}; the first rule fixes the number of tapes");
    Err(reading.error(title, line.span).with_hint(hint))
}

fn symbols(
    reading: &Reading<'_>,
    machine: &mut Machine,
    fields: &[String],
    span: Span,
) -> Result<Vec<TapeSymbol>, Diagnostic> {
    let symbol = |field: &String| match only_character(field) {
        Some(_) => Ok(machine.add_symbol(field)),
        None => Err(reading
            .error(format!("the symbol {} is not one character", quoted(field)), span)
            .with_hint("the blank is written `_`")),
    };
    fields.iter().map(symbol).collect()
}

/// The letters are the spelling of a copy of the site.
fn direction(reading: &Reading<'_>, field: &str, span: Span) -> Result<Move, Diagnostic> {
    match field {
        "<" | "l" | "L" => Ok(Move::Left),
        ">" | "r" | "R" => Ok(Move::Right),
        "-" => Ok(Move::Stay),
        _ => Err(reading
            .error(format!("{} is not a move", quoted(field)), span)
            .with_hint("the moves are `<`, `>` and `-`, and they follow all the symbols written")),
    }
}
