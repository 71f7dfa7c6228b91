//! What a program can do while its words are verified.

use std::ops::ControlFlow;

use consfree_runtime::{Limits, Remedy};

use super::finding::Finding;
use super::summary::Tally;
use crate::error::Error;

/// The finding on a word, or why there is none.
pub type Examined = Result<Finding, Error>;

/// Something that happens during verification.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// Work on some words begins. This holds their number, if it is known.
    Begin(Option<u64>),
    /// A word that `verify` came up with has been examined.
    Found(&'a Finding),
    /// A word that the request names has been examined.
    FoundNamed(&'a Finding),
    /// A word has no finding.
    Missed(&'a str, &'a Error),
    /// No more words of one length will be examined.
    Length {
        /// The length.
        length: usize,
        /// The findings on its words.
        tally: &'a Tally,
        /// How many of them have none.
        untried: u64,
    },
    /// The sample and the words of the search are done, as far as they are longer than those.
    Searched(&'a Tally),
    /// The words of the expected answers are done, as far as no earlier word was the same.
    Expected(&'a Tally),
}

/// The caller's part in verification. The defaults work on one thread and hear nothing.
pub trait Client {
    /// Examines each word and hands the results to `take`, in the words' order, until that breaks.
    /// The client may then cancel `limits`, to end what it has begun on later words.
    fn examine_all(
        &self,
        words: &mut (dyn Iterator<Item = String> + Send),
        _limits: &Limits,
        examine: &(dyn Fn(&str) -> Examined + Sync),
        take: &mut dyn FnMut(String, Examined) -> ControlFlow<()>,
    ) {
        for word in words {
            let result = examine(&word);
            if take(word, result).is_break() {
                break;
            }
        }
    }

    /// Hears of an event. Breaking ends the verification, whose summary is then incomplete.
    fn hear(&self, _event: Event) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    /// A remedy as the summary's advice should put it, or `None` if the user has no such control.
    fn wording(&self, remedy: &Remedy) -> Option<String> {
        Some(remedy.to_string())
    }
}

impl Client for () {}
