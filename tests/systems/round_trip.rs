//! What is written is read back with the same meaning.

use consfree_runtime::afs::{ConsFree, SymbolId, System, Term, TermId, Terms, VariableId, Verdict};
use consfree_runtime::system_formats::{self, Format::*};
use consfree_runtime::{Limits, Source, engine};
use fastrand::Rng;

use crate::random::{self, Features};
use crate::support::{READABLE, read, write};

/// The rules up to renaming: symbols and free variables are numbered as they first occur, and a
/// bound variable is the depth of its binder.
struct Skeleton<'a> {
    terms: &'a Terms,
    symbols: Vec<SymbolId>,
    free: Vec<VariableId>,
    bound: Vec<VariableId>,
}

fn number<T: PartialEq + Copy>(seen: &mut Vec<T>, item: T) -> usize {
    seen.iter().position(|&other| other == item).unwrap_or_else(|| {
        seen.push(item);
        seen.len() - 1
    })
}

impl Skeleton<'_> {
    fn of(system: &System) -> Vec<[String; 2]> {
        let mut skeleton =
            Skeleton { terms: system.terms(), symbols: vec![], free: vec![], bound: vec![] };
        let rules = system.rules().iter().map(|rule| {
            skeleton.free.clear();
            [rule.left, rule.right].map(|side| skeleton.term(side))
        });
        rules.collect()
    }

    fn term(&mut self, term: TermId) -> String {
        let depth = self.bound.len();
        let head = match self.terms.get(term) {
            Term::Function(symbol, _) => format!("f{}", number(&mut self.symbols, symbol)),
            Term::Variable(x) => match self.bound.iter().rposition(|&binder| binder == x) {
                Some(binder) => format!("bound{binder}"),
                None => format!("free{}", number(&mut self.free, x)),
            },
            Term::Abstraction(x, _) => {
                self.bound.push(x);
                "λ".into()
            }
            _ => "·".into(),
        };
        let children: Vec<_> = self.terms.children(term).iter().map(|&t| self.term(t)).collect();
        self.bound.truncate(depth);
        format!("{head}({})", children.join(" "))
    }
}

/// The type declarations, with types numbered as they first occur.
fn signature(system: &System) -> Vec<Vec<usize>> {
    let mut seen = Vec::new();
    let symbols = system.terms().symbols();
    symbols
        .map(|(_, f)| f.inputs.iter().chain([&f.output]).map(|&ty| number(&mut seen, ty)).collect())
        .collect()
}

fn arities(system: &System) -> Vec<usize> {
    let mut arities: Vec<_> = system.terms().symbols().map(|(_, f)| f.inputs.len()).collect();
    arities.sort_unstable();
    arities
}

#[test]
fn random_systems_with_odd_names_come_back_the_same() {
    for seed in 0..400 {
        for format in READABLE {
            let functions = format != Trs && seed % 3 > 0;
            let features = Features { functions, redexes: functions && format != Ari };
            let system = random::system(&mut Rng::with_seed(seed), features);
            let text = write(&system, format);
            let source = Source::decode("-", text.as_bytes()).unwrap();
            let back = system_formats::read(&source, None)
                .unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!(back.notes, [], "{text}");
            assert_eq!(Skeleton::of(&back.system), Skeleton::of(&system), "{text}");
            assert_eq!(arities(&back.system), arities(&system), "{text}");
            if format != Trs {
                assert_eq!(signature(&back.system), signature(&system), "{text}");
                assert_eq!(back.system.order(), system.order(), "{text}");
            }
        }
    }
}

#[test]
fn names_are_those_that_the_competition_allows() {
    for seed in 0..400 {
        let features = Features { functions: false, redexes: false };
        let system = random::system(&mut Rng::with_seed(seed), features);
        let ari = write(&system, Ari);
        assert!(ari.is_ascii() && !ari.contains([';', '\\']), "{ari}");
        assert!(
            ari.split('|').skip(1).step_by(2).all(|name| !name.contains([' ', '(', ')'])),
            "{ari}"
        );
        let mut bare = ari.lines().flat_map(|line| line.split([' ', '(', ')']).skip(2));
        assert!(bare.all(|name| !["rule", "prule", "sort", "lambda"].contains(&name)), "{ari}");

        let trs = write(&system, Trs);
        for (part, times) in [("VAR", 1), ("RULES", 1), ("==", 0), ("|", 0), ("\\", 0), ("\"", 0)] {
            assert_eq!(trs.matches(part).count(), times, "{trs}");
        }
    }
}

#[test]
fn every_letter_still_runs_after_conversion() {
    let letters = ['?', '|', '\\', '(', ' ', '<', 'é', '"'];
    let mut text = "true : o\nfalse : o\nnil : o\ndecide : (o) --> o\n!3f : (o) --> o\n".to_owned();
    let name = |c: char| if "|\\".contains(c) { format!("|\\{c}|") } else { format!("|{c}|") };
    text.extend(letters.map(|c| format!("{} : (o) --> o\n", name(c))));
    text += "\nw : o\n\ndecide(nil) => true\ndecide(!3f(w)) => false\n";
    text.extend(letters[..7].iter().map(|&c| format!("decide({}(w)) => decide(w)\n", name(c))));
    for format in READABLE {
        let system = ConsFree::new(read(format, &write(&read(Afs, &text), format))).unwrap();
        let decide = |word| engine::decide(&system, word, &Limits::default()).unwrap();
        assert_eq!(decide("?|\\( <é"), Verdict::Accept, "{format}");
        assert_eq!(decide("\""), Verdict::Undecided, "{format}");
    }
}

#[test]
fn a_binder_is_renamed_only_where_it_would_hide_a_variable() {
    let header = "h : (o -> o * o -> o) --> o\nf : (o) --> o\n\nx : o\n\nf(x) => ";
    let text = format!(r"{header}h(/\y:o.h(/\y:o.y, /\x:o.y), /\y:o.x)");
    let apart = format!(r"{header}h(/\y:o.h(/\y2:o.y2, /\x2:o.y), /\y:o.x)");
    assert_eq!(write(&read(Afs, &text), Afs).trim_end(), apart);
}

#[test]
fn respelt_symbols_are_noted() {
    let system = read(Trs, "(VAR x) (RULES +(x, []) -> x)");
    let notes = system_formats::write(&system, Afs).unwrap().notes;
    assert_eq!(
        notes[0].title(),
        "symbols are respelt for this format: `[]` is `!5b!5d`, `+` is `!2b`"
    );
    assert_eq!(system_formats::write(&system, Ari).unwrap().notes, []);
}

#[test]
fn other_tools_formats_refuse_products() {
    let system = read(Afs, "a : o\n\n\na => (/\\p:(o & o).a) * <a, a>");
    for format in [Ari, Xtc, Trs, Maude, Prolog] {
        assert!(
            system_formats::write(&system, format).unwrap_err().title().contains("product types")
        );
    }
}
