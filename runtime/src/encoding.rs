//! From the bytes of a file to text. An encoding is used only if the file itself shows it.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// The text, and whether some bytes had to be replaced by U+FFFD.
pub(crate) fn decode(bytes: &[u8]) -> (Cow<'_, str>, bool) {
    match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => decode_utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => decode_utf32(rest, u32::from_be_bytes),
        _ => {
            let encoding = unmarked_utf16(bytes).or_else(|| declared(bytes)).unwrap_or(UTF_8);
            // A byte-order mark outranks the encoding that is asked for.
            let (text, _, lossy) = encoding.decode(bytes);
            (if lossy { without_accidents(&text).into() } else { text }, lossy)
        }
    }
}

/// Two bytes of a code page can happen to be UTF-8 for a control character or a line break, which
/// would end the comment that they stand in.
fn without_accidents(text: &str) -> String {
    text.replace(|c| matches!(c, '\u{80}'..='\u{9f}' | '\u{2028}' | '\u{2029}'), "\u{fffd}")
}

/// Ends every line in `\n`, and drops the end-of-file mark of DOS and the byte-order marks that
/// start a line, which are left where files were joined.
pub(crate) fn tidy(text: &str) -> Cow<'_, str> {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    if !text.contains('\r') && !text.contains('\u{feff}') {
        return text.into();
    }
    // CR CR LF is what CR LF becomes when it is written in text mode once more.
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    text.replace("\n\u{feff}", "\n").into()
}

fn decode_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> (Cow<'static, str>, bool) {
    let (units, rest) = bytes.as_chunks();
    let characters = units.iter().map(|&bytes| char::from_u32(unit(bytes)));
    let characters = characters.chain(rest.first().map(|_| None));
    let lossy = characters.clone().any(|character| character.is_none());
    (characters.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect(), lossy)
}

/// In UTF-16 one half of every ASCII character is a zero byte, and other text has none.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, []) = bytes.as_chunks::<2>() else { return None };
    let zeros = |half: usize| units.iter().filter(|unit| unit[half] == 0).count();
    let dominates = |many: usize, few: usize| many > 4 * few && 8 * many >= units.len();
    match (zeros(0), zeros(1)) {
        (first, second) if dominates(second, first) => Some(UTF_16LE),
        (first, second) if dominates(first, second) => Some(UTF_16BE),
        _ => None,
    }
}

/// The encoding in an XML declaration. Valid UTF-8 outranks it, since an editor that converts a
/// file leaves the declaration as it was.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = rest.split(['"', '\'']).nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.is_ascii_compatible() && str::from_utf8(bytes).is_err())
}
