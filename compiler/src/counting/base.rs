//! Lemma 16: a first-order module that counts to 2^(n+1). Its rules are in `machines/base.module`.

use std::sync::LazyLock;

use consfree_runtime::{Diagnostic, Tower};

use super::counter::Counter;
use super::file::ModuleFile;
use super::growing;
use super::part::{Number, Outline, Part};
use crate::builder::{Module, Modules};
use crate::cost::Calls;

pub(super) static FILE: LazyLock<ModuleFile> = LazyLock::new(|| ModuleFile::built_in("base"));

pub(super) struct Base;

impl Part for Base {
    fn outline(&self) -> Outline {
        let meaning = "2ⁿ⁺¹: a set of suffixes of the input";
        Outline { kind: "base", meaning, order: 1, sorts: 2 }
    }

    fn write(&self, module: &mut Module) -> Result<(), Diagnostic> {
        if module.modules() == Modules::Growing {
            module.import("π", &Counter::Lin)?;
            return growing::write(module, growing::base::RULES);
        }
        module.cite("Lemma 16");
        FILE.write_rules(module)
    }

    fn calls(&self, modules: Modules, n: usize, count: Tower) -> Calls {
        if modules == Modules::Growing {
            return Calls::each(6, count).on_sets_of(count.log() + Tower::ONE);
        }
        // Every two suffixes are also compared, one element with one.
        let suffixes = Counter::Lin.capacity(n);
        Calls::each(24, count).on_sets_of(suffixes)
            + Calls::each(2, suffixes * suffixes).on_sets_of(Tower::ONE)
    }

    fn form(&self, number: Number) -> String {
        let [ones, zeros] = number.components.last_chunk().expect("a number ends with s and t");
        format!("a 1 at the suffixes {ones}, and a 0 at {zeros}")
    }
}
