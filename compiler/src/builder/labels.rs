//! What people call each name of the system. No two things may look the same, so the labels are
//! settled last, and a machine's own name that is taken goes between bars.

use consfree_runtime::afs::{Label, Terms};
use rustc_hash::FxHashSet;

/// The label that something would like.
#[derive(Clone)]
pub(crate) enum PreferredLabel {
    /// A name of the notation, such as `zero'`, with its component and its subscript.
    Notation { name: String, component: Option<usize>, subscript: String },
    /// An input letter, or a tape symbol that is a string of one letter.
    Letter(String),
    /// Any other name of the machine's.
    Machine(String),
}

impl PreferredLabel {
    /// A name that has no module, and may bring its own subscript, as `left_2` does.
    pub(crate) fn plain(name: &str, component: Option<usize>) -> Self {
        let (name, subscript) = name.split_once('_').unwrap_or((name, ""));
        Self::Notation { name: name.into(), component, subscript: subscript.into() }
    }

    /// The label, if so many earlier choices were taken.
    pub(super) fn choice(&self, taken: usize) -> Label {
        let number = if taken == 0 { String::new() } else { (taken + 1).to_string() };
        match self {
            Self::Notation { name, component, subscript } => {
                let stem = name.trim_end_matches('\'');
                let primes = name.len() - stem.len();
                Label::new(stem).with_indices(primes, *component, &format!("{subscript}{number}"))
            }
            Self::Letter(name) => Label::letter(&(name.clone() + &"′".repeat(taken))),
            Self::Machine(name) if taken == 0 => Label::new(name),
            Self::Machine(name) => Label::barred(name).with_indices(taken - 1, None, ""),
        }
    }
}

#[derive(Default)]
pub(super) struct Labels {
    /// For each name of the system.
    preferred: Vec<(String, PreferredLabel)>,
    /// What only the compact form shows, such as the `n` of `[n]`.
    reserved: FxHashSet<String>,
}

impl Labels {
    pub(super) fn prefer(&mut self, name: &str, label: PreferredLabel) {
        self.preferred.push((name.into(), label));
    }

    pub(super) fn reserve(&mut self, label: &Label) {
        self.reserved.insert(look(label.stem()));
    }

    /// The first choice for a name, as one word that can be a subscript.
    pub(super) fn as_subscript(&self, name: &str) -> String {
        match self.preferred.iter().find(|label| label.0 == name) {
            Some((_, PreferredLabel::Notation { name, subscript, .. })) => {
                format!("{name}{subscript}")
            }
            _ => name.to_owned(),
        }
    }

    pub(super) fn settle(mut self, terms: &mut Terms) {
        self.preferred.sort_by_key(|(_, label)| matches!(label, PreferredLabel::Machine(_)));
        let mut taken = FxHashSet::default();
        for (name, preferred) in &self.preferred {
            let gives_way = matches!(preferred, PreferredLabel::Machine(_));
            let label = (0..usize::MAX).map(|attempt| preferred.choice(attempt)).find(|label| {
                let look = look(label.text());
                !(gives_way && self.reserved.contains(&look)) && taken.insert(look)
            });
            let label = label.expect("only finitely many labels are taken");
            self.reserved.insert(look(label.stem()));
            terms.set_label(name, label);
        }
    }
}

/// A prime is too like an apostrophe to tell two names apart.
fn look(text: &str) -> String {
    text.replace('′', "'")
}
