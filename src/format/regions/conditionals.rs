//! The lines of the C preprocessor.

use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Line {
    Code,
    If,
    Elif,
    Else,
    End,
    /// `#define`, `#undef` or `#include`.
    Definition,
    /// Any other directive, or the continuation of one.
    Other,
}

pub(super) fn classified(text: &str) -> impl Iterator<Item = (&str, Line)> {
    let mut continues = false;
    text.split_inclusive('\n').map(move |line| {
        let word = line.strip_prefix('#').map(|rest| {
            let mut words = rest
                .trim_start()
                .split(|c: char| !c.is_ascii_alphanumeric());
            words.next().unwrap_or_default()
        });
        let kind = match word {
            _ if continues => Line::Other,
            Some("if" | "ifdef" | "ifndef") => Line::If,
            Some("elif") => Line::Elif,
            Some("else") => Line::Else,
            Some("endif") => Line::End,
            Some("define" | "undef" | "include") => Line::Definition,
            Some("error" | "warning" | "pragma" | "line") => Line::Other,
            _ => Line::Code,
        };
        continues = kind != Line::Code && line.trim_end().ends_with('\\');
        (line, kind)
    })
}

/// Whether each line is a directive, or lies in a conditional.
pub(super) fn lines(text: &str) -> Vec<bool> {
    let mut depth = 0_usize;
    let is_inside = |(_, kind): (&str, Line)| {
        depth += usize::from(kind == Line::If);
        depth = depth.saturating_sub(usize::from(kind == Line::End));
        depth > 0 || kind != Line::Code
    };
    classified(text).map(is_inside).collect()
}

/// The stretches of code in a conditional that Ormolu formats all the same. To it, a
/// [`Line::Definition`] ends every conditional that is open.
pub(super) fn reopened(text: &str) -> Vec<Range<usize>> {
    let mut stretches = Vec::new();
    let mut depth = 0_usize;
    // How many of the open conditionals began after the last definition.
    let mut newer = 0_usize;
    let mut start = 0;
    for (number, (_, kind)) in classified(text).enumerate() {
        if kind == Line::Code {
            continue;
        }
        let ends_branch = matches!(kind, Line::Elif | Line::Else);
        if depth > 0 && newer == 0 && start < number && !ends_branch {
            stretches.push(start..number);
        }
        start = number + 1;
        match kind {
            Line::If => (depth, newer) = (depth + 1, newer + 1),
            Line::End => (depth, newer) = (depth.saturating_sub(1), newer.saturating_sub(1)),
            Line::Definition => newer = 0,
            // Ormolu refuses such a file, so there is nothing to follow.
            Line::Elif | Line::Else => newer = newer.max(1),
            Line::Code | Line::Other => {}
        }
    }
    stretches
}

/// The text with every branch in it, and a blank line for each directive.
pub(in crate::format) fn without_directives(text: &str) -> String {
    let lines = classified(text).map(|(line, kind)| if kind == Line::Code { line } else { "\n" });
    lines.collect()
}
