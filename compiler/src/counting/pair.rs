//! Section 6.2: from a module π that counts to P, one that counts to 2^P at the same order.
//!
//! It is Lemma 16 again, with the numbers of π in place of suffixes. A number is one term
//! `<s, t>`, where s reduces to the positions of its 1s and t to those of its 0s. Position
//! `[last]` is the least significant.
//!
//! One choice from s must give a whole position. So the components of a position go in a box of
//! pairs, of type `τ`, which a pattern opens. A suffix or a pair is its own box.

use consfree_runtime::{Diagnostic, Tower};

use super::counter::Counter;
use super::part::{Outline, Part};
use crate::builder::{CountingModule, Module, Modules, Shape};
use crate::cost::Calls;

const RULES: &str = "
    number = (τ & τ)

    either : [τ × τ] ⇒ τ
    ⊥      : τ
    either(s, t) → s
    either(s, t) → t
    ⊥ → ⊥

    elem     : [string × π × τ × τ] ⇒ bool
    elemtest : [bool × bool] ⇒ bool
    elem(cs, [k], s, t) → elemtest(holds(cs, [k], s), holds(cs, [k], t))
    elemtest(true, b) → true
    elemtest(b, true) → false

    all : [string × π] ⇒ τ
    seed(cs)     → <all(cs, [last]), ⊥>
    all(cs, [k]) → either(box([k]), ifelse([k = 0], ⊥, all(cs, [k-1])))

    inv(cs, <s, t>) → <t, s>

    zero' : [string × π × τ × τ] ⇒ bool
    zero(cs, <s, t>)     → zero'(cs, [last], s, t)
    zero'(cs, [k], s, t) → and(not(elem(cs, [k], s, t)),
                               ifelse([k = 0], true, zero'(cs, [k-1], s, t)))

    equal' : [string × π × τ × τ × τ × τ] ⇒ bool
    equal(cs, <s, t>, <u, v>)   → equal'(cs, [last], s, t, u, v)
    equal'(cs, [k], s, t, u, v) → and(iff(elem(cs, [k], s, t), elem(cs, [k], u, v)),
                                      ifelse([k = 0], true, equal'(cs, [k-1], s, t, u, v)))

    # The positions in s that are more significant than k.
    copy  : [string × π × τ × τ] ⇒ τ
    copy' : [string × π × τ × τ] ⇒ τ
    copy(cs, [k], s, t)  → ifelse([k = 0], ⊥, copy'(cs, [k-1], s, t))
    copy'(cs, [k], s, t) → either(ifelse(elem(cs, [k], s, t), box([k]), ⊥), copy(cs, [k], s, t))

    # Flip the bits up to and including the lowest 1, and copy the rest.
    pmain : [string × π × τ × τ] ⇒ τ × τ
    pred(cs, <s, t>) → ifelse(zero(cs, <s, t>), <s, t>,
                              <pmain^1(cs, [last], s, t), pmain^2(cs, [last], s, t)>)
    pmain[cs, [k], s, t] → ifelse(elem(cs, [k], s, t),
        (copy(cs, [k], s, t), either(box([k]), copy(cs, [k], t, s))),
        (either(box([k]), pmain^1(cs, [k-1], s, t)), pmain^2(cs, [k-1], s, t)))

    suc(cs, x) → inv(cs, pred(cs, inv(cs, x)))
";

/// Two to the power of a module, at the same order, with product types (Section 6.2).
#[derive(Clone, Debug)]
pub struct Pair<Inner>(pub Inner);

impl<Inner: CountingModule> CountingModule for Pair<Inner> {
    fn name(&self) -> String {
        format!("pair({})", self.0.name())
    }

    fn define(&self, module: &mut Module) -> Result<(), Diagnostic> {
        module.cite("Section 6.2");
        module.mark_indivisible();
        let position = module.import_shape("π", &self.0)?;
        module.rules(&boxes(position))?;
        module.rules(RULES)
    }
}

impl Part for Pair<&Counter> {
    fn outline(&self) -> Outline {
        let inner = self.0.outline();
        Outline {
            kind: "pair",
            meaning: "two sets of inner numbers, as pairs",
            order: inner.order,
            sorts: inner.sorts.saturating_mul(2),
        }
    }

    fn write(&self, module: &mut Module) -> Result<(), Diagnostic> {
        Pair(self.0.clone()).define(module)
    }

    /// Each bit of a number is looked for in its sets, and every two positions are compared.
    fn calls(&self, modules: Modules, n: usize, count: Tower) -> Calls {
        let bits = self.0.capacity(n);
        Calls::each(1, count * bits).on_sets_of(bits)
            + Calls::each(4, count * bits)
            + Calls::each(1, bits * bits)
            + self.0.calls(modules, n, bits)
    }
}

/// Defines `τ`, `box`, and `holds`, which compares a position with one choice from a set.
fn boxes(position: Shape) -> String {
    let numbered = |stem: &str| (1..=position.width).map(|i| format!("{stem}{i}")).collect();
    let (types, parts): (Vec<String>, Vec<String>) = (numbered("π"), numbered("z"));
    let (ty, boxed, pattern) = match position.width {
        1 if position.indivisible => ("π1".into(), "z1".into(), "z1".into()),
        1 => ("(π1 & bool)".into(), "<z1, true>".into(), "<z1, b>".into()),
        _ => {
            let pairs = nest(&parts, &|left, right| format!("<{left}, {right}>"));
            (nest(&types, &|left, right| format!("({left} & {right})")), pairs.clone(), pairs)
        }
    };
    let (types, parts) = (types.join(" × "), parts.join(", "));
    format!(
        "type τ = {ty}
         box   : [{types}] ⇒ τ
         holds : [string × π × τ] ⇒ bool
         box({parts}) → {boxed}
         holds(cs, [k], {pattern}) → [k = ({parts})]"
    )
}

fn nest(parts: &[String], pair: &dyn Fn(String, String) -> String) -> String {
    match parts.split_at(parts.len() / 2) {
        ([], only) => only.concat(),
        (left, right) => pair(nest(left, pair), nest(right, pair)),
    }
}
