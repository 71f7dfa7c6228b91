//! Short marks for the names that do not fit their place in a picture.

use std::collections::{BTreeMap, BTreeSet};

use consfree_runtime::machine::{Machine, State, TapeSymbol};
use maud::{Markup, html};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::text;

const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// What stands for each state or symbol: its name, or else the start of that and a number.
/// No two look alike.
pub(super) struct Marks<Key> {
    shown: BTreeMap<Key, String>,
    /// Those that do not go by their names, with the names.
    shortened: Vec<(Key, String)>,
}

impl Marks<State> {
    /// For a place that is `room` characters wide.
    pub fn of_states(machine: &Machine, states: impl Iterator<Item = State>, room: usize) -> Self {
        Self::new(states.map(|it| (it, text::printable(machine.state_name(it)))).collect(), room)
    }
}

impl Marks<TapeSymbol> {
    /// For a place that is `room` characters wide. Spaces are made visible.
    pub fn of_symbols(
        machine: &Machine,
        symbols: impl Iterator<Item = TapeSymbol>,
        room: usize,
    ) -> Self {
        let name = |it| text::printable(machine.symbol_name(it)).replace(char::is_whitespace, "␣");
        Self::new(symbols.map(|it| (it, name(it))).collect(), room)
    }
}

impl<Key: Copy + Ord> Marks<Key> {
    fn new(names: BTreeMap<Key, String>, room: usize) -> Self {
        let mut taken = BTreeSet::new();
        let (kept, shortened): (Vec<_>, Vec<_>) = (names.into_iter()).partition(|(_, name)| {
            let fits = (1..=room).contains(&name.width()) && name.chars().count() <= 4 * room;
            fits && taken.insert(name.clone())
        });
        let mut shown = BTreeMap::from_iter(kept);
        let mut unused_numbers = BTreeMap::new();
        for (key, name) in &shortened {
            let stem = stem(name, room);
            let numbers = unused_numbers.entry(stem.clone()).or_insert(1..);
            let mut marks = numbers.map(|number| format!("{stem}{}", subscript(number)));
            shown.extend(marks.find(|mark| taken.insert(mark.clone())).map(|mark| (*key, mark)));
        }
        Self { shown, shortened }
    }

    pub fn get(&self, key: Key) -> &str {
        &self.shown[&key]
    }

    /// Each mark that is not a name, and the name that it stands for.
    pub fn meanings(&self) -> impl Iterator<Item = (&str, &str)> {
        self.shortened.iter().map(|(key, name)| (self.get(*key), name.as_str()))
    }

    /// What each mark stands for. `class` tells how the picture colours it.
    pub fn legend(&self, class: impl Fn(Key) -> String) -> Markup {
        html! {
            @if !self.shortened.is_empty() {
                dl.marks {
                    @for (key, name) in &self.shortened {
                        div { dt class=(class(*key)) { (self.get(*key)) } dd { (name) } }
                    }
                }
            }
        }
    }
}

/// The start of a name, which leaves room for two digits if it has more than one character.
fn stem(name: &str, room: usize) -> String {
    let mut width = 0;
    let start: String = (name.chars().take(room))
        .take_while(|character| {
            width += character.width().unwrap_or(0);
            width + 3 <= room
        })
        .collect();
    if start.is_empty() { name.chars().take(1).collect() } else { start + "…" }
}

fn subscript(number: usize) -> String {
    number.to_string().bytes().map(|digit| SUBSCRIPTS[usize::from(digit - b'0')]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn marks(names: &[&str], room: usize) -> Vec<String> {
        let names = names.iter().map(|&name| name.to_owned()).enumerate();
        Marks::new(names.collect(), room).shown.into_values().collect()
    }

    #[test]
    fn no_two_look_alike() {
        let names = ["blank_0", "b₁", "blank_1", "0_1", "0_1", "日本", ""];
        assert_eq!(marks(&names, 3), ["b₂", "b₁", "b₃", "0_1", "0₁", "日₁", "₁"]);
        assert_eq!(marks(&["carry_one", "carry_two", "carry"], 8), ["carry…₁", "carry…₂", "carry"]);
    }
}
