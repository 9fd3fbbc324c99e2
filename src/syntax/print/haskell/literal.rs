//! Literals, and the minus sign before one.

use super::writer::{Print, Printer};
use crate::syntax::ast::{Literal, LiteralKind};
use crate::syntax::extensions::Extension;

const TRIPLE: &str = "\"\"\"";

impl Print for Literal {
    fn print(self, p: &mut Printer<'_>) {
        let text = p.module.text(self.text);
        match text
            .strip_prefix(TRIPLE)
            .and_then(|rest| rest.strip_suffix(TRIPLE))
        {
            Some(body) if self.kind == LiteralKind::String && body.contains('\n') => {
                p.put(one_line(body).as_str())
            }
            _ => p.put(text),
        }
    }
}

/// The sign of a negation. A space follows it where it would otherwise become part of a literal.
pub(super) fn minus(p: &Printer<'_>) -> &'static str {
    let joins = [
        Extension::NegativeLiterals,
        Extension::MagicHash,
        Extension::ExtendedLiterals,
    ];
    let tight = p.module.has_extension(Extension::LexicalNegation);
    if !tight
        && joins
            .into_iter()
            .any(|extension| p.module.has_extension(extension))
    {
        "- "
    } else {
        "-"
    }
}

/// The ordinary literal for the body of a multiline string, whose value depends on its indentation.
fn one_line(body: &str) -> String {
    let body = without_gaps(body);
    let mut lines: Vec<String> = body
        .split('\n')
        .map(|line| expand_leading_tabs(line.trim_end_matches('\r')))
        .collect();
    let indentation = |line: &String| line.find(|c| c != ' ');
    let common = lines
        .iter()
        .skip(1)
        .filter_map(indentation)
        .min()
        .unwrap_or(0);
    for (number, line) in lines.iter_mut().enumerate() {
        if indentation(line).is_none() {
            line.clear();
        } else if number > 0 {
            line.drain(..common);
        }
    }
    let joined = lines.join("\n");
    let value = joined.strip_prefix('\n').unwrap_or(&joined);
    let value = value.strip_suffix('\n').unwrap_or(value);
    format!("\"{}\"", value.replace('\n', "\\n").replace('\t', "\\t"))
}

/// Turns each gap into `\&`, and escapes each bare `"`.
fn without_gaps(body: &str) -> String {
    let mut result = String::with_capacity(body.len());
    let mut chars = body.chars();
    while let Some(c) = chars.next() {
        match c {
            '"' => result.push_str("\\\""),
            '\\' => match chars.next() {
                Some(space) if space.is_whitespace() => {
                    chars.find(|&c| c == '\\');
                    result.push_str("\\&");
                }
                Some('^') => result.extend(['\\', '^'].into_iter().chain(chars.next())),
                escaped => result.extend(std::iter::once('\\').chain(escaped)),
            },
            c => result.push(c),
        }
    }
    result
}

fn expand_leading_tabs(line: &str) -> String {
    let text = line.trim_start_matches([' ', '\t']);
    let leading = line[..line.len() - text.len()].bytes();
    let width = leading.fold(0, |width, byte| {
        if byte == b'\t' {
            width / 8 * 8 + 8
        } else {
            width + 1
        }
    });
    " ".repeat(width) + text
}

#[cfg(test)]
mod tests {
    use super::one_line;

    #[test]
    fn a_multiline_string_loses_its_common_indentation_and_outer_line_ends() {
        assert_eq!(
            one_line("\n    a\n      b\n  \n    c\n    "),
            r#""a\n  b\n\nc""#
        );
        assert_eq!(
            one_line(" first\r\n\tsecond\r\n         third"),
            r#"" first\nsecond\n third""#
        );
    }

    #[test]
    fn quotes_gaps_and_escapes_keep_their_meaning() {
        assert_eq!(
            one_line("\n  say \"a\" \\\"b\\\\\n  \\1\\\n  \\2\n"),
            r#""say \"a\" \"b\\\n\1\&2""#
        );
    }
}
