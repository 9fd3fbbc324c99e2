//! Literals. Only the white space that a string does not hold can change.

use super::Printer;
use crate::syntax::ast::{Literal, LiteralKind};
use crate::syntax::extensions::Extension;
use std::borrow::Cow;

const TRIPLE: &str = "\"\"\"";

pub(super) fn literal(p: &mut Printer<'_, '_>, literal: Literal) {
    let written = p.module.text(literal.text);
    if literal.kind != LiteralKind::String {
        return p.word(written);
    }
    if let Some(body) = multiline_body(written) {
        return multiline(p, body);
    }
    if !written.bytes().any(|byte| byte == b'\\') {
        return p.text(written);
    }
    // CPP joins a line that ends in a backslash to the next, whose spaces are then in the string.
    if p.has(Extension::CPP) && written.contains('\n') {
        return p.out.write_verbatim(written);
    }
    let parts = split_at_gaps(written);
    if p.is_broken {
        p.align(|p| with_gaps(p, &parts));
    } else {
        p.text(&without_gaps(&parts));
    }
}

fn with_gaps(p: &mut Printer<'_, '_>, parts: &[&str]) {
    let gap = |p: &mut Printer<'_, '_>| {
        p.text("\\");
        p.line();
        p.text("\\");
    };
    p.separated(parts, gap, |p, part| p.text(part));
}

fn multiline(p: &mut Printer<'_, '_>, body: &str) {
    let lines = multiline_lines(body);
    p.align(|p| {
        p.text(TRIPLE);
        for (position, line) in lines.iter().enumerate() {
            if position > 0 {
                // The string may hold more blank lines than code can.
                let indentation = if line.is_empty() && position + 1 < lines.len() {
                    0
                } else {
                    p.out.indentation as usize
                };
                p.out.continue_with(&format!("\n{:indentation$}", ""));
            }
            p.text(line);
        }
        p.text(TRIPLE);
    });
}

fn multiline_body(written: &str) -> Option<&str> {
    written.strip_prefix(TRIPLE)?.strip_suffix(TRIPLE)
}

/// The lines of a string in triple quotes, without their common indentation.
fn multiline_lines(body: &str) -> Vec<String> {
    let joined = without_gaps(&split_at_gaps(body));
    let mut lines: Vec<String> = joined.split('\n').map(str::to_owned).collect();
    for line in &mut lines[1..] {
        let code = line.trim_start_matches([' ', '\t']);
        let margin = line[..line.len() - code.len()].bytes();
        let width = margin.fold(0, |at, byte| {
            if byte == b'\t' {
                at / 8 * 8 + 8
            } else {
                at + 1
            }
        });
        *line = format!("{:width$}{code}", "");
    }
    let indentations = lines[1..].iter().filter_map(|it| it.find(|c| c != ' '));
    let common = indentations.min().unwrap_or(0);
    for line in &mut lines[1..] {
        let is_blank = line.bytes().all(|byte| byte == b' ');
        line.drain(..if is_blank { line.len() } else { common });
    }
    lines
}

fn split_at_gaps(mut rest: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut from = 0;
    while let Some(found) = rest[from..].find('\\') {
        let at = from + found;
        let after = &rest[at + 1..];
        if after.starts_with(char::is_whitespace) {
            parts.push(&rest[..at]);
            rest = after.trim_start().get(1..).unwrap_or_default();
            from = 0;
        } else {
            // The second backslash of `\\` or `\^\` starts no escape.
            let escaped = ["\\", "^\\"].into_iter().find(|it| after.starts_with(it));
            from = at + 1 + escaped.map_or(0, str::len);
        }
    }
    parts.push(rest);
    parts
}

/// Joins the parts, with `\&` where an escape could run on into the next part.
fn without_gaps(parts: &[&str]) -> String {
    let mut joined = String::new();
    let mut previous = "";
    for &part in parts.iter().filter(|it| !it.is_empty()) {
        let stem = previous.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
        let backslashes = stem.len() - stem.trim_end_matches('\\').len();
        let runs_on = match (&previous.as_bytes()[stem.len()..], part.bytes().next()) {
            (b"SO", Some(b'H')) => true,
            ([b'x' | b'X', digits @ ..], Some(next)) => {
                next.is_ascii_hexdigit() && digits.iter().all(u8::is_ascii_hexdigit)
            }
            ([b'o' | b'O' | b'0'..=b'9', digits @ ..], Some(next)) => {
                next.is_ascii_digit() && digits.iter().all(u8::is_ascii_digit)
            }
            _ => false,
        };
        if runs_on && backslashes % 2 == 1 {
            joined.push_str("\\&");
        }
        joined.push_str(part);
        previous = part;
    }
    joined
}

/// A string literal without the white space that it does not hold. Other text is left as it is.
pub(in crate::format) fn string_value(written: &str) -> Cow<'_, str> {
    if let Some(body) = multiline_body(written) {
        multiline_lines(body).join("\n").into()
    } else if written.starts_with('"') && written.contains('\\') {
        without_gaps(&split_at_gaps(written)).into()
    } else if written.starts_with("{-#") {
        single_spaced(written).into()
    } else {
        written.into()
    }
}

/// A pragma such as `CTYPE`, with one space between its words and strings.
pub(super) fn single_spaced(pragma: &str) -> String {
    // With these in it, a quote need not end a string, or a line break may end a comment.
    if pragma.contains("\\\"") || pragma.contains("--") {
        return pragma.to_owned();
    }
    let mut tidy = String::new();
    let mut is_in_string = false;
    for letter in pragma.chars() {
        is_in_string ^= letter == '"';
        if is_in_string || !letter.is_whitespace() {
            tidy.push(letter);
        } else if !tidy.ends_with(' ') {
            tidy.push(' ');
        }
    }
    tidy
}

/// The name of a rule as `show` gives it: only what is no printable ASCII has a numeric escape.
pub(in crate::format) fn shown(written: &str) -> String {
    let value = string_value(written);
    if multiline_body(written).is_some() {
        return written.to_owned();
    }
    let mut parts: Vec<String> = Vec::new();
    let mut rest = &*value;
    while let Some(first) = rest.chars().next() {
        let (code, length) = numeric_escape(rest).unwrap_or((first.into(), first.len_utf8()));
        let is_escape = first == '\\';
        let is_printable = (0x20..0x7F).contains(&code) && !b"\"\\".contains(&(code as u8));
        let (part, length) = match code {
            0x80.. => (format!("\\{code}"), length),
            _ if is_printable => (char::from(code as u8).to_string(), length),
            _ if is_escape && length == 1 => {
                let length = other_escape_length(rest);
                (rest[..length].to_owned(), length)
            }
            _ => (rest[..length].to_owned(), length),
        };
        parts.push(part);
        rest = &rest[length..];
    }
    parts.retain(|it| it != "\\&");
    without_gaps(&parts.iter().map(String::as_str).collect::<Vec<&str>>())
}

/// The code of the escape that a text starts with, and its length.
fn numeric_escape(text: &str) -> Option<(u32, usize)> {
    let body = text.strip_prefix('\\')?;
    let (radix, digits) = match body.as_bytes().first()? {
        b'x' | b'X' => (16, &body[1..]),
        b'o' | b'O' => (8, &body[1..]),
        _ => (10, body),
    };
    let after = digits.trim_start_matches(|it: char| it.is_digit(radix));
    let code = u32::from_str_radix(&digits[..digits.len() - after.len()], radix).ok()?;
    Some((code, text.len() - after.len()))
}

/// As far as an escape such as `\n`, `\^A` or `\SOH` has to be kept in one piece.
fn other_escape_length(text: &str) -> usize {
    let letters = match text {
        _ if text.starts_with("\\SOH") => 4,
        _ if text.starts_with("\\^") || text.starts_with("\\SO") => 3,
        _ => 2,
    };
    text.chars().take(letters).map(char::len_utf8).sum()
}
