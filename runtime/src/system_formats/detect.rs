//! Telling the format of a file, among files that may as well hold machines.

use std::path::Path;

use super::Format;
use crate::Source;

/// The format of a system, from its content or else its extension. `None` if it looks like none.
pub fn detect(source: &Source) -> Option<Format> {
    by_content(source.text()).or_else(|| {
        let extension = Path::new(source.name()).extension()?.to_str()?;
        let is_jflap = source.text().contains("<structure");
        Format::from_extension(extension).filter(|format| format.is_readable() && !is_jflap)
    })
}

fn by_content(text: &str) -> Option<Format> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let first = lines.clone().find(|line| !line.starts_with(';'))?;
    if first.starts_with('<') {
        return text.contains("<trs").then_some(Format::Xtc);
    }
    if first.starts_with('(') {
        let code = lines.filter(|line| !line.starts_with(';'));
        let items = code.flat_map(|line| line.split('(').skip(1));
        return items
            .filter_map(|item| item.split([' ', '\t', ')']).find(|w| !w.is_empty()))
            .find_map(|keyword| match keyword {
                "format" | "meta-info" | "fun" => Some(Format::Ari),
                "VAR" | "RULES" | "SIG" | "COMMENT" | "FUN" => Some(Format::Trs),
                _ => None,
            });
    }
    // Machines have lines of the form `key: value` too, but no such arrows outside their remarks.
    let mut tables = lines.clone().filter_map(|line| line.strip_prefix("table:"));
    let has_table = tables.any(|rest| rest.is_empty() || rest.trim_start().starts_with(['#', '{']));
    (text.contains(':') && !has_table && lines.any(has_afs_arrow)).then_some(Format::Afs)
}

fn has_afs_arrow(line: &str) -> bool {
    let code = line.split("//").next().unwrap_or_default();
    let code = code.split(['#', ';', '"']).next().unwrap_or_default();
    let before = |arrow| code.split_once(arrow).map(|(before, _): (&str, _)| before.trim_end());
    before("-->").is_some_and(|declaration| declaration.contains(':') && declaration.ends_with(')'))
        || before("=>").is_some_and(|left| !left.contains(':'))
}
