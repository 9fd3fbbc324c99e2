//! Literals. Only the white space that a string does not hold can change.

use super::Printer;
use crate::syntax::ast::{Literal, LiteralKind};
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
    for part in parts {
        let stem = joined.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
        let backslashes = stem.len() - stem.trim_end_matches('\\').len();
        let runs_on = match (&joined.as_bytes()[stem.len()..], part.bytes().next()) {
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
    }
    joined
}

/// A string literal without the white space that it does not hold. Other text is left as it is.
pub(in crate::format) fn string_value(written: &str) -> Cow<'_, str> {
    if let Some(body) = multiline_body(written) {
        multiline_lines(body).join("\n").into()
    } else if written.starts_with('"') && written.contains('\\') {
        without_gaps(&split_at_gaps(written)).into()
    } else {
        written.into()
    }
}
