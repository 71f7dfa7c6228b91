//! The proof that the counter covers the machine's running time, for `Consfree/Cover.lean`.

use num_integer::Integer;

use super::certificate;
use super::names::{function_of_length, list};
use super::proof::Proof;
use crate::bounds::{Bound, Polynomial, Steps};
use crate::compile::Guarantee;
use crate::counting::Counter;

impl Proof<'_> {
    /// Ends with `decides`, which is `conditional` without its condition.
    pub(super) fn decides(&mut self, Guarantee { certificate, bound, settled }: Guarantee) {
        self.stage("the machine's time bound").is_on_time = true;
        self.write(&certificate::bounded(self.claim.machine().machine, certificate, bound));

        self.stage("that the counter covers the time bound").is_on_time = true;
        let (time, counter) = (time(bound), counter(&self.claim.theorem.counter));
        let (time_bound, is_time) = time_bound(bound);
        self.write(&format!(
            "def timeBound : Cover.Time := {time_bound}\n\
             theorem isTime : timeBound.steps = {time} := funext fun n =>\n  {is_time}\n\
             theorem decides : Decides Claim.system Claim.machine {time} :=\n  \
             conditional.unconditional loweredIndexed {counter} timeBound {settled}\n    \
             (by kernel_rfl) isTime bounded (by decide +kernel) (by decide +kernel)"
        ));
    }
}

/// The bound, as a Lean function of the length of the word. Lean's division rounds down, so a
/// polynomial is divided as a whole.
pub(super) fn time(bound: &Bound) -> String {
    function_of_length(&match &bound.steps {
        Steps::Polynomial(steps) => match lowest_terms(steps) {
            (top, 1) => top.to_string(),
            (top, bottom) => format!("({top}) / {bottom}"),
        },
        Steps::Configurations { .. } => bound.time(),
    })
}

/// A polynomial with whole coefficients, and what it is divided by.
fn lowest_terms(Polynomial { numerators, denominator }: &Polynomial) -> (Polynomial, i128) {
    let common = numerators.iter().fold(*denominator, |common, it| common.gcd(it));
    (Polynomial::new(numerators.iter().map(|it| it / common).enumerate(), 1), denominator / common)
}

/// The bound as a `Cover.Time`, and the proof that this agrees with [`time`] at `n`.
fn time_bound(bound: &Bound) -> (String, String) {
    match &bound.steps {
        Steps::Polynomial(steps) => {
            let (top, bottom) = lowest_terms(steps);
            let common = steps.denominator / bottom;
            let undivided = if bottom == 1 { ".trans (Nat.div_one _)" } else { "" };
            let proof = format!(
                "(Cover.Time.polynomial_eq (top := {top}) {common} {bottom} \
                 (by multiply_out)){undivided}"
            );
            (format!(".polynomial {} {}", list(&steps.numerators), steps.denominator), proof)
        }
        Steps::Configurations { nodes, tapes, bits, cells } => {
            let (heights, exponent) = (cells.scaled(1, 1), cells.scaled((*bits).into(), 0));
            let powerless =
                if exponent.numerators.is_empty() { ".trans (Nat.mul_one _)" } else { "" };
            let proof = format!(
                "(Cover.Time.configurations_eq (heights := {heights}) (exponent := {exponent}) \
                 {nodes} {tapes}\n    (by multiply_out) (by multiply_out)){powerless}"
            );
            (format!(".configurations {nodes} {tapes} {bits} {}", list(&cells.numerators)), proof)
        }
    }
}

/// The counter as a `Cover.Counter`, with its products bracketed as in the capacity.
fn counter(of: &Counter) -> String {
    match Counter::product_of(&of.factors()) {
        Counter::Lin => ".lin".to_owned(),
        Counter::Base => "(.exp .lin)".to_owned(),
        Counter::Constant(count) => format!("(.constant {count})"),
        Counter::Product(high, low) => format!("(.product {} {})", counter(&high), counter(&low)),
        Counter::Exp(inner) => format!("(.exp {})", counter(&inner)),
        Counter::Pair(_) => unreachable!("there is no project for `pair`"),
        Counter::File(_) => unreachable!("a module from a file has no guarantee"),
    }
}
