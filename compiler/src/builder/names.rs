//! One namespace for sorts, symbols and variables, so that no two can clash (repair 5).

use consfree_runtime::afs::letter_name;
use rustc_hash::FxHashMap;

/// Every name given out, with the number of times that it has been asked for.
#[derive(Default)]
pub(super) struct Names(FxHashMap<String, usize>);

impl Names {
    /// A new `.afs` name: the preferred one if that is valid and free, else something close to it.
    pub(super) fn fresh(&mut self, preferred: &str) -> String {
        self.numbered(preferred).0
    }

    /// The same, with the number that it gained.
    pub(super) fn numbered(&mut self, preferred: &str) -> (String, Option<usize>) {
        let stem = spell(preferred);
        loop {
            let requests = self.0.entry(stem.clone()).or_insert(0);
            *requests += 1;
            if *requests == 1 {
                return (stem, None);
            }
            let (numbered, number) = (format!("{stem}!{requests}"), *requests);
            if !self.0.contains_key(&numbered) {
                self.0.insert(numbered.clone(), 1);
                return (numbered, Some(number));
            }
        }
    }
}

/// `.afs` has only ASCII letters, digits and `!`.
fn spell(preferred: &str) -> String {
    let spelt = preferred.chars().map(|c| match c {
        _ if c.is_ascii() && !c.is_ascii_alphanumeric() => "!".to_owned(),
        _ => letter_name(c),
    });
    if preferred.is_empty() { "!".to_owned() } else { spelt.collect() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbered_names_do_not_clash_with_preferred_ones() {
        let mut names = Names::default();
        let given = ["a", "a!2", "a", "a 3", "", "é", "?"].map(|preferred| names.fresh(preferred));
        assert_eq!(given, ["a", "a!2", "a!3", "a!3!2", "!", "!e9", "!!2"]);
    }
}
