//! Bytes to text, whatever editor saved them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use jas_core::{Error, Location, Result};

/// Decodes UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte order mark, and makes
/// every line end in `\n`.
pub fn decode(bytes: Vec<u8>) -> Result<String> {
    let mut text = match (utf32(&bytes), Encoding::for_bom(&bytes), unmarked_utf16(&bytes)) {
        (Some(text), ..) => text,
        (_, Some((encoding, mark)), _) => convert(encoding, &bytes[mark..]),
        (.., Some(encoding)) => convert(encoding, &bytes),
        _ => String::from_utf8(bytes).unwrap_or_else(|error| mixed(error.as_bytes())),
    };
    const LINE_ENDS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    if text.contains('\r') || !text.is_ascii() && text.contains(LINE_ENDS) {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace(LINE_ENDS, "\n");
    }
    // DOS marks the end of a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\u{1A}').len());
    match text.find('\0') {
        Some(at) => Err(Error::input("this is not a text file").at(Location::of(&text, at))),
        None => Ok(text),
    }
}

fn convert(encoding: &'static Encoding, bytes: &[u8]) -> String {
    encoding.decode_without_bom_handling(bytes).0.into_owned()
}

/// Decides for each line, since files get pasted together.
fn mixed(bytes: &[u8]) -> String {
    let encoding = |line| if str::from_utf8(line).is_ok() { UTF_8 } else { WINDOWS_1252 };
    bytes.split_inclusive(|&byte| byte == b'\n').map(|line| convert(encoding(line), line)).collect()
}

/// Mostly ASCII text in UTF-16 has zeros in every other place.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(1024)];
    let zeros = |first| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(first, _)| bytes.len().is_multiple_of(2) && 4 * zeros(first) > sample.len())
        .map(|(_, encoding)| encoding)
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let (units, []) = bytes.as_chunks::<4>() else { return None };
    let read = match units.first()? {
        [_, _, 0, 0] => u32::from_le_bytes,
        [0, 0, _, _] => u32::from_be_bytes,
        _ => return None,
    };
    let text: String =
        units.iter().map(|&unit| char::from_u32(read(unit))).collect::<Option<_>>()?;
    Some(text.trim_start_matches('\u{FEFF}').to_owned())
}
