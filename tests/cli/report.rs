//! `verify --report`.

use roxmltree::{Document, Node};

use crate::shell::Shell;

fn page(shell: &Shell, arguments: &str, code: i32) -> String {
    shell.consfree(&format!("verify {arguments} --report page.html")).exits(code);
    shell.read("page.html")
}

/// The pictures whose class starts like this.
fn pictures<'a>(html: &'a str, class: &str) -> Vec<Document<'a>> {
    let start = format!("<svg class=\"{class}");
    let svgs = html.split_inclusive("</svg>").filter_map(|it| Some(&it[it.find(&start)?..]));
    svgs.map(|svg| Document::parse(svg).unwrap()).collect()
}

fn of_class<'a>(svg: &'a Document, class: &str) -> Vec<Node<'a, 'a>> {
    let classes = |node: &Node<'a, 'a>| node.attribute("class").unwrap_or("").split(' ');
    svg.descendants().filter(|node| classes(node).any(|it| it == class)).collect()
}

fn text(node: Node) -> String {
    let lines = node.descendants().filter(Node::is_text).filter_map(|it| it.text());
    lines.collect::<Vec<_>>().join(" ")
}

/// The rules and the text of each clause in the state diagram.
fn clauses(svg: &Document) -> Vec<String> {
    let clause = |node: Node| format!("{}: {}", node.attribute("data-rules").unwrap(), text(node));
    of_class(svg, "clause").into_iter().map(clause).collect()
}

#[test]
fn the_page_has_every_part_and_needs_nothing_else() {
    let shell = Shell::new();
    let html = page(&shell, "palindrome --level 1 --up-to 3", 0);
    for part in ["Verdicts", "No difference", "Steps and capacity", "The counter", "Figure 2"] {
        assert!(html.contains(part), "{part}");
    }
    let svgs = pictures(&html, "");
    let classes: Vec<_> = svgs.iter().map(|it| it.root_element().attribute("class")).collect();
    assert_eq!(classes, ["across", "down", "diagram", "diagram", "plot"].map(Some));
    for absent in ["<script", "src=", "href=", "url(", "class=\"differs\""] {
        assert!(!html.contains(absent), "{absent}");
    }
    assert_eq!(page(&shell, "palindrome --level 1 --up-to 3", 0), html);
}

#[test]
fn differences_are_marked() {
    let shell = Shell::new();
    let system = shell.consfree("compile parity --counter 4*lin").out;
    shell.write("edited.afs", system.replace("statey(NA, NA, NA) => fail\n", ""));
    let html = page(&shell, "parity 01 --counter 4*lin --system edited.afs", 1);
    assert!(html.contains("class=\"differs\"") && html.contains("first differ at step 1, cell 2"));
}

#[test]
fn users_names_stay_text() {
    let machine = r#"blank: _
alphabet: "<&\""
start state: "<i>q</svg>"
table:
  "<i>q</svg>": {"<": {write: "<i>", R: "<i>q</svg>"}, "&": R}
"#;
    let shell = Shell::new().with("&lt;i>.yaml", machine);
    let html = page(&shell, "'&lt;i>.yaml' --up-to 2", 0);
    assert!(html.contains("&lt;i&gt;q&lt;/svg&gt;") && html.contains("&amp;lt;i&gt;.yaml"));
    assert!(!html.contains("<i>"));
}

#[test]
fn a_long_run_makes_a_page_of_bounded_size() {
    let word = "0".repeat(30);
    let html = page(&Shell::new(), &format!("palindrome {word} --template head"), 0);
    assert!(html.contains("These are steps 0 to 63") && html.len() < 1 << 20, "{}", html.len());
}

#[test]
fn only_what_is_drawn_of_a_run_that_agrees_is_compared() {
    for template in ["head", "zipper"] {
        let html =
            page(&Shell::new(), &format!("parity {} --template {template}", "1".repeat(300)), 0);
        assert!(
            html.contains("in 64 configurations of 64 cells") && html.contains("steps 0 to 63")
        );
        assert!(!html.contains("The counter ends"));
    }
}

#[test]
fn the_state_diagram_merges_rules_and_marks_those_that_never_fired() {
    let machine = "blank: _
alphabet: abc
start state: scan
table:
  scan: {a: R, b: R, c: R, _: {write: x, L: accept}}
  idle: {a: {L: scan}}
  accept:
";
    let html = page(&Shell::new().with("m.yaml", machine), "m.yaml ab", 0);
    assert!(html.contains("2 rules that never fired"));
    for class in ["across", "down"] {
        let svg = &pictures(&html, class)[0];
        assert_eq!(clauses(svg), ["0 1: a b → R", "2: c → R", "3: _ → x,L", "4: a → L"]);
        let unfired = of_class(svg, "unfired").into_iter();
        let unfired =
            unfired.map(|it| ["class", "data-rules"].map(|key| it.attribute(key).unwrap()));
        let expected = [["arrow unfired", "4"], ["clause unfired", "2"], ["clause unfired", "4"]];
        assert_eq!(unfired.collect::<Vec<_>>(), expected);
        assert_eq!(
            of_class(svg, "accepting").into_iter().map(text).collect::<Vec<_>>(),
            ["accept"]
        );
        assert_eq!((of_class(svg, "state").len(), of_class(svg, "start").len()), (3, 1));
    }
}

#[test]
fn rules_on_two_tapes_merge_only_where_every_combination_is_a_rule() {
    let rules =
        ["0,0", "1,0", "0,1", "1,1", "_,1"].map(|read| format!("q,{read}\nend,{read},>,-\n"));
    let machine = format!("name: pairs\ninit: q\naccept: end\n\n{}", rules.join("\n"));
    let html = page(&Shell::new().with("m.txt", machine), "m.txt 0 --template zipper", 0);
    let expected = ["0 1: 0 1 → R | 0 → S", "2 3 4: _ 0 1 → R | 1 → S"];
    assert_eq!(clauses(&pictures(&html, "down")[0]), expected);
}

#[test]
fn every_rule_is_drawn_once_and_no_label_is_covered_or_cut_off() {
    let wide_loops = "blank: _
alphabet: a
start state: p
table:
  p: {[b, c, d, e, f, g, h]: R, a: {R: q}, _: {R: r}}
  q: {[b, c, d, e, f, g, h]: R, a: {L: p}, _: {R: r}}
  r: {[b, c, d, e, f, g, h]: R, a: {L: p}}
";
    let shell = Shell::new().with("m.yaml", wide_loops);
    for name in ["palindrome", "brackets", "majority", "mirror", "odometer", "thirds", "m.yaml"] {
        let html = page(&shell, &format!("{name} --up-to 1 --template zipper"), 0);
        for svg in pictures(&html, "across").iter().chain(&pictures(&html, "down")) {
            let numbers = |node: Node, key| -> Vec<f64> {
                let pieces = node.attribute(key).unwrap().split([' ', '(', ')']);
                pieces.filter_map(|it| it.parse().ok()).collect()
            };
            let clauses = of_class(svg, "clause");
            let mut rules: Vec<_> =
                clauses.iter().flat_map(|&it| numbers(it, "data-rules")).collect();
            rules.sort_by(f64::total_cmp);
            assert!(rules.iter().zip(0..).all(|(&rule, place)| rule == f64::from(place)), "{name}");
            assert!(html.contains(&format!(" of {} fired", rules.len())), "{name}");

            let view = numbers(svg.root_element(), "viewBox");
            let boxes = clauses.into_iter().chain(of_class(svg, "state")).map(|node| {
                [(0, "width"), (1, "height")].map(|(axis, key)| {
                    let half = numbers(node.first_child().unwrap(), key)[0] / 2.0;
                    let centre = numbers(node, "transform")[axis];
                    assert!(view[axis] < centre - half, "{name}");
                    assert!(centre + half < view[axis] + view[axis + 2], "{name}");
                    (centre, half)
                })
            });
            let boxes: Vec<_> = boxes.collect();
            for (index, one) in boxes.iter().enumerate() {
                for other in &boxes[..index] {
                    let mut axes = one.iter().zip(other);
                    assert!(axes.any(|(a, b)| (a.0 - b.0).abs() + 0.5 > a.1 + b.1), "{name}");
                }
            }
        }
    }
}

#[test]
fn a_machine_too_large_to_draw_gets_a_sentence() {
    let chain = |states: usize| {
        let rules: String =
            (1..states).map(|n| format!("  q{n}: {{a: {{R: q{}}}}}\n", n + 1)).collect();
        let machine = format!("blank: _\nstart state: q1\ntable:\n{rules}  q{states}:\n");
        page(&Shell::new().with("m.yaml", machine), "m.yaml a --template zipper", 0)
    };
    assert_eq!(of_class(&pictures(&chain(150), "down")[0], "state").len(), 150);
    let html = chain(151);
    assert!(html.contains("too large to draw: it has 151 states, and the limit is 150."));
    assert!(pictures(&html, "down").is_empty());
}

#[test]
fn names_that_do_not_fit_get_marks_and_a_legend() {
    let machine = "blank: _
alphabet: a
start state: a_state_with_a_long_name
table:
  a_state_with_a_long_name: {a: {write: <black>, R: a_state_with_a_long_tail}}
  a_state_with_a_long_tail: {_: {write: <blue>, R: accept}}
  accept:
";
    let html = page(&Shell::new().with("m.yaml", machine), "m.yaml a --template zipper", 0);
    for entry in [
        "&lt;₁</dt><dd>&lt;black&gt;<",
        "&lt;₂</dt><dd>&lt;blue&gt;<",
        ">a_state_with_a…₁</dt><dd>a_state_with_a_long_name<",
        ">a_state_with_a…₂</dt><dd>a_state_with_a_long_tail<",
    ] {
        assert!(html.contains(entry), "{entry}");
    }
    let diagrams = pictures(&html, "diagram");
    assert_eq!(diagrams.len(), 2);
    for svg in &diagrams {
        let row = |step| svg.descendants().find(|it| it.attribute("data-step") == Some(step));
        assert_eq!(text(row("1").unwrap()), "1 <₁ a_state_with_a…₂");
        assert_eq!(text(row("2").unwrap()), "2 <₁ <₂ accept");
        let place = |it: Node| {
            ["data-step", "data-tape", "data-cell"].map(|key| it.attribute(key).unwrap().to_owned())
        };
        assert_eq!(place(of_class(svg, "head")[1]), ["1", "0", "1"]);
    }
}

/// The text of each element that starts like this, up to the `end`, with spaces for its tags.
fn texts(html: &str, start: &str, end: &str) -> Vec<String> {
    let text = |piece: &str| {
        let inside = piece.split(end).next().unwrap().split('<');
        let words = inside.flat_map(|it| it.split_once('>').unwrap().1.split_whitespace());
        words.collect::<Vec<_>>().join(" ")
    };
    html.split(start).skip(1).map(text).collect()
}

#[test]
fn each_module_has_its_types_and_the_levels_stand_side_by_side() {
    let html = page(&Shell::new(), "parity 011 --level 2 --template zipper --modules paper", 0);
    assert_eq!(
        texts(&html, "<p class=\"number-type\"", "</p>"),
        ["number = string ⇒ string ⇒ bool", "number = string × string"]
    );
    assert!(html.contains("zero_exp : [string × (string ⇒ string ⇒ bool)] ⇒ bool</li>"));
    assert_eq!(
        texts(&html, "<div class=\"level", "</dl>")[1..],
        [
            "Level 1 E 1 TIME counter base order 1 capacity at n = 3 16 \
             type of numbers string × string",
            "Level 2 E 2 TIME, in use counter exp(base) order 2 capacity at n = 3 65536 \
             type of numbers string ⇒ string ⇒ bool",
            "Level 3 E 3 TIME counter exp(exp(base)) order 3 capacity at n = 3 2^2^16 \
             type of numbers (string ⇒ string ⇒ bool) ⇒ bool",
        ]
    );
}

#[test]
fn a_level_that_is_too_low_says_so() {
    let html = page(&Shell::new(), "parity '' --template zipper --time '2^(2^n)'", 0);
    assert!(html.contains("Level 1 is too low for the time bound <code>2^(2^n)</code>."));
}

#[test]
fn a_proved_bound_is_told_from_the_others() {
    let shell = Shell::new();
    let bounds = |arguments: &str| {
        let html = page(&shell, &format!("{arguments} --up-to 2 --template zipper"), 0);
        let plot = &pictures(&html, "plot")[0];
        let drawn = ["proved", "declared", "estimated"].map(|class| of_class(plot, class).len());
        (drawn, texts(&html, "<p class=\"time-bound\"", "</section>").concat())
    };
    let (drawn, words) = bounds("parity");
    assert_eq!(drawn, [1, 0, 0]);
    assert!(words.starts_with("A time bound is proved.") && words.contains("within n + 1 steps"));
    assert!(words.contains("written in Rust") && words.contains("Lean was not run"));

    let (drawn, words) = bounds("odometer --time estimate");
    assert!(drawn == [1, 0, 1] && words.contains("measured runs, and is not proved"), "{words}");
    let (drawn, words) = bounds("parity --time 5*n+5");
    assert!(drawn == [1, 1, 0] && words.contains("5*n+5 follows from the proved one"), "{words}");

    shell.write("guess.yaml", GUESS);
    let (drawn, words) = bounds("guess.yaml --nondeterministic");
    assert_eq!(drawn, [0, 0, 1]);
    assert!(words.starts_with("No time bound is proved: the machine is nondeterministic"));
    assert!(words.ends_with("The counter is not proved to hold every run that halts."));
}

const GUESS: &str = "blank: _
alphabet: ab
start state: scan
table:
  scan: {a: [R, {R: accept}], b: R}
  accept:
";

#[test]
fn a_thin_test_has_its_own_badge() {
    let shell = Shell::new();
    let zeros = "0 00 000 0000 00000 000000 0000000 00000000 000000000 0000000000";
    for (words, reason) in [
        ("''", "only the empty word was compared"),
        ("--up-to 2", "only 7 words were compared"),
        ("1 1 1 1 1 1 1 1 1 1 1", "only one word was compared"),
        (zeros, "the words were listed, and the test misses 3 rules of the machine"),
    ] {
        let html = page(&shell, &format!("parity {words} --template zipper"), 0);
        assert!(html.contains("<p class=\"outcome thin\"><strong>lightly tested<"), "{words}");
        assert!(html.contains(reason) && html.contains(": lightly tested</title>"), "{words}");
    }
    for words in ["--up-to 3", &format!("{zeros} 1 101")] {
        let html = page(&shell, &format!("parity {words} --template zipper"), 0);
        assert!(html.contains("<p class=\"outcome verified\"><strong>verified<"), "{words}");
    }
}

#[test]
fn with_no_word_compared_it_gives_the_reason_and_what_would_work() {
    let html = page(&Shell::new(), "palindrome --level 4 --memory 8M", 3);
    let outcome = texts(&html, "<p class=\"outcome", "</p>").concat();
    assert!(outcome.starts_with("incomplete Nothing is verified: "), "{outcome}");
    assert!(outcome.contains("the empty word") && outcome.contains("--level"), "{outcome}");
    assert!(!html.contains("agrees on 0"));
}

#[test]
#[cfg(unix)]
fn the_command_that_it_states_makes_the_same_page() {
    let shell = Shell::new();
    let name = r"$'it\'s <b>\377\t $x.yaml'";
    shell.bash(&format!("consfree examples parity > {name}")).exits(0);
    let command = format!("verify {name} '' 01 --counter '4*lin' --report=page.html");
    shell.bash(&format!("\"$(command -v consfree)\" {command}")).exits(0);
    let html = shell.read("page.html");
    let stated = texts(&html, "<code class=\"command\"", "</code>").concat();
    assert!(stated.starts_with("consfree verify ") && stated.contains("&lt;b&gt;"), "{stated}");
    let pasted = stated.replace("&lt;", "<").replace("&gt;", ">");
    shell.bash(&format!("rm page.html && {pasted}")).exits(0);
    assert_eq!(shell.read("page.html"), html);
}
