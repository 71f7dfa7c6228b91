//! However a file is saved, it gives the machine of the clean file, or says why it cannot.

use consfree::formats::{Overrides, read_machine, write_yaml};
use consfree_runtime::{Diagnostic, Source, system_formats};

use crate::samples;
use crate::support::{read, warnings};

/// The whole machine, as text that can be compared.
fn meaning(bytes: &[u8]) -> Result<String, Diagnostic> {
    write_yaml(&read_machine(&Source::decode("m", bytes)?, &Overrides::default())?)
}

/// The text with other bytes in the place of a word.
fn spliced(text: &str, word: &str, bytes: &[u8]) -> Vec<u8> {
    text.split(word).map(str::as_bytes).collect::<Vec<_>>().join(bytes)
}

fn forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let utf32 = |unit: fn(u32) -> [u8; 4]| marked.chars().map(u32::from).flat_map(unit).collect();
    vec![
        ("byte-order mark", marked.clone().into()),
        ("two marks", format!("\u{feff}{marked}").into()),
        ("joined files", text.replace('\n', "\n\u{feff}").into()),
        ("UTF-16LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE unmarked", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE unmarked", utf16(text, u16::to_be_bytes)),
        ("UTF-32LE", utf32(u32::to_le_bytes)),
        ("UTF-32BE", utf32(u32::to_be_bytes)),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("trailing spaces", text.replace('\n', "  \n").into()),
        ("trailing tabs", text.replace('\n', "\t\n").into()),
        ("empty lines", text.replace('\n', "\n\n").into()),
        ("no final newline", text.trim_end().into()),
        ("end-of-file mark", format!("{text}\u{1a}").into()),
        ("Windows-1252", spliced(text, "NOTE", b"\x93caf\xe9\x94 \x85")),
        ("Windows-1251", spliced(text, "NOTE", b"\xcb\xe5\xed\xf2\xe0")),
        ("Shift JIS", spliced(text, "NOTE", b"\x95\x5c\x8e\xa6")),
        ("bytes that look like a line break", spliced(text, "NOTE", b"\xc2\x85 \xe9 [")),
    ]
}

#[test]
fn every_form_gives_the_clean_machine() {
    for (format, text) in samples::ALL {
        for name in ["flip", "翻転", "переход", "𝒒é"] {
            let text = text.replace("flip", name);
            let clean = meaning(text.as_bytes()).unwrap();
            for (form, bytes) in forms(&text) {
                assert_eq!(meaning(&bytes).as_ref(), Ok(&clean), "{format}, {name}, {form}");
            }
        }
    }
}

#[test]
fn bytes_of_an_unknown_code_page_are_never_a_name() {
    for (format, text) in samples::ALL.iter().filter(|(_, text)| text.contains("flip")) {
        let writes = ["1</write", "1 r *", "1, R", "1,0,>"];
        let write = writes.into_iter().find(|write| text.contains(write)).unwrap();
        let symbol = spliced(text, write, &[b"\xa4\xa2", &write.as_bytes()[1..]].concat());
        for bytes in [spliced(text, "flip", b"\xe9tat"), symbol] {
            let error = meaning(&bytes).unwrap_err();
            assert!(error.title().starts_with("this text is not UTF-8"), "{format}: {error}");
        }
    }
}

#[test]
fn nor_are_they_a_name_in_a_rewrite_system() {
    let system = "; NOTE\n(format MSTRS)\n(sort |s|)\n(fun |f| (-> |s| |s|))\n(rule (|f| x) x)";
    let read =
        |word| system_formats::read(&Source::decode("s", &spliced(system, word, b"|\xe9|"))?, None);
    assert_eq!(read("NOTE").unwrap().system.rules().len(), 1);
    for (name, place) in [("|s|", "s:3:8"), ("|f|", "s:4:7")] {
        let cause = "this text is not UTF-8, and its encoding is unknown";
        assert_eq!(read(name).err().unwrap().summary(), format!("{place}: {cause}"));
    }
}

#[test]
fn the_replacement_character_is_a_name_in_a_clean_file() {
    let text = samples::MORPHETT.replace("flip", "\u{fffd}");
    assert!(meaning(text.as_bytes()).unwrap().contains("'\u{fffd}':"));
}

#[test]
fn xml_may_declare_its_code_page() {
    let clean = meaning(samples::JFLAP.replace("flip", "état").as_bytes()).unwrap();
    let declared = samples::JFLAP.replace("UTF-8", "ISO-8859-1");
    assert_eq!(meaning(&spliced(&declared, "flip", b"\xe9tat")).unwrap(), clean);
    assert_eq!(meaning(declared.replace("flip", "état").as_bytes()).unwrap(), clean);
}

#[test]
fn a_binary_file_is_called_one() {
    let error = Source::decode("m", b"PK\x03\x04\x14\0\0\0\x08\0").unwrap_err();
    assert_eq!(error.summary(), "m: this is not a text file: it holds zero bytes");
}

#[test]
fn a_markdown_fence_is_skipped_or_named() {
    for (format, text) in samples::ALL {
        match meaning(format!("\n```text\n{text}\n```\n").as_bytes()) {
            Ok(fenced) => assert_eq!(Ok(fenced), meaning(text.as_bytes()), "{format}"),
            Err(error) => {
                assert_eq!(error.summary(), "m:2:1: the file starts with a Markdown fence")
            }
        }
    }
}

#[test]
fn states_that_only_look_alike_are_pointed_out() {
    for (twin, shown) in [("e\u{301}", r"e\u{301}"), ("é\u{200b}", r"é\u{200b}")] {
        let warning = |place| format!("m:{place}: `{shown}` and `é` are read as different names");
        let morphett = format!("0 1 1 r é\n{twin} _ _ * halt-accept");
        assert_eq!(warnings(&read(&morphett)), warning("2:1"));
        let ugarte = format!("init: é\naccept: b\n{twin},1\nb,1,>");
        assert_eq!(warnings(&read(&ugarte)), warning("3:1"));
    }
}
