//! Lemma 18: from a module π that counts to P, one that counts to 2^P at one order more.
//! Its rules are in `machines/exp.module`.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use consfree_runtime::{Diagnostic, Tower};

use super::counter::Counter;
use super::file::ModuleFile;
use super::growing;
use super::part::{Number, Outline, Part};
use crate::builder::{CountingModule, Module, Modules};
use crate::cost::Calls;

pub(super) static FILE: LazyLock<ModuleFile> = LazyLock::new(|| ModuleFile::built_in("exp"));

/// Two to the power of a module, at one order more (Lemma 18).
#[derive(Clone, Debug)]
pub struct Exp<Inner>(pub Inner);

impl<Inner: CountingModule> CountingModule for Exp<Inner> {
    fn name(&self) -> String {
        format!("exp({})", self.0.name())
    }

    fn define(&self, module: &mut Module) -> Result<(), Diagnostic> {
        module.import("π", &self.0)?;
        match module.modules() {
            Modules::Growing => growing::write(module, growing::exponent::RULES),
            Modules::Paper => {
                module.cite("Lemma 18");
                FILE.write_rules(module)
            }
        }
    }
}

impl Part for Exp<&Counter> {
    fn outline(&self) -> Outline {
        let inner = self.0.outline();
        Outline {
            kind: "exp",
            meaning: "a function from the inner numbers to bits",
            order: inner.order + 1,
            sorts: inner.sorts.saturating_add(1),
        }
    }

    fn write(&self, module: &mut Module) -> Result<(), Diagnostic> {
        Exp(self.0.clone()).define(module)
    }

    /// A growing number is made from another in one call, once each bit has been flipped at each
    /// place in each pass.
    fn calls(&self, modules: Modules, n: usize, count: Tower) -> Calls {
        if modules == Modules::Growing {
            let bits = count.log();
            let own = Calls::each(31, count) + Calls::each(16, bits * bits * bits);
            return own + self.0.calls(modules, n, bits + Tower::ONE);
        }
        let bits = self.0.capacity(n);
        Calls::each(22, count * bits) + self.0.calls(modules, n, bits)
    }

    fn form(&self, Number { value, length, modules, .. }: Number) -> String {
        let last = self.0.capacity(length).to_u64() - 1;
        let ones = (0..u64::BITS.into()).filter(|power| value >> power & 1 == 1);
        // A file may declare too low a capacity, at a length that was not tested.
        let place =
            |power| if modules == Modules::Paper { last.saturating_sub(power) } else { power };
        let places = BTreeSet::from_iter(ones.map(place));
        format!("the function on the numbers of {} that is true at {places:?}", self.0)
    }
}
