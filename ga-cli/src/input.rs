//! Reads a script, in whichever Unicode encoding it was saved.

use crate::failure::Failure;
use ga_runtime::limits::MAX_INPUT_BYTES;
use std::io::Read;
use std::path::Path;

/// The name to show for the script, and its text. `-` is standard input.
pub fn read(path: &Path) -> Result<(String, String), Failure> {
    let is_stdin = path == Path::new("-");
    let name = if is_stdin { "<stdin>".into() } else { path.display().to_string() };
    let mut bytes = Vec::new();
    let mut slurp =
        |source: &mut dyn Read| source.take(MAX_INPUT_BYTES as u64 + 1).read_to_end(&mut bytes);
    let outcome = if is_stdin {
        slurp(&mut std::io::stdin())
    } else {
        std::fs::File::open(path).and_then(|mut file| slurp(&mut file))
    };
    let hint = if is_stdin || path.exists() {
        ""
    } else {
        "; to run statements, use `ga -e 'STATEMENTS'`"
    };
    outcome.map_err(|error| Failure::plain(format!("cannot read {name}: {error}{hint}")))?;
    if bytes.len() > MAX_INPUT_BYTES {
        return Err(Failure::plain(format!(
            "{name} is too large: the limit on the bytes of input is {MAX_INPUT_BYTES}"
        )));
    }
    decode(&bytes, &name).map(|text| (name, text))
}

/// The bytes of one code unit, and whether the first is the most significant.
fn encoding(bytes: &[u8]) -> (usize, bool) {
    let zeros =
        |offset: usize| bytes.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] => (4, false),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, _, ..] => (4, true),
        [0xFF, 0xFE, ..] => (2, false),
        [0xFE, 0xFF, ..] => (2, true),
        // With no mark, UTF-16 shows itself by the zero half of each ASCII character.
        _ if bytes.len().is_multiple_of(2) && 4 * zeros(0).max(zeros(1)) > bytes.len() => {
            (2, zeros(0) > zeros(1))
        }
        _ => (1, false),
    }
}

fn decode(bytes: &[u8], name: &str) -> Result<String, Failure> {
    let (width, is_big_endian) = encoding(bytes);
    let unit = |chunk: &[u8]| {
        let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        if is_big_endian {
            chunk.iter().fold(0, append)
        } else {
            chunk.iter().rev().fold(0, append)
        }
    };
    let units = bytes.chunks(width).map(unit);
    let text: Option<String> = match width {
        1 => Some(utf8(bytes, name)?),
        _ if !bytes.len().is_multiple_of(width) => None,
        2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
        _ => units.map(char::from_u32).collect(),
    };
    let text = text.ok_or_else(|| {
        Failure::plain(format!("{name} starts as UTF-{} but is cut short or damaged", 8 * width))
    })?;
    // DOS ends a text file with Ctrl-Z.
    Ok(text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').into())
}

fn utf8(bytes: &[u8], name: &str) -> Result<String, Failure> {
    String::from_utf8(bytes.into()).map_err(|error| {
        let start = error.utf8_error().valid_up_to();
        let message = format!(
            "byte 0x{:02X} is not UTF-8: the encoding may be Windows-1252, Latin-1 or another code page; save the script as UTF-8",
            bytes[start]
        );
        Failure::at(message, name, &String::from_utf8_lossy(bytes), start..start + '\u{fffd}'.len_utf8())
    })
}
