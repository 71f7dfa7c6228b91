//! A fault in a module of one's own gets a message, and never a wrong system.

use consfree::counting::{Counter, CountingModule, Module};
use consfree::templates::{Template, construct_with};
use consfree_runtime::Diagnostic;
use fastrand::Rng;

use crate::machines::parity;

struct Text(String);

impl CountingModule for Text {
    fn name(&self) -> String {
        "mine".into()
    }

    fn define(&self, module: &mut Module) -> Result<(), Diagnostic> {
        module.import("π", &Counter::Base)?;
        module.rules(&self.0)
    }
}

fn build(text: &str) -> Result<usize, Diagnostic> {
    Ok(construct_with(&parity(), Template::Head, &Text(text.into()))?.system.rules().len())
}

#[test]
fn messages_name_the_place_and_the_cause() {
    let deep = format!("f -> {}", "(".repeat(100_000));
    let texts = [
        "",
        "number = string",
        "number = strng",
        "number = string  number = bool",
        "number = string  zero : bool",
        "number = string => π",
        "number = string  seed(cs) -> xs",
        "number = string  seed(cs) -> true",
        "number = string  seed(cs) -> tl(cs, cs)",
        "number = string  seed(cs, x) -> cs",
        "number = string  seed(<s, t>) -> s",
        "number = string  seed(a(xs)) -> xs",
        "number = string  seed(a(xs)) -> xs for a in J",
        "number = π  seed^3(cs) -> cs",
        "number = π  seed[cs] -> cs",
        "zero_π(cs, k) -> true",
        "seed(cs) = cs",
        &deep,
    ];
    let errors = texts.map(|text| build(text).unwrap_err().summary());
    insta::assert_snapshot!(errors.join("\n"), @"
    the counting module `mine` has no numbers
    Counting module mine:1:1: the counting module `mine` has no rule for `seed`
    Counting module mine:1:10: there is no type `strng`
    Counting module mine:1:18: `number` declares `seed` a second time
    Counting module mine:1:18: `zero` already has a meaning
    Counting module mine:1:20: a tuple cannot follow `⇒` in a type, or stand beside `&`
    Counting module mine:1:30: `xs` is neither declared nor on the left
    Counting module mine:1:30: this must have type `string`, but has `bool`
    Counting module mine:1:30: `tl` takes 1 argument, but has 2
    Counting module mine:1:18: `seed` has too many arguments
    Counting module mine:1:23: no pair is expected here
    Counting module mine:1:23: there is no constructor `a`
    Counting module mine:1:40: these names cannot range over `J`
    Counting module mine:1:13: `seed` has no component 3
    Counting module mine:1:25: this must have type `string × string`, but has `string`
    Counting module mine:1:1: the module has not declared this function
    Counting module mine:1:10: expected `→`, but found `=`
    Counting module mine:1:106: expected at most 100 levels of nesting
    ");
}

#[test]
fn a_module_cannot_import_itself() {
    struct Circle;
    impl CountingModule for Circle {
        fn name(&self) -> String {
            "circle".into()
        }

        fn define(&self, module: &mut Module) -> Result<(), Diagnostic> {
            module.import("π", &Circle)
        }
    }
    let error = construct_with(&parity(), Template::Head, &Circle).unwrap_err();
    assert_eq!(error.hint(), Some("does a module import itself?"));
}

#[test]
fn no_change_to_a_module_makes_the_builder_panic() {
    let valid = "data d = c | e ( d * π ) type t = ( string & d ) number = ( π => bool ) * t \
        f : [ string * π ] => t f ( a ( cs ) , k ) -> < cs , c > for a in I \
        seed [ cs ] -> ( ifelse ( true , seed ^ 1 [ cs ] , seed ^ 1 [ cs ] ) , f ( cs , [ 0 ] ) ) \
        zero ( cs , F , < x , y > ) -> F . [ [ last ] - 1 ] pred [ cs , F , x ] -> ( F , x ) \
        suc [ cs , F , x ] -> pred [ cs , F , x ] inv [ cs , F , x ] -> ( F , x )";
    assert!(build(valid).unwrap() > 0);
    let (tokens, mut random) = (valid.split(' ').collect::<Vec<_>>(), Rng::with_seed(17));
    let refused = (0..1500).filter(|_| {
        let mut changed = tokens.clone();
        let other = if random.bool() { "" } else { tokens[random.usize(..tokens.len())] };
        changed[random.usize(..tokens.len())] = other;
        build(&changed.join(" ")).is_err()
    });
    assert!(refused.count() > 1000);
}
