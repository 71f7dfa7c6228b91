//! A module that counts to a constant c, which is the one hidden in the O of E^kTIME.
//!
//! Up to ten, a number is a constant of a sort of its own. Beyond that it is a tuple of decimal
//! digits that stops at exactly c−1. No two rules overlap.

use consfree_runtime::{Diagnostic, Tower};

use super::counter::Counter;
use super::part::{Number, Outline, Part};
use crate::builder::{Module, Modules};
use crate::cost::Calls;

/// The largest constant that is one digit.
pub(crate) const RADIX: u64 = 10;

/// It holds so many numbers.
pub(super) struct Constant(pub(super) u64);

impl Part for Constant {
    fn outline(&self) -> Outline {
        let sorts = digits(self.0.saturating_sub(1)).len();
        Outline { kind: "constant", meaning: "constructors of its own", order: 1, sorts }
    }

    fn write(&self, module: &mut Module) -> Result<(), Diagnostic> {
        let last = self.0 - 1;
        if last < RADIX {
            return one_digit(module, last);
        }
        module.import("π", &Counter::digits(digits(last).len()))?;
        module.import("ρ", &Counter::digits(1))?;
        many_digits(module, last)
    }

    /// The rules for one digit are not recursive, so the engine inlines them.
    fn calls(&self, _: Modules, _: usize, count: Tower) -> Calls {
        Calls::each(if self.0 <= RADIX { 0 } else { 2 }, count)
    }

    fn form(&self, number: Number) -> String {
        match number.components.len() {
            1 => "a constructor of its own".to_owned(),
            digits => format!("{digits} decimal digits"),
        }
    }
}

fn one_digit(module: &mut Module, last: u64) -> Result<(), Diagnostic> {
    let constants: Vec<String> = (0..=last).map(|m| m.to_string()).collect();
    module.mark_indivisible();
    module.rules(&format!(
        "data digit = {}
         number = digit
         seed(cs) → {last}",
        constants.join(" | ")
    ))?;
    for m in 0..=last {
        let (zero, pred, suc, inv) = (m == 0, m.saturating_sub(1), last.min(m + 1), last - m);
        module.rules(&format!(
            "zero(cs, {m}) → {zero}
             pred(cs, {m}) → {pred}
             suc(cs, {m})  → {suc}
             inv(cs, {m})  → {inv}"
        ))?;
        for k in 0..=last {
            module.rules(&format!("equal(cs, {m}, {k}) → {}", m == k))?;
        }
    }
    Ok(())
}

/// The numbers of π = 10^d, cut off after `last`.
fn many_digits(module: &mut Module, last: u64) -> Result<(), Diagnostic> {
    let digits = digits(last);
    let places = || 1..=digits.len();
    let seed: Vec<String> = digits.iter().map(|digit| format!("{digit}_ρ")).collect();
    let operand: Vec<String> = places().map(|place| format!("x{place}")).collect();
    let (seed, operand) = (seed.join(", "), operand.join(", "));
    let types = vec!["ρ"; digits.len()].join(" × ");
    module.rules(&format!(
        "number = π
         seed[cs]            → ({seed})
         zero(cs, [m])       → [m = 0]
         pred[cs, [m]]       → [m-1]
         suc[cs, [m]]        → ifelse([m = seed[cs]], [m], [m+1])
         equal(cs, [m], [k]) → [m = k]

         minus : [{types}] ⇒ π
         inv[cs, [m]] → minus[[m]]"
    ))?;
    // Long subtraction from `last`, from the least significant place upwards.
    let mut borrow = "false".to_owned();
    for (place, &digit) in places().rev().zip(digits.iter().rev()) {
        module.rules(&subtraction_table(place, digit))?;
        module
            .rules(&format!("minus^{place}({operand}) → difference{place}(x{place}, {borrow})"))?;
        borrow = format!("borrow{place}(x{place}, {borrow})");
    }
    Ok(())
}

/// The digit and the borrow that result when a digit and a borrow are taken from `digit`.
fn subtraction_table(place: usize, digit: u64) -> String {
    let mut table = format!(
        "difference{place} : [ρ × bool] ⇒ ρ
         borrow{place}     : [ρ × bool] ⇒ bool\n"
    );
    for (x, borrow) in (0..RADIX).flat_map(|x| [(x, false), (x, true)]) {
        let taken = x + u64::from(borrow);
        table += &format!(
            "difference{place}({x}_ρ, {borrow}) → {}_ρ
             borrow{place}({x}_ρ, {borrow})     → {}\n",
            (RADIX + digit - taken) % RADIX,
            taken > digit
        );
    }
    table
}

/// The digits of a number, the most significant first.
fn digits(number: u64) -> Vec<u64> {
    let prefixes = std::iter::successors(Some(number), |&n| (n >= RADIX).then_some(n / RADIX));
    let mut digits: Vec<u64> = prefixes.map(|prefix| prefix % RADIX).collect();
    digits.reverse();
    digits
}
