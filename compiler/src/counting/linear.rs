//! The module C₀ of Section 6.2, which counts to n+1. Its rules are in `machines/lin.module`.

use std::sync::LazyLock;

use consfree_runtime::{Diagnostic, Tower};

use super::file::ModuleFile;
use super::growing;
use super::part::{Number, Outline, Part};
use crate::builder::{Module, Modules};
use crate::cost::Calls;

pub(super) static FILE: LazyLock<ModuleFile> = LazyLock::new(|| ModuleFile::built_in("lin"));

pub(super) struct Linear;

impl Part for Linear {
    fn outline(&self) -> Outline {
        Outline { kind: "lin", meaning: "n + 1: a suffix of the input", order: 1, sorts: 1 }
    }

    fn write(&self, module: &mut Module) -> Result<(), Diagnostic> {
        module.mark_indivisible();
        if module.modules() == Modules::Growing {
            return growing::write(module, growing::linear::RULES);
        }
        module.cite("Section 6.2");
        FILE.write_rules(module)
    }

    /// The paper's `suc` drops every letter of the input.
    fn calls(&self, modules: Modules, n: usize, count: Tower) -> Calls {
        let dropped = if modules == Modules::Paper { n as u64 } else { 0 };
        Calls::each(1, count * (Tower::from(dropped) + Tower::ONE))
    }

    fn form(&self, number: Number) -> String {
        format!("the suffix of that length, {}", number.components[0])
    }
}
