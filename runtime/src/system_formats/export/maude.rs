//! A system as a functional module of Maude.
//!
//! Maude's hash of a term takes in that of its last argument by a bare exclusive-or. All the
//! suffixes of a word then share a handful of hashes, and a memo table becomes a list. So where
//! there is a memo, a constructor that recurses in its last argument gets a dummy one after it.

use itertools::Itertools;

use super::program::Program;
use super::refusal;
use crate::Diagnostic;
use crate::afs::{Symbol, SymbolId, System, Terms};
use crate::support::Interner;
use crate::system_formats::rename::{Spelling, rename};
use crate::system_formats::{Format, Written};

/// Maude takes any other keyword as a name.
const SPELLING: Spelling = Spelling { sort_keywords: &["from"], ..Spelling::PLAIN };

pub(in crate::system_formats) fn write(system: &System) -> Result<Written, Diagnostic> {
    refusal::check(system, Format::Maude)?;
    let (system, notes) = rename(system, &SPELLING);
    let (program, terms) = (Program::new(&system), system.terms());
    let padded = padded(&program);

    let sorts = terms.types().sorts().map(|(_, name)| format!("  sort {name} .\n"));
    let operators = terms.symbols().filter(|(id, _)| !padded.contains(id));
    let operators = operators.map(|(id, symbol)| operator(&program, id, symbol));
    let variables = system.free_variables().into_iter().map(|variable| {
        let variable = terms.variable(variable);
        format!("  var {} : {} .\n", variable.name, terms.types().show(variable.ty))
    });
    let equations = system.rules().iter().map(|rule| {
        let close = |f| if padded.contains(&f) { ", ~)" } else { ")" };
        let [left, right] = [rule.left, rule.right].map(|side| terms.verbatim(side, close));
        format!("  eq {left} = {right} .\n")
    });
    let parts: [String; 5] = [
        sorts.collect(),
        padding(terms, &padded),
        operators.collect(),
        variables.collect(),
        equations.collect(),
    ];
    let text = format!(
        "{}\nset include BOOL off .\n\nfmod SYSTEM is\n{}endfm\n",
        heading(&program),
        parts.iter().filter(|part| !part.is_empty()).join("\n")
    );
    Ok(Written { text, notes })
}

fn heading(program: &Program) -> String {
    let (purpose, goal) = match program.example() {
        Some(word) => {
            let term = word.chars().rfold("nil".into(), |rest: String, c| format!("{c}({rest})"));
            (format!("decide the word \"{word}\""), format!("decide({term})"))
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

/// The constructors that get a dummy last argument.
fn padded(program: &Program) -> Interner<SymbolId> {
    let has_memo = program.definitions.values().any(|definition| definition.remembered);
    let padded = program.system.terms().symbols().filter(|&(id, symbol)| {
        has_memo && !program.system.is_defined(id) && symbol.inputs.last() == Some(&symbol.output)
    });
    padded.map(|(id, _)| id).collect()
}

/// Declares each such constructor with and without its dummy, so that goals need not have it.
fn padding(terms: &Terms, padded: &Interner<SymbolId>) -> String {
    if padded.is_empty() {
        return String::new();
    }
    let mut text = String::from(
        "  *** `~` means nothing. Without it, Maude's memo gives most strings the same hash.\n  \
         sort ~ .\n  op ~ : -> ~ [ctor] .\n",
    );
    for &constructor in padded {
        let Symbol { name, inputs, output } = terms.symbol(constructor);
        let inputs = inputs.iter().map(|&input| terms.types().show(input)).collect_vec();
        let variables = inputs.iter().zip(1..).map(|(sort, at)| format!("~{at}:{sort}")).join(", ");
        let (inputs, output) = (inputs.join(" "), terms.types().show(*output));
        text += &format!("  op {name} : {inputs} ~ -> {output} [ctor] .\n");
        text += &format!("  op {name} : {inputs} -> {output} .\n");
        text += &format!("  eq {name}({variables}) = {name}({variables}, ~) .\n");
    }
    text
}
