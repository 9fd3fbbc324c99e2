//! Unified diffs, as `patch -p0` and `git apply -p0` take them.

use super::encoding::encode;
use crate::cli::console::{Console, Stream};
use crate::source::decode;
use similar::{Algorithm, DiffOp, DiffTag, capture_diff_slices, group_diff_ops};
use std::fmt::Write;
use std::io;
use std::ops::Range;
use std::path::Path;

/// The lines shown around a change, as in `diff -u`.
const CONTEXT: usize = 3;

/// A change to the bytes of one file.
pub(in crate::cli) struct Patch {
    name: String,
    old: Vec<u8>,
    new: Vec<u8>,
}

impl Patch {
    /// `bytes` hold `old`.
    pub(in crate::cli) fn new(
        path: &Path,
        bytes: Vec<u8>,
        old: &str,
        new: &str,
    ) -> io::Result<Patch> {
        Ok(Patch {
            name: header_name(path),
            new: encode(&bytes, old, new)?,
            old: bytes,
        })
    }

    /// A file or a pipe gets the exact bytes. A person at a terminal gets text.
    pub(in crate::cli) fn print(&self, console: &mut Console) {
        if Stream::Out.is_terminal() {
            let old = readable(&self.old);
            let new = readable(&self.new);
            console.show(&decode(&unified(
                &self.name,
                old.as_bytes(),
                new.as_bytes(),
            )));
        } else {
            console.write_bytes(Stream::Out, &unified(&self.name, &self.old, &self.new));
        }
    }
}

/// The text of a file, in lines that end as a terminal's do.
fn readable(bytes: &[u8]) -> String {
    decode(bytes).replace("\r\n", "\n").replace('\r', "\n")
}

fn unified(name: &str, old: &[u8], new: &[u8]) -> Vec<u8> {
    let old = lines(old);
    let new = lines(new);
    let mut output = format!("--- {name}\n+++ {name}\n").into_bytes();
    for hunk in group_diff_ops(capture_diff_slices(Algorithm::Myers, &old, &new), CONTEXT) {
        write_hunk(&mut output, &hunk, &old, &new);
    }
    output
}

/// For the tools, only LF ends a line. To them, a file with CR endings is one long line.
fn lines(bytes: &[u8]) -> Vec<&[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n').collect()
}

fn write_hunk(output: &mut Vec<u8>, hunk: &[DiffOp], old: &[&[u8]], new: &[&[u8]]) {
    let removed = extent(hunk.iter().map(DiffOp::old_range));
    let added = extent(hunk.iter().map(DiffOp::new_range));
    output.extend(format!("@@ -{removed} +{added} @@\n").bytes());
    for change in hunk {
        if change.tag() == DiffTag::Equal {
            write_lines(output, b' ', &old[change.old_range()]);
        } else {
            write_lines(output, b'-', &old[change.old_range()]);
            write_lines(output, b'+', &new[change.new_range()]);
        }
    }
}

/// The first line of one side of a hunk, and how many it has.
fn extent(parts: impl Iterator<Item = Range<usize>>) -> String {
    let mut parts = parts.filter(|part| !part.is_empty()).peekable();
    // With context around each change, a side is only empty if the file is.
    let first = parts.peek().map_or(0, |part| part.start + 1);
    match parts.map(|part| part.len()).sum::<usize>() {
        1 => first.to_string(),
        count => format!("{first},{count}"),
    }
}

fn write_lines(output: &mut Vec<u8>, sign: u8, lines: &[&[u8]]) {
    for line in lines {
        output.push(sign);
        output.extend(*line);
        if !line.ends_with(b"\n") {
            output.extend(b"\n\\ No newline at end of file\n");
        }
    }
}

/// A path as git writes it after `---`: quoted as in C if need be, and ended by a tab if it has a space.
fn header_name(path: &Path) -> String {
    let mut name = String::new();
    for &byte in path.as_os_str().as_encoded_bytes() {
        match byte {
            b'\\' if cfg!(windows) => name.push('/'),
            b'"' | b'\\' => name.extend(['\\', char::from(byte)]),
            b' '..=b'~' => name.push(char::from(byte)),
            0x07..=0x0D => name.extend(['\\', char::from(b"abtnvfr"[usize::from(byte - 0x07)])]),
            _ => _ = write!(name, "\\{byte:03o}"),
        }
    }
    // `patch` would pass over a space at either end.
    if name.contains('\\') || name.trim() != name {
        name = format!("\"{name}\"");
    }
    if name.contains(' ') {
        name.push('\t');
    }
    name
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_quoted_as_git_does() {
        for (path, expected) in [
            ("src/A.hs", "src/A.hs"),
            ("my code/A.hs", "my code/A.hs\t"),
            ("é.hs", r#""\303\251.hs""#),
            ("a\tb\n\x1b\x7f\".hs", r#""a\tb\n\033\177\".hs""#),
            ("é a.hs", "\"\\303\\251 a.hs\"\t"),
        ] {
            assert_eq!(header_name(Path::new(path)), expected);
        }
    }

    #[test]
    fn an_empty_side_starts_at_line_zero() {
        assert_eq!(
            unified("A", b"", b"x\n"),
            b"--- A\n+++ A\n@@ -0,0 +1 @@\n+x\n"
        );
        assert_eq!(
            unified("A", b"x\ny\n", b""),
            b"--- A\n+++ A\n@@ -1,2 +0,0 @@\n-x\n-y\n"
        );
    }
}
