//! A compiled machine, and what the page can ask about it as a whole.

use std::collections::BTreeMap;

use consfree::formats::{self, MachineFile, Overrides};
use consfree::level::{Basis, TimeBound};
use consfree::prove::{Project, Words};
use consfree::report::figures;
use consfree::runtime::machine::Acceptance;
use consfree::runtime::system_formats::{self, Format};
use consfree::runtime::{Diagnostic, Source};
use consfree::verify::{Request, Subject};
use consfree::{Compiled, Error, Options, Target};

use crate::api::{
    self, Claim, Fragment, Message, Overview, OverviewFigures, Refusal, Settings, Time,
    Verification, VerificationFigures, Written,
};
use crate::progress::{Page, limits};
use crate::remedies::as_controls;

pub(crate) struct Loaded {
    settings: Settings,
    file: MachineFile,
    pub(crate) subject: Subject,
    pub(crate) word: String,
}

impl Loaded {
    /// As on the command line, a word can add letters to an alphabet that is only inferred. With no
    /// word, it is the machine's sample. What was compiled `before` is kept if it is the same.
    pub(crate) fn new(
        settings: Settings,
        word: Option<String>,
        before: Option<Self>,
    ) -> Result<Self, Error> {
        let source = Source::new(&settings.name, &settings.text);
        let file = formats::read_machine(&source, &overrides(&settings, word.as_deref())?)?;
        let is_same = |it: &Self| it.settings == settings && it.letters() == letters(&file);
        let subject = match before.filter(is_same) {
            Some(before) => before.subject,
            None => Subject::new(&file.machine, &options(&settings, &source, &file)?, &limits())?,
        };
        let word = word.or(file.sample.clone()).unwrap_or_default();
        Ok(Self { settings, file, subject, word })
    }

    pub(crate) fn compiled(&self) -> &Compiled {
        self.subject.compiled().expect("the subject was compiled here")
    }

    pub(crate) fn letters(&self) -> String {
        letters(&self.file)
    }

    pub(crate) fn overview(&self) -> Overview {
        let (Self { file, subject, .. }, compiled) = (self, self.compiled());
        let machine = &file.machine;
        let states = machine.states().map(|state| api::State {
            name: machine.state_name(state).to_owned(),
            accepting: matches!(machine.acceptance(), Acceptance::States(it) if it.contains(&state)),
        });
        let notes = Diagnostic::condense(file.notes.iter().chain(&compiled.notes));
        Overview {
            notes: notes.iter().map(Message::from).collect(),
            sample: file.sample.clone(),
            letters: self.letters(),
            states: states.collect(),
            counter: compiled.counter.as_ref().map(ToString::to_string),
            order: subject.system().order(),
            rules: subject.system().rules().len(),
            html: OverviewFigures {
                states: Fragment(figures::states(subject, None)),
                bound: Fragment(figures::time_bound(subject)),
                rules: Fragment(figures::rules(compiled)),
            },
        }
    }

    pub(crate) fn verify(&self) -> Result<Verification, Error> {
        let subject = &self.subject;
        let summary = subject.verify(&Request::default(), &limits(), &Page)?;
        Ok(Verification {
            conclusion: (&summary).into(),
            sentence: summary.sentence(),
            html: VerificationFigures {
                summary: Fragment(figures::summary(subject, &summary)),
                states: Fragment(figures::states(subject, Some(&summary))),
                plot: Fragment(figures::plot(subject, &summary)),
            },
        })
    }

    pub(crate) fn claim(&self) -> Result<Claim, Error> {
        let project = Project::new(self.compiled(), None)?;
        let Words { statement, facts, .. } = project.theorem().in_words(as_controls);
        Ok(Claim { statement, facts })
    }

    pub(crate) fn project(&self) -> Result<BTreeMap<String, String>, Error> {
        Ok(Project::new(self.compiled(), None)?.files(as_controls))
    }

    pub(crate) fn write(&self, format: &str) -> Result<Written, Error> {
        let written = system_formats::write(self.subject.system(), format.parse()?)?;
        Ok(Written { text: written.text, notes: written.notes.iter().map(Message::from).collect() })
    }

    pub(crate) fn refusals(&self) -> Vec<Refusal> {
        let refusal = |format: Format| {
            let reason = system_formats::write(self.subject.system(), format).err()?;
            Some(Refusal { format: format.to_string(), reason: (&reason).into() })
        };
        Format::all().filter_map(refusal).collect()
    }
}

fn letters(file: &MachineFile) -> String {
    file.machine.letters().map(|(letter, _)| letter).collect()
}

fn overrides(settings: &Settings, word: Option<&str>) -> Result<Overrides, Diagnostic> {
    let mut overrides = Overrides::default();
    overrides.alphabet.clone_from(&settings.alphabet);
    overrides.wanted_letters = word.unwrap_or_default().chars().collect();
    overrides.accept.clone_from(&settings.accept);
    overrides.accept_output.clone_from(&settings.output);
    overrides.tape = settings.tape.as_deref().map(str::parse).transpose()?;
    overrides.nondeterministic = settings.nondeterministic;
    Ok(overrides)
}

fn options(
    settings: &Settings,
    source: &Source,
    file: &MachineFile,
) -> Result<Options, Diagnostic> {
    let mut options = Options::default();
    options.template = settings.template.parse()?;
    options.target = settings.level.map(Target::Level).unwrap_or_default();
    options.basis = settings.time.map(|time| match time {
        Time::Proved => Basis::Proved,
        Time::Estimate => Basis::Estimate,
    });
    if let (Some((time, span)), None) = (&file.time, options.basis) {
        options.time = Some(TimeBound::in_file(source, time, *span)?);
    }
    Ok(options)
}
