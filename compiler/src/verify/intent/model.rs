//! The search for a word on which a machine and its model differ.
//!
//! It tries all short words, then those that fire the rules of each, and then variants of these.
//! Like the search for words, it is seeded, and its effort is counted in steps.

use consfree_runtime::Limits;
use consfree_runtime::machine::Machine;
use fastrand::Rng;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Conduct, Departure, Intent};
use crate::error::Error;
use crate::level::{Word, every_word, simulate, step_limit, varied};
use crate::text::{count, the_word, word};

/// The effort, in steps, of the short words. Variants get as much again, and so does shortening.
const EFFORT: u64 = 20_000_000;
/// The effort of setting up the two runs of a word.
const WORD_EFFORT: u64 = 200;
/// No word is made up that has more letters than this.
const LONGEST: usize = 200;
/// The short words end once this many have reached the step limit.
const MOST_UNFINISHED: u64 = 4;

/// Compares the verdicts: on every word of up to `up_to` letters, on the `chosen` ones, and on more.
pub(super) fn compare(
    [machine, model]: [&Machine; 2],
    (up_to, chosen): (usize, &[String]),
    max_steps: u64,
    limits: &Limits,
) -> Result<Intent, Error> {
    let mut search = Search {
        machines: [machine, model],
        letters: model.letters().map(|(letter, _)| letter).collect(),
        max_steps,
        limits,
        effort: 0,
        fired: vec![false; model.rules().len()],
        rejected: false,
        other_tape: None,
        unfinished: 0,
        intent: Intent::default(),
    };
    let (lengths, mut found) = search.short_words(up_to)?;
    let short = search.intent.words;
    if found.is_none() {
        let chosen = chosen.iter().map(|word| word.chars().collect());
        found = search.longer_words(chosen.collect(), lengths)?;
        found = found.map(|found| search.shorten(found, lengths)).transpose()?;
    }
    let scope = match &found {
        Some(_) if search.unfinished > 0 => vec!["that is the shortest word found".to_owned()],
        Some(found) if found.word.chars().count() <= lengths => {
            vec!["no shorter word tells them apart".to_owned()]
        }
        Some(_) => vec![format!("no word of under {} tells them apart", count(lengths, "letter"))],
        None => search.scope(lengths, short),
    };
    let alphabet = format!("over `{}`", word(&String::from_iter(&search.letters)));
    let scope = [vec![alphabet], scope].concat();
    Ok(Intent { departures: Vec::from_iter(found), scope, ..search.intent })
}

struct Search<'a> {
    /// The machine, and then the model.
    machines: [&'a Machine; 2],
    letters: Vec<char>,
    max_steps: u64,
    limits: &'a Limits,
    effort: u64,
    /// The rules of the model.
    fired: Vec<bool>,
    /// Whether the model has rejected a word. One that does not computes its last tape.
    rejected: bool,
    /// The first word that both accept with different tapes.
    other_tape: Option<String>,
    /// The words on which either has reached the step limit.
    unfinished: u64,
    intent: Intent,
}

impl Search<'_> {
    /// How the two differ on a word, if they do. It is `essential` if it must be settled.
    fn try_word(&mut self, word: &[char], essential: bool) -> Result<Option<Departure>, Error> {
        self.limits.check()?;
        let ([machine, model], word) = (self.machines, String::from_iter(word));
        let limit = |machine| step_limit(machine, self.max_steps);
        let runs = [
            simulate(machine, &word, limit(machine), self.limits, drop)?,
            simulate(model, &word, limit(model), self.limits, |rule| self.fired[rule] = true)?,
        ];
        self.effort += runs[0].effort() + runs[1].effort() + WORD_EFFORT + word.len() as u64;
        let [own, meant] = runs.each_ref().map(Conduct::of);
        let departure = |word| {
            let reason = format!("the machine {own}, but the model {meant}");
            Departure { word, line: None, reason }
        };
        if [own, meant].contains(&Conduct::Unknown) {
            self.unfinished += 1;
            let one_stops =
                [own, meant].iter().any(|it| ![Conduct::Unknown, Conduct::Loops].contains(it));
            self.intent.unsettled.extend((essential && one_stops).then(|| departure(word)));
            return Ok(None);
        }
        self.intent.words += 1;
        self.rejected |= meant == Conduct::Rejects;
        if meant == Conduct::Accepts && runs[0].run.tape != runs[1].run.tape {
            self.other_tape.get_or_insert_with(|| word.clone());
        }
        Ok((own != meant).then(|| departure(word)))
    }

    /// Takes a length at a time, and says how many it has taken in full.
    fn short_words(&mut self, up_to: usize) -> Result<(usize, Option<Departure>), Error> {
        let (letters, mut expected) = (self.letters.clone(), 0);
        let lengths = if letters.is_empty() { 1 } else { up_to.max(LONGEST).saturating_add(1) };
        for length in 0..lengths {
            let (before, is_asked) = (self.effort, length <= up_to);
            for word in every_word(&letters, length) {
                let is_spent = before + expected > EFFORT || self.effort > 2 * EFFORT;
                if !is_asked && (is_spent || self.unfinished >= MOST_UNFINISHED) {
                    return Ok((length, None));
                }
                if let Some(found) = self.try_word(&word, true)? {
                    return Ok((length, Some(found)));
                }
            }
            expected = (self.effort - before).saturating_mul(letters.len() as u64);
        }
        Ok((lengths, None))
    }

    /// Tries the chosen words and their variants, if they have at least `shortest` letters.
    fn longer_words(
        &mut self,
        chosen: Vec<Word>,
        shortest: usize,
    ) -> Result<Option<Departure>, Error> {
        let mut seen = FxHashSet::default();
        let mut is_new = |word: &Word| word.len() >= shortest && seen.insert(word.clone());
        for word in chosen.iter().sorted_by_key(|word| word.len()).filter(|word| is_new(word)) {
            if let found @ Some(_) = self.try_word(word, true)? {
                return Ok(found);
            }
        }
        let (mut pool, mut rng) = ([vec![Word::new()], chosen].concat(), Rng::with_seed(0));
        let until = self.effort + EFFORT;
        while self.effort < until && !self.letters.is_empty() {
            let [one, other] = [(); 2].map(|()| &pool[rng.usize(..pool.len())]);
            let word = varied(one, other, &self.letters, &mut rng);
            self.effort += WORD_EFFORT;
            if word.len() > LONGEST {
                continue;
            }
            if is_new(&word)
                && let found @ Some(_) = self.try_word(&word, false)?
            {
                return Ok(found);
            }
            pool.push(word);
        }
        Ok(None)
    }

    /// Drops a stretch of the word, or two letters, for as long as the two still differ on it.
    fn shorten(&mut self, mut found: Departure, shortest: usize) -> Result<Departure, Error> {
        let until = self.effort + EFFORT;
        'shorter: loop {
            let word: Word = found.word.chars().collect();
            let spare = word.len() - shortest;
            let stretches = (1..=spare).rev().flat_map(|size| {
                (0..=word.len() - size).map(move |start| [start..start + size, 0..0])
            });
            let pairs = (0..word.len()).array_combinations().map(|[a, b]| [a..a + 1, b..b + 1]);
            for dropped in stretches.chain(pairs.take_while(|_| spare >= 2)) {
                if self.effort >= until {
                    break;
                }
                let kept = (0..word.len()).filter(|at| !dropped.iter().any(|it| it.contains(at)));
                if let Some(shorter) =
                    self.try_word(&kept.map(|at| word[at]).collect_vec(), false)?
                {
                    found = shorter;
                    continue 'shorter;
                }
            }
            return Ok(found);
        }
    }

    /// What shows that the two are alike, where no difference was found.
    fn scope(&self, lengths: usize, short: u64) -> Vec<String> {
        let (longer, fired) =
            (self.intent.words - short, self.fired.iter().filter(|it| **it).count());
        let longest = count(lengths.saturating_sub(1), "letter");
        let alike = match self.unfinished {
            0 => format!(
                "the same verdict on all {short} words of up to {longest}, and {longer} more"
            ),
            unfinished => format!(
                "the same verdict on {}, and {unfinished} more reach the step limit",
                count(self.intent.words, "word")
            ),
        };
        let mut scope =
            vec![alike, format!("{fired} of its {} fired", count(self.fired.len(), "rule"))];
        if let Some(word) = self.other_tape.as_ref().filter(|_| !self.rejected) {
            scope.push(format!(
                "but it rejects no word, and its last tape differs on {}",
                the_word(word)
            ));
        }
        scope
    }
}
