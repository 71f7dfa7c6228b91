//! The constructors, data and types from which one random system is made.

use consfree_runtime::afs::{TermId, Terms, Type, TypeId};
use fastrand::Rng;

use super::{BITS, Profile, Theme};

pub struct Palette {
    /// The data that right sides and goals may hold. It is closed under subterms, so it bounds B.
    data: Vec<TermId>,
    /// Terms whose roots may head a pattern, though some never match.
    shapes: Vec<TermId>,
    /// The types of arguments.
    pub inputs: Vec<TypeId>,
    /// The types of results.
    pub outputs: Vec<TypeId>,
}

impl Palette {
    pub fn new(terms: &mut Terms, profile: Profile, rng: &mut Rng) -> Self {
        let mut palette =
            Self { data: Vec::new(), shapes: Vec::new(), inputs: Vec::new(), outputs: Vec::new() };
        let unit = terms.types_mut().sort("unit");
        let only = palette.datum(terms, "only", &[], unit);
        palette.inputs.push(unit);
        match profile.theme {
            Theme::Patterns | Theme::Pairs | Theme::ProductConstructors => {
                palette.add_structures(terms, only, profile, rng);
            }
            Theme::Cycles => palette.add_constants(terms, "digit", &["0", "1", "2", "3"]),
            Theme::Tuples | Theme::Selectors | Theme::Closures | Theme::Sets => {
                palette.add_constants(terms, "bit", &["yes", "no"]);
                palette.add_constants(terms, "digit", &["0", "1", "2"]);
                palette.outputs.push(unit);
            }
        }
        for order in 1..profile.order {
            palette.add_functions(terms, order, profile, rng);
        }
        palette
    }

    fn add_constants(&mut self, terms: &mut Terms, sort: &str, names: &[&str]) {
        let sort = terms.types_mut().sort(sort);
        for name in names {
            self.datum(terms, name, &[], sort);
        }
        self.inputs.extend([sort, sort]);
        self.outputs.push(sort);
    }

    fn add_structures(&mut self, terms: &mut Terms, only: TermId, profile: Profile, rng: &mut Rng) {
        let (unit, pairs) = (terms.type_of(only), profile.theme != Theme::Patterns);
        let [bit, list, record] =
            ["bit", "list", "record"].map(|name| terms.types_mut().sort(name));
        let [yes, no] = ["yes", "no"].map(|name| self.datum(terms, name, &[], bit));
        let nil = self.datum(terms, "nil", &[], list);
        let short = self.datum(terms, "a", &[nil], list);
        self.datum(terms, if rng.bool() { "a" } else { "b" }, &[short], list);
        for flag in [yes, no] {
            let other = if rng.bool() { short } else { nil };
            let fields = if pairs { vec![terms.pair(flag, other)] } else { vec![flag, other] };
            self.datum(terms, "fields", &fields, record);
        }
        self.inputs.extend([bit, bit, if rng.bool() { list } else { record }]);

        if profile.order > 1 && rng.u32(..4) == 0 {
            // A constructor that takes a function is in no data term.
            let variable = terms.variable_named("x", unit);
            let function = terms.abs(variable, only);
            let hold = terms.declare("hold", &[terms.type_of(function)], bit).unwrap();
            self.shapes.push(terms.fun(hold, &[function]).unwrap());
        }
        if pairs {
            let (left, right) = (self.inputs[rng.usize(..4)], self.inputs[rng.usize(..2)]);
            let products = [self.product(terms, unit, unit), self.product(terms, left, right)];
            self.inputs.extend(products);
            if profile.theme == Theme::ProductConstructors {
                // With fewer arguments than a pair, as many, or more.
                let (whole, pair) =
                    (self.datum(terms, "whole", &[], products[0]), terms.pair(only, only));
                let parts = [&[whole][..], &[pair], &[only, only], &[only, yes, nil]];
                self.datum(terms, "made", rng.choice(parts).unwrap(), products[0]);
                self.inputs.extend([products[0]; 2]);
            }
        }
        self.outputs.clone_from(&self.inputs);
    }

    fn datum(&mut self, terms: &mut Terms, name: &str, parts: &[TermId], sort: TypeId) -> TermId {
        let inputs: Vec<_> = parts.iter().map(|&part| terms.type_of(part)).collect();
        let known = terms.symbol_named(name);
        let constructor = known.unwrap_or_else(|| terms.declare(name, &inputs, sort).unwrap());
        let datum = terms.fun(constructor, parts).unwrap();
        self.data.push(datum);
        self.shapes.push(datum);
        for &part in parts.iter().filter(|part| !self.data.contains(part)) {
            self.shapes.push(part);
        }
        datum
    }

    fn product(&mut self, terms: &mut Terms, left: TypeId, right: TypeId) -> TypeId {
        let [left, right] = [left, right].map(|ty| {
            let variable = terms.variable_named("x", ty);
            terms.var(variable)
        });
        let pair = terms.pair(left, right);
        self.shapes.push(pair);
        terms.type_of(pair)
    }

    /// Adds a few function types of this order: curried ones too, and a pair that holds one.
    fn add_functions(&mut self, terms: &mut Terms, order: usize, profile: Profile, rng: &mut Rng) {
        let unit = self.inputs[0];
        let mut candidates = Vec::new();
        for &input in &self.inputs {
            for &output in &self.outputs {
                for inputs in [&[input][..], &[input, unit], &[self.inputs[1], input]] {
                    candidates.push(terms.types_mut().arrow(inputs, output));
                }
            }
        }
        candidates.retain(|&ty| terms.types().order(ty) == order);
        candidates.retain(|&ty| self.bits(terms, ty) <= BITS);
        let smallest = *candidates.iter().min_by_key(|&&ty| self.bits(terms, ty)).unwrap();
        self.inputs.push(smallest);
        self.inputs.extend(rng.choose_multiple(candidates, 3));
        if profile.theme == Theme::Pairs && order == 1 {
            let holder = self.product(terms, smallest, unit);
            self.inputs.push(holder);
            self.outputs.push(holder);
        }
    }

    /// The most that log₂ |⟦σ⟧| can be.
    pub fn bits(&self, terms: &Terms, ty: TypeId) -> u32 {
        let values = |ty| 2_u32.saturating_pow(self.bits(terms, ty));
        let data = self.data(terms, ty).len().try_into().unwrap();
        match *terms.types().get(ty) {
            Type::Arrow(input, output) => values(input).saturating_mul(self.bits(terms, output)),
            Type::Product(left, right) => {
                values(left).saturating_mul(values(right)).saturating_add(data)
            }
            _ => data,
        }
    }

    pub fn data(&self, terms: &Terms, ty: TypeId) -> Vec<TermId> {
        of_type(&self.data, terms, ty)
    }

    pub fn shapes(&self, terms: &Terms, ty: TypeId) -> Vec<TermId> {
        of_type(&self.shapes, terms, ty)
    }
}

pub fn of_type(candidates: &[TermId], terms: &Terms, ty: TypeId) -> Vec<TermId> {
    candidates.iter().copied().filter(|&term| terms.type_of(term) == ty).collect()
}
