//! The proof that the template simulates the machine, given a counter.

use consfree_runtime::afs::SymbolId;
use consfree_runtime::machine::Acceptance;

use super::names::{characters, list, mask, option};
use super::proof::{Proof, index};
use super::structure::Fields;
use crate::templates::{Automaton, Tapes, Template};

// The functions of each structure under `lean/Consfree/Templates`.
const TAPE: &str = "transition get inputtape tape tapex tapey";
const FIGURE2: &str = "state state0 statex statey decide findanswer test";
const HEAD: &str = "step decide run check now next head move edge";
const STACKS: &str = "wrote top read read' heading move wall left left' right right'";
const INPUT_TAPE: &str = "letter unread unread'";
const STEPS: &str = "now next";
const ZIPPER: &str = "step decide run check falls edge";
const OUTPUT: &str = "spell spellleft spellright spellinput spelt";

impl Proof<'_> {
    /// Ends with `theorem simulates`, for the counting module of this number.
    pub(super) fn simulates(&mut self, counter: usize) {
        let template = self.claim.compiled.template;
        let numbers = format!("module{counter}.toOperations");
        self.table();
        let declared = self.roles().template.functions.iter();
        let rest = declared.filter(|(name, _)| name != "transitionhelp");
        let symbols: Vec<_> = rest.flat_map(|(_, symbols)| symbols.clone()).collect();
        self.stage_for(&format!("the template {template}"), &symbols);
        match template {
            Template::Figure2 => self.with_tape(&format!("Figure2 table {numbers}"), FIGURE2),
            Template::Head => self.with_tape(&format!("Head table {numbers}"), HEAD),
            Template::Zipper => self.zipper(&numbers),
            Template::Figure3 => unreachable!("there is no project for Figure 3"),
        }
        let judges = if template == Template::Zipper { "answers.judges " } else { "" };
        let (capacity, assuming) = (self.claim.capacity(), self.assuming());
        let hypotheses = if assuming.is_empty() { "" } else { " _" };
        self.write(&format!(
            "\ntheorem simulates{assuming} : Claim.system.Simulates Claim.lowered {capacity} :=\n  \
             template.simulates {judges}(@counts{counter}{hypotheses})"
        ));
    }

    /// The fields for these functions of the template. `subscript` tells one tape's from another's.
    fn functions<'a>(&self, names: &'a str, subscript: &str) -> Fields<'a> {
        let symbols = |name| self.roles().template.get(&format!("{name}{subscript}"));
        names.split(' ').map(|name| (name, self.function(symbols(name)))).collect()
    }

    fn constructors<'a>(&self, names: &'a str) -> Fields<'a> {
        let symbol = |name| self.optional(self.roles().template.get(name).first());
        names.split(' ').map(|name| (name, symbol(name))).collect()
    }

    /// `ifelse` at the sort of this function or constructor of the template.
    fn ifelse_of(&self, name: &str) -> String {
        self.ifelse(self.roles().template.get(name)[0])
    }

    /// The constructor of each state, and of each tape symbol.
    fn spelling(&self) -> [Vec<SymbolId>; 2] {
        let construction = &self.claim.compiled.construction;
        let table = &construction.reader.as_ref().expect("only Figure 3 has none").table;
        let root = |&term| construction.system.terms().root(term);
        [&table.states, &table.symbols].map(|it| it.components.iter().filter_map(root).collect())
    }

    /// A function from indices to the claim's symbols, which `unpack` evaluates in one step.
    fn packed(&self, symbols: &[SymbolId]) -> String {
        let entries = symbols.iter().rev().map(|&it| format!("{:08x}", self.claim.number(it)));
        format!("unpack 0x{}", entries.collect::<String>())
    }

    fn table(&mut self) {
        let (system, lowered) = (self.claim.system, &self.claim.compiled.lowered);
        let (terms, machine) = (system.terms(), lowered.simulated());
        let table = self.roles().template.get("transitionhelp")[0];
        self.stage_for("the transitions", &[table]);
        let number = self.claim.number(table);
        let rows = system.rules().iter().enumerate().filter_map(|(index, rule)| {
            terms.root(rule.left).filter(|head| head.index() == number)?;
            let state = terms.children(rule.left).first().and_then(|&it| terms.root(it));
            Some((index, state.map_or(0, |state| state.index() + 1)))
        });
        self.write(&format!("def rowIndex : Index Rule := {}", index("Claim.rules", rows)));

        let mut rules_in = vec![0; machine.states().len()];
        machine.rules().for_each(|(state, ..)| rules_in[state.index()] += 1);
        let cases =
            (0..machine.tapes()).fold(1, |it, _| machine.symbols().len().saturating_mul(it));
        let stopping = (0..rules_in.len()).filter(|&state| rules_in[state] < cases);
        let [states, symbols] = self.spelling();
        let mut given = vec![
            ("stateCount", states.len().to_string()),
            ("symbolCount", symbols.len().to_string()),
            ("stateSymbol", self.packed(&states)),
            ("tapeSymbol", self.packed(&symbols)),
            ("stopping", mask(stopping)),
            ("ifStates", self.ifelse(states[0])),
            ("ifTrans", self.ifelse(table)),
            ("transitionhelp", self.function(&[table])),
            ("rows", "rowIndex".into()),
            ("rowsCover", "by index_covers".into()),
            ("byState", "loweredIndex".into()),
            ("byStateCovers", "loweredIndexed".into()),
        ];
        given.extend(self.constructors("L R S action end"));
        let Some(paper) = lowered.simulated_paper_machine() else {
            return self.check("table", "Table Claim.lowered", given);
        };
        let halting = [("accepting", paper.accept()), ("rejecting", paper.reject())];
        given.extend(halting.map(|(name, state)| (name, state.index().to_string())));
        given.extend(self.constructors("fail NA"));
        self.check("table", "PaperTable Claim.lowered", given);
    }

    /// Figure 2 or the head template.
    fn with_tape(&mut self, structure: &str, functions: &str) {
        self.check("template", structure, self.functions(&format!("{TAPE} {functions}"), ""));
    }

    /// Ends with `answers`, which shows that `check` judges as the machine does.
    fn zipper(&mut self, numbers: &str) {
        let machine = self.claim.compiled.lowered.simulated();
        let step = self.function(self.roles().template.get("step"));
        for tape in 0..machine.tapes() {
            let subscript = Tapes(machine.tapes()).subscript(tape, "ᵢ");
            let mut given =
                vec![("position", tape.to_string()), ("ifDirection", self.ifelse_of("L"))];
            given.extend(self.functions(STACKS, &subscript));
            let kind = if tape == 0 { "Input" } else { "Work" };
            if tape == 0 {
                given.extend(self.functions(INPUT_TAPE, ""));
            }
            let structure = format!("Zipper.{kind}Tape table {numbers} {step}");
            self.check(&format!("tape{}", tape + 1), &structure, given);
        }
        let work = list((2..=machine.tapes()).map(|tape| format!("tape{tape}")));
        let given = [vec![("input", "tape1".into()), ("work", work)], self.functions(STEPS, "")];
        self.check("steps", &format!("Zipper.Steps table {numbers} {step}"), given.concat());
        let given = [self.functions(ZIPPER, ""), vec![("steps", "steps".into())]];
        self.check("template", &format!("Zipper table {numbers}"), given.concat());
        match machine.acceptance() {
            Acceptance::Output(text) => self.by_output(text),
            _ => self.write("theorem answers : template.ByState := by check_rules { .. }"),
        }
    }

    fn by_output(&mut self, text: &str) {
        let compiled = self.claim.compiled;
        let (machine, system) = (compiled.lowered.simulated(), &compiled.construction.system);
        let states = Automaton::new(machine, text).states.into_iter().map(|it| {
            let rest = option(it.matched.map(|bytes| characters(&text[bytes..])));
            format!("⟨{}, {rest}, {}⟩", it.has_begun, it.is_complete)
        });
        let progress = system.terms().symbol(self.roles().template.get("spell")[0]).output;
        let constructors = system.terms().symbols().filter_map(|(id, symbol)| {
            (symbol.output == progress && !system.is_defined(id)).then_some(id)
        });
        self.write(&format!(
            "def automaton : Zipper.Automaton where\n  names := {}\n  text := {}\n  states := {}\n  \
             constructors := {}",
            list(machine.symbols().map(|it| characters(machine.symbol_name(it)))),
            characters(text),
            list(states),
            self.symbols(&constructors.collect::<Vec<_>>()),
        ));
        let given = [vec![("ifProgress", self.ifelse_of("spell"))], self.functions(OUTPUT, "")];
        self.check("answers", "template.ByOutput automaton", given.concat());
    }
}
