//! One `<transition>`: what it matches, writes and moves on each tape.

use std::collections::BTreeSet;

use consfree_runtime::machine::Move;
use consfree_runtime::parsing::Element;
use consfree_runtime::{Diagnostic, Span};

use super::BLANK;
use crate::formats::reading::{Reading, direction_named, only_character, quoted};

#[derive(Clone)]
pub(super) struct Transition {
    /// The target, as an index into the vertices of the same automaton.
    pub to: usize,
    pub tapes: Vec<TapeStep>,
    pub span: Span,
}

/// A transition's part for one tape.
#[derive(Clone)]
pub(super) struct TapeStep {
    pub read: Pattern,
    /// A symbol, or a variable if one of that name is set. `None` is `~`, which keeps the symbol.
    pub write: Option<char>,
    pub direction: Move,
}

/// What a transition reads: `x`, `~`, `!x` or `a,b}w`.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Pattern {
    /// The symbols that are written in it.
    pub named: BTreeSet<char>,
    /// Whether it matches all symbols but those.
    pub is_wildcard: bool,
    /// The `w` of `a,b}w`, which then holds the symbol that was read.
    pub variable: Option<char>,
}

impl Pattern {
    pub fn only(symbol: char) -> Self {
        Self { named: [symbol].into(), is_wildcard: false, variable: None }
    }

    fn all_but(exception: Option<char>) -> Self {
        Self { named: exception.into_iter().collect(), is_wildcard: true, variable: None }
    }

    pub fn matches(&self, symbol: char) -> bool {
        self.named.contains(&symbol) != self.is_wildcard
    }

    /// The symbols that it matches, out of all that can be on the tape.
    pub fn expand(&self, all: &BTreeSet<char>) -> BTreeSet<char> {
        if self.is_wildcard { all - &self.named } else { self.named.clone() }
    }

    pub fn read(
        reading: &mut Reading<'_>,
        element: Element,
        tapes: usize,
    ) -> Result<Self, Diagnostic> {
        let text = element.text()?;
        let pattern = match text.chars().take(3).collect::<Vec<_>>()[..] {
            [] => Some(Pattern::only(BLANK)),
            ['~'] => Some(Pattern::all_but(None)),
            ['!'] if tapes == 1 => Some(Pattern::all_but(Some(BLANK))),
            [symbol] => Some(Pattern::only(symbol)),
            _ if tapes > 1 => None,
            ['!', symbol] => Some(Pattern::all_but(Some(symbol))),
            _ if text.contains('}') => Self::assignment(&text),
            ['!', symbol, _] => {
                let title = "as in JFLAP, only the first symbol after `!` counts";
                reading.warn(element.span(), Diagnostic::warning(title));
                Some(Pattern::all_but(Some(symbol)))
            }
            _ => None,
        };
        pattern.ok_or_else(|| {
            let hint = "it can be one character or `~`; with one tape, also `!x` or `a,b}w`";
            let title = format!("{} is neither a symbol nor a wildcard", quoted(&text));
            element.error(title).with_hint(hint)
        })
    }

    fn assignment(text: &str) -> Option<Self> {
        let (symbols, variable) = text.rsplit_once('}')?;
        let character = |text: &str| only_character(text).or(only_character(text.trim()));
        let symbol = |text| character(text).filter(|&symbol| symbol != '~');
        let named = symbols.split(',').map(symbol).collect::<Option<_>>()?;
        Some(Self { named, is_wildcard: false, variable: Some(character(variable)?) })
    }
}

impl Transition {
    pub fn read(
        reading: &mut Reading<'_>,
        element: Element,
        to: usize,
        tapes: usize,
    ) -> Result<Self, Diagnostic> {
        // A transition out of a block only looks at the tape, unless it says otherwise.
        let (write, direction) = match element.attribute("block") {
            Some("true") => (None, Move::Stay),
            _ => (Some(BLANK), Move::Right),
        };
        let absent = |_| TapeStep { read: Pattern::only(BLANK), write, direction };
        let mut steps: Vec<_> = (0..tapes).map(absent).collect();
        for (tape, part) in parts(element, "read", tapes)? {
            steps[tape].read = Pattern::read(reading, part, tapes)?;
        }
        if write.is_some() {
            for (tape, part) in parts(element, "write", tapes)? {
                steps[tape].write = read_write(part)?;
            }
            for (tape, part) in parts(element, "move", tapes)? {
                steps[tape].direction = read_move(part)?;
            }
        }
        Ok(Self { to, tapes: steps, span: element.span() })
    }
}

/// The children of one name, each with the index of its tape.
fn parts<'x>(
    transition: Element<'x>,
    name: &'static str,
    tapes: usize,
) -> Result<Vec<(usize, Element<'x>)>, Diagnostic> {
    let mut parts: Vec<(usize, Element)> = Vec::new();
    for part in transition.tagged(name) {
        let number = part.attribute("tape").unwrap_or("1");
        let title = match number.trim().parse::<usize>().ok().and_then(|n| n.checked_sub(1)) {
            Some(tape) if parts.iter().any(|&(other, _)| other == tape) => {
                format!("the transition has a second `<{name}>` for one tape")
            }
            Some(tape) if tape < tapes => {
                parts.push((tape, part));
                continue;
            }
            _ => format!("there is no tape {}: the machine has {tapes}", quoted(number)),
        };
        let hint = "`<tapes>` gives the number of tapes, and `tape=\"1\"` is the first";
        return Err(part.error(title).with_hint(hint));
    }
    Ok(parts)
}

fn read_write(element: Element) -> Result<Option<char>, Diagnostic> {
    match element.text()?.as_str() {
        "" => Ok(Some(BLANK)),
        "~" => Ok(None),
        _ => read_symbol(element, "the blank is written `<write/>`").map(Some),
    }
}

pub(super) fn read_symbol(element: Element, hint: &str) -> Result<char, Diagnostic> {
    let text = element.text()?;
    only_character(&text).ok_or_else(|| {
        element.error(format!("the symbol {} is not one character", quoted(&text))).with_hint(hint)
    })
}

pub(super) fn read_move(element: Element) -> Result<Move, Diagnostic> {
    let text = element.text()?;
    direction_named(text.trim()).ok_or_else(|| {
        let title = format!("{} is not a move", quoted(&text));
        element.error(title).with_hint("the moves are `L`, `R` and `S`")
    })
}
