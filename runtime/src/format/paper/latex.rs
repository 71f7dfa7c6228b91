//! The paper's notation as a document for pdflatex. Each line is a paragraph, so pages can break
//! anywhere, and a line that is still too wide wraps.

use super::layout::{Line, Page, Style, lay_out};
use crate::afs::{System, letter_name};
use crate::format::Written;
use crate::format::rename::{Spelling, rename};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[a4paper, margin=2cm]{geometry}
\newcommand{\afssymbol}[1]{\texttt{#1}}
\newcommand{\afsvariable}[1]{\textit{#1}}
\newcommand{\afssort}[1]{\textsf{#1}}
\newcommand{\afschar}[1]{{\normalfont\ttfamily\symbol{#1}}}
\newcommand{\afsheading}[1]{\subsection*{\raggedright #1}}
\newcommand{\afsline}[2]{{\raggedright\frenchspacing\leftskip=\dimexpr0.5em*#1\relax
  \noindent\hangindent=2em #2\par}}
\begin{document}
\null
";

const SPELLING: Spelling = Spelling {
    allows: |c| c == ' ' || c.is_ascii_graphic() || mathematics(c).is_some(),
    is_reserved: |_| false,
    one_type_per_name: false,
};

/// A name may break after this many characters. TeX limits the length of a source line, too.
const UNBROKEN: usize = 24;

pub(in crate::format) fn write(system: &System) -> Written {
    let (system, notes) = rename(system, &SPELLING);
    let mut text = String::from(PREAMBLE);
    for block in lay_out(&system, Page { width: 84, show: |name| name.into() }) {
        let words: Vec<_> = block.heading.split_whitespace().map(heading_word).collect();
        text.push_str(&format!("\n\\afsheading{{{}}}\n", words.join(" ")));
        text.extend(block.lines.iter().map(line));
    }
    Written { text: text + "\n\\end{document}\n", notes }
}

fn heading_word(word: &str) -> String {
    let is_prose = word.chars().all(|c| c.is_ascii_alphanumeric() || "().,:;*+/='".contains(c));
    if is_prose && word.len() <= UNBROKEN { word.into() } else { escape(word) }
}

fn line(line: &Line) -> String {
    let mut text = format!("\\afsline{{{}}}{{", line.indent);
    for (index, (style, piece)) in line.pieces.iter().enumerate() {
        // Only a run of brackets or binders that could not be broken has this many pieces.
        if index % 100 == 99 {
            text.push_str("\\allowbreak%\n");
        }
        text.push_str(&match style {
            Style::Mark => piece.chars().map(|c| mathematics(c).unwrap_or(c.into())).collect(),
            Style::Symbol => format!("\\afssymbol{{{}}}", escape(piece)),
            Style::Variable => format!("\\afsvariable{{{}}}", escape(piece)),
            Style::Sort => format!("\\afssort{{{}}}", escape(piece)),
        });
    }
    text + "}\n"
}

/// Any text as itself. The typewriter font alone has every ASCII mark at its own code.
fn escape(text: &str) -> String {
    let characters = text.chars().enumerate().map(|(index, c)| {
        let gap = if index > 0 && index % UNBROKEN == 0 { "\\allowbreak%\n{}" } else { "" };
        let character = match mathematics(c) {
            Some(command) => command,
            None if c.is_ascii_alphanumeric() => c.into(),
            None if c == ' ' || c.is_ascii_graphic() => format!("\\afschar{{{}}}", u32::from(c)),
            None => letter_name(c),
        };
        gap.to_owned() + &character
    });
    characters.collect()
}

/// The characters beyond ASCII that LaTeX has without a package.
fn mathematics(c: char) -> Option<String> {
    const CHARACTERS: &str = "→⇒×·⟨⟩⊥⊤▷◁¬∧∨αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
    const COMMANDS: &str = "to Rightarrow times cdot langle rangle bot top triangleright \
        triangleleft neg wedge vee alpha beta gamma delta varepsilon zeta eta theta iota kappa \
        lambda mu nu xi pi rho sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda \
        Xi Pi Sigma Phi Psi Omega";
    if c.is_ascii() {
        return None;
    }
    let (_, command) = CHARACTERS.chars().zip(COMMANDS.split(' ')).find(|pair| pair.0 == c)?;
    Some(format!("$\\{command}$"))
}
