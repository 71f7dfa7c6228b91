//! The types of a counting module, read from the symbols that it declared. They are what tells the
//! orders apart: `exp` writes the same rules at each.

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::{SymbolId, Terms, TypeId};
use consfree_runtime::system_formats::paper::Formula;

use super::scope::OPERATIONS;
use super::{Builder, CountingModule, Declared, Modules};

/// The type of a counting module's numbers, and of the operations of Definition 15.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Signature {
    /// The highest order among the module's own symbols.
    pub order: usize,
    /// The types of a number's components, as in `digit × (string ⇒ bool)`.
    pub number: Formula,
    /// A line for each operation, as in `seed_base : [string] ⇒ string × string`.
    pub operations: Vec<Formula>,
}

impl Signature {
    pub(crate) fn new(terms: &Terms, module: &Declared) -> Self {
        let inputs = |symbol| &terms.symbol(symbol).inputs;
        let number = &inputs(module.get("zero")[0])[1..];
        let operations = OPERATIONS
            .map(|(name, operands, _)| declaration(terms, module.get(name), operands, number));
        let orders = module.defined().flat_map(inputs).map(|&ty| terms.types().order(ty) + 1);
        let mut tuple = Formula::default();
        tuple.tuple(terms, number);
        Self { order: orders.fold(1, usize::max), number: tuple, operations: operations.into() }
    }

    /// That of a module which is in no system. The types do not depend on the machine.
    pub(crate) fn alone(module: &dyn CountingModule, modules: Modules) -> Result<Self, Diagnostic> {
        let mut builder = Builder::new(['0'].into_iter(), modules);
        builder.template().import("π", module)?;
        let built = builder.finish(Declared::default());
        Ok(Self::new(built.system.terms(), &built.roles.modules[&module.name()]))
    }

    /// `number = …` and then the operations, as the compact form has them.
    pub fn lines(self) -> impl Iterator<Item = Formula> {
        let mut definition = Formula::default();
        definition.mark("number = ");
        definition.append(self.number);
        [definition].into_iter().chain(self.operations)
    }
}

/// One symbol shows as it is declared. Those for the components of a number share a line.
fn declaration(terms: &Terms, symbols: &[SymbolId], operands: usize, number: &[TypeId]) -> Formula {
    let first = terms.symbol(symbols[0]);
    let (inputs, outputs) = match symbols {
        [_] => (&first.inputs[..], &[first.output][..]),
        _ => (&first.inputs[..=operands * number.len()], number),
    };
    let mut line = Formula::default();
    line.symbol(&terms.label_of(&first.name).expect("all are settled").without_component());
    line.mark(" : ");
    line.mark("[");
    line.tuple(terms, inputs);
    line.mark("]");
    line.mark(" ⇒ ");
    line.tuple(terms, outputs);
    line
}
