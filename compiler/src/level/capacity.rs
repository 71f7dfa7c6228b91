//! How far a counter counts.

use std::ops::Mul;

use consfree_runtime::Tower;

use crate::counting::Counter;

/// P(n): how many numbers a counter holds on a word of `n` letters.
pub fn capacity(counter: &Counter, n: usize) -> Tower {
    let of_factor = |factor: &Counter| match factor {
        Counter::Base => Tower::new(n as f64 + 1.0).exp2(),
        Counter::Lin => Tower::new(n as f64 + 1.0),
        Counter::Constant(count) => Tower::from(*count),
        Counter::Exp(inner) | Counter::Pair(inner) => capacity(inner, n).exp2(),
        Counter::Product(..) => capacity(factor, n),
    };
    counter.factors().into_iter().map(of_factor).fold(Tower::ONE, Mul::mul)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(counter: &str, n: usize) -> String {
        capacity(&counter.parse().unwrap(), n).to_string()
    }

    #[test]
    fn capacities_print_as_towers() {
        assert_eq!(shown("3*lin^2", 4), "75");
        assert_eq!(shown("base^4", 8), "2^36");
        assert_eq!(shown("exp(base)", 16), "2^2^17");
        assert_eq!(shown("3*exp(base)", 10), "2^2049.6");
        assert_eq!(shown("exp(exp(exp(base)))", 16), "2^2^2^2^17");
        assert_eq!(shown("pair(pair(lin))", 2), "256");
        assert_eq!(shown("base", usize::MAX), "2^2^64");
    }
}
