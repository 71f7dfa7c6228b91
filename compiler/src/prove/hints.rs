//! Large hints, written so that the kernel can look things up in them and check them in parts.

/// A theorem that `check` holds below `bound`. It is proved for `size` numbers at a time.
pub(super) fn in_parts(theorem: &str, check: &str, bound: usize, size: usize) -> String {
    let (mut text, mut done) = (String::new(), "Below.zero".to_owned());
    let size = size.max(1);
    for end in (size..bound).step_by(size).chain([bound]) {
        let name = if end == bound { theorem.to_owned() } else { format!("{theorem}{end}") };
        text +=
            &format!("theorem {name} : Below {check} {end} := {done}.extend (by decide +kernel)\n");
        done = name;
    }
    text
}

/// A `Lean.RArray`, from at least one item. Their keys ascend.
pub(super) fn tree(items: impl Iterator<Item = (usize, String)>) -> String {
    fn branch(items: &[(usize, String)]) -> String {
        let (low, high) = items.split_at(items.len() / 2);
        let (key, item) = &high[0];
        let gap = if items.len() > 3 { "\n    " } else { " " };
        match low {
            [] => format!("(.leaf ({item}))"),
            _ => format!("(.branch {key} {}{gap}{})", branch(low), branch(high)),
        }
    }
    branch(&items.collect::<Vec<_>>())
}
