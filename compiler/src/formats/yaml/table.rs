//! The `table` of a machine: for each state, symbols and the instructions for them.

use consfree_runtime::machine::{Machine, State, TapeSymbol};
use consfree_runtime::{Diagnostic, Span};
use indexmap::IndexMap;
use itertools::Itertools;

use super::blame::{COLON, COLON_HINT, is_run_into};
use super::node::{Entries, Entry, Node, Value};
use crate::formats::reading::{
    Choices, Instruction, Reading, direction_named, only_character, quoted, similar,
};

/// Where each symbol of several characters is first read.
pub(super) type LongSymbols = IndexMap<TapeSymbol, Span>;

const INSTRUCTION_HINT: &str = "an instruction is `L`, `R`, `S`, a synonym, a mapping such as `{write: 1, R: next}`, \
     or a list of such choices";

/// Adds the states and rules of `table` to the machine.
pub(super) fn read(
    reading: &mut Reading<'_>,
    machine: &mut Machine,
    table: &Entries<'_>,
    synonyms: &Entries<'_>,
) -> Result<LongSymbols, Diagnostic> {
    let states: Vec<_> = table.keys().map(|name| machine.add_state(name)).collect();
    let mut reader =
        Reader { reading, machine, synonyms: IndexMap::new(), long_symbols: IndexMap::new() };
    for (name, Entry { key, value }) in synonyms {
        if matches!(&**name, "L" | "R") {
            let error = reader.reading.error(format!("`{name}` cannot be a synonym"), key.span);
            return Err(error.with_hint("it is a move already; choose another name"));
        }
        let choices = reader.choices(value)?;
        reader.synonyms.insert(name, choices);
    }
    for (state, (name, entry)) in states.into_iter().zip(table) {
        let row = entry.value.entries(reader.reading, &format!("state {}", quoted(name)))?;
        reader.row(state, &row)?;
    }
    Ok(reader.long_symbols)
}

/// The true cause of a table that cannot be read, if an instruction follows an empty state.
pub(super) fn unindented_row(reading: &Reading<'_>, table: &Node) -> Option<Diagnostic> {
    let Value::Mapping(entries) = &table.value else { return None };
    let is_move = |node: &Node| node.spelling().and_then(direction_named).is_some();
    // The row of a state that reads the symbol `L` has an instruction there, not a target.
    let is_instruction = |node: &Node| match &node.value {
        Value::Mapping(parts) => {
            parts.iter().any(|(key, to)| is_move(key) && to.spelling().is_some() && !is_move(to))
        }
        _ => is_move(node),
    };
    let mut neighbours = entries.iter().zip(entries.iter().skip(1));
    let ((state, _), (symbol, _)) =
        neighbours.find(|((_, row), (_, next))| row.is_null() && is_instruction(next))?;
    let state = quoted(state.spelling()?);
    let error =
        reading.error(format!("this row is not indented under its state, {state}"), symbol.span);
    Some(error.with_hint("indent each symbol further than the name of its state"))
}

/// The name of a symbol, which cannot be empty. Errors call it `what`.
pub(super) fn symbol_name<'n>(
    reading: &Reading<'_>,
    node: &'n Node,
    what: &str,
) -> Result<&'n str, Diagnostic> {
    match node.text(reading, what)? {
        "" => Err(reading
            .error(format!("{what} is empty"), node.span)
            .with_hint("a space is written ' ', and `|` and `>` need quotes too")),
        name => Ok(name),
    }
}

struct Reader<'r, 'a> {
    reading: &'r mut Reading<'a>,
    machine: &'r mut Machine,
    synonyms: IndexMap<&'r str, Choices>,
    long_symbols: LongSymbols,
}

impl Reader<'_, '_> {
    /// Of two keys that cover one symbol, the later wins, unless they are to be choices. But the
    /// site keeps a row in a JavaScript object, and there numbers come before all other keys.
    fn row(&mut self, state: State, row: &Entries<'_>) -> Result<(), Diagnostic> {
        let mut row: Vec<_> = row.iter().collect();
        row.sort_by_key(|(key, _)| !key.parse::<u32>().is_ok_and(|n| n.to_string() == **key));
        // For each symbol, the latest key that covers it, and the choices.
        let mut covered = IndexMap::<_, (usize, Choices)>::new();
        for (index, &(text, entry)) in row.iter().enumerate() {
            let choices = self.choices(entry.value).map_err(|error| match is_run_into(text) {
                true => self.reading.error(COLON, entry.key.span).with_hint(COLON_HINT),
                false => error,
            })?;
            let names = split_symbols(text);
            if names.is_empty() {
                let warning = Diagnostic::warning("a key with no symbol in it never matches");
                self.reading.warn(entry.key.span, warning.with_hint("a space is written ' '"));
            }
            self.reading.count_rules(names.len().saturating_mul(choices.len()))?;
            for name in names {
                let read = self.machine.add_symbol(name);
                if only_character(name).is_none() {
                    self.long_symbols.entry(read).or_insert(entry.key.span);
                }
                let (latest, known) = covered.entry(read).or_insert((index, Vec::new()));
                if *latest != index && !self.reading.overrides.nondeterministic {
                    self.warn_of_overlap(state, name, row[*latest].1.key.span, entry.key.span);
                    known.clear();
                }
                *latest = index;
                known.extend(&choices);
            }
        }
        for (read, (_, choices)) in covered {
            let actions = choices.iter().map(|&(rule, span)| (rule.action(state, read), span));
            self.reading.add_rules(self.machine, state, &[read], actions)?;
        }
        Ok(())
    }

    /// An instruction, or a list of them. A list inside it, as from an alias, adds its own.
    fn choices(&mut self, node: &Node) -> Result<Choices, Diagnostic> {
        match &node.value {
            Value::List(items) if items.is_empty() => Err(self
                .reading
                .error("this list of choices is empty", node.span)
                .with_hint("to stop on a symbol, leave it out of the row")),
            Value::List(items) => items.iter().map(|it| self.choices(it)).flatten_ok().collect(),
            Value::Mapping(_) => Ok(vec![(self.instruction_mapping(node)?, node.span)]),
            _ => self.named_choices(node),
        }
    }

    /// A synonym, or a bare move.
    fn named_choices(&mut self, node: &Node) -> Result<Choices, Diagnostic> {
        let name = node.text(self.reading, "the instruction");
        let name = name.map_err(|error| error.with_hint(INSTRUCTION_HINT))?;
        if let Some(choices) = self.synonyms.get(name) {
            // Lists of synonyms can double with every line, though no row uses them.
            self.reading.count_rules(choices.len() - 1)?;
            return Ok(choices.iter().map(|&(instruction, _)| (instruction, node.span)).collect());
        }
        let bare =
            |direction| vec![(Instruction { write: None, direction, next: None }, node.span)];
        direction_named(name).map(bare).ok_or_else(|| {
            let hint = match self.machine.state_named(name) {
                Some(_) => format!("to go to that state, give a move as well: {{R: {name}}}"),
                None => INSTRUCTION_HINT.to_owned(),
            };
            let title = format!("{} is not an instruction", quoted(name));
            self.reading.error(title, node.span).with_hint(hint)
        })
    }

    fn instruction_mapping(&mut self, node: &Node) -> Result<Instruction, Diagnostic> {
        let (mut write, mut moves) = (None, Vec::new());
        for (name, Entry { key, value }) in node.entries(self.reading, "the instruction")? {
            if name == "write" {
                write = Some(self.machine.add_symbol(symbol_name(self.reading, value, "`write`")?));
            } else if let Some(direction) = direction_named(&name) {
                moves.push((direction, self.target(value)?));
            } else {
                let hint = match name.split_once([':', ' ', ';', '=']) {
                    _ if name.contains(':') => "put a space after the colon",
                    Some(("write" | "L" | "R" | "S", _)) => "put a colon after its first word",
                    _ => INSTRUCTION_HINT,
                };
                let title = format!("{} is not part of an instruction", quoted(&name));
                return Err(self.reading.error(title, key.span).with_hint(hint));
            }
        }
        let [(direction, next)] = moves[..] else {
            let title = "an instruction needs exactly one of `L`, `R` and `S`";
            return Err(self.reading.error(title, node.span).with_hint(INSTRUCTION_HINT));
        };
        Ok(Instruction { write, direction, next })
    }

    fn target(&mut self, node: &Node) -> Result<Option<State>, Diagnostic> {
        if let Value::Null(spelling) = &node.value {
            if !spelling.is_empty() && self.machine.state_named(spelling).is_some() {
                let title = format!("`{spelling}` without quotes keeps the state");
                let hint = format!("to go to the state of that name, write '{spelling}'");
                self.reading.warn(node.span, Diagnostic::warning(title).with_hint(hint));
            }
            return Ok(None);
        }
        state(self.reading, self.machine, node).map(Some)
    }

    fn warn_of_overlap(&mut self, state: State, symbol: &str, loser: Span, winner: Span) {
        let (state, symbol) = (quoted(self.machine.state_name(state)), quoted(symbol));
        let warning = Diagnostic::warning(format!("two keys of state {state} cover {symbol}"))
            .with_hint("as on turingmachine.io the later key wins, but a number always loses");
        self.reading.warn_of_lost_choice(loser, winner, warning);
    }
}

/// The state that a node names.
pub(super) fn state(
    reading: &Reading<'_>,
    machine: &Machine,
    node: &Node,
) -> Result<State, Diagnostic> {
    let name = node.text(reading, "the state")?;
    machine.state_named(name).ok_or_else(|| {
        let add = format!("add the row {} to `table`", quoted(&format!("{name}:")));
        let hint = match similar(name, machine.states().map(|state| machine.state_name(state))) {
            Some(other) => format!("the nearest name is {}; for a new state, {add}", quoted(other)),
            None => format!("{add}; it may be empty"),
        };
        let error = reading.error(format!("the machine has no state {}", quoted(name)), node.span);
        error.with_label("not a key of `table`").with_hint(hint)
    })
}

/// Cuts a key at its commas. Two empty pieces in a row are the comma itself, and one is nothing.
fn split_symbols(key: &str) -> Vec<&str> {
    let mut symbols = Vec::new();
    let mut pieces = key.split(',').peekable();
    while let Some(piece) = pieces.next() {
        if !piece.is_empty() {
            symbols.push(piece);
        } else if pieces.next_if_eq(&"").is_some() {
            symbols.push(",");
        }
    }
    symbols
}
