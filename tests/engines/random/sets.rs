//! Tail calls on sets. If f uses x just once, then f(A ∪ B) = f(A) ∪ f(B). Otherwise it may be more.

use consfree_runtime::afs::{SymbolId, TermId, TypeId};

use super::Generator;
use super::basics::Selector;
use super::terms::Scope;

/// How a rule uses the set x. All but `Twice` write x once, yet all but `Once` draw from it twice.
#[derive(Clone, Copy)]
enum Usage {
    Once,
    /// mix(x, x).
    Twice,
    /// (λy. mix(y, y)) · x.
    InRedex,
    /// twice(λu. x), with this symbol.
    UnderBinder(SymbolId),
    /// open(⟨x, only⟩), with this symbol.
    InPair(SymbolId),
}

/// The symbols of one system that work on the sort of its sets.
struct Sets {
    sort: TypeId,
    next: SymbolId,
    mix: SymbolId,
    /// These take a set first, and call one another.
    symbols: Vec<SymbolId>,
}

impl Generator {
    /// Draws the rules, and gives the goals.
    pub(super) fn draw_sets(&mut self) -> Vec<TermId> {
        self.add_basics();
        let [unit, bit, digit] = self.sorts();
        let sort = self.pick(&[bit, digit]).unwrap();
        let (next, mix) = (self.add_table(&[sort], sort), self.add_mix(sort));
        let mut usages = vec![Usage::Twice, Usage::InRedex];
        if self.profile.order > 1 {
            usages.extend([Usage::UnderBinder(self.add_twice(sort, mix)); 3]);
        }
        // Pairs of digits would be too much for the reference engine.
        let open = (sort == bit && self.chance(60)).then(|| self.add_open(sort, mix));
        usages.extend(open.into_iter().flat_map(|open| [Usage::InPair(open); 3]));

        // If the results are pairs, it is the goal that opens them.
        let open = open.filter(|_| self.chance(40));
        let output =
            if open.is_some() { self.terms().types_mut().product(sort, unit) } else { sort };
        let count = self.rng.usize(2..=4);
        let declare = |_| {
            let other = self.pick(&[None, Some(bit), Some(digit)]).unwrap();
            self.declare("f", &[sort].into_iter().chain(other).collect::<Vec<_>>(), output)
        };
        let sets = Sets { sort, next, mix, symbols: (0..count).map(declare).collect() };
        for &symbol in &sets.symbols {
            for index in 0..self.rng.u32(2..=3) {
                let usage = if self.chance(if index == 0 { 50 } else { 75 }) {
                    Usage::Once
                } else {
                    self.pick(&usages).unwrap()
                };
                self.add_set_rule(symbol, index > 0, usage, &sets);
            }
        }
        let goal = |&symbol| {
            let call = self.set_goal(symbol, sort);
            open.map_or(call, |open| self.fun(open, &[call]))
        };
        sets.symbols.iter().take(3).map(goal).collect()
    }

    /// Adds a symbol that tells equal data from different ones, and so a set from its elements.
    fn add_mix(&mut self, sort: TypeId) -> SymbolId {
        let mix = self.declare("mix", &[sort, sort], sort);
        let data = self.palette.data(self.system.terms(), sort);
        for &x in &data {
            for &y in &data {
                self.rule(mix, &[x, y], data[usize::from(x != y)]);
            }
        }
        mix
    }

    /// Adds twice(F) → mix(F · only, F · only).
    fn add_twice(&mut self, sort: TypeId, mix: SymbolId) -> SymbolId {
        let [unit, ..] = self.sorts();
        let ty = self.terms().types_mut().arrow(&[unit], sort);
        let (twice, function, only) =
            (self.declare("twice", &[ty], sort), self.variable(ty, 0), self.datum(unit));
        let result = self.terms().app(function, only).unwrap();
        let right = self.fun(mix, &[result, result]);
        self.rule(twice, &[function], right);
        twice
    }

    /// Adds open(⟨x, only⟩) → mix(x, x).
    fn add_open(&mut self, sort: TypeId, mix: SymbolId) -> SymbolId {
        let x = self.variable(sort, 0);
        let pair = self.in_pair(x);
        let open = self.declare("open", &[self.system.terms().type_of(pair)], sort);
        let right = self.fun(mix, &[x, x]);
        self.rule(open, &[pair], right);
        open
    }

    fn in_pair(&mut self, term: TermId) -> TermId {
        let [unit, ..] = self.sorts();
        let only = self.datum(unit);
        self.terms().pair(term, only)
    }

    fn add_set_rule(&mut self, symbol: SymbolId, recursive: bool, usage: Usage, sets: &Sets) {
        let declaration = self.system.terms().symbol(symbol).clone();
        // The set stays out of the scope, so that only `usage` decides how often it occurs.
        let mut scope = Scope { callable: self.basics.symbols.clone(), ..Scope::default() };
        let x = if self.chance(20) { self.datum(sets.sort) } else { self.variable(sets.sort, 9) };
        let mut patterns = vec![x];
        patterns.extend(declaration.inputs[1..].iter().map(|&ty| self.pattern(ty, &mut scope)));

        let used = self.used(x, usage, sets);
        let set = match self.rng.u32(..100) {
            0..50 => used,
            50..80 => self.fun(sets.next, &[used]),
            80..90 => {
                let other = self.term(sets.sort, &scope, 1);
                self.select((Selector::Either, None), [used, other])
            }
            // A rule that ignores its set has results even for the empty one.
            _ => self.term(sets.sort, &scope, 1),
        };
        let right = if recursive {
            let callee = self.pick(&sets.symbols).unwrap();
            let call = self.call_on(callee, set, &scope);
            self.guarded(call, &scope)
        } else if declaration.output == sets.sort {
            set
        } else {
            self.in_pair(set)
        };
        self.rule(symbol, &patterns, right);
    }

    fn used(&mut self, x: TermId, usage: Usage, sets: &Sets) -> TermId {
        match usage {
            Usage::Once => x,
            Usage::Twice => self.fun(sets.mix, &[x, x]),
            Usage::InRedex => {
                let y = self.variable(sets.sort, 0);
                let body = self.fun(sets.mix, &[y, y]);
                let function = self.bind(y, body);
                self.terms().app(function, x).unwrap()
            }
            Usage::UnderBinder(twice) => {
                let [unit, ..] = self.sorts();
                let u = self.variable(unit, 0);
                let function = self.bind(u, x);
                self.fun(twice, &[function])
            }
            Usage::InPair(open) => {
                let pair = self.in_pair(x);
                self.fun(open, &[pair])
            }
        }
    }

    fn call_on(&mut self, symbol: SymbolId, set: TermId, scope: &Scope) -> TermId {
        let others = self.system.terms().symbol(symbol).inputs[1..].to_vec();
        let mut arguments = vec![set];
        arguments.extend(others.into_iter().map(|ty| self.term(ty, scope, 1)));
        self.fun(symbol, &arguments)
    }

    /// A call, mostly on a set of two elements.
    fn set_goal(&mut self, symbol: SymbolId, sort: TypeId) -> TermId {
        let scope = Scope { callable: self.basics.symbols.clone(), ..Scope::default() };
        let mut data = self.palette.data(self.system.terms(), sort);
        self.rng.shuffle(&mut data);
        let set = match self.chance(70) {
            true => self.select((Selector::Either, None), [data[0], data[1]]),
            false => self.term(sort, &scope, 2),
        };
        self.call_on(symbol, set, &scope)
    }
}
