//! The module of a file, as a part of a counter.

use std::sync::Arc;

use consfree_runtime::{Diagnostic, Tower};

use super::counter::Counter;
use super::file::ModuleFile;
use super::part::{Outline, Part};
use crate::builder::{Builder, CountingModule, Module, Modules};
use crate::cost::Calls;
use crate::expression::Expression;

/// The module of a file, on certain inner modules. Its rules are known to be well typed.
#[derive(Debug)]
pub struct Instance {
    file: ModuleFile,
    /// First the arguments, and then the imports.
    pub(super) inner: Vec<Counter>,
    order: usize,
    sorts: usize,
}

impl Instance {
    /// Writes the rules once, to learn the types.
    pub(super) fn counter(file: &ModuleFile, inner: Vec<Counter>) -> Result<Counter, Diagnostic> {
        let untyped = Self { file: file.clone(), inner, order: 0, sorts: 0 };
        let mut builder = Builder::new(['0'].into_iter(), Modules::Paper);
        let sorts = builder.template().import_shape("π", &untyped)?.sorts;
        let order = builder.finish(Default::default()).system.order();
        let counter = Counter::File(Arc::new(Self { order, sorts, ..untyped }));
        counter.check().map(|()| counter).map_err(|error| file.at_name(error))
    }

    /// The file.
    pub fn file(&self) -> &ModuleFile {
        &self.file
    }

    /// What the file says that it holds. No module holds fewer than one number.
    pub(super) fn capacity(&self, n: usize) -> Tower {
        let inner = self.inner.iter().map(|it| Expression::constant(it.capacity(n)));
        self.file.capacity(inner).at(n).or_zero().floor().max(Tower::ONE)
    }
}

impl CountingModule for Instance {
    fn name(&self) -> String {
        self.file.applied_to(&self.inner[..self.file.parameters()])
    }

    fn define(&self, module: &mut Module) -> Result<(), Diagnostic> {
        let lacks_pi = self.file.inner_names().all(|name| name != "π");
        let first = self.inner.first().filter(|_| lacks_pi).map(|first| ("π", first));
        for (name, inner) in self.file.inner_names().zip(&self.inner).chain(first) {
            module.import(name, inner)?;
        }
        self.file.write_rules(module)
    }
}

impl Part for Instance {
    fn outline(&self) -> Outline {
        let meaning = "from a file; its laws and its capacity are assumed";
        Outline { kind: "file", meaning, order: self.order, sorts: self.sorts }
    }

    fn write(&self, module: &mut Module) -> Result<(), Diagnostic> {
        self.define(module)
    }

    /// A guess: as in the paper's `exp`, each number has all its bits, and each bit takes some calls.
    fn calls(&self, modules: Modules, n: usize, count: Tower) -> Calls {
        let bits = self.capacity(n).log().max(Tower::ONE);
        let used =
            |inner: &Counter| inner.calls(modules, n, inner.capacity(n).min(count.max(bits)));
        self.inner.iter().map(used).fold(Calls::each(22, count * bits), |all, more| all + more)
    }
}
