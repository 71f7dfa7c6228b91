//! A copy of a system whose names a format can hold, so that its writer may print them as they are.
//!
//! A character that the format lacks is spelt as a letter of a word would be, so that `run` still
//! finds `?` once it has become `!3f`. No variable has the name of a symbol, and no binder that of
//! a variable of its rule or of a binder around it.

use std::iter::once;

use itertools::Itertools;

use crate::Diagnostic;
use crate::afs::{
    Rule, System, Term, TermId, Terms, Type, TypeId, VariableId, is_foreign_letter, letter_name,
};
use crate::support::{Map, Set, deep, listed};

/// Which names a format can hold. It must allow ASCII letters, digits and `!`.
pub(super) struct Spelling {
    pub(super) allows: fn(char) -> bool,
    /// Whether a run of allowed characters is no name after all. It is then spelt out in full.
    pub(super) is_reserved: fn(&str) -> bool,
    /// Words that no symbol's or variable's name may contain. A `!` after the first letter breaks each up.
    pub(super) keywords: &'static [&'static str],
    /// Those that no sort's name may contain.
    pub(super) sort_keywords: &'static [&'static str],
    /// Whether a variable's name fixes its type for the whole file, rather than for one rule.
    pub(super) one_type_per_name: bool,
}

/// Whether a character is a plain space or shows in a file, and so survives being saved.
pub(super) fn is_printable(c: char) -> bool {
    c == ' ' || c.is_ascii_graphic() || is_foreign_letter(c)
}

impl Spelling {
    /// ASCII letters, digits and `!` alone.
    pub(super) const PLAIN: Self = Self {
        allows: |c| c.is_ascii_alphanumeric() || c == '!',
        is_reserved: |_| false,
        keywords: &[],
        sort_keywords: &[],
        one_type_per_name: true,
    };

    fn spell(&self, name: &str) -> String {
        let spell = |keep: fn(char) -> bool| -> String {
            name.chars().map(|c| if keep(c) { c.into() } else { letter_name(c) }).collect()
        };
        let spelt = match spell(self.allows) {
            spelt if spelt.is_empty() => "!".into(),
            spelt if (self.is_reserved)(&spelt) => spell(|_| false),
            spelt => spelt,
        };
        let broken = |word: &str| format!("{}!{}", &word[..1], &word[1..]);
        self.keywords.iter().fold(spelt, |spelt, word| spelt.replace(word, &broken(word)))
    }

    /// Distinct spellings for distinct names. Those with `priority` choose first, then those that
    /// need no change.
    pub(super) fn spell_all(
        &self,
        names: &[&str],
        priority: impl Fn(usize) -> bool,
    ) -> Vec<String> {
        let mut spellings: Vec<_> = names.iter().map(|name| self.spell(name)).collect();
        let mut order: Vec<_> = (0..names.len()).collect();
        order.sort_by_key(|&index| (!priority(index), spellings[index] != names[index]));
        let mut taken = Set::default();
        for index in order {
            // A digit would not do: `!3f1` is another letter.
            while !taken.insert(spellings[index].clone()) {
                spellings[index].push('!');
            }
        }
        spellings
    }
}

/// The renamed system, and a note if a symbol changed, since users type those.
pub(super) fn rename(system: &System, spelling: &Spelling) -> (System, Vec<Diagnostic>) {
    let mut renamer = Renamer {
        spelling,
        old: system.terms(),
        new: System::default(),
        variables: Map::default(),
        taken: Set::default(),
        types_by_name: Map::default(),
    };
    renamer.copy_types();
    renamer.copy_symbols(system);
    system.rules().iter().for_each(|rule| renamer.copy_rule(rule));
    let notes = changes(system.terms(), renamer.new.terms()).into_iter().collect();
    (renamer.new, notes)
}

fn changes(old: &Terms, new: &Terms) -> Option<Diagnostic> {
    let names = old.symbols().zip(new.symbols()).map(|(old, new)| (&old.1.name, &new.1.name));
    let changed = names.filter(|(old, new)| old != new);
    let shown = listed(changed.map(|(old, new)| format!("`{old}` is `{new}`")))?;
    Some(Diagnostic::note(format!("symbols are respelt for this format: {shown}")))
}

struct Renamer<'a> {
    spelling: &'a Spelling,
    old: &'a Terms,
    /// Types and symbols are copied in order, so each has the id here that it has in `old`.
    new: System,
    /// The new variable for each old one that is in scope.
    variables: Map<VariableId, VariableId>,
    /// The names of the variables in scope.
    taken: Set<String>,
    types_by_name: Map<String, TypeId>,
}

const SAME_TYPES: &str = "renaming keeps symbols distinct and terms well-typed";

impl Renamer<'_> {
    fn copy_types(&mut self) {
        let sorts: Vec<_> = self.old.types().sorts().map(|(_, name)| name).collect();
        let keywords = self.spelling.sort_keywords;
        let mut sorts =
            Spelling { keywords, ..*self.spelling }.spell_all(&sorts, |_| false).into_iter();
        let types = self.new.terms_mut().types_mut();
        for (_, ty) in self.old.types().iter() {
            match *ty {
                Type::Sort(_) => types.sort(&sorts.next().expect("each sort has a spelling")),
                Type::Arrow(input, output) => types.arrow(&[input], output),
                Type::Product(left, right) => types.product(left, right),
            };
        }
    }

    fn copy_symbols(&mut self, system: &System) {
        let symbols: Vec<_> = self.old.symbols().collect();
        let names: Vec<_> = symbols.iter().map(|(_, symbol)| &*symbol.name).collect();
        let is_letter = |index: usize| {
            let (id, symbol) = symbols[index];
            symbol.name.chars().count() == 1
                && symbol.inputs == [symbol.output]
                && !system.is_defined(id)
        };
        for (name, (_, symbol)) in self.spelling.spell_all(&names, is_letter).iter().zip(&symbols) {
            self.new.terms_mut().declare(name, &symbol.inputs, symbol.output).expect(SAME_TYPES);
        }
    }

    fn copy_rule(&mut self, rule: &Rule) {
        self.taken.clear();
        let free = [rule.left, rule.right].map(|side| self.old.free_variables(side));
        self.variables = free.into_iter().flatten().unique().map(|x| (x, self.choose(x))).collect();
        let (left, right) = (self.copy_term(rule.left), self.copy_term(rule.right));
        self.new.add_rule(left, right).expect(SAME_TYPES);
    }

    /// The first of x, x2, x3, … that is still free.
    fn choose(&mut self, variable: VariableId) -> VariableId {
        let variable = self.old.variable(variable);
        let (stem, ty) = (self.spelling.spell(&variable.name), variable.ty);
        let numbered = (2..usize::MAX).map(|number| format!("{stem}{number}"));
        let name = once(stem.clone()).chain(numbered).find(|name| {
            self.new.terms().symbol_named(name).is_none()
                && !self.taken.contains(name)
                && self.types_by_name.get(name).is_none_or(|&known| known == ty)
        });
        let name = name.expect("only finitely many names are taken");
        if self.spelling.one_type_per_name {
            self.types_by_name.insert(name.clone(), ty);
        }
        let new = self.new.terms_mut().variable_named(&name, ty);
        self.taken.insert(name);
        new
    }

    fn copy_term(&mut self, term: TermId) -> TermId {
        let old = self.old;
        if let Term::Abstraction(variable, body) = old.get(term) {
            let binder = self.choose(variable);
            let hidden = self.variables.insert(variable, binder);
            let body = deep(|| self.copy_term(body));
            self.taken.remove(&*self.new.terms().variable(binder).name);
            self.variables.extend(hidden.map(|hidden| (variable, hidden)));
            return self.new.terms_mut().abs(binder, body);
        }
        let children = old.children(term).iter().map(|&child| deep(|| self.copy_term(child)));
        let children: Vec<_> = children.collect();
        let new = self.new.terms_mut();
        match old.get(term) {
            Term::Variable(variable) => new.var(self.variables[&variable]),
            Term::Function(f, _) => new.fun(f, &children).expect(SAME_TYPES),
            Term::Application(..) => new.app(children[0], children[1]).expect(SAME_TYPES),
            _ => new.pair(children[0], children[1]),
        }
    }
}
