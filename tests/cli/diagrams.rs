//! `convert --to svg`, `tikz` and `dot`.

use consfree::examples;
use roxmltree::Document;
use serde_json::json;

use crate::shell::{Shell, consfree};

/// Names that mean something to XML, TeX or Graphviz, each with what the picture must show.
const HOSTILE: [(&str, &str); 13] = [
    (r"\input{x}", r"\input{x}"),
    ("$&#^_~%}", "$&#^_~%}"),
    ("]]></svg>", "]]></svg>"),
    ("<<b>x</b>>", "<<b>x</b>>"),
    ("&lt;&#65;", "&lt;&#65;"),
    (r"\N\G\l\", r"\N\G\l\"),
    ("\"];x[\"", "\"];x[\""),
    ("[1pt]*;", "[1pt]*;"),
    ("^^M--|@", "^^M--|@"),
    ("a\nb\tc", r"a\nb\tc"),
    ("\u{ffff}", r"\u{ffff}"),
    ("node", "node"),
    ("日本", "日本"),
];
const HOSTILE_FILE: &str = "a\n\\end{x}<&\\.yaml";

/// Has a state and a symbol of each hostile name.
fn hostile() -> Shell {
    let quoted = |name: &str| json!(name).to_string().replace('\u{ffff}', r"\uffff");
    let mut machine = format!("blank: _\nstart state: {}\ntable:\n", quoted(HOSTILE[0].0));
    for (index, (name, _)) in HOSTILE.iter().enumerate() {
        let (name, next) = (quoted(name), quoted(HOSTILE[(index + 1) % HOSTILE.len()].0));
        machine += &format!("  {name}: {{_: {{write: {name}, R: {next}}}, 1: {{L: {next}}}}}\n");
    }
    Shell::new().with(HOSTILE_FILE, machine)
}

/// A machine that goes through so many states, of which each leads to `fan` others.
fn chain(states: usize, fan: usize, name: &str) -> String {
    let rules = (0..states).flat_map(|state| {
        (0..fan).map(move |read| {
            format!("{name}{state},{read}\n{name}{},{read},>\n\n", (state + 1 + read) % states)
        })
    });
    format!("init: {name}0\naccept: {name}1\n\n{}", rules.collect::<String>())
}

fn bundled_machines() -> impl Iterator<Item = &'static str> {
    examples::all().iter().filter(|it| it.is_machine()).map(|it| it.name)
}

/// The lines of text in a picture, or in its parts of this class.
fn texts(svg: &str, class: Option<&str>) -> Vec<String> {
    let svg = Document::parse(&svg[svg.find("<svg").unwrap()..]).unwrap();
    let texts = svg.descendants().filter(|node| node.has_tag_name("text")).filter(|node| {
        let classes = node.parent().unwrap().attribute("class").unwrap_or("");
        class.is_none_or(|class| classes.split(' ').any(|it| it == class))
    });
    texts.map(|node| node.text().unwrap().to_owned()).collect()
}

fn clauses(machine: &str) -> Vec<String> {
    let svg = Shell::new().piping(machine, "convert - --to svg").exits(0).out;
    texts(&svg, Some("clause"))
}

#[track_caller]
fn assert_shows_hostile_names(svg: &str) {
    let texts = texts(svg, None);
    for (_, shown) in HOSTILE {
        assert!(texts.iter().any(|it| it == shown), "no state {shown} in {texts:?}");
        assert!(texts.contains(&format!("_ → {shown},R")), "no symbol {shown} in {texts:?}");
    }
}

/// The text on the page that pdflatex makes of the picture in `figure.tex`, without spaces.
fn typeset(shell: &Shell, preamble: &str) -> String {
    let document = format!(
        r"\documentclass{{article}}{preamble}\usepackage{{tikz}}\begin{{document}}
        \setbox0=\hbox{{\input{{figure}}}}\pdfpagewidth=\dimexpr\wd0+2in\pdfpageheight=\dimexpr\ht0+2in
        \shipout\box0\end{{document}}"
    );
    shell.write("paper.tex", document);
    shell.bash("pdflatex -interaction=nonstopmode -halt-on-error paper.tex").exits(0);
    assert!(!shell.read("paper.log").contains("Missing character"));
    shell.bash("pdftotext -raw paper.pdf -").exits(0).out.replace(char::is_whitespace, "")
}

#[test]
fn each_format_has_the_states_with_their_roles_and_the_rules() {
    let svg = consfree("convert palindrome --to svg").exits(0).out;
    assert!(svg.starts_with("<svg xmlns=\"http://www.w3.org/2000/svg\"") && !svg.contains("var("));
    assert_eq!(texts(&svg, Some("state")).len(), 8);
    assert_eq!(texts(&svg, Some("accepting")), ["accept"]);
    assert_eq!(texts(&svg, Some("rejecting")), ["reject"]);
    assert!(texts(&svg, Some("clause")).contains(&"0 1 → L".to_owned()));

    let dot = consfree("convert parity --to dot").exits(0).prints("start -> 0\n");
    dot.prints("2 [label=\"accept\", peripheries=2]").prints("0 -> 1 [label=\"1 → R\"]");

    let tikz = consfree("convert parity --to tikz").exits(0).prints(r"\usepackage{tikz}").out;
    let count = |part| tikz.matches(part).count();
    assert_eq!([r"\node[ordinary", r"\node[accepting", r"\draw[arrow]"].map(count), [2, 1, 6]);
    assert_eq!([r"{1${}\to{}$R}", r"\documentclass"].map(count), [2, 0]);
}

#[test]
fn the_extension_tells_the_format() {
    let shell = Shell::new();
    let files = [
        ("svg", "a.SVG"),
        ("tikz", "a.tikz"),
        ("tikz", "a.tex"),
        ("dot", "a.dot"),
        ("dot", "a.gv"),
    ];
    for (format, file) in files {
        shell.consfree(&format!("convert thirds -o {file}")).exits(0);
        shell.consfree(&format!("convert parity -o {file}")).exits(0);
        assert_eq!(shell.read(file), consfree(&format!("convert parity --to {format}")).out);
    }
    shell.consfree("convert sat -o sat.tex").exits(0);
    assert!(shell.read("sat.tex").contains(r"\documentclass"));
}

#[test]
fn a_system_has_no_diagram_and_a_diagram_replaces_no_machine() {
    let shell = Shell::new();
    for target in ["--to svg", "--to tikz", "--to dot", "-o sat.svg"] {
        shell.consfree(&format!("convert sat {target}")).exits(2).tells("has no state diagram");
    }
    assert_eq!(shell.files(), 0);
    shell.consfree("convert parity -o m.yaml").exits(0);
    shell.consfree("convert thirds --to dot -o m.yaml").exits(2).tells("holds a machine");
}

#[test]
fn choices_and_tapes_are_drawn() {
    let guess = "blank: _\nstart state: p\ntable:\n  p: {a: [R, {write: b, R}, {L: q}]}\n  q:\n";
    assert_eq!(clauses(guess), ["a → R", "a → b,R", "a → L"]);
    let copy = "init: p\naccept: q\n\np,a,_\np,a,a,>,>\n\np,_,_\nq,_,_,-,<\n";
    assert_eq!(clauses(copy), ["a → R | _ → a,R", "_ → S | _ → L"]);
}

#[test]
fn long_lists_of_symbols_are_told_briefly() {
    let machine = |last: &str| {
        format!(
            "blank: _\nstart state: p\ntable:
  p: {{'a,b,c,d,{last}': R, _: {{L: q}}}}\n  q: {{'_,a,b,c,d,{last}': {{write: a, L}}}}\n"
        )
    };
    assert_eq!(clauses(&machine("e")), ["not _ → R", "_ → L", "any → a,L"]);
    assert_eq!(clauses(&machine("not"))[0], "a b c d not → R");
}

#[test]
fn a_label_that_would_be_too_long_counts_the_rest() {
    let rules = (0..100).map(|read| format!("    {read}: {{write: {}, R}}\n", read + 1));
    let rules: String = rules.collect();
    let clauses = clauses(&format!("blank: _\nstart state: p\ntable:\n  p:\n{rules}"));
    assert_eq!(clauses[23..], ["23 → 24,R", "(76 more rules)"]);
}

#[test]
fn footnotes_tell_of_shortened_names_and_of_acceptance_by_output() {
    let name = "a_name_that_is_too_long_for_a_state_";
    let shell = Shell::new().with("m.txt", chain(2, 1, name));
    let convert = |to| shell.consfree(&format!("convert m.txt --accept-output 10 --to {to}"));
    let note = format!("a_name_that_is_too_long_f…₂ stands for '{name}1'");
    for format in ["svg", "dot"] {
        convert(format).exits(0).prints(&note).prints("accepts with the output 10");
    }
    convert("tikz").exits(0).prints(r"...$$_2$\ stands\ for").prints(r"the\ output\ 10");
}

#[test]
fn what_is_too_large_to_draw_is_left_to_graphviz() {
    let shell = Shell::new()
        .with("long.txt", chain(20_000, 1, &"q".repeat(40)))
        .with("dense.txt", chain(40, 8, "q"))
        .with("largest.txt", chain(150, 2, "q"));
    for (file, cause) in [("long.txt", "20000 states"), ("dense.txt", "320 arrows")] {
        for format in ["svg", "tikz"] {
            let outcome = shell.consfree(&format!("convert {file} --to {format}")).exits(2);
            outcome.tells("too large to draw").tells(cause).tells("--to dot");
        }
        shell.consfree(&format!("convert {file} --to dot")).exits(0).prints("39 -> ");
    }
    let svg = shell.consfree("convert largest.txt --to svg").exits(0).out;
    assert_eq!(texts(&svg, Some("state")).len(), 150);
}

#[test]
#[cfg(unix)]
fn names_stay_text_in_svg() {
    let svg = hostile().consfree(&format!("convert '{HOSTILE_FILE}' --to svg")).exits(0);
    assert_shows_hostile_names(&svg.prints(r"of a\n\end{x}&lt;&amp;\.yaml</title>").out);
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_shows_the_text_of_our_own_picture() {
    let shell = hostile();
    for machine in bundled_machines().chain([HOSTILE_FILE]) {
        shell.consfree(&format!("convert '{machine}' -o m.dot")).exits(0);
        let theirs = shell.bash("dot -Tsvg m.dot").exits(0);
        assert_eq!(theirs.err, "", "{machine}");
        let ours = shell.consfree(&format!("convert '{machine}' --to svg"));
        let [mut theirs, mut ours] = [theirs, ours].map(|it| texts(&it.out, None));
        theirs.sort();
        ours.sort();
        assert_eq!(theirs, ours, "{machine}");
    }
    assert_shows_hostile_names(&shell.bash("dot -Tsvg m.dot").out);
}

#[test]
#[ignore = "needs pdflatex, TikZ and pdftotext"]
fn pdflatex_shows_every_state_and_clause_of_the_bundled_machines() {
    let shell = Shell::new();
    for machine in bundled_machines() {
        shell.consfree(&format!("convert {machine} -o figure.tex")).exits(0);
        let page = typeset(&shell, "");
        for text in texts(&shell.consfree(&format!("convert {machine} --to svg")).out, None) {
            assert!(page.contains(&text.replace(' ', "")), "{machine}: no {text} in {page}");
        }
    }
}

#[test]
#[ignore = "needs pdflatex, TikZ and pdftotext"]
fn pdflatex_shows_hostile_names_as_text() {
    let shell = hostile();
    shell.consfree(&format!("convert '{HOSTILE_FILE}' -o figure.tex")).exits(0);
    for preamble in ["", r"\usepackage[T1]{fontenc}"] {
        let page = typeset(&shell, preamble);
        for (_, shown) in HOSTILE {
            let shown = shown.replace("日本", r"\u{65e5}\u{672c}");
            assert_eq!(page.matches(&shown).count(), 2, "{shown} in {page}");
            assert!(page.contains(&format!("_→{shown},R")), "{shown} in {page}");
        }
    }
}
