//! The same system under other names and in another order.

use std::collections::HashMap;

use consfree_runtime::afs::{ConsFree, SymbolId, System, Term, TermId, Terms, Type, TypeId};
use fastrand::Rng;

/// A copy of a system in which the declarations, the rules and the arguments of each defined symbol
/// are shuffled. Its sorts and variables are renamed.
pub struct Disguise {
    pub system: ConsFree,
    symbols: Symbols,
}

/// What each symbol became, and where each of its arguments came from.
type Symbols = HashMap<SymbolId, (SymbolId, Vec<usize>)>;

impl Disguise {
    /// `name` gives each symbol's new name, from its old one and a number of its own.
    pub fn new(original: &System, seed: u64, name: fn(&str, usize) -> String) -> Self {
        let (from, mut rng) = (original.terms(), Rng::with_seed(seed));
        let (mut system, mut symbols) = (System::default(), HashMap::new());

        let mut declarations: Vec<_> = from.symbols().collect();
        rng.shuffle(&mut declarations);
        for (index, (id, symbol)) in declarations.into_iter().enumerate() {
            let to = system.terms_mut();
            let mut order = Vec::from_iter(0..symbol.inputs.len());
            if original.is_defined(id) {
                rng.shuffle(&mut order);
            }
            let inputs: Vec<_> =
                order.iter().map(|&at| copy_type(from, symbol.inputs[at], to)).collect();
            let output = copy_type(from, symbol.output, to);
            symbols.insert(
                id,
                (to.declare(&name(&symbol.name, index), &inputs, output).unwrap(), order),
            );
        }

        let mut rules = original.rules().to_vec();
        rng.shuffle(&mut rules);
        for rule in rules {
            let [left, right] =
                [rule.left, rule.right].map(|side| copy(from, side, system.terms_mut(), &symbols));
            system.add_rule(left, right).unwrap();
        }
        Self { system: ConsFree::new(system).unwrap(), symbols }
    }

    /// What a term of the original system is called here.
    #[allow(dead_code, reason = "the benchmark keeps the names")]
    pub fn translate(&mut self, original: &System, term: TermId) -> TermId {
        copy(original.terms(), term, self.system.terms_mut(), &self.symbols)
    }
}

fn copy_type(from: &Terms, ty: TypeId, to: &mut Terms) -> TypeId {
    match *from.types().get(ty) {
        Type::Arrow(input, output) => {
            let [input, output] = [input, output].map(|ty| copy_type(from, ty, to));
            to.types_mut().arrow(&[input], output)
        }
        Type::Product(left, right) => {
            let [left, right] = [left, right].map(|ty| copy_type(from, ty, to));
            to.types_mut().product(left, right)
        }
        _ => to.types_mut().sort(&format!("t{}", ty.index())),
    }
}

fn copy(from: &Terms, term: TermId, to: &mut Terms, symbols: &Symbols) -> TermId {
    let children = from.children(term).iter().map(|&child| copy(from, child, to, symbols));
    let children: Vec<_> = children.collect();
    let mut rename = |x| {
        let ty = copy_type(from, from.variable(x).ty, to);
        to.variable_named(&format!("v{}", x.index()), ty)
    };
    match from.get(term) {
        Term::Variable(x) => {
            let x = rename(x);
            to.var(x)
        }
        Term::Abstraction(x, _) => {
            let x = rename(x);
            to.abs(x, children[0])
        }
        Term::Function(symbol, _) => {
            let (symbol, order) = &symbols[&symbol];
            to.fun(*symbol, &Vec::from_iter(order.iter().map(|&at| children[at]))).unwrap()
        }
        Term::Application(..) => to.app(children[0], children[1]).unwrap(),
        _ => to.pair(children[0], children[1]),
    }
}
