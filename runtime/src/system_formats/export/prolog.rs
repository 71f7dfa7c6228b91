//! A system as a program for SWI-Prolog: f(x₁, …, xₙ) is the predicate `f_/n+1`, whose last
//! argument is the result. The underscore keeps it apart from every built-in predicate.

use indexmap::IndexMap;
use itertools::Itertools;

use super::program::{Definition, Program};
use super::refusal;
use crate::Diagnostic;
use crate::afs::{SymbolId, System, Term, TermId, Terms, call};
use crate::support::{Map, deep};
use crate::system_formats::rename::{Spelling, rename};
use crate::system_formats::{Format, Written};

const SPELLING: Spelling = Spelling { one_type_per_name: false, ..Spelling::PLAIN };

/// Indentation stops growing at this depth, so that the text stays linear in the rule.
const DEEPEST: usize = 12;

pub(in crate::system_formats) fn write(system: &System) -> Result<Written, Diagnostic> {
    refusal::check(system, Format::Prolog)?;
    let (system, notes) = rename(system, &SPELLING);
    let (program, terms) = (Program::new(&system), system.terms());

    let mut text = heading(&program) + "\n:- style_check(-singleton).\n";
    for (&f, definition) in &program.definitions {
        text.push('\n');
        if definition.remembered {
            let arity = terms.symbol(f).inputs.len() + 1;
            text += &format!(":- table {}/{arity}.\n", predicate(terms, f));
        }
        for &(patterns, right) in &definition.cases {
            text += &Clause::new(&program).write(f, patterns, right);
        }
    }
    Ok(Written { text, notes })
}

fn heading(program: &Program) -> String {
    let (purpose, query) = match program.example() {
        Some(word) => {
            let term =
                word.chars().rfold("'nil'".into(), |rest: String, c| format!("'{c}'({rest})"));
            (format!("decide the word \"{word}\""), format!("decide_({term}, Result)"))
        }
        None => ("evaluate f(a, b)".into(), "f_(a, b, Result)".into()),
    };
    format!(
        "% Prolog evaluates eagerly: all arguments first, except in a branch that is not taken.\n\
         % It may therefore fail or loop on a term that has a data normal form. To {purpose}:\n\
         %\n\
         %     swipl -g \"{query}, print(Result), nl\" -t halt FILE\n"
    )
}

/// Quoted, a name is never an operator, a number or a variable.
fn constructor(terms: &Terms, c: SymbolId) -> String {
    format!("'{}'", terms.symbol(c).name)
}

fn predicate(terms: &Terms, f: SymbolId) -> String {
    let name = &terms.symbol(f).name;
    let is_bare = name.starts_with(|c: char| c.is_ascii_lowercase()) && !name.contains('!');
    if is_bare { format!("{name}_") } else { format!("'{name}_'") }
}

/// The text of terms whose results are at hand, in order of arrival so that a branch can forget.
type Known = IndexMap<TermId, String>;

/// One rule on its way to being a clause.
struct Clause<'a> {
    program: &'a Program<'a>,
    terms: &'a Terms,
    /// How often each stem has named a variable.
    stems: Map<String, usize>,
    depth: usize,
}

impl<'a> Clause<'a> {
    fn new(program: &'a Program<'a>) -> Self {
        Self { program, terms: program.system.terms(), stems: Map::default(), depth: 1 }
    }

    fn write(mut self, f: SymbolId, patterns: &[TermId], right: TermId) -> String {
        let mut known = Known::new();
        // No other rule can match, so the cut only saves Prolog from looking.
        let mut goals = vec!["!".to_owned()];
        let sides = patterns.iter().chain([&right]);
        let arguments = sides.map(|&it| self.value(it, &mut known, &mut goals)).collect_vec();
        let head = call(&predicate(self.terms, f), arguments);
        match goals.len() {
            1 => format!("{head} :- !.\n"),
            _ => format!("{head} :- {}.\n", goals.join(&format!(",{}", self.new_line()))),
        }
    }

    fn new_line(&self) -> String {
        format!("\n{}", "    ".repeat(self.depth.min(DEEPEST)))
    }

    /// A new variable, named after `name` as far as Prolog allows.
    fn fresh(&mut self, name: &str) -> String {
        let mut stem = name.replace('!', "");
        if !stem.starts_with(|c: char| c.is_ascii_alphabetic()) {
            stem.insert(0, 'X');
        }
        stem[..1].make_ascii_uppercase();
        let uses = self.stems.entry(stem.clone()).or_default();
        *uses += 1;
        if *uses == 1 { stem } else { format!("{stem}_{uses}") }
    }

    /// The result of a term as a Prolog term, once the goals added to `goals` have run. A pattern
    /// adds none, and its variables become known.
    fn value(&mut self, term: TermId, known: &mut Known, goals: &mut Vec<String>) -> String {
        if let Some(text) = known.get(&term) {
            return text.clone();
        }
        let (f, arguments) = match self.terms.get(term) {
            Term::Function(f, arguments) => (f, arguments),
            Term::Variable(x) => {
                let name = self.fresh(&self.terms.variable(x).name);
                return known.entry(term).or_insert(name).clone();
            }
            _ => unreachable!("a program is first-order"),
        };
        let definition = self.program.definitions.get(&f);
        let lazy = definition.map_or(&[][..], |definition| &definition.lazy);
        let eager = arguments.iter().enumerate().filter(|(at, _)| !lazy.contains(at));
        let mut values = eager.map(|(_, &s)| deep(|| self.value(s, known, goals))).collect_vec();
        let Some(definition) = definition else {
            return call(&constructor(self.terms, f), values);
        };
        let result = self.fresh(&self.terms.symbol(f).name);
        goals.push(if lazy.is_empty() {
            values.push(result.clone());
            call(&predicate(self.terms, f), values)
        } else {
            deep(|| self.selection(definition, arguments, &values, &result, known))
        });
        known.insert(term, result.clone());
        result
    }

    /// A call to a selector as an if-then-else, with a branch for each of its rules. `values` are
    /// the results of its eager arguments.
    fn selection(
        &mut self,
        selector: &Definition,
        arguments: &[TermId],
        values: &[String],
        result: &str,
        known: &mut Known,
    ) -> String {
        let outer = self.new_line();
        self.depth += 1;
        let inner = self.new_line();
        let mut branches = Vec::new();
        for &(patterns, right) in &selector.cases {
            let (mut matched, mut goals, size) = (Known::new(), Vec::new(), known.len());
            let eager = patterns.iter().enumerate().filter(|(at, _)| !selector.lazy.contains(at));
            let tests = eager.zip(values).map(|((_, &pattern), value)| {
                format!("{value} = {}", self.value(pattern, &mut matched, &mut goals))
            });
            let tests = tests.reduce(|a, b| a + ", " + &b).unwrap_or_else(|| "true".into());
            let value = match selector.lazy.iter().find(|&&at| patterns[at] == right) {
                Some(&at) => self.value(arguments[at], known, &mut goals),
                None => self.value(right, &mut matched, &mut goals),
            };
            known.truncate(size);
            goals.push(format!("{result} = {value}"));
            branches.push(format!("{tests}{outer}->  {}", goals.join(&format!(",{inner}"))));
        }
        self.depth -= 1;
        format!("(   {}{outer})", branches.join(&format!("{outer};   ")))
    }
}
