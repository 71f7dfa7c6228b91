//! Theorem 19: a machine, a template and a counting module make a rewrite system.

use std::ops::Range;

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::System;
use consfree_runtime::cross_check;
use consfree_runtime::machine::{Machine, PaperMachine};
use consfree_runtime::run::RunReader;

use super::definition::{Lists, Writer};
use super::tape;
use super::template::Template;
use crate::builder::{Builder, Built, Roles, Scheme, Signature, WrittenRule};
use crate::counting::{Counter, CountingModule, Modules};
use crate::lower::Lowered;

/// A rewrite system that simulates a machine.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[expect(deprecated, reason = "released programs read these two fields")]
pub struct Construction {
    /// The system, which is cons-free unless it follows Figure 3.
    pub system: System,
    /// How to ask it about a run. Figure 3 cannot be asked.
    pub reader: Option<RunReader>,
    /// The same, by name.
    #[deprecated = "use `reader`"]
    pub questions: Option<cross_check::Questions>,
    /// The same, for a template that has positions: Figure 2 or the head template.
    #[deprecated = "use `reader`"]
    pub view: Option<cross_check::View>,
    /// Only Figure 3 has these.
    pub(super) lists: Option<Lists>,
    /// In the order of their rules.
    written: Vec<WrittenRule>,
    pub(crate) roles: Roles,
}

impl Construction {
    /// The rule with this index as its module writes it, with `[n-1]`: a line of the compact form.
    ///
    /// # Panics
    ///
    /// If the construction wrote no such rule.
    pub fn scheme(&self, rule: usize) -> Scheme {
        WrittenRule::of(&self.written, rule).scheme(self.system.terms(), rule)
    }

    /// The [`scheme`](Self::scheme) of each of these rules, once.
    pub fn schemes(&self, mut rules: Range<usize>) -> impl Iterator<Item = Scheme> {
        std::iter::from_fn(move || {
            let scheme = self.scheme(rules.next()?);
            rules.start = scheme.rules.end;
            Some(scheme)
        })
    }

    /// The types of the counting module whose section has these rules, if it is a module's.
    pub fn signature(&self, rules: &Range<usize>) -> Option<Signature> {
        let is_here = |symbol| self.system.rules_of(symbol).iter().any(|it| rules.contains(it));
        let module = self.roles.modules.values().find(|it| is_here(it.get("zero")[0]))?;
        Some(Signature::new(self.system.terms(), module))
    }
}

/// Writes the rules that simulate a machine. Figure 3 ignores the counter.
///
/// On a word of length n, `decide` reduces to `true` if the machine accepts within P(n)−1 steps,
/// to `false` if it rejects within them, and otherwise to no data at all.
pub fn construct(
    machine: &PaperMachine,
    template: Template,
    counter: &Counter,
) -> Result<Construction, Diagnostic> {
    construct_with(machine, template, counter)
}

/// As [`construct`], on any counting module.
pub fn construct_with(
    machine: &PaperMachine,
    template: Template,
    counter: &dyn CountingModule,
) -> Result<Construction, Diagnostic> {
    write(template, template.modules(), machine.machine(), || Ok(machine), counter)
}

/// As [`construct_with`], for any machine and either kind of modules. The machine is lowered if the
/// template needs that.
pub fn construct_for(
    machine: &Machine,
    template: Template,
    modules: Modules,
    counter: &dyn CountingModule,
) -> Result<Construction, Diagnostic> {
    construct_prepared(&template.prepare(machine)?, template, modules, counter)
}

pub(crate) fn construct_prepared(
    machine: &Lowered,
    template: Template,
    modules: Modules,
    counter: &dyn CountingModule,
) -> Result<Construction, Diagnostic> {
    write(template, modules, machine.simulated(), || machine.paper_machine(), counter)
}

#[expect(deprecated, reason = "released programs read these two fields")]
fn write<'a>(
    template: Template,
    modules: Modules,
    machine: &Machine,
    in_paper_model: impl FnOnce() -> Result<&'a PaperMachine, Diagnostic>,
    counter: &dyn CountingModule,
) -> Result<Construction, Diagnostic> {
    let mut builder = Builder::new(machine.letters().map(|(letter, _)| letter), modules);
    let scope = &mut builder.template();
    let (reader, lists) = match &template.definition().writer {
        Writer::Grid(rules) => (Some(tape::write(scope, in_paper_model()?, counter, rules)?), None),
        Writer::Stacks(write) => (Some(write(scope, machine, counter)?), None),
        Writer::Guesses(write) => (None, Some(write(scope, in_paper_model()?)?)),
    };
    let declared = scope.declared.clone();
    let Built { system, written, roles } = builder.finish(declared);
    let questions = reader.as_ref().map(cross_check::Questions::from);
    let view = questions.as_ref().and_then(cross_check::View::of);
    Ok(Construction { system, reader, questions, view, lists, written, roles })
}

#[cfg(test)]
mod tests {
    use consfree_runtime::Source;

    use super::*;
    use crate::examples;
    use crate::formats::read_machine;
    use consfree_runtime::run::Kind::{Number, Other};
    use consfree_runtime::run::Operation;

    #[test]
    fn a_number_is_told_from_a_word_of_the_same_sort() {
        let source = Source::new("parity.yaml", examples::find("parity").unwrap().text);
        let machine = read_machine(&source, &Default::default()).unwrap().machine;
        let head = construct_for(&machine, Template::Head, Modules::Paper, &Counter::Lin).unwrap();
        let declared = |name| {
            let stem = |it: &Operation| head.system.terms().stem(it.symbols[0]);
            let operation = head.reader.as_ref()?.operations.iter().find(|it| stem(it) == name)?;
            Some((&operation.parameters[..], operation.result))
        };
        assert_eq!(declared("head"), Some((&[Other, Number][..], Number)));
        assert_eq!(declared("decide"), Some((&[Other][..], Other)));
        assert_eq!([declared("pred_lin"), declared("ifelse_string")], [None, None]);
    }
}
