//! `--to maude` and `--to prolog`.

use consfree::{Options, Target, formats, templates::Template};
use consfree_runtime::afs::{ConsFree, System, Verdict};
use consfree_runtime::system_formats::{self, Format};
use consfree_runtime::{Limits, Source, engine};

use crate::peers::ask;
use crate::support::{HOCOUNT, PALINDROME, SAT, SUCC, read, words};

const PEERS: [Format; 2] = [Format::Maude, Format::Prolog];

/// A selector, and a recursion that comes round by two ways, under names that give nothing away.
const SMALL: &str = "
    true : bool
    false : bool
    nil : string
    0 : (string) --> string
    1 : (string) --> string
    decide : (string) --> bool
    f : (bool * bool * bool) --> bool
    g : (string) --> bool
    loop : bool

    x : bool
    y : bool
    xs : string

    f(x, y, true) => x
    f(x, y, false) => y
    decide(xs) => f(g(xs), loop, true)
    loop => loop
    g(nil) => true
    g(0(xs)) => f(g(xs), false, decide(xs))
    g(1(xs)) => f(false, true, g(xs))";

pub fn compiled(name: &str, template: Template, counter: &str) -> System {
    let source = Source::new(name, consfree::examples::find(name).unwrap().text);
    let machine = formats::read_machine(&source, &Default::default()).unwrap().machine;
    let mut options = Options::default();
    (options.target, options.template) = (Target::Counter(counter.parse().unwrap()), template);
    consfree::compile(&machine, &options, &Limits::default()).unwrap().construction.system
}

fn export(system: &System, format: Format) -> String {
    system_formats::write(system, format)
        .map_or_else(|error| error.to_string(), |written| written.text)
}

#[test]
fn maude_gets_a_strategy_and_a_memo() {
    insta::assert_snapshot!(export(&read(SMALL), Format::Maude), @r#"
    *** Maude evaluates eagerly: all arguments first, except those that a `strat` leaves out.
    *** It may therefore loop on a term that has a data normal form. To decide the word "01":
    ***
    ***     ulimit -s unlimited; echo 'reduce decide(0(1(nil))) .' | maude -no-banner FILE

    set include BOOL off .

    fmod SYSTEM is
      sort bool .
      sort string .

      *** `~` means nothing. Without it, Maude's memo gives most strings the same hash.
      sort ~ .
      op ~ : -> ~ [ctor] .
      op 0 : string ~ -> string [ctor] .
      op 0 : string -> string .
      eq 0(~1:string) = 0(~1:string, ~) .
      op 1 : string ~ -> string [ctor] .
      op 1 : string -> string .
      eq 1(~1:string) = 1(~1:string, ~) .

      op true : -> bool [ctor] .
      op false : -> bool [ctor] .
      op nil : -> string [ctor] .
      op decide : string -> bool .
      op f : bool bool bool -> bool [strat (3 0)] .
      op g : string -> bool [memo] .
      op loop : -> bool [memo] .

      var x : bool .
      var y : bool .
      var xs : string .

      eq f(x, y, true) = x .
      eq f(x, y, false) = y .
      eq decide(xs) = f(g(xs), loop, true) .
      eq loop = loop .
      eq g(nil) = true .
      eq g(0(xs, ~)) = f(g(xs), false, decide(xs)) .
      eq g(1(xs, ~)) = f(false, true, g(xs)) .
    endfm
    "#);
}

#[test]
fn prolog_gets_branches_and_a_table() {
    insta::assert_snapshot!(export(&read(SMALL), Format::Prolog), @r#"
    % Prolog evaluates eagerly: all arguments first, except in a branch that is not taken.
    % It may therefore fail or loop on a term that has a data normal form. To decide the word "01":
    %
    %     swipl -g "decide_('0'('1'('nil')), Result), print(Result), nl" -t halt FILE

    :- style_check(-singleton).

    f_(X, Y, 'true', X) :- !.
    f_(X, Y, 'false', Y) :- !.

    decide_(Xs, F) :- !,
        (   'true' = 'true'
        ->  g_(Xs, G),
            F = G
        ;   'true' = 'false'
        ->  loop_(Loop),
            F = Loop
        ).

    :- table loop_/1.
    loop_(Loop) :- !,
        loop_(Loop).

    :- table g_/2.
    g_('nil', 'true') :- !.
    g_('0'(Xs), F) :- !,
        decide_(Xs, Decide),
        (   Decide = 'true'
        ->  g_(Xs, G),
            F = G
        ;   Decide = 'false'
        ->  F = 'false'
        ).
    g_('1'(Xs), F) :- !,
        g_(Xs, G),
        (   G = 'true'
        ->  F = 'false'
        ;   G = 'false'
        ->  F = 'true'
        ).
    "#);
}

#[test]
fn figure_2_remembers_its_grid_and_its_costly_counter_operations() {
    let maude = export(&compiled("palindrome", Template::Figure2, "lin*lin"), Format::Maude);
    let remembered = maude.lines().filter(|line| line.contains("[memo]"));
    let names: Vec<_> = remembered.filter_map(|line| line.split_whitespace().nth(1)).collect();
    insta::assert_snapshot!(names.join(" "), @"suc1!times suc2!times transition inputtape tape");
}

#[test]
fn overlapping_rules_are_refused_by_name() {
    insta::assert_snapshot!(export(&read(SAT), Format::Prolog), @"
    error: `prolog` cannot express overlapping rules: rules 16 and 17 of `test` can both apply
      --> test.afs:40:1
       |
    40 | test(s, t, xs, z, true) => main(s, t, xs)
       | ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
       |
       = hint: it takes deterministic first-order systems, such as those on `lin` counters
    ");
    // No argument is looked into by all three rules, yet no two of them overlap.
    let berry = "a : o\nb : o\nf : (o * o * o) --> o\n\nx : o\n\n\
                 f(a, b, x) => a\nf(x, a, b) => a\nf(b, x, a) => a";
    for peer in PEERS {
        assert!(system_formats::write(&read(berry), peer).is_ok());
        let overlapping = export(&read(&format!("{berry}\nf(b, a, b) => b")), peer);
        assert!(overlapping.contains("rules 2 and 4 of `f` can both apply"), "{overlapping}");
    }
}

#[test]
fn whatever_else_is_no_program_is_refused_by_name() {
    let rule = |rule: &str| format!("a : o\nf : (o * o) --> o\n\nx : o\ny : o\n\n{rule}");
    for (system, cause) in [
        (HOCOUNT.to_owned(), "cannot express functions: `all` takes one"),
        (rule(r"f(x, y) => (/\z:o.z) * x"), "cannot express functions: rule 1 has one"),
        (rule("f(x, x) => a"), "rule 1 is not left-linear"),
        (rule("f(f(x, y), a) => a"), "rule 1 is not a constructor rule"),
        ("a : o\nf : (o & o)\n\n\nf => <a, a>".to_owned(), "cannot express product types"),
    ] {
        for peer in PEERS {
            let message = system_formats::write(&read(&system), peer).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}

#[track_caller]
fn assert_our_verdicts(peer: Format, system: System, words: &[String]) {
    let answers = ask(peer, &system, words).unwrap_or_else(|error| panic!("{error}"));
    let system = ConsFree::new(system).unwrap();
    for (word, (result, _)) in words.iter().zip(answers) {
        let expected = match engine::decide(&system, word, &Limits::default()).unwrap() {
            Verdict::Accept => "true",
            Verdict::Reject => "false",
            Verdict::Undecided => panic!("{word} is undecided"),
        };
        assert_eq!(result, expected, "{peer} on {word:?}");
    }
}

fn gives_our_verdicts(peer: Format) {
    let words: Vec<_> = words(4).collect();
    assert_our_verdicts(peer, read(SMALL), &words);
    assert_our_verdicts(peer, read(PALINDROME), &words);
    for (name, counter) in [("parity", "3*lin"), ("palindrome", "3*lin*lin")] {
        for template in [Template::Figure2, Template::Head] {
            assert_our_verdicts(peer, compiled(name, template, counter), &words);
        }
    }
}

/// Keywords, operators and built-in names of the two targets, and text that could end a name.
fn odd_names() -> impl Iterator<Item = &'static str> {
    let words = r#"eq op ops var sort sorts is to if fi endfm memo ctor quit in load eof ceq mb red from
        Bool not table dynamic mod halt X end_of_file _ _+_ . ! !! [] [|] $VAR ' " \ *** --- % /* (
        , : -> 00 1e5 0x1 0'a é ~"#;
    words.split_whitespace().chain(["a b", "a\nb", ""])
}

/// Passes the verdict through a sort, a constructor, a symbol and a variable of each odd name.
fn keeps_any_name(peer: Format) {
    for role in ["constant", "constructor", "symbol", "sort and variable"] {
        let mut system = System::default();
        let mut rules = Vec::new();
        let terms = system.terms_mut();
        let [boolean, string] = ["bool", "string"].map(|name| terms.types_mut().sort(name));
        let decide = terms.declare("decide", &[string], boolean).unwrap();
        let [mut verdict, nil] = [("true", boolean), ("nil", string)].map(|(name, sort)| {
            let symbol = terms.declare(name, &[], sort).unwrap();
            terms.fun(symbol, &[]).unwrap()
        });
        for (index, odd) in odd_names().enumerate() {
            let name =
                |own: &str| if role == own { odd.to_string() } else { format!("{own}{index}") };
            let sort = terms.types_mut().sort(&name("sort and variable"));
            let constant = terms.declare(&name("constant"), &[], sort).unwrap();
            let constructor = terms.declare(&name("constructor"), &[sort], sort).unwrap();
            let symbol = terms.declare(&name("symbol"), &[sort, boolean], boolean).unwrap();
            let variable = terms.variable_named(&name("sort and variable"), boolean);
            let (constant, variable) = (terms.fun(constant, &[]).unwrap(), terms.var(variable));
            let datum = terms.fun(constructor, &[constant]).unwrap();
            rules.push((terms.fun(symbol, &[datum, variable]).unwrap(), variable));
            verdict = terms.fun(symbol, &[datum, verdict]).unwrap();
        }
        rules.push((terms.fun(decide, &[nil]).unwrap(), verdict));
        for (left, right) in rules {
            system.add_rule(left, right).unwrap();
        }
        assert_our_verdicts(peer, system, &[String::new()]);
    }
}

fn may_build_data(peer: Format, expected: &str) {
    let text = SUCC.replacen("\n\n", "\ndecide : (string) --> string\n\n", 1);
    let system = read(&format!("{text}decide(xs) => succ(succ(xs))"));
    assert_eq!(ask(peer, &system, &["11".into()]).unwrap()[0].0, expected);
}

#[test]
#[ignore = "needs maude"]
fn maude_gives_our_verdicts() {
    gives_our_verdicts(Format::Maude);
    keeps_any_name(Format::Maude);
    may_build_data(Format::Maude, "1(0(1(nil)))");
}

#[test]
#[ignore = "needs swipl"]
fn prolog_gives_our_verdicts() {
    gives_our_verdicts(Format::Prolog);
    keeps_any_name(Format::Prolog);
    may_build_data(Format::Prolog, "'1'('0'('1'(nil)))");
}
