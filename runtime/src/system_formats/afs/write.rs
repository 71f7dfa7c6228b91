//! Writing `.afs` as strictly as WANDA reads it: no comment, and no empty line but the two.

use crate::Diagnostic;
use crate::afs::System;
use crate::system_formats::Written;
use crate::system_formats::rename::{Spelling, rename};

pub(in crate::system_formats) fn write(system: &System) -> Result<Written, Diagnostic> {
    if system.terms().symbols().len() == 0 {
        return Err(Diagnostic::error("`afs` cannot express a system without symbols"));
    }
    let (system, mut notes) = rename(system, &Spelling::PLAIN);
    if system.uses_products() {
        notes.push(Diagnostic::note("the system has product types, so WANDA cannot read it"));
    }
    let terms = system.terms();
    let symbols = terms.symbols().map(|(symbol, _)| terms.declaration(symbol) + "\n");
    let variables = system.free_variables().into_iter().map(|variable| {
        let variable = terms.variable(variable);
        format!("{} : {}\n", variable.name, terms.types().show(variable.ty))
    });
    let rules = system
        .rules()
        .iter()
        .map(|rule| format!("{} => {}\n", terms.display(rule.left), terms.display(rule.right)));
    let sections: [String; 3] = [symbols.collect(), variables.collect(), rules.collect()];
    Ok(Written { text: sections.join("\n"), notes })
}
