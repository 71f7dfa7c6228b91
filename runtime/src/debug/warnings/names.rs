//! Names that seem to be meant as others. Most formats declare some names by their use, so that a
//! misspelt one is silently a new symbol or variable.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::{Finding, Slip};
use crate::afs::{SymbolId, System, Term, TermId, VariableId};
use crate::support::{Map, Set, cut_short};
use crate::system_formats::{Format, detect};

/// Longer names are not compared, nor more than so many with one key. That keeps the work linear.
const LONGEST_NAME: usize = 40;
const MOST_NEIGHBOURS: usize = 8;

/// What a system that decides words is expected to have.
const EXPECTED: [&str; 4] = ["decide", "true", "false", "nil"];

/// How the rules use a symbol or a variable.
struct Uses {
    /// The first rule that has it, and the term there.
    first: (usize, TermId),
    /// The distinct subterms of left sides that it heads, and the same for right sides.
    left: usize,
    right: usize,
    /// Whether it heads a subterm of a right side that the left side lacks.
    is_made: bool,
}

impl Uses {
    fn all(&self) -> usize {
        self.left + self.right
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Name {
    Symbol(SymbolId),
    Variable(VariableId),
}

struct Names<'a> {
    system: &'a System,
    uses: BTreeMap<Name, Uses>,
    /// The symbols in use, under each of their [`keys`].
    neighbours: Map<String, Vec<SymbolId>>,
    /// The [`stem`] of each variable.
    stems: Set<&'a str>,
}

pub(super) fn findings(system: &System) -> Vec<Finding> {
    let names = Names::new(system);
    let format = system.source.as_ref().and_then(detect);
    let findings = names.uses.iter().filter_map(|(&name, uses)| match name {
        Name::Symbol(symbol) if format == Some(Format::Trs) => {
            names.undeclared(symbol, uses).or_else(|| names.misspelt(symbol, uses))
        }
        Name::Symbol(symbol) => names.misspelt(symbol, uses),
        Name::Variable(variable) => names.misspelt_constant(variable, uses),
    });
    findings.collect()
}

impl<'a> Names<'a> {
    fn new(system: &'a System) -> Self {
        let (terms, uses) = (system.terms(), count_uses(system));
        let (mut neighbours, mut stems) = (Map::<_, Vec<_>>::default(), Set::default());
        for &name in uses.keys() {
            match name {
                Name::Variable(variable) => _ = stems.insert(stem(&terms.variable(variable).name)),
                Name::Symbol(symbol) => keys(&terms.symbol(symbol).name)
                    .for_each(|key| neighbours.entry(key).or_default().push(symbol)),
            }
        }
        Self { system, uses, neighbours, stems }
    }

    fn name(&self, symbol: SymbolId) -> &'a str {
        &self.system.terms().symbol(symbol).name
    }

    /// The symbols that a name looks like, with their uses.
    fn alike(&self, name: &str) -> impl Iterator<Item = (SymbolId, &Uses)> {
        let near = keys(name).filter_map(|key| self.neighbours.get(&key));
        let near = near.flat_map(|all| all.iter().take(MOST_NEIGHBOURS).copied()).unique();
        near.filter(move |&other| looks_like(name, self.name(other)))
            .map(|other| (other, &self.uses[&Name::Symbol(other)]))
    }

    /// The symbols that look like one, and could stand in its place.
    fn rivals(&self, symbol: SymbolId) -> impl Iterator<Item = (SymbolId, &Uses)> {
        let terms = self.system.terms();
        let declaration = |symbol| (&terms.symbol(symbol).inputs, terms.symbol(symbol).output);
        self.alike(self.name(symbol)).filter(move |it| declaration(it.0) == declaration(symbol))
    }

    /// Whether the system decides words, and so should have this name.
    fn expects(&self, name: &str) -> bool {
        EXPECTED.contains(&name) && self.system.terms().symbol_named("decide").is_some()
    }

    fn misspelt(&self, symbol: SymbolId, uses: &Uses) -> Option<Finding> {
        let name = self.name(symbol);
        if self.expects(name) {
            return None;
        }
        let (title, hint) = match self.lost_call(symbol, uses) {
            Some(other) => (
                format!("`{name}` has no rules, and looks like `{other}`"),
                "a symbol without rules is a constructor, and is never rewritten",
            ),
            None => (
                format!(
                    "`{name}` occurs only once, and looks like `{}`",
                    self.usual(symbol, uses)?
                ),
                "if the two are one symbol, spell them alike",
            ),
        };
        Some(Finding { slip: Slip::Misspelt, place: uses.first, title, hint: hint.into() })
    }

    /// A defined symbol like this one, if this is a constructor that no rule matches.
    fn lost_call(&self, symbol: SymbolId, uses: &Uses) -> Option<&'a str> {
        if uses.left > 0 {
            return None;
        }
        let (defined, _) = self.rivals(symbol).find(|rival| self.system.is_defined(rival.0))?;
        Some(self.name(defined))
    }

    /// A more usual name like this one, if this occurs once.
    fn usual(&self, symbol: SymbolId, uses: &Uses) -> Option<&'a str> {
        let (system, name) = (self.system, self.name(symbol));
        if uses.all() > 1 {
            return None;
        }
        // A symbol that has rules and one that is matched are not mistaken for each other.
        let rivals = self.rivals(symbol).filter(|&(other, its)| {
            uses.left.min(its.left) == 0 || system.is_defined(symbol) == system.is_defined(other)
        });
        let mut rivals = rivals.map(|(other, its)| (self.name(other), its.all()));
        let rival = rivals.find(|&(other, times)| times > 1 || self.expects(other));
        rival.map(|rival| rival.0).or_else(|| {
            let mut absent =
                EXPECTED.into_iter().filter(|it| system.terms().symbol_named(it).is_none());
            absent.find(|other| self.expects(other) && looks_like(name, other))
        })
    }

    /// In `.trs`, whatever is not declared is a symbol. This finds a constant that is named like a
    /// variable, and is only ever matched and handed on.
    fn undeclared(&self, symbol: SymbolId, uses: &Uses) -> Option<Finding> {
        let (system, name) = (self.system, self.name(symbol));
        let is_named_so =
            self.stems.contains(stem(name)) || matches!(stem(name).as_bytes(), [b'v'..=b'z']);
        let is_constant =
            system.terms().symbol(symbol).inputs.is_empty() && !system.is_defined(symbol);
        (is_named_so && is_constant && !uses.is_made).then(|| {
            let title =
                format!("`{}` is a constant, but looks like a variable", cut_short(name, 100));
            let hint = "a constant matches only itself; if it is a variable, list it under `VAR`";
            Finding { slip: Slip::UndeclaredVariable, place: uses.first, title, hint: hint.into() }
        })
    }

    /// In ARI, whatever is not declared is a variable.
    fn misspelt_constant(&self, variable: VariableId, uses: &Uses) -> Option<Finding> {
        let (terms, variable) = (self.system.terms(), self.system.terms().variable(variable));
        let (other, _) = self.alike(&variable.name).find(|&(other, _)| {
            uses.all() == 1
                && terms.symbol(other).inputs.is_empty()
                && terms.symbol(other).output == variable.ty
        })?;
        let (name, other) = (&variable.name, self.name(other));
        let title = format!("the variable `{name}` occurs only once, and looks like `{other}`");
        let hint = "a variable matches anything; if the constant is meant, spell it as that";
        Some(Finding { slip: Slip::Misspelt, place: uses.first, title, hint: hint.into() })
    }
}

fn count_uses(system: &System) -> BTreeMap<Name, Uses> {
    let (terms, mut all) = (system.terms(), BTreeMap::new());
    for (index, rule) in system.rules().iter().enumerate() {
        let [left, right] = [rule.left, rule.right].map(|side| terms.subterms([side]));
        let sides = left.iter().map(|&it| (it, true)).chain(right.iter().map(|&it| (it, false)));
        for (term, is_left) in sides {
            let name = match terms.get(term) {
                Term::Function(symbol, _) => Name::Symbol(symbol),
                Term::Variable(variable) => Name::Variable(variable),
                _ => continue,
            };
            let unused = Uses { first: (index, term), left: 0, right: 0, is_made: false };
            let uses = all.entry(name).or_insert(unused);
            *if is_left { &mut uses.left } else { &mut uses.right } += 1;
            uses.is_made |= left.binary_search(&term).is_err();
        }
    }
    all
}

/// A name in lower case, whole and without each of its characters. Names that look alike share one.
fn keys(name: &str) -> impl Iterator<Item = String> + use<> {
    let letters = name.to_lowercase().chars().collect_vec();
    let places = if letters.len() <= LONGEST_NAME { 0..letters.len() + 1 } else { 0..0 };
    places.map(move |at| letters[..at].iter().chain(letters.iter().skip(at + 1)).collect()).dedup()
}

/// Whether two names differ by case, or by one slip of the fingers among their letters. Names that
/// differ in digits or marks, short ones and those with different initials are mostly meant to differ.
fn looks_like(name: &str, other: &str) -> bool {
    if name == other || !marks(name).eq(marks(other)) {
        return false;
    }
    let [ours, theirs] = [name, other].map(|it| letters(it).collect::<String>());
    let lengths = [&ours, &theirs].map(|it| it.chars().count());
    let is_anagram = ours.chars().sorted().eq(theirs.chars().sorted());
    let least = if lengths[0] == lengths[1] && !is_anagram { 4 } else { 3 };
    lengths[0].max(lengths[1]) >= least
        && (is_anagram || ours.chars().next() == theirs.chars().next())
        && strsim::osa_distance(&ours, &theirs) <= 1
}

fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| c.is_alphabetic()).flat_map(char::to_lowercase)
}

fn marks(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| !c.is_alphabetic())
}

/// `x` for `x`, `x2`, `x'` and `xs`.
fn stem(name: &str) -> &str {
    let letters = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'');
    let stem = letters.strip_suffix('s').filter(|it| it.len() == 1).unwrap_or(letters);
    if stem.is_empty() { name } else { stem }
}
