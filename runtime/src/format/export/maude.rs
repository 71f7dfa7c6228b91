//! A system as a functional module of Maude.

use itertools::Itertools;

use super::program::Program;
use super::refusal;
use crate::Diagnostic;
use crate::afs::{Symbol, SymbolId, System};
use crate::format::rename::{Spelling, rename};
use crate::format::{Format, Written};

const SPELLING: Spelling = Spelling {
    allows: |c| c.is_ascii_alphanumeric() || c == '!',
    is_reserved: |_| false,
    one_type_per_name: true,
};

pub(in crate::format) fn write(system: &System) -> Result<Written, Diagnostic> {
    refusal::check(system, Format::Maude)?;
    let (system, notes) = rename(system, &SPELLING);
    let (program, terms) = (Program::new(&system), system.terms());

    let sorts = terms.types().sorts().map(|(_, name)| format!("  sort {name} .\n"));
    let operators = terms.symbols().map(|(id, symbol)| operator(&program, id, symbol));
    let variables = system.free_variables().into_iter().map(|variable| {
        let variable = terms.variable(variable);
        format!("  var {} : {} .\n", variable.name, terms.types().show(variable.ty))
    });
    let equations = system.rules().iter().map(|rule| {
        format!("  eq {} = {} .\n", terms.display(rule.left), terms.display(rule.right))
    });
    let parts: [String; 4] =
        [sorts.collect(), operators.collect(), variables.collect(), equations.collect()];
    let text = format!(
        "{}\nset include BOOL off .\n\nfmod SYSTEM is\n{}endfm\n",
        heading(&program),
        parts.iter().filter(|part| !part.is_empty()).join("\n")
    );
    Ok(Written { text, notes })
}

fn heading(program: &Program) -> String {
    let (purpose, goal) = match program.example() {
        Some((word, terms, goal)) => {
            (format!("decide the word \"{word}\""), terms.display(goal).to_string())
        }
        None => ("evaluate a term".into(), "TERM".into()),
    };
    format!(
        "*** Maude evaluates eagerly: all arguments first, except those that a `strat` leaves out.\n\
         *** It may therefore loop on a term that has a data normal form. To {purpose}:\n\
         ***\n\
         ***     ulimit -s unlimited; echo 'reduce {goal} .' | maude -no-banner FILE\n"
    )
}

fn operator(program: &Program, id: SymbolId, symbol: &Symbol) -> String {
    let types = program.system.terms().types();
    let inputs: String = symbol.inputs.iter().map(|&input| types.show(input) + " ").collect();
    let attribute = match program.definitions.get(&id) {
        None => " [ctor]".into(),
        Some(definition) if definition.remembered => " [memo]".into(),
        Some(definition) if definition.lazy.is_empty() => String::new(),
        Some(definition) => {
            let eager = (0..symbol.inputs.len()).filter(|at| !definition.lazy.contains(at));
            format!(" [strat ({})]", eager.map(|at| at + 1).chain([0]).join(" "))
        }
    };
    format!("  op {} : {inputs}-> {}{attribute} .\n", symbol.name, types.show(symbol.output))
}
