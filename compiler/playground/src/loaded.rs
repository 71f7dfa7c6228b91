//! What the page can ask about a compiled machine.

use consfree::explain::{Detail, Explainer, Topic};
use consfree::formats::{self, MachineFile, Overrides};
use consfree::level::TimeBound;
use consfree::report::figures;
use consfree::runtime::machine::Outcome;
use consfree::runtime::{Diagnostic, Source, system_formats};
use consfree::verify::{Request, Subject};
use consfree::{Compiled, Error, Options, Target};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::message;
use crate::progress::{WordCounter, limits};

#[derive(Deserialize)]
struct Settings {
    name: String,
    text: String,
    template: String,
    level: Option<u32>,
}

pub(crate) struct Loaded {
    file: MachineFile,
    subject: Subject,
}

impl Loaded {
    pub(crate) fn new(settings: &str) -> Result<Self, Error> {
        let Settings { name, text, template, level } = serde_json::from_str(settings)
            .map_err(|fault| Diagnostic::error(format!("the settings are not valid: {fault}")))?;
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

    pub(crate) fn overview(&self) -> Value {
        let (Self { file, subject }, compiled) = (self, self.compiled());
        let length = file.sample.as_ref().map_or(0, |sample| sample.chars().count());
        json!({
            "notes": Value::from_iter(file.notes.iter().chain(&compiled.notes).map(message)),
            "sample": file.sample,
            "letters": String::from_iter(file.machine.letters().map(|(letter, _)| letter)),
            "template": compiled.template.name(),
            "counter": compiled.counter.as_ref().map(ToString::to_string),
            "order": subject.system().order(),
            "rules": subject.system().rules().len(),
            "html": {
                "states": figures::states(subject, None),
                "counter": figures::counter(subject, length),
                "rules": figures::rules(compiled),
            },
        })
    }

    pub(crate) fn verify(&self) -> Result<Value, Error> {
        let subject = &self.subject;
        let summary = subject.verify(&Request::default(), &limits(), &WordCounter)?;
        Ok(json!({
            "conclusion": summary.conclusion().to_string(),
            "sentence": summary.sentence(),
            "html": {
                "summary": figures::summary(subject, &summary),
                "states": figures::states(subject, Some(&summary)),
                "plot": figures::plot(subject, &summary),
            },
        }))
    }

    pub(crate) fn run(&self, word: &str) -> Result<Value, Error> {
        let (subject, compiled, limits) = (&self.subject, self.compiled(), limits());
        let finding = subject.examine(word, false, &limits)?;
        // A run that never ends would be compared up to the step limit, so it is not drawn.
        let html = match finding.machine.outcome {
            Outcome::Timeout => {
                "<p class=aside>The machine does not stop, so its run is not drawn.</p>".into()
            }
            _ => figures::runs(compiled, &subject.compare_runs(word, &limits)?),
        };
        let (written, simulated) = (subject.machine(), compiled.lowered.simulated());
        let states = simulated.states().map(|state| {
            written.states().position(|it| written.state_name(it) == simulated.state_name(state))
        });
        let capacity = compiled.counter.as_ref().map(|it| it.capacity(word.chars().count()));
        Ok(json!({
            "machine": finding.machine.outcome.to_string(),
            "system": finding.system.map(|verdict| verdict.to_string()),
            "steps": finding.lowered_steps.unwrap_or(finding.machine.steps),
            "capacity": capacity.map(|it| it.to_string()).unwrap_or_default(),
            "reason": finding.reason,
            "states": Value::from_iter(states),
            "html": html,
        }))
    }

    pub(crate) fn why(
        &self,
        word: &str,
        step: u64,
        tape: usize,
        position: isize,
    ) -> Result<Value, Error> {
        let (compiled, limits) = (self.compiled(), limits());
        let mut explainer = Explainer::new(compiled, word, &limits)?;
        let topic = Topic::Cell { step, tape, position };
        let Some(account) = explainer.why(topic, Detail::Template, &limits)? else {
            return Ok(Value::Null);
        };
        let lines = account.lines.iter().map(|line| {
            let scheme = line.rule.map(|rule| compiled.construction.scheme(rule));
            json!({
                "statement": line.statement,
                "rule": line.rule.map(|rule| rule + 1),
                "scheme": scheme.map(|it| it.formula.to_string()),
                "premises": line.premises,
            })
        });
        let number = explainer.representation(&account);
        Ok(
            json!({ "number": number, "answers": account.answers, "lines": Value::from_iter(lines) }),
        )
    }

    pub(crate) fn write(&self, format: &str) -> Result<Value, Error> {
        let written = system_formats::write(self.subject.system(), format.parse()?)?;
        Ok(
            json!({ "text": written.text, "notes": Value::from_iter(written.notes.iter().map(message)) }),
        )
    }
}
