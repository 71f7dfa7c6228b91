//! Random patterns, right sides and goals.

use consfree_runtime::afs::{SymbolId, Term, TermId, Terms, Type, TypeId};

use super::palette::of_type;
use super::{BITS, Generator};

/// What a term may use.
#[derive(Clone, Default)]
pub struct Scope {
    /// The variables, and the subterms of the left side that may be built again.
    pub parts: Vec<TermId>,
    /// The variables that hold the caller's own tuple, if it has one.
    pub tuple: Vec<TermId>,
    pub callable: Vec<SymbolId>,
    /// Whether to call a constant symbol, if there is one, rather than write data.
    pub shuns_data: bool,
    /// log₂ of the size of the tables that the reference engine makes for the binders around.
    pub bits: u32,
}

impl Generator {
    /// A linear pattern, whose parts go into `scope`.
    pub(super) fn pattern(&mut self, ty: TypeId, scope: &mut Scope) -> TermId {
        let shapes = self.palette.shapes(self.system.terms(), ty);
        let pattern = match self.pick(&shapes) {
            Some(shape) if self.chance(45) => self.pattern_like(shape, scope),
            _ => self.variable(ty, scope.parts.len()),
        };
        // On a right side, a closed pattern would add to B what the palette has not counted.
        let terms = self.system.terms();
        if has_variable(terms, pattern) || self.palette.data(terms, ty).contains(&pattern) {
            scope.parts.push(pattern);
        }
        pattern
    }

    /// A pattern with the root of `shape`.
    fn pattern_like(&mut self, shape: TermId, scope: &mut Scope) -> TermId {
        let terms = self.system.terms();
        let types: Vec<_> = terms.children(shape).iter().map(|&t| terms.type_of(t)).collect();
        let parts: Vec<_> = types.into_iter().map(|ty| self.pattern(ty, scope)).collect();
        match self.system.terms().get(shape) {
            Term::Function(constructor, _) => self.terms().fun(constructor, &parts).unwrap(),
            _ => self.terms().pair(parts[0], parts[1]),
        }
    }

    /// One of few variables, so that binders often hide one another.
    pub(super) fn variable(&mut self, ty: TypeId, index: usize) -> TermId {
        let variable = self.terms().variable_named(&format!("x{index}t{}", ty.index()), ty);
        self.terms().var(variable)
    }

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
        let data = self.palette.data(self.system.terms(), ty);
        match *self.system.terms().types().get(ty) {
            Type::Arrow(input, output) => self.abstraction(input, output, scope, depth),
            Type::Product(left, right) if data.is_empty() || self.rng.bool() => {
                let [left, right] = [left, right].map(|ty| self.term(ty, scope, depth.min(2)));
                self.terms().pair(left, right)
            }
            _ => {
                let terms = self.system.terms();
                let mut constants = self.callable(ty, scope);
                constants.retain(|&f| scope.shuns_data && terms.symbol(f).inputs.is_empty());
                match self.pick(&constants) {
                    Some(constant) => self.terms().fun(constant, &[]).unwrap(),
                    None => self.datum(ty),
                }
            }
        }
    }

    pub(super) fn datum(&mut self, ty: TypeId) -> TermId {
        self.pick(&self.palette.data(self.system.terms(), ty)).unwrap()
    }

    /// A term in which `part` occurs, if one turns up soon, and that is more than `part`.
    pub(super) fn around(&mut self, part: TermId, ty: TypeId, scope: &Scope, depth: u32) -> TermId {
        for _ in 0..50 {
            let term = self.term(ty, scope, depth);
            if term != part && occurs(self.system.terms(), part, term) {
                return term;
            }
        }
        self.term(ty, scope, depth)
    }

    pub(super) fn call(&mut self, symbol: SymbolId, scope: &Scope, depth: u32) -> TermId {
        let inputs = self.system.terms().symbol(symbol).inputs.clone();
        let mut arguments = self.shared_arguments(symbol, scope, depth - 1);
        for &ty in &inputs[arguments.len()..] {
            arguments.push(self.term(ty, scope, depth - 1));
        }
        self.fun(symbol, &arguments)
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

        // Under a binder that hides x, c(x) is no longer a subterm of the left side.
        let mut inner = scope.clone();
        inner.parts.retain(|&part| !occurs(terms, binder, part));
        inner.parts.push(binder);
        if inner.tuple.contains(&binder) && !self.tuples.strays {
            inner.tuple.clear();
        }
        inner.bits += self.palette.bits(terms, input);
        // A body is worth some depth, until the tables around it grow large.
        let depth = if scope.bits > BITS / 2 { 0 } else { depth.max(1) };
        let body = self.term(output, &inner, depth);
        self.bind(binder, body)
    }

    pub(super) fn bind(&mut self, binder: TermId, body: TermId) -> TermId {
        let Term::Variable(variable) = self.system.terms().get(binder) else { unreachable!() };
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

fn has_variable(terms: &Terms, pattern: TermId) -> bool {
    matches!(terms.get(pattern), Term::Variable(_))
        || terms.children(pattern).iter().any(|&part| has_variable(terms, part))
}
