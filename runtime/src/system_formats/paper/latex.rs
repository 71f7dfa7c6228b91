//! The paper's notation as a document or a fragment for pdflatex. Each line is a paragraph, so pages can break
//! anywhere, and a line that is still too wide wraps.

use super::lines::{Line, Style};
use crate::afs::{LOWER_DIGITS, UPPER_DIGITS};

/// A kind of page. The numbers of the rules stand in the margin to the left of a column.
pub(super) struct Page {
    preamble: &'static str,
    begin: &'static str,
    end: &'static str,
}

pub(super) const A4: Page =
    Page { preamble: r"\usepackage[a4paper, margin=2cm]{geometry}", begin: "", end: "" };
const SLIDE: Page = Page {
    preamble: r"\usepackage[papersize={192mm, 108mm}, margin=6mm, left=18mm]{geometry}
\pagestyle{empty}",
    ..A4
};
const SLIDE_IN_TWO_COLUMNS: Page = Page {
    preamble: r"\usepackage[papersize={320mm, 180mm}, margin=8mm, left=16mm]{geometry}
\usepackage{multicol}
\setlength{\columnsep}{16mm}
\pagestyle{empty}",
    begin: "\\begin{multicols}{2}\\raggedcolumns\n",
    end: "\\end{multicols}\n",
};
/// What a [`SLIDE`] holds.
const LINES_ON_A_SLIDE: usize = 23;

/// `\def` is local to a group and overrules what is there, so a fragment can use them too. The
/// codes of `\afschar` are those of one font, whichever the document has chosen.
const MACROS: &str = r"\def\afssymbol#1{\texttt{#1}}
\def\afsvariable#1{\textit{#1}}
\def\afssort#1{\textsf{#1}}
\def\afschar#1{{\usefont{OT1}{cmtt}{m}{n}\symbol{#1}}}
\def\afsnumber#1{\llap{\footnotesize #1\quad}}
\def\afsreason#1{\nobreak\hfill\penalty-5\quad\mbox{}\nobreak\hfill{\footnotesize #1}}
\def\afsline#1#2{{\raggedright\frenchspacing\leftskip=\dimexpr0.5em*(\afsmargin+#1)\relax
  \noindent\hangindent=2em #2\par}}
";
const DOCUMENT: &str = r"\def\afsheading#1{\subsection*{\raggedright #1}}
\def\afsmargin{0}
\begin{document}
";
/// A fragment may stand in a figure or on a slide, where there are no sections.
const FRAGMENT: &str = r"% For \input into a document for pdflatex. It needs no package, and its macros end with it.
\par\begingroup\parskip=0pt\relax
\def\afsheading#1{\medbreak{\raggedright\noindent\bfseries #1\par}\nobreak\smallskip}
";

/// The letters beyond ASCII that every font here can set.
const ACCENTED: &str = "àáâãäæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ";

/// A name may break after this many characters. TeX limits the length of a source line, too.
const UNBROKEN: usize = 24;

/// The slide with the largest type that holds so many lines.
pub(super) fn slide_for(lines: usize) -> Page {
    if lines <= LINES_ON_A_SLIDE { SLIDE } else { SLIDE_IN_TWO_COLUMNS }
}

impl Page {
    pub(super) fn document(self, mut body: String) -> String {
        let Self { preamble, begin, end } = self;
        let filler = if body.is_empty() { "\\null\n" } else { "" };
        let start = format!("\\documentclass{{article}}\n{preamble}\n{MACROS}{DOCUMENT}{begin}");
        body.insert_str(0, &start);
        body + filler + end + "\n\\end{document}\n"
    }
}

/// The margin is not the fragment's to use, so it makes room for numbers of so many `digits`.
pub(super) fn fragment(body: &str, digits: usize) -> String {
    format!("{FRAGMENT}\\def\\afsmargin{{{}}}\n{MACROS}{body}\\endgroup\n", digits + 2)
}

pub(super) fn block(heading: &str, lines: impl Iterator<Item = Line>, text: &mut String) {
    text.push_str(&format!("\n\\afsheading{{{}}}\n", prose(heading)));
    text.extend(lines.map(line));
}

fn prose(text: &str) -> String {
    let words: Vec<_> = text.split_whitespace().map(prose_word).collect();
    words.chunks(UNBROKEN).map(|line| line.join(" ")).collect::<Vec<_>>().join("\n")
}

fn prose_word(word: &str) -> String {
    let is_prose = word.chars().all(|c| c.is_ascii_alphanumeric() || "().,:;*+/='".contains(c));
    if is_prose && word.len() <= UNBROKEN { word.into() } else { escape(word) }
}

fn line(line: Line) -> String {
    let mut text = format!("\\afsline{{{}}}{{", line.indent);
    if !line.number.is_empty() {
        text.push_str(&format!("\\afsnumber{{{}}}", line.number.replace('–', "--")));
    }
    for (index, (style, piece)) in line.pieces.iter().enumerate() {
        // Only a run of brackets or binders that could not be broken has this many pieces.
        if index % 100 == 99 {
            text.push_str("\\allowbreak%\n");
        }
        text.push_str(&match style {
            Style::Mark => piece.chars().map(mark).collect(),
            Style::Reason => format!("\\afsreason{{{}}}", prose(piece)),
            Style::Symbol => format!("\\afssymbol{{{}}}", escape(piece)),
            Style::Variable => format!("\\afsvariable{{{}}}", escape(piece)),
            Style::Indices => indices(piece),
            Style::Sort => format!("\\afssort{{{}}}", escape(piece)),
        });
    }
    text + "}\n"
}

fn mark(c: char) -> String {
    match c {
        '-' => "$-$".into(),
        '{' | '}' => format!("$\\{c}$"),
        '≈' => r"$\approx$".into(),
        '↦' => r"$\mapsto$".into(),
        '∅' => r"$\emptyset$".into(),
        _ => mathematics(c).unwrap_or(c.into()),
    }
}

/// `′²_base` as real indices, one above the other.
fn indices(text: &str) -> String {
    let (marks, subscript) = text.split_once('_').unwrap_or((text, ""));
    let digit = |c, digits: [char; 10]| Some(digits.iter().position(|&it| it == c)?.to_string());
    let upper = marks.chars().filter_map(|c| match c {
        '′' => Some("\\prime ".to_owned()),
        _ => digit(c, UPPER_DIGITS),
    });
    let lower: String = marks.chars().filter_map(|c| digit(c, LOWER_DIGITS)).collect();
    let (upper, lower) = (upper.collect::<String>(), lower + &escape(subscript));
    format!("$^{{{upper}}}_{{\\mbox{{\\scriptsize {lower}}}}}$")
}

/// Any text as itself. A character that pdflatex lacks is spelt by its code.
fn escape(text: &str) -> String {
    let characters = text.chars().enumerate().map(|(index, c)| {
        let gap = if index > 0 && index % UNBROKEN == 0 { "\\allowbreak%\n{}" } else { "" };
        gap.to_owned() + &character(c).unwrap_or_else(|| escape(&c.escape_unicode().to_string()))
    });
    characters.collect()
}

/// What sets a character, if pdflatex has it. `\afschar` must take a code to the typewriter font,
/// which alone has every ASCII mark at its own.
pub fn character(c: char) -> Option<String> {
    if let Some(digit) = LOWER_DIGITS.iter().position(|&it| it == c) {
        return Some(format!("$_{digit}$"));
    }
    Some(match c {
        ' ' => "\\ ".into(),
        // That font has a visible space at 32, and an upright quote at 13.
        '␣' => "\\afschar{32}".into(),
        '\'' => "\\afschar{13}".into(),
        '□' => r"${\fboxsep=0pt\fbox{\phantom{x}}}$".into(),
        '…' => "$...$".into(),
        _ if c.is_ascii_alphanumeric() || ACCENTED.contains(c) => c.into(),
        _ if c.is_ascii_graphic() => format!("\\afschar{{{}}}", u32::from(c)),
        _ => return mathematics(c),
    })
}

/// The characters beyond ASCII that LaTeX has without a package.
fn mathematics(c: char) -> Option<String> {
    const CHARACTERS: &str = "∈→⇒×·⟨⟩⊥⊤▷◁¬∧∨αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ⊔⊢⊣";
    const COMMANDS: &str = "in to Rightarrow times cdot langle rangle bot top triangleright \
        triangleleft neg wedge vee alpha beta gamma delta varepsilon zeta eta theta iota kappa \
        lambda mu nu xi pi rho sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda \
        Xi Pi Sigma Phi Psi Omega sqcup vdash dashv";
    if c == '′' {
        return Some("$'$".into());
    }
    if c.is_ascii() {
        return None;
    }
    let (_, command) = CHARACTERS.chars().zip(COMMANDS.split(' ')).find(|pair| pair.0 == c)?;
    Some(format!("$\\{command}$"))
}
