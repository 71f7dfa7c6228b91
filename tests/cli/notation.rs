//! `compile` for people: `--to text`, `--to latex`, `--compact` and `--section`; and `--fragment`.

use crate::shell::{Shell, consfree};

const SIGNS: &str = r##"alphabet: "#%"
blank: ' '
start state: look_on
table:
  look_on: {'#': R, '%': {R: "<b>\\input{x}\e"}}
  "<b>\\input{x}\e": {' ': {R: accept}}
  accept:
"##;

#[test]
fn the_authors_names_and_letters_show_and_stay_text() {
    let shell = Shell::new().with("m.yaml", SIGNS);
    for form in ["", "--compact"] {
        let compile = format!("compile m.yaml --template zipper --section 1 {form}");
        shell
            .consfree(&compile)
            .exits(0)
            .prints(r##"1  transitionhelp(look_on, "#") → action("#", R, look_on)"##)
            .prints(r#"action("%", R, |<b>\\input{x}\u{1b}|)"#);
        let latex = shell.consfree(&format!("{compile} --to latex")).exits(0).out;
        assert!(latex.contains(r"look\afschar{95}on") && !latex.contains(r"\input"), "{latex}");
    }
    shell.consfree("verify m.yaml --template zipper --up-to 1 --report r.html").exits(0);
    let page = shell.read("r.html");
    assert!(page.contains("transitionhelp(look_on, &quot;#&quot;)") && !page.contains(r"<b>\"));
}

#[test]
fn a_section_keeps_the_numbers_of_the_whole_system() {
    let compile = |flags| consfree(&format!("compile parity --counter base {flags}")).exits(0).out;
    let (whole, tape) = (compile("--to text"), compile("--section 2"));
    assert!(tape.starts_with("The tape (Figure 2)\n  13  get(") && whole.contains(&tape), "{tape}");
    assert_eq!(compile("--section TAPE"), tape);
    assert!(compile("--compact --section base").contains("either_base(a(xs), q))   for a ∈ I\n"));
    assert_eq!(compile("--compact --section 'figure 2'").matches("(Figure 2)").count(), 3);
}

#[test]
fn the_compact_form_tells_the_orders_apart_by_their_types() {
    let compact = |counter| consfree(&format!("compile parity --compact --counter '{counter}'"));
    compact("exp(exp(base))")
        .prints("Counting module exp(exp(base)) (Lemma 18), of order 3\n")
        .prints("  number = (string ⇒ string ⇒ bool) ⇒ bool\n")
        .prints("  zero_exp : [string × ((string ⇒ string ⇒ bool) ⇒ bool)] ⇒ bool\n")
        .prints("Counting module exp(base) (Lemma 18), of order 2\n")
        .prints("  number = string ⇒ string ⇒ bool\n")
        .prints("  seed_exp2 : [string × string × string] ⇒ bool\n")
        .prints("  pred_base : [string × string × string] ⇒ string × string\n");
    compact("lin*exp(lin)").prints("  seed_times : [string] ⇒ string × (string ⇒ bool)\n");
    compact("pair(lin)").prints(", of order 1\n").prints("  number = (string × string)\n");
}

#[test]
fn an_unknown_section_lists_those_there_are_and_a_saved_format_has_none() {
    let shell = Shell::new();
    for section in ["0", "99", "nowhere"] {
        let command = format!("compile parity --section {section} -o x.txt");
        shell.consfree(&command).exits(2).tells("there is no section").tells("2  The tape");
    }
    shell.consfree("compile parity --compact -o x.afs").exits(2).tells("`--to text`");
    shell.consfree("compile parity --section 1 --to ari").exits(2).tells("`--section`");
    assert_eq!(shell.files(), 0);
}

#[test]
#[ignore = "needs pdflatex"]
fn figure_2_fits_on_one_slide() {
    let shell = Shell::new().with("m.yaml", SIGNS);
    for what in ["palindrome --section 'figure 2'", "parity --section 3", "m.yaml --section 1"] {
        shell.consfree(&format!("compile {what} --compact -o slide.tex")).exits(0);
        let log = shell.bash("pdflatex -interaction=nonstopmode slide.tex").exits(0).out;
        assert!(log.contains("(1 page,") && !log.contains("Overfull"), "{log}");
    }
}

/// A system whose names have brackets that do not match, and what LaTeX would obey.
const ODD_SYSTEM: &str = r"|)]}%| : o
|\input{x}$| : (o) --> o
g : (o) --> o

x : o

|\input{x}$|(x) => g(x)
g(x) => x
";

/// Commands that write every kind of fragment.
const FRAGMENTS: [&str; 8] = [
    "compile m.yaml --template zipper",
    "compile m.yaml --section 1",
    "compile m.yaml --level 3 --compact",
    "explain m.yaml --word '#%' --template zipper --step 1",
    "explain m.yaml --word '#%' --template zipper --derivation --unfold",
    "explain parity --word 1 --counter 'pair(lin)' --step 1 --derivation --unfold",
    r"explain odd.afs '|\input{x}$|(|)]}%|)' --derivation",
    "convert odd.afs --to latex",
];

fn with_odd_names() -> Shell {
    Shell::new().with("m.yaml", SIGNS).with("odd.afs", ODD_SYSTEM)
}

#[test]
fn a_fragment_is_one_group_with_no_preamble() {
    let shell = with_odd_names();
    for command in FRAGMENTS {
        let latex = shell.consfree(&format!("{command} --fragment")).exits(0).out;
        let (comment, code) = latex.split_once('\n').unwrap();
        assert!(comment.starts_with('%') && comment.contains("no package"), "{command}");
        assert!(code.starts_with(r"\par\begingroup") && code.ends_with("\\endgroup\n"));
        for absent in [r"\documentclass", r"\usepackage", "{document}", r"\input", r"\global"] {
            assert!(!code.contains(absent), "{command}: {absent}");
        }
    }
}

#[test]
fn a_derivation_is_set_as_the_rules_are() {
    let explain = |flags| consfree(&format!("explain parity --word 101 --step 2 {flags}")).exits(0);
    explain("--fragment")
        .prints(r"\afsline{3}{\afssymbol{state}(\afssymbol{cs}, \afssymbol{2}, \afssymbol{2}) $\approx$ \afssymbol{odd}\afsreason{rule 23}}")
        .prints(r"\afsline{0}{\afsnumber{23}\afssymbol{state}(");
    explain("--derivation --unfold --to latex")
        .prints(r"\documentclass")
        .prints(r"\afssymbol{zero}$^{}_{\mbox{\scriptsize lin}}$(");
    with_odd_names()
        .consfree(&format!("{} --fragment", FRAGMENTS[6]))
        .prints(r"\afsreason{rule 1, from 1}");
}

#[test]
fn a_fragment_of_what_is_not_latex_is_an_error() {
    let shell = Shell::new();
    for (command, cause) in [
        ("compile parity -o x.afs", "writes LaTeX, not `afs`"),
        ("compile parity --compact --to text", "writes LaTeX, not `text`"),
        ("explain parity --derivation --to text", "writes LaTeX, not `text`"),
        ("explain parity --derivation --json", "writes LaTeX, not JSON"),
        ("convert sat --to ari", "writes LaTeX, not `ari`"),
        ("convert parity --to yaml", "writes LaTeX, not `yaml`"),
        ("convert parity --to svg", "writes LaTeX, not `svg`"),
        ("explain parity", "needs `--derivation` or `--step`"),
    ] {
        shell.consfree(&format!("{command} --fragment")).exits(2).tells(cause);
    }
    assert_eq!(shell.files(), 0);
}

#[test]
#[ignore = "needs pdflatex"]
fn fragments_can_be_input_twice_and_leave_the_authors_macros_alone() {
    let shell = with_odd_names();
    let mut inputs = String::new();
    for (index, command) in FRAGMENTS.iter().enumerate() {
        let latex = shell.consfree(&format!("{command} --fragment")).exits(0).out;
        shell.write(&format!("part{index}.tex"), latex);
        inputs += &format!(r"\input{{part{index}}} Between. \input{{part{index}}}");
    }
    let article = r"\documentclass{article}
        \newcommand{\afssymbol}{mine}
        \begin{document}
        INPUTS
        \begin{figure}\centering\input{part3}\caption{A step}\end{figure}
        \edef\opengroups{\the\currentgrouplevel}
        \typeout{[\afssymbol, \ifdefined\afsline leaked\else clean\fi, \opengroups]}
        \end{document}";
    shell.write("article.tex", article.replace("INPUTS", &inputs));
    shell.bash("pdflatex -interaction=nonstopmode article.tex").exits(0).prints("[mine, clean, 0]");
    let log = shell.bash("grep -a -E 'Overfull|Missing character' article.log").out;
    assert_eq!(log, "");
}
