//! Random right sides and goals.

use consfree_runtime::afs::{SymbolId, Term, TermId, Terms, Type, TypeId};

use super::palette::of_type;
use super::{BITS, Generator};

/// What a term may use.
#[derive(Clone, Default)]
pub struct Scope {
    /// The variables, and the subterms of the left side that may be built again.
    pub parts: Vec<TermId>,
    pub callable: Vec<SymbolId>,
    /// Whether to call a constant symbol, if there is one, rather than write data.
    pub shuns_data: bool,
    /// log₂ of the size of the tables that the reference engine makes for the binders around.
    pub bits: u32,
}

impl Generator {
    /// A term of this type. Only abstractions and pairs, which the type forces, go past `depth`.
    pub(super) fn term(&mut self, ty: TypeId, scope: &Scope, depth: u32) -> TermId {
        let compound = match self.rng.u32(..100) {
            _ if depth == 0 => None,
            0..35 => self.application(ty, scope, depth).or_else(|| self.any_call(ty, scope, depth)),
            35..75 => self.any_call(ty, scope, depth),
            75..85 => self.redex(ty, scope, depth),
            _ => None,
        };
        compound.unwrap_or_else(|| self.simple(ty, scope, depth))
    }

    fn simple(&mut self, ty: TypeId, scope: &Scope, depth: u32) -> TermId {
        let parts = of_type(&scope.parts, self.system.terms(), ty);
        if let Some(part) = self.pick(&parts).filter(|_| self.chance(70)) {
            return part;
        }
        match *self.system.terms().types().get(ty) {
            Type::Arrow(input, output) => self.abstraction(input, output, scope, depth),
            Type::Product(left, right) => {
                let [left, right] = [left, right].map(|ty| self.term(ty, scope, depth.min(2)));
                self.terms().pair(left, right)
            }
            _ => {
                let terms = self.system.terms();
                let mut constants = self.callable(ty, scope);
                constants.retain(|&f| scope.shuns_data && terms.symbol(f).inputs.is_empty());
                let data = self.palette.data(terms, ty);
                match self.pick(&constants) {
                    Some(constant) => self.terms().fun(constant, &[]).unwrap(),
                    None => self.pick(&data).unwrap(),
                }
            }
        }
    }

    pub(super) fn call(&mut self, symbol: SymbolId, scope: &Scope, depth: u32) -> TermId {
        let inputs = self.system.terms().symbol(symbol).inputs.clone();
        let arguments: Vec<_> = inputs.iter().map(|&ty| self.term(ty, scope, depth - 1)).collect();
        self.terms().fun(symbol, &arguments).unwrap()
    }

    fn callable(&self, ty: TypeId, scope: &Scope) -> Vec<SymbolId> {
        let symbols = scope.callable.iter().copied();
        symbols.filter(|&symbol| self.system.terms().symbol(symbol).output == ty).collect()
    }

    fn any_call(&mut self, ty: TypeId, scope: &Scope, depth: u32) -> Option<TermId> {
        let symbol = self.pick(&self.callable(ty, scope))?;
        Some(self.call(symbol, scope, depth))
    }

    /// A variable applied to some of its arguments, or all.
    fn application(&mut self, ty: TypeId, scope: &Scope, depth: u32) -> Option<TermId> {
        let terms = self.system.terms();
        let mut heads = scope.parts.clone();
        heads.retain(|&head| yields(terms, terms.type_of(head), ty));
        let mut term = self.pick(&heads)?;
        while self.system.terms().type_of(term) != ty {
            let terms = self.system.terms();
            let input = terms.types().uncurry(terms.type_of(term)).0[0];
            let argument = self.term(input, scope, depth - 1);
            term = self.terms().app(term, argument).unwrap();
        }
        Some(term)
    }

    fn redex(&mut self, ty: TypeId, scope: &Scope, depth: u32) -> Option<TermId> {
        let input = self.input((BITS / 2).checked_sub(scope.bits)?, 0)?;
        let function = self.abstraction(input, ty, scope, depth - 1);
        let argument = self.term(input, scope, depth - 1);
        Some(self.terms().app(function, argument).unwrap())
    }

    fn abstraction(&mut self, input: TypeId, output: TypeId, scope: &Scope, depth: u32) -> TermId {
        let mut binders = of_type(&scope.parts, self.system.terms(), input);
        binders.retain(|&part| matches!(self.system.terms().get(part), Term::Variable(_)));
        binders.push(self.variable(input, scope.parts.len()));
        let binder = self.pick(&binders).unwrap();
        let terms = self.system.terms();
        let Term::Variable(variable) = terms.get(binder) else { unreachable!() };

        // Under a binder that hides x, c(x) is no longer a subterm of the left side.
        let mut inner = scope.clone();
        inner.parts.retain(|&part| !occurs(terms, binder, part));
        inner.parts.push(binder);
        inner.bits += self.palette.bits(terms, input);
        // A body is worth some depth, until the tables around it grow large.
        let depth = if scope.bits > BITS / 2 { 0 } else { depth.max(1) };
        let body = self.term(output, &inner, depth);
        self.terms().abs(variable, body)
    }
}

/// Whether a term of type `function` has type `result` once applied to one or more arguments.
fn yields(terms: &Terms, function: TypeId, result: TypeId) -> bool {
    match *terms.types().get(function) {
        Type::Arrow(_, output) => output == result || yields(terms, output, result),
        _ => false,
    }
}

fn occurs(terms: &Terms, part: TermId, term: TermId) -> bool {
    term == part || terms.children(term).iter().any(|&child| occurs(terms, part, child))
}
