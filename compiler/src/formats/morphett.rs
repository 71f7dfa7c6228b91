//! The text of Anthony Morphett's simulator: `state read write direction next` on each line.

use std::collections::BTreeSet;

use consfree_runtime::machine::{Machine, Move, State, TapeSymbol};
use consfree_runtime::{Diagnostic, Span};
use indexmap::IndexMap;

use super::MachineFile;
use super::finish::Accepting;
use super::reading::{Reading, Token, code_lines, only_character, quoted, set_rule};

const RULE_HINT: &str =
    "a rule is `state read write direction next`, and a comment starts with `;`";

/// A rule's state and symbol. `None` is `*`, which matches any.
type Case = (Option<State>, Option<TapeSymbol>);

/// The rest of a rule. `None` is `*`, which leaves a thing as it is.
struct Effect {
    write: Option<TapeSymbol>,
    direction: Move,
    next: Option<State>,
    span: Span,
}

/// Whether a good part of the lines are rules. The simulator passes over all others.
pub(super) fn recognises(text: &str) -> bool {
    let lines = code_lines(text, ";").map(|line| parse_line(line.text).is_ok());
    let (rules, all) = lines.fold((0, 0), |(rules, all), ok| (rules + usize::from(ok), all + 1));
    rules > 0 && 3 * rules >= all
}

pub(super) fn read(mut reading: Reading<'_>) -> Result<MachineFile, Diagnostic> {
    let mut machine = Machine::new("0", "_", 1);
    let rules = read_rules(&mut reading, &mut machine)?;
    if reading.overrides.alphabet.as_ref().is_some_and(|alphabet| alphabet.contains('*')) {
        return Err(Diagnostic::error("`*` cannot be a letter: in this format it is the wildcard")
            .in_file(reading.source.name())
            .with_hint("the head always starts on the first letter"));
    }
    let read: BTreeSet<_> = rules.keys().filter_map(|&(_, symbol)| symbol).collect();
    // In the input, a space is a second way to write the blank.
    let space = reading.overrides.alphabet.is_some().then(|| vec![(' ', machine.blank())]);
    reading.fix_alphabet(&mut machine, space, &read);
    remark_on_customs(&mut reading, &machine, &rules);
    expand(&mut reading, &mut machine, &rules)?;
    reading.finish(machine, Accepting::Customary("halt-accept"), None)
}

fn read_rules(
    reading: &mut Reading<'_>,
    machine: &mut Machine,
) -> Result<IndexMap<Case, Effect>, Diagnostic> {
    let mut rules = IndexMap::new();
    for line in code_lines(reading.source.text(), ";") {
        let Some(([state, read, write, next], direction)) = fields(reading, line)? else {
            continue;
        };
        reading.count_rules(1)?;
        let mut add_state = |name| (name != "*").then(|| machine.add_state(name));
        let (from, next) = (add_state(state), add_state(next));
        let mut add_symbol = |name| (name != "*").then(|| machine.add_symbol(name));
        let (case, write) = ((from, add_symbol(read)), add_symbol(write));
        if halts(state) {
            reading.warn(line.span, |_| {
                Diagnostic::warning(format!("{} halts, so this rule never runs", quoted(state)))
                    .with_hint("every state whose name starts with `halt` stops the machine")
            });
        }
        if let Some(old) = rules.insert(case, Effect { write, direction, next, span: line.span }) {
            reading.warn(old.span, |reading| {
                let (state, read) = (quoted(state), quoted(read));
                Diagnostic::warning(format!("state {state} has two rules for reading {read}"))
                    .with_label(format!("overridden by line {}", reading.line(line.span)))
                    .with_hint("as in Morphett's simulator, the last rule wins")
            });
        }
    }
    if rules.is_empty() {
        let first = code_lines(reading.source.text(), ";").next().map(|line| line.span);
        let error = reading.error("the file has no rule", first.unwrap_or_default());
        return Err(error.with_hint(RULE_HINT));
    }
    Ok(rules)
}

/// State, read, write and next, and the direction.
type Fields<'a> = ([&'a str; 4], Move);

/// The fields of a line, or `None` for a line that the simulator skips.
fn fields<'a>(
    reading: &mut Reading<'_>,
    line: Token<'a>,
) -> Result<Option<Fields<'a>>, Diagnostic> {
    let words: Vec<_> = line.text.split_whitespace().take(7).collect();
    if let ["#!", "start" | "end" | "fill" | "write" | "break", ..] = words[..] {
        return Err(reading
            .error("this is a directive of Tursi, whose rules only look like Morphett's", line.span)
            .with_hint("remove it, start in state `0`, and write `_` for the blank"));
    }
    if matches!(words.len(), 5 | 6) && direction(words[3]).is_some() {
        reading.name(line)?;
    }
    let parsed = parse_line(line.text).inspect_err(|cause| {
        reading.warn(line.span, |_| {
            Diagnostic::warning(format!("this line is skipped: {cause}")).with_hint(RULE_HINT)
        });
    });
    Ok(parsed.ok())
}

fn parse_line(line: &str) -> Result<Fields<'_>, &'static str> {
    let words: Vec<_> = line.split_whitespace().take(7).collect();
    // A sixth field `!` is a breakpoint.
    let ([state, read, write, to, next] | [state, read, write, to, next, "!"]) = words[..] else {
        return Err("it does not have five fields");
    };
    if only_character(read).and(only_character(write)).is_none() {
        return Err("a symbol must be one character");
    }
    Ok(([state, read, write, next], direction(to).ok_or("the direction must be `l`, `r` or `*`")?))
}

fn direction(field: &str) -> Option<Move> {
    match field {
        "l" | "L" => Some(Move::Left),
        "r" | "R" => Some(Move::Right),
        "*" => Some(Move::Stay),
        _ => None,
    }
}

fn halts(state: &str) -> bool {
    state.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("halt"))
}

/// Gives every state that does not halt a rule for every symbol. Where the file has none, the
/// simulator takes one more step, into `halt`.
fn expand(
    reading: &mut Reading<'_>,
    machine: &mut Machine,
    rules: &IndexMap<Case, Effect>,
) -> Result<(), Diagnostic> {
    let running: Vec<_> = machine.states().filter(|&s| !halts(machine.state_name(s))).collect();
    let cases = running.len().saturating_mul(machine.symbols().len());
    reading.count_rules(cases.saturating_sub(rules.len()))?;
    for state in running {
        // That step would take the machine out of a state that the user asks to have accept.
        let may_stop = reading.overrides.accept.iter().any(|n| n == machine.state_name(state));
        for read in machine.symbols() {
            let (own, exact) = (Some(state), Some(read));
            let cases = [(own, exact), (own, None), (None, exact), (None, None)];
            let action = match cases.iter().find_map(|case| rules.get(case)) {
                Some(rule) => {
                    (rule.write.unwrap_or(read), rule.direction, rule.next.unwrap_or(state))
                }
                None if may_stop => continue,
                None => (read, Move::Stay, machine.add_state("halt")),
            };
            set_rule(machine, (state, read), action);
        }
    }
    Ok(())
}

/// Points out what a file may count on, but only the simulator's page or one of its forks provides.
fn remark_on_customs(reading: &mut Reading<'_>, machine: &Machine, rules: &IndexMap<Case, Effect>) {
    let (overrides, text) = (reading.overrides, reading.source.text());
    if !rules.keys().any(|&(state, _)| state.is_none_or(|state| state == machine.start())) {
        let first = rules.keys().find_map(|&(state, _)| state).unwrap_or(machine.start());
        let hint = format!("to start elsewhere, add `0 * * * {}`", machine.state_name(first));
        reading.remark(Diagnostic::warning("the start state, `0`, has no rule").with_hint(hint));
    }
    if text.lines().next().map(str::trim) == Some(";S") && overrides.tape.is_none() {
        reading.warn(0..2, |_| {
            Diagnostic::warning("`;S` may ask for a one-way tape, but the tape is two-way")
                .with_hint("to the simulator it is a comment; `--tape one-way` chooses that tape")
        });
    }
    let names = || machine.states().map(|state| machine.state_name(state));
    let is_accept = |name: &&str| ["accept", "acc"].iter().any(|a| a.eq_ignore_ascii_case(name));
    if let Some(name) = names().find(is_accept)
        && !names().any(|name| name.eq_ignore_ascii_case("halt-accept"))
        && overrides.accept.is_empty()
        && overrides.accept_output.is_none()
    {
        let warning = Diagnostic::warning(format!("in this format `{name}` is an ordinary state"));
        reading.remark(warning.with_hint(format!("`--accept {name}` makes it the accepting one")));
    }
}
