//! Writing XTC. Only its higher-order signature has sorts, so a many-sorted system gets that one.

use crate::afs::{System, Term, TermId, Terms, Type, TypeId, VariableId};
use crate::support::deep;
use crate::system_formats::Written;
use crate::system_formats::rename::{Spelling, is_printable, rename};

const SPELLING: Spelling =
    Spelling { allows: is_printable, is_reserved: |name| name.trim() != name, ..Spelling::PLAIN };

pub(in crate::system_formats) fn write(system: &System) -> Written {
    let (system, notes) = rename(system, &SPELLING);
    let text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<problem type=\"termination\">\n";
    let mut writer = Writer { terms: system.terms(), text: text.into() };
    writer.block("trs", |writer| {
        writer.block("rules", |writer| writer.rules(&system));
        if system.is_untyped() {
            writer.block("signature", Writer::untyped_signature);
        } else {
            writer.block("higherOrderSignature", |writer| writer.typed_signature(&system));
        }
    });
    Written { text: writer.text + "<strategy>FULL</strategy>\n</problem>\n", notes }
}

struct Writer<'a> {
    terms: &'a Terms,
    text: String,
}

impl Writer<'_> {
    fn element(&mut self, tag: &str, content: impl FnOnce(&mut Self)) {
        self.text.extend(["<", tag, ">"]);
        deep(|| content(self));
        self.text.extend(["</", tag, ">"]);
    }

    /// An element on a line of its own.
    fn line(&mut self, tag: &str, content: impl FnOnce(&mut Self)) {
        self.element(tag, content);
        self.text.push('\n');
    }

    /// An element whose content is whole lines.
    fn block(&mut self, tag: &str, content: impl FnOnce(&mut Self)) {
        self.line(tag, |writer| {
            writer.text.push('\n');
            content(writer);
        });
    }

    fn leaf(&mut self, tag: &str, text: &str) {
        let escaped = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        self.element(tag, |writer| writer.text.push_str(&escaped));
    }

    fn rules(&mut self, system: &System) {
        for rule in system.rules() {
            self.block("rule", |writer| {
                writer.line("lhs", |writer| writer.term(rule.left));
                writer.line("rhs", |writer| writer.term(rule.right));
            });
        }
    }

    fn untyped_signature(&mut self) {
        for (_, symbol) in self.terms.symbols() {
            self.line("funcsym", |writer| {
                writer.leaf("name", &symbol.name);
                writer.leaf("arity", &symbol.inputs.len().to_string());
            });
        }
    }

    fn typed_signature(&mut self, system: &System) {
        let terms = self.terms;
        self.block("variableTypeInfo", |writer| {
            for variable in system.free_variables() {
                writer.line("varDeclaration", |writer| writer.typed_name(variable));
            }
        });
        self.block("functionSymbolTypeInfo", |writer| {
            for (_, symbol) in terms.symbols() {
                writer.line("funcDeclaration", |writer| {
                    writer.leaf("name", &symbol.name);
                    let types = symbol.inputs.iter().chain([&symbol.output]);
                    writer.element("typeDeclaration", |writer| types.for_each(|&ty| writer.ty(ty)));
                });
            }
        });
    }

    fn typed_name(&mut self, variable: VariableId) {
        let variable = self.terms.variable(variable);
        self.leaf("var", &variable.name);
        self.ty(variable.ty);
    }

    fn ty(&mut self, ty: TypeId) {
        let types = self.terms.types();
        self.element("type", |writer| match *types.get(ty) {
            Type::Sort(ref name) => writer.leaf("basic", name),
            Type::Arrow(input, output) => writer.element("arrow", |writer| {
                writer.ty(input);
                writer.ty(output);
            }),
            Type::Product(..) => unreachable!("products were refused"),
        });
    }

    fn term(&mut self, term: TermId) {
        let terms = self.terms;
        match terms.get(term) {
            Term::Variable(variable) => self.leaf("var", &terms.variable(variable).name),
            Term::Function(symbol, arguments) => self.element("funapp", |writer| {
                writer.leaf("name", &terms.symbol(symbol).name);
                for &argument in arguments {
                    writer.element("arg", |writer| writer.term(argument));
                }
            }),
            Term::Application(function, argument) => self.element("application", |writer| {
                writer.term(function);
                writer.term(argument);
            }),
            Term::Abstraction(variable, body) => self.element("lambda", |writer| {
                writer.typed_name(variable);
                writer.term(body);
            }),
            Term::Pair(..) => unreachable!("products were refused"),
        }
    }
}
