//! The small symbols that the others call: choices, selectors and tables.

use std::collections::HashMap;

use consfree_runtime::afs::{SymbolId, TermId, TypeId};

use super::terms::Scope;
use super::{BITS, Generator};

#[derive(Default)]
pub struct Basics {
    selectors: HashMap<(Selector, TypeId), SymbolId>,
    /// None of these is recursive, but for `bottom`.
    pub symbols: Vec<SymbolId>,
}

/// A symbol of each sort that gives one of its last two arguments.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Selector {
    Either,
    If,
    /// Like `if`, but with random cases, which may overlap or be missing.
    Odd,
}

impl Generator {
    /// Adds `either` for some sorts, and a symbol that only loops.
    pub(super) fn add_choices(&mut self) {
        for ty in self.palette.outputs.clone() {
            if self.palette.bits(self.system.terms(), ty) <= BITS / 2 && self.chance(60) {
                self.add_selector("either", ty, &[(None, 0), (None, 1)]);
            }
        }
        if self.chance(40) {
            let ty = self.output();
            self.add_bottom(ty);
        }
    }

    fn add_bottom(&mut self, ty: TypeId) {
        let bottom = self.declare("bottom", &[], ty);
        let right = self.fun(bottom, &[]);
        self.rule(bottom, &[], right);
    }

    /// Adds a symbol that takes each datum to the next, and two that each map a single one.
    pub(super) fn add_steps(&mut self) {
        let ty = self.output();
        let data = self.palette.data(self.system.terms(), ty);
        for stem in ["next", "jump", "jump"] {
            let symbol = self.declare(stem, &[ty], ty);
            let steps = match stem {
                "next" => data.windows(2).map(|step| [step[0], step[1]]).collect(),
                _ => vec![[(); 2].map(|()| self.pick(&data).unwrap())],
            };
            for [from, to] in steps {
                self.rule(symbol, &[from], to);
            }
        }
    }

    /// The sorts `unit`, `bit` and `digit`.
    pub(super) fn sorts(&mut self) -> [TypeId; 3] {
        ["unit", "bit", "digit"].map(|name| self.terms().types_mut().sort(name))
    }

    /// Adds the selectors of these three sorts, and tables between them.
    pub(super) fn add_basics(&mut self) {
        let sorts @ [unit, bit, digit] = self.sorts();
        let truths = self.palette.data(self.system.terms(), bit);
        let mut odd = self.odd_cases(&truths);
        for ty in sorts {
            if self.chance(15) {
                odd = self.odd_cases(&truths);
            }
            for (selector, stem, cases) in [
                (Selector::Either, "either", &[(None, 0), (None, 1)][..]),
                (Selector::If, "if", &[(Some(truths[0]), 0), (Some(truths[1]), 1)]),
                (Selector::Odd, "odd", &odd),
            ] {
                let symbol = self.add_selector(stem, ty, cases);
                self.basics.selectors.insert((selector, ty), symbol);
            }
        }
        for output in [bit, digit] {
            let other = self.pick(&sorts).unwrap();
            for inputs in [&[bit][..], &[digit], &[other, output]] {
                self.add_table(inputs, output);
            }
        }
        self.add_table(&[bit], unit);
        if self.chance(40) {
            let ty = self.output();
            self.add_bottom(ty);
        }
        self.basics.symbols.clone_from(&self.defined);
    }

    fn odd_cases(&mut self, truths: &[TermId]) -> Vec<(Option<TermId>, usize)> {
        let mut cases = vec![];
        for &truth in truths {
            cases.extend([(Some(truth), 0), (Some(truth), 1)]);
        }
        let count = self.pick(&[1, 2, 3, 3]).unwrap();
        self.rng.choose_multiple(cases, count)
    }

    /// Each case is the condition that it asks for, if there are conditions, and the side it gives.
    fn add_selector(
        &mut self,
        stem: &str,
        ty: TypeId,
        cases: &[(Option<TermId>, usize)],
    ) -> SymbolId {
        let condition = cases[0].0.map(|truth| self.system.terms().type_of(truth));
        let inputs: Vec<_> = condition.into_iter().chain([ty, ty]).collect();
        let selector = self.declare(stem, &inputs, ty);
        let sides = [0, 1].map(|index| self.variable(ty, index));
        for &(truth, side) in cases {
            let patterns: Vec<_> = truth.into_iter().chain(sides).collect();
            self.rule(selector, &patterns, sides[side]);
        }
        selector
    }

    /// Adds a symbol that matches on all its arguments. Most rows have one result.
    pub(super) fn add_table(&mut self, inputs: &[TypeId], output: TypeId) -> SymbolId {
        let table = self.declare("table", inputs, output);
        let mut rows = vec![vec![]];
        for &input in inputs {
            let data = self.palette.data(self.system.terms(), input);
            let longer = rows.iter().flat_map(|row| data.iter().map(|&t| [row, &[t][..]].concat()));
            rows = longer.collect();
        }
        for row in rows {
            let missing = self.system.is_defined(table) && self.chance(10);
            for _ in 0..if missing { 0 } else { 1 + u32::from(self.chance(10)) } {
                let result = self.datum(output);
                self.rule(table, &row, result);
            }
        }
        table
    }

    /// A selector and its condition, which may hold both truth values, or neither.
    pub(super) fn condition(&mut self, scope: &Scope, depth: u32) -> (Selector, Option<TermId>) {
        let [_, bit, _] = self.sorts();
        let selector = match self.rng.u32(..100) {
            0..60 => Selector::If,
            60..70 => Selector::Odd,
            _ => return (Selector::Either, None),
        };
        let depth = self.rng.u32(1..=depth);
        let mut condition = self.term(bit, scope, depth);
        if self.chance(20) {
            let sides = [condition, self.datum(bit)];
            condition = self.select((Selector::Either, None), sides);
        }
        (selector, Some(condition))
    }

    pub(super) fn select(
        &mut self,
        (selector, condition): (Selector, Option<TermId>),
        sides: [TermId; 2],
    ) -> TermId {
        let symbol = self.basics.selectors[&(selector, self.system.terms().type_of(sides[0]))];
        let arguments: Vec<_> = condition.into_iter().chain(sides).collect();
        self.fun(symbol, &arguments)
    }

    /// A tail call, bare or as one side of a selector.
    pub(super) fn guarded(&mut self, call: TermId, scope: &Scope) -> TermId {
        let ty = self.system.terms().type_of(call);
        if !self.sorts().contains(&ty) || self.chance(60) {
            return call;
        }
        let mut sides = [call, self.term(ty, scope, 1)];
        self.rng.shuffle(&mut sides);
        let condition = self.condition(scope, 2);
        self.select(condition, sides)
    }
}
