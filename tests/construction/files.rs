//! Counting modules that are files: reading them, testing them, and finding them in a system.

use consfree::counting::laws::{self, Effort, Law};
use consfree::counting::{Counter, Library, ModuleFile, Modules};
use consfree::examples;
use consfree::templates::{Template, construct, construct_for};
use consfree_runtime::{Diagnostic, Limits, Source};
use fastrand::Rng;
use itertools::{Itertools, iproduct};

use crate::machines::parity;
use crate::support::{COUNTED, afs, construction, counter, read};

const MORE: &str = include_str!("more.module");
const EQUAL: &str = "equal(cs, b, [k], c, [z]) → and(iff(b, c), [k = z])\n";

/// A product in ASCII, whose inner modules have other names than π and ρ.
const BOTH: &str = "module both(A, B)
    import AB = A*B
    capacity AB
    number = AB
    seed[cs] -> seed_AB[cs]   zero(cs, m) -> zero_AB(cs, m)   pred[cs, m] -> pred_AB[cs, m]
    suc[cs, m] -> suc_AB[cs, m]   inv[cs, m] -> inv_AB[cs, m]";

fn example(name: &str) -> &'static str {
    examples::module(name).unwrap().text
}

fn renamed(name: &str) -> String {
    example(name).replace(&format!("\nmodule {name}"), &format!("\nmodule my{name}"))
}

fn library(texts: &[&str]) -> Result<Library, Diagnostic> {
    let mut library = Library::default();
    for text in texts {
        library.add(ModuleFile::read(&Source::new("m", text))?)?;
    }
    Ok(library)
}

/// The module, on its first sample.
fn sample(text: &str) -> Result<Counter, Diagnostic> {
    let file = ModuleFile::read(&Source::new("m", text))?;
    Ok(library(&[text]).unwrap_or_default().samples(&file)?.remove(0))
}

fn check(counter: &Counter, longest: usize) -> laws::Report {
    laws::check(counter, Effort::UpTo(longest), &Limits::default()).unwrap()
}

/// The law that an edit breaks, and how.
fn breach(text: &str, old: &str, new: &str) -> (Law, String) {
    assert!(text.contains(old), "{old}");
    let breach = check(&sample(&text.replacen(old, new, 1)).unwrap(), 3).broken.expect(new);
    assert!(breach.message.position().is_some() && breach.message.hint().is_some(), "{new}");
    (breach.law, breach.message.title().to_owned())
}

#[test]
fn each_example_obeys_the_laws_on_every_sample() {
    for text in examples::modules().iter().map(|it| it.text).chain([MORE]) {
        let file = ModuleFile::read(&Source::new("m", text)).unwrap();
        for counter in Library::default().samples(&file).unwrap() {
            let report = check(&counter, 1);
            assert!(
                report.broken.is_none() && report.capacities.len() == 2,
                "{counter}: {report:?}"
            );
        }
    }
}

#[test]
fn the_capacity_of_fib_is_exact() {
    let fib = sample(example("fib")).unwrap();
    assert_eq!((check(&fib, 4).capacities, fib.order()), (vec![2, 3, 5, 8, 13], 2));
    let numbers = std::iter::successors(Some((2, 3)), |&(a, b)| Some((b, a + b)));
    for (n, (number, _)) in numbers.take(60).enumerate() {
        assert_eq!(fib.capacity(n).to_u64(), number, "{n}");
    }
}

#[test]
fn a_capacity_is_rounded_down_before_it_is_used() {
    let library = library(&[example("fib"), MORE, BOTH, &renamed("exp")]).unwrap();
    let capacity = |text, n| library.counter(text).unwrap().capacity(n).to_string();
    assert_eq!(capacity("fib^2*more(fib)", 3), "576");
    assert_eq!(capacity("both(exp(fib), 3)", 2), "96");
    assert_eq!(capacity("myexp(myexp(myexp(base)))", 16), "2^2^2^2^17");
}

#[test]
fn a_printed_module_compiles_to_the_rules_of_the_built_in_one() {
    let library = library(&[&renamed("lin"), &renamed("base"), &renamed("exp")]).unwrap();
    let own = library.counter("myexp(mybase)*mylin").unwrap();
    let rules = |text: &str| text.lines().filter(|it| it.contains("=>")).join("\n");
    let copy = construct(&parity(), Template::Head, &own).unwrap();
    let built_in = construction(&parity(), Template::Head, "exp(base)*lin");
    assert_eq!(rules(&afs(&copy.system).replace("!my", "!")), rules(&afs(&built_in.system)));
    assert_eq!(own.order(), 2);
}

#[test]
fn the_limit_on_a_rule_leaves_room_for_the_widest_numbers() {
    let library = library(&[&renamed("exp")]).unwrap();
    for text in ["myexp(base^63)", "myexp(exp(lin)^63)", "myexp(myexp(base^31)^2)"] {
        assert!(library.counter(text).is_ok(), "{text}");
    }
}

#[test]
fn the_blame_falls_on_the_broken_operation_with_or_without_an_equal() {
    let cases = [
        (Law::Seed, "→ (true, [last])", "→ (true, [[last]-1])"),
        (Law::Zero, "not(b)", "[k = 0]"),
        (Law::Zero, "not(b)", "false"),
        (Law::Zero, "b, [k])    → not(b)", "true, [k]) → false"),
        (Law::Pred, "[k-1])", "[0])"),
        (Law::Pred, "not([k = 0])", "true"),
        (Law::Pred, "pred[cs, b, ", "pred[cs, true, "),
        (Law::Suc, "ifelse(b, [k+1], [k])", "[k+1]"),
        (Law::Inv, "inv_π[cs, [k+1]]", "inv_π[cs, [k]]"),
        (Law::Capacity, "π + 1", "π + 2"),
        (Law::Capacity, "π + 1", "n + 1"),
    ];
    for (text, (law, old, new)) in iproduct!([MORE.to_owned(), MORE.to_owned() + EQUAL], cases) {
        let found = breach(&text, old, new);
        assert_eq!(found.0, law, "{new}: {found:?}");
    }
}

#[test]
fn an_operation_is_not_blamed_for_one_that_it_calls() {
    let (lin, exp) = (example("lin"), example("exp"));
    assert_eq!(breach(lin, "drop(cs, xs)", "xs").0, Law::Inv);
    assert_eq!(breach(exp, "ifelse([k = 0], true, equal'(cs, [k-1], F, G))", "true").0, Law::Equal);
    let by_suc = example("fib").replace("gap(cs, F, [k])))", "not(gap(cs, F, [k]))))");
    assert_eq!(check(&sample(&by_suc).unwrap(), 2).broken.unwrap().law, Law::Suc);
}

#[test]
fn no_value_and_two_values_are_told_apart() {
    let edits = [
        ("→ cs\n", "→ seed(cs)\n"),
        ("→ cs\n", "→ cs   seed(cs) → nil\n"),
        ("→ empty(xs)", "→ zero(cs, xs)"),
        ("→ tl(xs)", "→ xs"),
        ("→ tl(xs)", "→ tl(xs)   pred(cs, xs) → xs"),
        ("pred(cs, xs)      → tl(xs)", "pred(cs, a(xs)) → xs for a ∈ I"),
        ("→ drop(cs, xs)", "→ drop(cs, xs)   inv(cs, xs) → nil"),
        ("→ eqLen(xs, ys)", "→ eqLen(xs, ys)   equal(cs, xs, ys) → false"),
        ("→ eqLen(xs, ys)", "→ ifelse(eqLen(xs, ys), true, equal(cs, xs, ys))"),
        ("inv(cs, pred(cs, inv(cs, xs)))", "a(xs) for a ∈ I"),
        ("equal(cs, xs, ys) → eqLen(xs, ys)", "equal(cs, xs, xs) → true"),
    ];
    let found = edits.map(|(old, new)| breach(example("lin"), old, new));
    insta::assert_snapshot!(found.iter().map(|(law, title)| format!("{law}: {title}")).join("\n"), @"
    seed: seed gives no number
    seed: seed gives more than one number
    zero: zero of 0 gives no answer
    pred: pred does not take the last number, 1, down to 0
    pred: pred of the last number, 1, gives more than one number
    pred: pred of 0 gives no number
    inv: inv of 0 gives both 0 and 1
    equal: equal of 0 and 0 gives both true and false
    equal: equal of the last number, 1, and 0 gives no answer
    cons-free: this rule is not cons-free: it builds `0(xs)`
    cons-free: this rule is not left-linear: `xs` is repeated on the left
    ");
}

#[test]
fn a_fault_that_needs_two_letters_or_another_form_is_found() {
    // This compares the letters of two suffixes, which are the same in a word of one letter repeated.
    let same = "pred(cs, nil) → nil   pred(a(cs), a(xs)) → xs for a ∈ I";
    let text = example("lin").replace("pred(cs, xs)      → tl(xs)", same);
    assert_eq!(check(&sample(&text).unwrap(), 2).broken.unwrap().word.unwrap(), "01");
    // Below 0, `pred` gives another form of 0, from which `suc` goes too far.
    let below = "pred[cs, false, [k]] → (false, [last])   pred[cs, true, [k]]";
    let found = breach(MORE, "pred[cs, b, [k]]", below);
    assert_eq!(found, (Law::Suc, "suc of 0, in the form that pred gives, gives 2".into()));
}

#[test]
fn the_default_equal_does_not_clash_with_a_modules_names() {
    let text = "module two \n capacity 2 \n data d = b | k   number = d   equal' : d   equal' → k
        seed(cs) → equal'   zero(cs, b) → true   zero(cs, k) → false
        pred(cs, x) → b   suc(cs, x) → k   inv(cs, b) → k   inv(cs, k) → b";
    assert!(check(&sample(text).unwrap(), 0).broken.is_none());
}

#[test]
fn every_error_has_a_line_and_a_hint() {
    let doubling: String = (0..40).map(|i| format!("type t{} = t{i} × t{i}\n", i + 1)).collect();
    let nested = format!("{}[last]{}", "suc_π[cs, ".repeat(40), "]".repeat(40));
    let texts = [
        "",
        "number = string",
        "module my-own",
        "module m(π, π)",
        "module m(n)",
        "module m(π",
        "module m\nnumber = string",
        "module m\ncapacity",
        "module m\ncapacity P + 1",
        "module m(A)\ncapacity 4/A",
        "module m\ncapacity 2\nimport π = lin",
        "module m\nimport π = lni\ncapacity 2",
        "module m\nimport π = 2*m\ncapacity 2",
        "module m\ncapacity 2",
        "module m\ncapacity 2\nnumber = bool\nseed(cs) → true",
        "module m\ncapacity 2\nnumber = bool\nseed(cs) → cs",
        "module m\ncapacity 2\nnumber = bool\nseed(cs) → [last = 0]",
        "module m(π)\ncapacity 2\nnumber = string ⇒ π",
        &format!("module m\ncapacity 2\ntype t0 = bool\n{doubling}"),
        &format!("module m\nimport π = base\ncapacity 2\nnumber = π\nseed[cs] → {nested}"),
        "```\nmodule m",
    ];
    let errors = texts.map(|text| sample(text).unwrap_err());
    assert!(errors.iter().all(|error| error.hint().is_some()));
    insta::assert_snapshot!(errors.iter().map(Diagnostic::summary).join("\n"), @"
    m:1:1: expected `module`, but found the end of the line
    m:1:1: expected `module`, but found `number`
    m:1:8: a module cannot have this name
    m:1:13: an inner module cannot be called `π`
    m:1:10: an inner module cannot be called `n`
    m:1:11: expected `)`, but found the end of the line
    m:2:1: expected `capacity`, but found `number`
    m:2:9: cannot read the capacity: expected a number, `n` or `(`, but found the end of the line
    m:2:10: cannot read the capacity: unknown name `P`
    m:2:12: cannot read the capacity: a divisor must be a positive number
    m:3:1: expected a rule or a declaration, but found `import`
    m:2:12: expected a counter, but found `lni`
    m:2:14: the module `m` imports itself
    m:1:8: the module `m` has no numbers
    m:3:1: the counting module `m` has no rule for `zero`
    m:4:12: this must have type `bool`, but has `string`
    m:4:12: `zero_π` is neither declared nor on the left
    m:3:1: the counting module `m(lin)` has no rule for `seed`
    m:16:12: this type mentions over 4096 sorts
    m:5:1: this rule stands for over 1048576 symbols
    m:1:1: the file starts with a Markdown fence
    ");
}

#[test]
fn names_and_arguments_are_checked() {
    let other = MORE.replace("π + 1", "1 + π");
    let taken =
        [&[example("lin")][..], &[MORE, &other]].map(|it| library(it).unwrap_err().summary());
    assert_eq!(
        taken,
        [
            "m:3:8: the name `lin` is taken by a built-in module",
            "m:2:8: the name `more` is taken by the module in `m`"
        ]
    );
    let library = library(&[MORE, MORE, BOTH]).unwrap();
    let refusal = |text: &str| library.counter(text).unwrap_err().title().to_owned();
    assert_eq!(refusal("more"), "`more` takes 1 inner module, but has 0");
    assert_eq!(refusal("both(lin)"), "`both` takes 2 inner modules, but has 1");
    assert!(refusal("both(base^40, base^40)").contains("too large"));
    assert_eq!(library.counter("both(1*lin,2)^2").unwrap().to_string(), "both(1*lin, 2)^2");
}

#[test]
fn a_saved_system_tells_its_counter_to_one_who_has_the_files() {
    let library = library(&[example("fib"), MORE, BOTH]).unwrap();
    let counters = "fib 3*fib exp(fib)*lin more(base) more(more(12*lin))^2 pair(more(fib))*fib";
    for (text, template) in iproduct!(counters.split(' '), COUNTED) {
        let own = library.counter(text).unwrap();
        let made = construct_for(parity().machine(), template, template.modules(), &own).unwrap();
        let saved = read(&afs(&made.system)).unwrap();
        assert_eq!((library.counter_of(&saved), Counter::of_system(&saved)), (Some(own), None));
    }
    let both = library.counter("both(lin, base)").unwrap();
    let made = construct_for(parity().machine(), Template::Head, Modules::Paper, &both).unwrap();
    assert_eq!(library.counter_of(&made.system), None);
    let built_in = construction(&parity(), Template::Head, "3*lin").system;
    assert_eq!(library.counter_of(&built_in), Some(counter("3*lin")));
}

#[test]
fn no_change_to_a_file_makes_reading_testing_or_showing_it_panic() {
    let mut random = Rng::with_seed(21);
    let (mut refused, mut broken) = (0, 0);
    for text in [MORE, example("lin"), example("base"), example("fib"), BOTH] {
        let code = text.lines().filter(|line| !line.trim_start().starts_with('#')).join("\n");
        let runs = code.chars().chunk_by(|c| c.is_alphanumeric().then_some(()).ok_or(*c));
        let tokens: Vec<String> = runs.into_iter().map(|(_, run)| run.collect()).collect();
        let words: Vec<_> =
            tokens.iter().positions(|it| it.starts_with(char::is_alphabetic)).collect();
        for round in 0..200 {
            let mut pick = || match round % 4 {
                0 => random.usize(..tokens.len()),
                _ => words[random.usize(..words.len())],
            };
            let mut changed = tokens.clone();
            changed[pick()].clone_from(&tokens[pick()]);
            let Ok(counter) = sample(&changed.concat()) else {
                refused += 1;
                continue;
            };
            let report = laws::check(&counter, Effort::UpTo(1), &Limits::default());
            broken += usize::from(report.is_ok_and(|it| it.broken.is_some()));
            let made = construct_for(parity().machine(), Template::Head, Modules::Paper, &counter);
            assert!(made.is_ok_and(|it| it.schemes(0..it.system.rules().len()).count() > 0));
        }
    }
    assert!(refused > 500 && broken > 10, "{refused} {broken}");
}
