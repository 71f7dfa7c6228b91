//! A diagram in the language of Graphviz, where a state goes by its index.

use itertools::Itertools;

use super::model::{Diagram, Node, Role};

const STYLE: &str = r#"  graph [rankdir=LR, nodesep=0.25, ranksep=0.25, fontname=monospace, fontsize=11]
  node [shape=box, style=rounded, width=0.35, height=0.35, fontname=monospace, fontsize=11]
  edge [arrowsize=0.7, fontname=monospace, fontsize=11]
  start [shape=point, width=0.07]"#;

pub(super) fn file(title: &str, diagram: &Diagram) -> String {
    let mut lines = vec![format!("// {title}."), "digraph machine {".into(), STYLE.into()];
    let footnotes = diagram.footnotes();
    if !footnotes.is_empty() {
        lines.push(format!("  graph [label={}]", label(&footnotes)));
    }
    for (index, Node { name, role }) in diagram.nodes.iter().enumerate() {
        let style = match role {
            Role::Ordinary => "",
            Role::Accepting => ", peripheries=2",
            Role::Rejecting => r#", style="rounded,filled", fillcolor=gray90"#,
        };
        lines.push(format!("  {index} [label={}{style}]", label([name])));
    }
    lines.push(format!("  start -> {}", diagram.machine.start().index()));
    for arrow in &diagram.arrows {
        let (from, to) = (arrow.from.index(), arrow.to.index());
        lines.push(format!("  {from} -> {to} [label={}]", label(arrow.lines())));
    }
    lines.join("\n") + "\n}\n"
}

/// Lines of any text. Graphviz expands both `\N` and `&lt;`, and limits the length of one string.
fn label<'a>(lines: impl IntoIterator<Item = &'a String>) -> String {
    let escape = |it: &String| it.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", lines.into_iter().map(escape).join("\\n\"\n    + \""))
}
