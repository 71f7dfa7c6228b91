//! Recursion that builds ever deeper closures, as in f(F) → f(λx. g(F · x)).

use consfree_runtime::afs::{SymbolId, TermId, TypeId};

use super::terms::Scope;
use super::{BITS, Generator};

impl Generator {
    /// Draws symbols that take a function first, and pass it round. Gives the goals.
    pub(super) fn draw_closures(&mut self) -> Vec<TermId> {
        self.add_basics();
        let [_, bit, digit] = self.sorts();
        let output = self.pick(&[bit, digit]).unwrap();
        let function = if self.profile.order == 2 && self.chance(40) {
            self.terms().types_mut().arrow(&[bit], bit)
        } else {
            self.input(BITS, self.profile.order - 1).unwrap()
        };
        let spare = BITS - self.palette.bits(self.system.terms(), function);
        let declare = |_| {
            let inputs: Vec<_> = [function].into_iter().chain(self.input(spare, 0)).collect();
            self.declare("f", &inputs, output)
        };
        let symbols: Vec<_> = (0..2).map(declare).collect();
        for &symbol in &symbols {
            for index in 0..self.rng.u32(2..=3) {
                self.add_closure_rule(symbol, if index == 0 { &[] } else { &symbols }, output);
            }
        }
        let scope = self.everything();
        symbols.iter().map(|&symbol| self.call(symbol, &scope, 2)).collect()
    }

    /// A rule that hands a closure over its function to one of `callees`, or else just uses it.
    fn add_closure_rule(&mut self, symbol: SymbolId, callees: &[SymbolId], output: TypeId) {
        let mut scope = Scope { callable: self.basics.symbols.clone(), ..Scope::default() };
        let inputs = self.system.terms().symbol(symbol).inputs.clone();
        let patterns: Vec<_> = inputs.iter().map(|&ty| self.pattern(ty, &mut scope)).collect();
        let Some(callee) = self.pick(callees) else {
            let right = self.around(patterns[0], output, &scope, 2);
            return self.rule(symbol, &patterns, right);
        };
        if self.chance(25) {
            scope.callable.extend(callees);
        }
        let mut arguments = vec![self.around(patterns[0], inputs[0], &scope, 2)];
        let others = self.system.terms().symbol(callee).inputs[1..].to_vec();
        arguments.extend(others.into_iter().map(|ty| self.term(ty, &scope, 1)));
        let call = self.fun(callee, &arguments);
        let right =
            if self.chance(25) { self.let_in(call, &scope) } else { self.guarded(call, &scope) };
        self.rule(symbol, &patterns, right);
    }

    /// (λx. body) · s, where the binder hides a variable x that s uses.
    fn let_in(&mut self, body: TermId, scope: &Scope) -> TermId {
        // Patterns are flat here, so x is in no constructor term of the body.
        let terms = self.system.terms();
        let mut variables = scope.parts.clone();
        variables.retain(|&part| {
            terms.root(part).is_none() && self.palette.bits(terms, terms.type_of(part)) <= BITS / 2
        });
        let Some(x) = self.pick(&variables) else { return body };
        let argument = self.around(x, self.system.terms().type_of(x), scope, 1);
        let function = self.bind(x, body);
        self.terms().app(function, argument).unwrap()
    }
}
