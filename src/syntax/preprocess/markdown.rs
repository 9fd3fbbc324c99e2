//! The code in the fences of a Markdown file, as `markdown-unlit` takes it.

use super::{Refusal, Rewritten, SourceMap, after_mark};
use crate::diagnostic::codes::check::NOT_CHECKED;
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::Span;

struct Fence<'a> {
    classes: Vec<&'a str>,
    indent: usize,
    /// Where its first line of code starts.
    start: usize,
    lines: Vec<&'a str>,
}

impl Fence<'_> {
    /// A selector is classes that are joined by `+`. One with `!` before it has to be absent.
    fn matches(&self, selector: &str) -> bool {
        selector.split('+').all(|class| {
            self.classes.contains(&class.trim_start_matches('!')) != class.starts_with('!')
        })
    }

    /// Fences marked `top`, or `top:NUMBER`, are moved before the others.
    fn rank(&self) -> i64 {
        let rank = |class: &&str| {
            if *class == "top" {
                Some(0)
            } else {
                class.strip_prefix("top:")?.parse().ok()
            }
        };
        self.classes.iter().find_map(rank).unwrap_or(i64::MAX)
    }
}

/// The code, the way back from it to `text`, and where in `text` it starts. Any of the `selectors` chooses a fence.
pub(super) fn code(text: &str, selectors: &[String]) -> Result<(String, SourceMap, u32), Refusal> {
    let mut fences = fences(text);
    fences.retain(|fence| match selectors {
        [] => fence.matches("haskell+!ignore"),
        _ => selectors.iter().any(|selector| fence.matches(selector)),
    });
    fences.sort_by_key(Fence::rank);
    let none = || {
        Diagnostic::new(
            Severity::Note,
            NOT_CHECKED,
            Span::at(0),
            "this literate file has no fence of Haskell",
        )
    };
    let (first, mut code) = (fences.first().ok_or_else(none)?.start, Rewritten::default());
    for Fence {
        indent,
        mut start,
        lines,
        ..
    } in fences
    {
        for line in lines {
            let margin = line
                .bytes()
                .take(indent)
                .take_while(|byte| b" \t".contains(byte))
                .count();
            code.copy(&line[margin..], start + margin);
            start += line.len();
        }
        code.replace("\n", Span::of(start..start));
    }
    let (code, map) = code.finish(&SourceMap::default());
    Ok((code, map, first as u32))
}

fn fences(text: &str) -> Vec<Fence<'_>> {
    let (mut fences, mut open, mut end) = (Vec::new(), None::<Fence<'_>>, after_mark(text));
    for line in text[end..].split_inclusive('\n') {
        end += line.len();
        let marks = line.trim_start();
        if !marks.starts_with("```") && !marks.starts_with("~~~") {
            open.iter_mut().for_each(|fence| fence.lines.push(line));
        } else if let Some(fence) = open.take() {
            fences.push(fence);
        } else {
            let classes = marks
                .split(|c: char| c.is_whitespace() || "`~{}.".contains(c))
                .collect();
            open = Some(Fence {
                classes,
                indent: line.len() - marks.len(),
                start: end,
                lines: Vec::new(),
            });
        }
    }
    fences.extend(open);
    fences
}
