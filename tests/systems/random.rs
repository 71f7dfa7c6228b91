//! Random well-typed systems with awkward names.

use consfree_runtime::afs::{SymbolId, System, TermId, TypeId, VariableId};
use fastrand::Rng;

/// Names that are syntax in some format, or collide once they are respelt.
pub const ODD_NAMES: [&str; 48] = [
    "x",
    "x2",
    "x1",
    "F",
    "0",
    "",
    " ",
    "a b",
    "a\nb",
    "\t",
    "?",
    "!3f",
    "!3f!",
    "!",
    "->",
    "->=",
    "a->b",
    "=>",
    "==",
    "|",
    "\\",
    "(",
    "),",
    ";",
    ":cost",
    "lambda",
    "sort",
    "rule",
    "prule",
    "VAR",
    "V!AR",
    "myRULES",
    "a==b",
    "<a>",
    "&amp;",
    "]]>",
    "\"",
    "/\\",
    "%#$_{}^~",
    "\\end{document}",
    "@1",
    "λ",
    "é",
    "数",
    "\u{0}",
    "\u{a0}",
    "\u{feff}",
    "\u{ffff}",
];

/// What a system may have beyond first-order rules.
#[derive(Clone, Copy)]
pub struct Features {
    pub functions: bool,
    pub redexes: bool,
}

struct Generator<'a> {
    rng: &'a mut Rng,
    features: Features,
    system: System,
    types: Vec<TypeId>,
    scope: Vec<VariableId>,
}

pub fn system(rng: &mut Rng, features: Features) -> System {
    let mut names = ODD_NAMES;
    rng.shuffle(&mut names);
    let mut system = System::default();
    let sorts = names[..rng.usize(1..=3)].iter();
    let sorts: Vec<_> = sorts.map(|name| system.terms_mut().types_mut().sort(name)).collect();
    let mut generator =
        Generator { rng, features, system, types: sorts.clone(), scope: Vec::new() };
    for _ in 0..if features.functions { 3 } else { 0 } {
        let (input, output) = (generator.any_type(), generator.any_type());
        generator.types.push(generator.system.terms_mut().types_mut().arrow(&[input], output));
    }
    // The first symbols are a constant of each sort, so that every type has a term.
    for (index, name) in names[..12].iter().enumerate() {
        let arity = if index < sorts.len() { 0 } else { generator.rng.usize(..4) };
        let inputs: Vec<_> = (0..arity).map(|_| generator.any_type()).collect();
        generator.system.terms_mut().declare(name, &inputs, sorts[index % sorts.len()]).unwrap();
    }
    (0..4).for_each(|_| generator.rule());
    generator.system
}

impl Generator<'_> {
    fn any_type(&mut self) -> TypeId {
        self.types[self.rng.usize(..self.types.len())]
    }

    fn new_variable(&mut self, ty: TypeId) -> VariableId {
        let among = if self.rng.bool() { 3 } else { ODD_NAMES.len() };
        let variable =
            self.system.terms_mut().variable_named(ODD_NAMES[self.rng.usize(..among)], ty);
        self.scope.push(variable);
        variable
    }

    fn rule(&mut self) {
        self.scope.clear();
        let symbols = self.system.terms().symbols().map(|(id, _)| id);
        let root = self.rng.choice(symbols.collect::<Vec<_>>()).unwrap();
        let left = self.call(root, |this, ty| this.pattern(ty, 2));
        let right = self.term(self.system.terms().type_of(left), 3);
        self.system.add_rule(left, right).unwrap();
    }

    fn call(
        &mut self,
        f: SymbolId,
        mut argument: impl FnMut(&mut Self, TypeId) -> TermId,
    ) -> TermId {
        let inputs = self.system.terms().symbol(f).inputs.clone();
        let arguments: Vec<_> = inputs.into_iter().map(|ty| argument(self, ty)).collect();
        self.system.terms_mut().fun(f, &arguments).unwrap()
    }

    fn symbol_of(&mut self, ty: TypeId, depth: usize) -> Option<SymbolId> {
        let symbols = self.system.terms().symbols();
        let fitting = symbols.filter(|(_, f)| f.output == ty && (depth > 0 || f.inputs.is_empty()));
        self.rng.choice(fitting.map(|(id, _)| id).collect::<Vec<_>>())
    }

    fn pattern(&mut self, ty: TypeId, depth: usize) -> TermId {
        if let Some(symbol) = self.symbol_of(ty, depth).filter(|_| self.rng.bool()) {
            return self.call(symbol, |this, ty| this.pattern(ty, depth - 1));
        }
        let variable = self.new_variable(ty);
        self.system.terms_mut().var(variable)
    }

    fn term(&mut self, ty: TypeId, depth: usize) -> TermId {
        if let Some(&variable) = self.rng.choice(&self.scope) {
            let mut term = self.system.terms_mut().var(variable);
            let (inputs, output) =
                self.system.terms().types().uncurry(self.system.terms().type_of(term));
            for input in inputs.into_iter().filter(|_| output == ty && depth > 0) {
                let argument = self.term(input, depth - 1);
                term = self.system.terms_mut().app(term, argument).unwrap();
            }
            if self.system.terms().type_of(term) == ty {
                return term;
            }
        }
        if self.features.redexes && depth > 0 && self.rng.u8(..4) == 0 {
            let input = self.any_type();
            let (function, argument) =
                (self.abstraction(&[input], ty, depth - 1), self.term(input, 0));
            return self.system.terms_mut().app(function, argument).unwrap();
        }
        match self.symbol_of(ty, depth) {
            Some(symbol) => self.call(symbol, |this, ty| this.term(ty, depth - 1)),
            None => {
                let (inputs, output) = self.system.terms().types().uncurry(ty);
                self.abstraction(&inputs, output, depth)
            }
        }
    }

    fn abstraction(&mut self, inputs: &[TypeId], output: TypeId, depth: usize) -> TermId {
        let Some((&input, rest)) = inputs.split_first() else { return self.term(output, depth) };
        let binder = self.new_variable(input);
        let body = self.abstraction(rest, output, depth);
        self.scope.pop();
        self.system.terms_mut().abs(binder, body)
    }
}
