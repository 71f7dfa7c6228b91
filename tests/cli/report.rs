//! `verify --report`.

use crate::shell::Shell;

fn page(shell: &Shell, arguments: &str, code: i32) -> String {
    shell.consfree(&format!("verify {arguments} --report page.html")).exits(code);
    shell.read("page.html")
}

#[test]
fn the_page_has_every_part_and_needs_nothing_else() {
    let shell = Shell::new();
    let html = page(&shell, "palindrome --level 1 --up-to 3", 0);
    for part in ["Verdicts", "No difference", "Steps and capacity", "The counter", "Figure 2"] {
        assert!(html.contains(part), "{part}");
    }
    assert_eq!(html.matches("<svg").count(), 3);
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
