//! One verification: which words are examined, and when it ends.

use std::ops::ControlFlow::{self, Break, Continue};

use consfree_runtime::machine::Machine;
use consfree_runtime::{Diagnostic, Hint, Limits, Remedy, Setting};
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::client::{Client, Event, Examined};
use super::coverage::Coverage;
use super::fault::raise_the_limit;
use super::finding::{Finding, Judgement};
use super::intent::Expected;
use super::judge::Depth;
use super::subject::Subject;
use super::summary::{Evidence, Illustration, Summary};
use super::thinness::FEW_WORDS;
use super::words::Language;
use crate::error::Error;
use crate::text::{count, the_word};

/// More words than this plainly cannot be examined.
const WORDS_BEYOND_HOPE: u64 = 1 << 32;

/// What to verify. With neither `up_to` nor `words`, it is the machine's sample, all short words,
/// and those that a search finds for each rule and verdict, as far as they fit in a few seconds.
/// That is judged by work and not by the clock, so it is the same on every computer.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// Every word of up to this many letters.
    pub up_to: Option<usize>,
    /// These words, after those.
    pub words: Vec<String>,
    /// Whether to compare the state and every cell at every step, and not only verdicts.
    pub deep: bool,
    /// Whether the summary gets an [`Illustration`], which the report draws.
    pub illustrate: bool,
    /// Answers that both sides must give. Their words are verified after all others.
    pub expected: Option<Expected>,
    /// A machine over the same alphabet, whose verdicts both sides must give.
    pub model: Option<Machine>,
}

impl Request {
    /// Whether the words are left to [`Subject::verify`].
    pub fn is_open(&self) -> bool {
        self.up_to.is_none() && self.words.is_empty()
    }
}

impl Subject {
    /// Examines the words of a request. It fails only if the request as a whole cannot be met.
    pub fn verify(
        &self,
        request: &Request,
        limits: &Limits,
        client: &dyn Client,
    ) -> Result<Summary, Error> {
        let evidence = if request.deep {
            self.readable().map(|_| Evidence::Cells)?
        } else if self.is_by_witness() {
            Evidence::RewriteSteps
        } else {
            Evidence::Nothing
        };
        let (table, fired) = (self.check_table(limits)?, vec![false; self.machine().rules().len()]);
        let coverage = self.saved().map(|_| Coverage::default());
        let language = &Language::of(self.machine());
        let summary = Summary {
            has_no_letters: language.count(1) == 0,
            is_listed: !request.words.is_empty(),
            evidence,
            table,
            coverage,
            ever_fired: fired.clone(),
            fired,
            ..Summary::default()
        };
        let mut session = Session {
            subject: self,
            request,
            client,
            language,
            summary,
            is_dismissed: false,
            is_picking: false,
            single: FxHashSet::default(),
            first_missed: None,
        };
        if let Some(longest) = request.up_to {
            session.admit(longest, limits)?;
        }
        let of_the_model = session.compare_with_intent(limits)?;
        // A client cancels the limits when it breaks off, so each stage has its own.
        if let Some(longest) = request.up_to {
            let _ = session.tell(Event::Begin(Some(language.count_up_to(longest))));
            let words = language.lengths(longest).flat_map(|length| language.words(length));
            session.examine(words, (&limits.part(), u64::MAX), Session::take_in_turn);
        } else if request.is_open() {
            session.is_picking = true;
            session.pick(of_the_model, limits)?;
            session.is_picking = false;
        }
        if !request.words.is_empty() && !session.is_dismissed {
            let _ = session.tell(Event::Begin(Some(request.words.len() as u64)));
            let words = request.words.iter().cloned();
            session.examine(words, (&limits.part(), u64::MAX), Session::take_named);
        }
        if let Some(expected) = request.expected.as_ref().filter(|_| !session.is_dismissed) {
            session.expected_words(expected, limits);
        }
        Ok(session.conclude(limits))
    }
}

pub(super) struct Session<'a> {
    pub(super) subject: &'a Subject,
    pub(super) request: &'a Request,
    client: &'a dyn Client,
    pub(super) language: &'a Language,
    pub(super) summary: Summary,
    /// Whether the client has broken off.
    pub(super) is_dismissed: bool,
    /// Whether the words at hand are picked, and so may be left out.
    is_picking: bool,
    /// The words that were examined singly, and not as all those of a length.
    pub(super) single: FxHashSet<String>,
    first_missed: Option<(String, Error)>,
}

impl Session<'_> {
    /// Fails at once if all words up to a length plainly cannot be examined.
    ///
    /// Limits that the user has tightened do not count here. They end the work when it reaches
    /// them, and the results until then are kept.
    fn admit(&self, longest: usize, limits: &Limits) -> Result<(), Error> {
        let longest = *self.language.lengths(longest).end();
        let roomy = limits.memory().into_iter().fold(Limits::default(), Limits::with_memory);
        if let Some(refusal) = self.subject.compiled().and_then(|it| it.refusal(longest, &roomy)) {
            return Err(Error::Refused(refusal));
        }
        let words = self.language.count_up_to(longest);
        if words > WORDS_BEYOND_HOPE && limits.timeout().is_none() {
            let words = if words == u64::MAX { "over 10^19".to_owned() } else { words.to_string() };
            let letters = count(longest, "letter");
            let size = format!("there are {words} words of up to {letters}: too many to finish");
            let refusal = Diagnostic::error(size)
                .with_remedy("lower {}, or name the words", [Setting::UpTo])
                .with_remedy("with {} it goes as far as it can", [Setting::Timeout]);
            return Err(Error::Refused(refusal));
        }
        Ok(())
    }

    /// Hands the words to the client. Each has a `budget` of its own, within the limits.
    pub(super) fn examine(
        &mut self,
        mut words: impl Iterator<Item = String> + Send,
        (limits, budget): (&Limits, u64),
        mut take: impl FnMut(&mut Self, &str, Examined) -> ControlFlow<()>,
    ) {
        let Self { subject, request, client, is_picking, .. } = *self;
        let depth = Depth { is_deep: request.deep, is_picked: is_picking };
        let examine =
            |word: &str| subject.examine_to(depth, word, &limits.clone().with_budget(budget));
        client.examine_all(&mut words, limits, &examine, &mut |word, it| take(self, &word, it));
    }

    fn take_named(&mut self, word: &str, result: Examined) -> ControlFlow<()> {
        match result {
            Ok(finding) => {
                self.single.insert(word.to_owned());
                self.summary.add(&finding);
                self.tell(Event::FoundNamed(&finding))
            }
            Err(error) => self.miss(word, &error),
        }
    }

    /// Takes the next of all words. Those after it are no shorter, so one that has no answer is
    /// the last.
    pub(super) fn take_in_turn(&mut self, word: &str, result: Examined) -> ControlFlow<()> {
        let length = word.chars().count();
        let finding = match result {
            Ok(finding) => finding,
            Err(error) => {
                self.end_length(length)?;
                self.miss(word, &error)?;
                return Break(());
            }
        };
        self.take(&finding)?;
        // These words come before any others, so the summary has counted only them.
        let taken = self.summary.total.words + self.summary.too_long.len() as u64;
        if taken == self.language.count_up_to(length) {
            if self.summary.too_long.is_empty() {
                self.summary.exhausted = Some((length, taken));
            }
            self.end_length(length)?;
        }
        Continue(())
    }

    /// Takes a word that the request does not name.
    pub(super) fn take(&mut self, finding: &Finding) -> ControlFlow<()> {
        let is_too_long = finding.judgement == Judgement::Unjudged && finding.system.is_none();
        if is_too_long {
            self.summary.too_long.push(finding.word.clone());
            self.summary.note_rules(finding);
            return Continue(());
        }
        self.summary.add(finding);
        self.tell(Event::Found(finding))
    }

    fn end_length(&mut self, length: usize) -> ControlFlow<()> {
        let Some(tally) = self.summary.by_length.get(&length).copied() else {
            return Continue(());
        };
        let untried = self.language.count(length) - tally.words;
        self.tell(Event::Length { length, tally: &tally, untried })
    }

    pub(super) fn miss(&mut self, word: &str, error: &Error) -> ControlFlow<()> {
        self.summary.has_gaps = true;
        self.first_missed.get_or_insert_with(|| (word.to_owned(), error.clone()));
        self.tell(Event::Missed(word, error))?;
        if error.is_final() { Break(()) } else { Continue(()) }
    }

    pub(super) fn tell(&mut self, event: Event) -> ControlFlow<()> {
        self.is_dismissed = self.is_dismissed || self.client.hear(event).is_break();
        self.summary.has_gaps |= self.is_dismissed;
        if self.is_dismissed { Break(()) } else { Continue(()) }
    }

    /// Why the first word that was missed has no finding, and what would work.
    fn gap(&self) -> Option<String> {
        let (word, error) = self.first_missed.as_ref()?;
        let wording = |remedy: &Remedy| self.client.wording(remedy);
        let fault = error.diagnostic(Some(&the_word(word))).worded(wording);
        // A refusal names the cheaper settings itself. They take time to find, which may be up.
        let is_stuck = matches!(error, Error::GaveUp(_)) && self.summary.total.agreeing() == 0;
        let compiled = self.subject.compiled().filter(|_| is_stuck);
        let cheaper = compiled.and_then(|it| it.cheaper_settings(word)?.worded(wording));
        let clauses = [Some(fault.title()), cheaper.as_deref(), fault.hint()];
        Some(clauses.into_iter().flatten().join("; "))
    }

    fn conclude(mut self, limits: &Limits) -> Summary {
        self.summary.gap = self.gap();
        let Self { subject, request, client, mut summary, .. } = self;
        let worded = |hint: Hint| hint.worded(|remedy| client.wording(remedy));
        if let Some((coverage, system)) = summary.coverage.as_mut().zip(subject.saved()) {
            coverage.trace(system, limits);
        }
        let longest = summary.too_costly.iter().max_by_key(|word| word.chars().count());
        let cheaper = longest.and_then(|word| subject.compiled()?.cheaper_settings(word));
        summary.advice = cheaper.and_then(worded);
        let worst = summary.worst.as_ref();
        let hint = match worst {
            Some(worst) => subject.hint(worst, request.deep, limits),
            None => (summary.unread_outputs(subject) > 0).then(raise_the_limit),
        };
        summary.hint = hint.and_then(worded);
        if request.is_open() && summary.total.words < FEW_WORDS && !summary.has_no_letters {
            let proof = subject
                .counter()
                .filter(|_| subject.machine().is_deterministic())
                .map(|_| Hint::remedy("{} covers every word", [Setting::Proof]));
            summary.caveat = worded(proof.into_iter().fold("which shows little".into(), Hint::and));
        }
        let shown = worst.filter(|_| summary.total.failed > 0).or(summary.showcase.as_ref());
        summary.illustration = shown.filter(|_| request.illustrate).map(|finding| Illustration {
            word: finding.word.clone(),
            runs: subject.illustrate(finding, limits),
        });
        summary
    }
}
