//! Reading a number back from the normal forms of its components.

use std::collections::BTreeMap;

use consfree_runtime::afs::{System, TermId};
use consfree_runtime::derivation::{Argument, Element};

use crate::counting::{BuiltIn, Counter, Modules};

/// The numbers of one system on one word.
pub(super) struct Numbers<'a> {
    pub(super) system: &'a System,
    pub(super) modules: Modules,
    /// The letters of the word.
    pub(super) length: usize,
}

impl Numbers<'_> {
    /// A line for the counter, and indented ones for its factors.
    pub(super) fn describe(&self, counter: &Counter, components: &[Argument]) -> Vec<String> {
        let shown: Vec<_> = components.iter().map(|it| it.show(self.system)).collect();
        let mut below = Vec::new();
        let form = match (counter, &shown[..]) {
            (Counter::Lin, [suffix]) => format!("the suffix of that length, {suffix}"),
            (Counter::Constant(_), [_]) => "a constructor of its own".to_owned(),
            (Counter::Constant(_), digits) => format!("{} decimal digits", digits.len()),
            (Counter::Base, [.., ones, zeros]) => {
                format!("a 1 at the suffixes {ones}, and a 0 at {zeros}")
            }
            (Counter::Product(high, low), _) => {
                let (first, second) = components.split_at(self.width(high));
                below = [self.describe(high, first), self.describe(low, second)].concat();
                let [first, second] =
                    [self.value(high, first), self.value(low, second)].map(number);
                format!("{first} × {} + {second}", low.capacity(self.length))
            }
            (Counter::Exp(inner), _) if let Some(bits) = self.bits(inner, components) => {
                let bits = bits.iter().map(|(place, &bit)| format!("{place} ↦ {}", u8::from(bit)));
                format!(
                    "the function [{}] on the numbers of {inner}",
                    Vec::from_iter(bits).join(", ")
                )
            }
            _ => shown.join(", "),
        };
        let line = format!("{counter} holds {} as {form}", number(self.value(counter, components)));
        [line].into_iter().chain(below.into_iter().map(|line| format!("  {line}"))).collect()
    }

    fn width(&self, counter: &Counter) -> usize {
        let is_growing = usize::from(self.modules == Modules::Growing);
        match counter {
            Counter::Lin | Counter::Pair(_) => 1,
            Counter::Constant(_) => counter.sorts(),
            Counter::Base => 2 + is_growing,
            Counter::Product(high, low) => self.width(high) + self.width(low),
            Counter::Exp(inner) => 1 + is_growing * self.width(inner),
        }
    }

    fn value(&self, counter: &Counter, components: &[Argument]) -> Option<u64> {
        match (counter, components) {
            (Counter::Lin, [suffix]) => Some(self.letters(only(suffix)?)),
            (Counter::Constant(_), digits) => digits.iter().try_fold(0, |value: u64, digit| {
                let name =
                    &self.system.terms().symbol(self.system.terms().root(only(digit)?)?).name;
                value.checked_mul(10)?.checked_add(name.chars().next()?.to_digit(10)?.into())
            }),
            (Counter::Base, [.., Argument::Set(ones), _]) => {
                let places = ones.iter().map(|suffix| Some(self.letters(datum(suffix)?)));
                sum_of_bits(&Counter::Lin, places, self.modules, self.length)
            }
            (Counter::Product(high, low), _) => {
                let (first, second) = components.split_at(self.width(high));
                let high =
                    self.value(high, first)?.checked_mul(low.capacity(self.length).to_u64())?;
                high.checked_add(self.value(low, second)?)
            }
            (Counter::Exp(inner), _) => {
                let ones = self.bits(inner, components)?.into_iter().filter(|bit| bit.1);
                sum_of_bits(inner, ones.map(|bit| Some(bit.0)), self.modules, self.length)
            }
            (Counter::Pair(inner), [Argument::Set(pair)]) => {
                let [Element::Pair(Argument::Set(ones), _)] = &pair[..] else { return None };
                let places =
                    ones.iter().map(|it| self.value(inner, &unboxed(it, self.width(inner))?));
                sum_of_bits(inner, places, Modules::Paper, self.length)
            }
            _ => None,
        }
    }

    /// The bit at each number of `inner` that the run has asked about.
    fn bits(&self, inner: &Counter, components: &[Argument]) -> Option<BTreeMap<u64, bool>> {
        let Argument::Table(rows) = components.last()? else { return None };
        let bit = |(place, bit): &(Vec<Argument>, Element)| {
            let is_set = self.system.terms().display(datum(bit)?).to_string() == "true";
            Some((self.value(inner, place)?, is_set))
        };
        rows.iter().map(bit).collect()
    }

    fn letters(&self, suffix: TermId) -> u64 {
        let rest = |&term: &TermId| self.system.terms().children(term).first().copied();
        std::iter::successors(rest(&suffix), rest).count() as u64
    }
}

/// The number with a 1 at these numbers of `inner`. The paper's least significant bit is the last.
fn sum_of_bits(
    inner: &Counter,
    mut places: impl Iterator<Item = Option<u64>>,
    modules: Modules,
    length: usize,
) -> Option<u64> {
    let last = inner.capacity(length).to_u64() - 1;
    places.try_fold(0, |sum, place| {
        let power = if modules == Modules::Paper { last.checked_sub(place?)? } else { place? };
        Some(sum | 1_u64.checked_shl(power.try_into().ok()?)?)
    })
}

/// The components of a position of `pair`, out of their box of pairs.
fn unboxed(boxed: &Element, width: usize) -> Option<Vec<Argument>> {
    let half = |half: &Argument, width| match half {
        _ if width == 1 => Some(vec![half.clone()]),
        Argument::Set(only) => unboxed(only.first()?, width),
        Argument::Table(_) => None,
    };
    match boxed {
        Element::Pair(left, right) if width > 1 => {
            Some([half(left, width / 2)?, half(right, width - width / 2)?].concat())
        }
        Element::Pair(divisible, flag) if only(flag).is_some() => Some(vec![divisible.clone()]),
        _ => Some(vec![Argument::Set([boxed.clone()].into())]),
    }
}

fn only(set: &Argument) -> Option<TermId> {
    match set {
        Argument::Set(elements) if elements.len() == 1 => datum(&elements[0]),
        _ => None,
    }
}

fn datum(element: &Element) -> Option<TermId> {
    if let &Element::Datum(term) = element { Some(term) } else { None }
}

fn number(value: Option<u64>) -> String {
    value.map_or("a number".to_owned(), |value| value.to_string())
}
