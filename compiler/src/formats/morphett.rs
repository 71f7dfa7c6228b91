//! The text of Anthony Morphett's simulator: `state read write direction next` on each line.
//!
//! Without `halt-accept`, the machine stops in a state such as `acc` or `rej` that no rule leaves,
//! and takes no step into `halt`. So it does in any state that an override has accept.

use std::collections::BTreeSet;

use consfree_runtime::machine::{Machine, Move, Outcome, State, TapeSymbol};
use consfree_runtime::parsing::Token;
use consfree_runtime::{Diagnostic, Setting};
use indexmap::IndexMap;
use itertools::Itertools;

use super::finish::Readable;
use super::reading::{Choices, Instruction, Reading, code_lines, only_character, quoted};
use super::verdicts::{self, verdict_named};

const RULE_HINT: &str =
    "a rule is `state read write direction next`, and a comment starts with `;`";

/// How forks of the simulator write `*` as a direction.
const OTHER_STAYS: [&str; 6] = [".", "-", "s", "S", "n", "N"];

/// A rule's state and symbol. `None` is `*`, which matches any.
type Case = (Option<State>, Option<TapeSymbol>);

/// Each case with its instructions. In an instruction, `*` leaves a thing as it is.
type Rules = IndexMap<Case, Choices>;

/// Whether a good part of the lines are rules. The simulator passes over all others.
pub(super) fn recognises(text: &str) -> bool {
    let lines = code_lines(text, ";").map(|line| parse_line(line.text).is_ok());
    let (rules, all) = lines.fold((0, 0), |(rules, all), ok| (rules + usize::from(ok), all + 1));
    rules > 0 && 3 * rules >= all
}

/// Whether most lines have the five fields of a rule, though not as the simulator takes them.
pub(super) fn resembles(text: &str) -> bool {
    2 * code_lines(text, ";").filter(has_shape_of_rule).count() > code_lines(text, ";").count()
}

/// Five fields between spaces or commas, of which two could be symbols.
fn has_shape_of_rule(line: &Token<'_>) -> bool {
    let fields = line.text.split([' ', '\t', ',']).filter(|field| !field.is_empty());
    let fields: Vec<_> = fields.take(6).collect();
    fields.len() == 5 && fields.into_iter().filter_map(only_character).count() >= 2
}

pub(super) fn read(reading: &mut Reading<'_>) -> Result<Machine, Diagnostic> {
    let mut machine = Machine::new("0", "_", 1);
    let rules = read_rules(reading, &mut machine)?;
    if reading.overrides.alphabet.as_ref().is_some_and(|alphabet| alphabet.contains('*')) {
        return Err(Diagnostic::error("`*` cannot be a letter: in this format it is the wildcard")
            .in_file(reading.source.name())
            .with_hint("the head always starts on the first letter"));
    }
    let readable = Readable {
        declared: None,
        named: rules.keys().filter_map(|&(_, symbol)| symbol).collect(),
        has_wildcard: rules.keys().any(|(_, symbol)| symbol.is_none()),
        other_blank: Some(' '),
        reserved: Some('*'),
    };
    if let Some(tape) = initial_tape(reading.source.text()) {
        reading.set_sample(reading.name(tape).and_then(without_head), tape.span);
    }
    reading.fix_alphabet(readable, &mut machine);
    let stopping = stopping_states(reading, &machine, &rules);
    remark_on_customs(reading, &machine, &rules, &stopping);
    expand(reading, &mut machine, &rules, &stopping)?;
    machine.set_acceptance(verdicts::by_name(reading, &machine, "halt-accept"));
    Ok(machine)
}

/// The text after the last `$INITIAL_TAPE:` in a comment.
fn initial_tape(text: &str) -> Option<Token<'_>> {
    let mut comments = text.lines().filter_map(|line| Some(line.split_once(';')?.1));
    let (_, rest) =
        comments.rfind(|comment| comment.contains("$INITIAL_TAPE"))?.split_once("$INITIAL_TAPE")?;
    Some(Token::within(text, rest.strip_prefix(':').unwrap_or(rest).trim()))
}

/// The word on a tape in which a `*` marks the head's place.
fn without_head(tape: &str) -> Result<String, Diagnostic> {
    let fault = "its `*` puts the head inside the word, and here it starts on the first letter";
    match tape.find('*') {
        None | Some(0) => Ok(tape.replace('*', "")),
        Some(_) => Err(Diagnostic::error(fault)),
    }
}

fn read_rules(reading: &mut Reading<'_>, machine: &mut Machine) -> Result<Rules, Diagnostic> {
    let (mut rules, mut other_stay) = (Rules::new(), None);
    for line in code_lines(reading.source.text(), ";") {
        check_line(reading, line)?;
        let ([state, read, write, next], direction) = match parse_line(line.text) {
            Ok(fields) => fields,
            Err(cause) => {
                let warning = Diagnostic::warning(format!("this line is skipped: {cause}"));
                reading.warn(line.span, warning.with_hint(RULE_HINT));
                continue;
            }
        };
        reading.count_rules(1)?;
        let to = line.text.split_whitespace().nth(3).filter(|to| OTHER_STAYS.contains(to));
        other_stay = other_stay.or(to.map(|to| Token::within(reading.source.text(), to)));
        let mut add_state = |name| (name != "*").then(|| machine.add_state(name));
        let (from, next) = (add_state(state), add_state(next));
        let mut add_symbol = |name| (name != "*").then(|| machine.add_symbol(name));
        let (case, write) = ((from, add_symbol(read)), add_symbol(write));
        if halts(state) {
            let title = format!("{} halts, so this rule never runs", quoted(state));
            let hint = "every state whose name starts with `halt` stops the machine";
            reading.warn(line.span, Diagnostic::warning(title).with_hint(hint));
        }
        let choices = rules.entry(case).or_default();
        if let Some((_, old)) = choices.pop_if(|_| !reading.overrides.nondeterministic) {
            let (state, read) = (quoted(state), quoted(read));
            let title = format!("state {state} has two rules for reading {read}");
            let hint = "as in Morphett's simulator, the last rule wins";
            reading.warn_of_lost_choice(old, line.span, Diagnostic::warning(title).with_hint(hint));
        }
        choices.push((Instruction { write, direction, next }, line.span));
    }
    if let Some(Token { text, span }) = other_stay {
        let title = format!("the direction `{text}` is taken to mean stay");
        let hint = "Morphett's own simulator skips such a rule, and needs `*`";
        reading.warn(span, Diagnostic::warning(title).with_hint(hint));
    }
    if rules.is_empty() {
        return Err(no_rule(reading));
    }
    Ok(rules)
}

/// The error for a file with too few rules to be read: what is wrong with its first likely one.
pub(super) fn no_rule(reading: &Reading<'_>) -> Diagnostic {
    let lines = || code_lines(reading.source.text(), ";");
    let likely = || lines().filter(has_shape_of_rule);
    let Some((line, cause)) = likely().find_map(|it| Some((it, parse_line(it.text).err()?))) else {
        let first = lines().next().map(|line| line.span).unwrap_or_default();
        return reading.error("the file has no rule", first).with_hint(RULE_HINT);
    };
    let cause = if line.text.matches(',').count() >= 4 { "commas part its fields" } else { cause };
    let moves = likely().filter_map(|line| line.text.split_whitespace().nth(3)).unique();
    let change = |to| Some(format!("`{}` for `{to}`", meant_direction(to)?));
    let hint = match moves.filter_map(change).join(", ") {
        changes if changes.is_empty() => RULE_HINT.to_owned(),
        changes => format!("write {changes}"),
    };
    let title = format!("this is nearly a rule of Morphett's, but {cause}");
    reading.error(title, line.span).with_hint(hint)
}

/// The direction that other simulators write this way.
fn meant_direction(field: &str) -> Option<char> {
    match field.to_lowercase().as_str() {
        "<" | "←" | "left" | "-1" => Some('l'),
        ">" | "→" | "right" | "+1" => Some('r'),
        "=" | "stay" => Some('*'),
        _ => None,
    }
}

/// Fails on a line that must be neither read nor skipped.
fn check_line(reading: &Reading<'_>, line: Token<'_>) -> Result<(), Diagnostic> {
    let words: Vec<_> = line.text.split_whitespace().take(7).collect();
    if let ["#!", "start" | "end" | "fill" | "write" | "break", ..] = words[..] {
        return Err(reading
            .error("this is a directive of Tursi, whose rules only look like Morphett's", line.span)
            .with_hint("remove it, start in state `0`, and write `_` for the blank"));
    }
    if matches!(words.len(), 5 | 6) && direction(words[3]).is_some() {
        reading.name(line)?;
    }
    Ok(())
}

/// State, read, write and next, and the direction; or else why the simulator skips the line.
fn parse_line(line: &str) -> Result<([&str; 4], Move), &'static str> {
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
        _ => (field == "*" || OTHER_STAYS.contains(&field)).then_some(Move::Stay),
    }
}

fn halts(state: &str) -> bool {
    state.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("halt"))
}

/// The states in which a missing rule stops the machine, since a step into `halt` would lose the
/// verdict: those that the user has accept, or else those named for a verdict that no rule leaves.
fn stopping_states(reading: &Reading<'_>, machine: &Machine, rules: &Rules) -> BTreeSet<State> {
    let (overrides, name) = (reading.overrides, |state| machine.state_name(state));
    if overrides.sets_acceptance()
        || machine.states().any(|state| name(state).eq_ignore_ascii_case("halt-accept"))
    {
        return overrides.accept.iter().filter_map(|name| machine.state_named(name)).collect();
    }
    let leaves = |from, rule: &Instruction| rule.next.is_some() && rule.next != from;
    let leaving = rules.iter().filter(|(case, all)| all.iter().any(|(it, _)| leaves(case.0, it)));
    let left: BTreeSet<_> = leaving.map(|(&(from, _), _)| from).collect();
    let is_kept = |&state: &State| !left.contains(&Some(state)) && !left.contains(&None);
    machine.states().filter(is_kept).filter(|&state| verdict_named(name(state)).is_some()).collect()
}

/// Gives every state that does not halt a rule for every symbol. Where the file has none, the
/// simulator takes one more step, into `halt`. Only rules of the same rank are ever choices.
fn expand(
    reading: &mut Reading<'_>,
    machine: &mut Machine,
    rules: &Rules,
    stopping: &BTreeSet<State>,
) -> Result<(), Diagnostic> {
    let running: Vec<_> = machine.states().filter(|&s| !halts(machine.state_name(s))).collect();
    let cases = running.len().saturating_mul(machine.symbols().len());
    reading.count_rules(cases.saturating_sub(rules.len()))?;
    for state in running {
        for read in machine.symbols() {
            let (own, exact) = (Some(state), Some(read));
            let cases = [(own, exact), (own, None), (None, exact), (None, None)];
            if let Some(choices) = cases.iter().find_map(|case| rules.get(case)) {
                // A line for this very case is counted already.
                if !rules.contains_key(&(own, exact)) {
                    reading.count_rules(choices.len() - 1)?;
                }
                let actions = choices.iter().map(|&(rule, span)| (rule.action(state, read), span));
                reading.add_rules(machine, state, &[read], actions)?;
            } else if !stopping.contains(&state) {
                let halt = Instruction::halt(machine).action(state, read);
                machine.set_rule(state, &[read], halt);
            }
        }
    }
    Ok(())
}

/// Points out what a file may count on, but only the simulator's page or one of its forks provides.
fn remark_on_customs(
    reading: &mut Reading<'_>,
    machine: &Machine,
    rules: &Rules,
    stopping: &BTreeSet<State>,
) {
    let (overrides, text) = (reading.overrides, reading.source.text());
    if !rules.keys().any(|&(state, _)| state.is_none_or(|state| state == machine.start())) {
        let first = rules.keys().find_map(|&(state, _)| state).unwrap_or(machine.start());
        let hint = format!("to start elsewhere, add `0 * * * {}`", machine.state_name(first));
        reading.remark(Diagnostic::warning("the start state, `0`, has no rule").with_hint(hint));
    }
    if text.lines().next().map(str::trim) == Some(";S") && overrides.tape.is_none() {
        let warning =
            Diagnostic::warning("`;S` may ask for a one-way tape, but the tape is two-way")
                .with_hint("to the simulator it is a comment")
                .with_remedy("{} chooses that tape", [Setting::Tape.to("one-way")]);
        reading.warn(0..2, warning);
    }
    let name = |state| machine.state_name(state);
    let accepting: Vec<_> =
        machine.states().filter(|&s| verdict_named(name(s)) == Some(Outcome::Accept)).collect();
    if let Some(name) = accepting.first().copied().map(name)
        && !accepting.iter().any(|s| stopping.contains(s) || halts(machine.state_name(*s)))
        && !overrides.sets_acceptance()
    {
        let warning = Diagnostic::warning(format!("in this format `{name}` is an ordinary state"));
        let remedy = Setting::Accept.to(name);
        reading.remark(warning.with_remedy("{} makes it the accepting one", [remedy]));
    }
}
