//! When a test that passes shows little.

use itertools::Itertools;

use super::finding::Judgement;
use super::summary::{Conclusion, Summary, Tally};
use crate::text::count;

/// Fewer words than this show little.
pub(super) const FEW_WORDS: u64 = 10;

impl Summary {
    /// If the conclusion is [`Conclusion::Verified`] but the test shows little, the reason as a
    /// clause. Such a test must not be presented as a thorough one.
    ///
    /// It is thin if it has few words. It is also thin if it misses a rule or a verdict that other
    /// words might reach: some that were left out, or short ones that were not asked for.
    pub fn thinness(&self) -> Option<String> {
        if self.conclusion() != Conclusion::Verified || self.has_no_letters {
            return None;
        }
        let agreeing = self.findings.iter().filter(|it| it.judgement == Judgement::Agrees);
        let agreeing: Vec<_> = agreeing.map(|it| &it.word).collect();
        let repeats = agreeing.len() - agreeing.iter().unique().count();
        let Tally { words, loops, accepted, rejected, .. } = self.total;
        match words - loops - repeats as u64 {
            1 if agreeing.first().is_some_and(|word| word.is_empty()) => {
                return Some("only the empty word was compared".to_owned());
            }
            1 => return Some("only one word was compared".to_owned()),
            few @ ..FEW_WORDS => return Some(format!("only {few} words were compared")),
            _ => {}
        }
        let cause = if !self.too_costly.is_empty() || !self.too_long.is_empty() {
            "words were left out"
        } else if self.exhausted.is_none_or(|(_, short)| short < FEW_WORDS) && self.is_listed {
            "the words were listed"
        } else {
            return None;
        };
        let lack = match self.fired.iter().filter(|fired| !**fired).count() {
            0 if accepted == 0 => "no word was accepted".to_owned(),
            0 if rejected == 0 => "no word was rejected".to_owned(),
            0 => return None,
            unfired => format!("the test misses {} of the machine", count(unfired, "rule")),
        };
        Some(format!("{cause}, and {lack}"))
    }
}
