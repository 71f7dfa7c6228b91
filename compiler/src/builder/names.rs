//! One namespace for sorts, symbols and variables, so that no two can clash (repair 5).

use consfree_runtime::afs::letter_name;
use rustc_hash::FxHashMap;

/// Every name given out, with the number of times that it has been wished for.
#[derive(Default)]
pub(super) struct Names(FxHashMap<String, usize>);

impl Names {
    /// A new `.afs` name: the wish itself if that is valid and free, else something close to it.
    pub(super) fn fresh(&mut self, wish: &str) -> String {
        let stem = spell(wish);
        loop {
            let wishes = self.0.entry(stem.clone()).or_insert(0);
            *wishes += 1;
            if *wishes == 1 {
                return stem;
            }
            let numbered = format!("{stem}!{wishes}");
            if !self.0.contains_key(&numbered) {
                self.0.insert(numbered.clone(), 1);
                return numbered;
            }
        }
    }
}

/// `.afs` has only ASCII letters, digits and `!`.
fn spell(wish: &str) -> String {
    let spelt = wish.chars().map(|c| match c {
        _ if c.is_ascii() && !c.is_ascii_alphanumeric() => "!".to_owned(),
        _ => letter_name(c),
    });
    if wish.is_empty() { "!".to_owned() } else { spelt.collect() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbered_names_do_not_clash_with_wishes() {
        let mut names = Names::default();
        let given = ["a", "a!2", "a", "a 3", "", "é", "?"].map(|wish| names.fresh(wish));
        assert_eq!(given, ["a", "a!2", "a!3", "a!3!2", "!", "!e9", "!!2"]);
    }
}
