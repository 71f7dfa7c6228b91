//! What the page can ask about a compiled machine.

use consfree::explain::{Detail, Explainer, Topic};
use consfree::formats::{self, MachineFile, Overrides};
use consfree::level::TimeBound;
use consfree::report::figures;
use consfree::runtime::machine::Outcome;
use consfree::runtime::{Source, system_formats};
use consfree::verify::{Request, Subject};
use consfree::{Compiled, Error, Options, Target};

use crate::api::{
    Derivation, Fragment, Line, Message, Overview, OverviewFigures, Place, Run, Settings,
    Verification, VerificationFigures, Written,
};
use crate::progress::{Page, limits};

pub(crate) struct Loaded {
    file: MachineFile,
    subject: Subject,
}

impl Loaded {
    pub(crate) fn new(Settings { name, text, template, level }: Settings) -> Result<Self, Error> {
        let source = Source::new(&name, &text);
        let file = formats::read_machine(&source, &Overrides::default())?;
        let mut options = Options::default();
        options.template = template.parse()?;
        options.target = level.map(Target::Level).unwrap_or_default();
        let time = file.time.as_ref().map(|(time, span)| TimeBound::in_file(&source, time, *span));
        options.time = time.transpose()?;
        let subject = Subject::new(&file.machine, &options, &limits())?;
        Ok(Self { file, subject })
    }

    fn compiled(&self) -> &Compiled {
        self.subject.compiled().expect("the subject was compiled here")
    }

    pub(crate) fn overview(&self) -> Overview {
        let (Self { file, subject }, compiled) = (self, self.compiled());
        let length = file.sample.as_ref().map_or(0, |sample| sample.chars().count());
        Overview {
            notes: file.notes.iter().chain(&compiled.notes).map(Message::from).collect(),
            sample: file.sample.clone(),
            letters: file.machine.letters().map(|(letter, _)| letter).collect(),
            template: compiled.template.name(),
            counter: compiled.counter.as_ref().map(ToString::to_string),
            order: subject.system().order(),
            rules: subject.system().rules().len(),
            html: OverviewFigures {
                states: Fragment(figures::states(subject, None)),
                counter: Fragment(
                    figures::counter(subject, length) + &figures::levels(subject, length),
                ),
                rules: Fragment(figures::rules(compiled)),
            },
        }
    }

    pub(crate) fn verify(&self) -> Result<Verification, Error> {
        let subject = &self.subject;
        let summary = subject.verify(&Request::default(), &limits(), &Page)?;
        Ok(Verification {
            conclusion: summary.conclusion().into(),
            sentence: summary.sentence(),
            html: VerificationFigures {
                summary: Fragment(figures::summary(subject, &summary)),
                states: Fragment(figures::states(subject, Some(&summary))),
                plot: Fragment(figures::plot(subject, &summary) + &figures::time_bound(subject)),
            },
        })
    }

    pub(crate) fn run(&self, word: &str) -> Result<Run, Error> {
        let (subject, compiled, limits) = (&self.subject, self.compiled(), limits());
        let finding = subject.examine(word, false, &limits)?;
        // A run that never ends would be compared up to the step limit, so it is not drawn.
        let html = match finding.machine.outcome {
            Outcome::Timeout => {
                "<p class=aside>The machine does not stop, so its run is not drawn.</p>".into()
            }
            _ => figures::runs(compiled, &subject.illustrate(&finding, &limits)?),
        };
        let (written, simulated) = (subject.machine(), compiled.lowered.simulated());
        let states = simulated.states().map(|state| {
            written.states().position(|it| written.state_name(it) == simulated.state_name(state))
        });
        let capacity = compiled.counter.as_ref().map(|it| it.capacity(word.chars().count()));
        Ok(Run {
            machine: finding.machine.outcome.into(),
            system: finding.system.map(Into::into),
            steps: finding.lowered_steps.unwrap_or(finding.machine.steps),
            capacity: capacity.map(|it| it.to_string()).unwrap_or_default(),
            reason: finding.reason,
            states: states.collect(),
            html: Fragment(html),
        })
    }

    pub(crate) fn why(&self, word: &str, place: Place) -> Result<Option<Derivation>, Error> {
        let (compiled, limits) = (self.compiled(), limits());
        let mut explainer = Explainer::new(compiled, word, &limits)?;
        let topic = Topic::Cell { step: place.step, tape: place.tape, position: place.cell };
        let Some(account) = explainer.why(topic, Detail::Template, &limits)? else {
            return Ok(None);
        };
        let number = explainer.representation(&account);
        let lines = account.lines.into_iter().map(|line| Line {
            statement: line.statement,
            rule: line.rule.map(|rule| rule + 1),
            scheme: line.rule.map(|rule| compiled.construction.scheme(rule).formula.to_string()),
            premises: line.premises,
        });
        Ok(Some(Derivation { number, answers: account.answers, lines: lines.collect() }))
    }

    pub(crate) fn write(&self, format: &str) -> Result<Written, Error> {
        let written = system_formats::write(self.subject.system(), format.parse()?)?;
        Ok(Written { text: written.text, notes: written.notes.iter().map(Message::from).collect() })
    }
}
