//! Literate Haskell. Prose becomes spaces, byte for byte, so the code keeps its offsets.

use super::{Refusal, after_mark, cpp};
use crate::diagnostic::codes::check::NOT_CHECKED;
use crate::diagnostic::codes::input::LITERATE_LAYOUT;
use crate::diagnostic::{Diagnostic, Edit, Severity};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq)]
enum Line {
    /// An empty line, or one that opens or closes a block.
    Blank,
    Prose,
    Bird,
    /// A line of a block.
    Code,
    Directive,
}

/// The code of a literate text.
pub(super) fn unlit(text: &str, diagnostics: &mut Vec<Diagnostic>) -> Result<String, Refusal> {
    let mut code = String::with_capacity(text.len());
    code.push_str(&text[..after_mark(text)]);
    let mut block = None;
    let mut previous = (Line::Blank, Span::at(0));
    let (mut has_code, mut has_prose) = (false, false);
    for line in text[code.len()..].split_inclusive('\n') {
        let content = line.trim_end_matches(['\n', '\r']);
        let span = Span::of(code.len()..code.len() + content.len());
        let kind = report_line(content, span, &mut block, diagnostics);
        if let ((Line::Bird, bird), (Line::Prose, prose))
        | ((Line::Prose, prose), (Line::Bird, bird)) = (previous, (kind, span))
        {
            let ending = if text[previous.1.end as usize..].starts_with('\r') {
                "\r\n"
            } else {
                "\n"
            };
            let error = Diagnostic::error(
                LITERATE_LAYOUT,
                bird,
                "a line of code stands right next to prose",
            )
            .label(prose, "this line has no `>`, so it is prose")
            .fix(
                "put a blank line between them",
                [Edit::new(Span::at(span.start), ending)],
            );
            diagnostics.push(error);
        }
        let blanked = match kind {
            Line::Code | Line::Directive => 0,
            Line::Bird => 1,
            Line::Blank | Line::Prose => content.len(),
        };
        code.extend(std::iter::repeat_n(' ', blanked));
        code.push_str(&line[blanked..]);
        has_code |= matches!(kind, Line::Bird | Line::Code | Line::Directive);
        has_prose |= kind == Line::Prose;
        previous = (kind, span);
    }
    if let Some(open) = block {
        let error = Diagnostic::error(
            LITERATE_LAYOUT,
            open,
            "this `\\begin{code}` is never closed",
        );
        return Err(error
            .hint("put `\\end{code}` at the start of a line after the code")
            .into());
    }
    if has_prose && !has_code {
        let note = Diagnostic::new(
            Severity::Note,
            NOT_CHECKED,
            Span::at(0),
            "this literate file holds only prose",
        );
        return Err(note
            .hint("start each line of code with `>`, or put it in `\\begin{code}` … `\\end{code}`")
            .into());
    }
    Ok(code)
}

/// Classifies a line by the Report's rules. `block` is the `\begin{code}` that is open.
fn report_line(
    line: &str,
    span: Span,
    block: &mut Option<Span>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Line {
    match line.trim() {
        _ if block.is_some() && !line.starts_with("\\end{code}") => return Line::Code,
        _ if block.is_some() => *block = None,
        "\\begin{code}" => *block = Some(span),
        "\\end{code}" => {
            diagnostics.push(Diagnostic::error(
                LITERATE_LAYOUT,
                span,
                "this `\\end{code}` has no `\\begin{code}`",
            ));
        }
        _ if line.starts_with('>') => return Line::Bird,
        _ if cpp::is_directive(line) => return Line::Directive,
        _ if let Some(rest) = line
            .strip_prefix('#')
            .filter(|rest| !super::header::is_ignored_line(rest)) =>
        {
            let error = Diagnostic::error(
                LITERATE_LAYOUT,
                span,
                "a line that starts with `#` counts as code in a literate file",
            );
            let is_heading = rest.trim_start_matches('#').starts_with(' ');
            let hint = if is_heading {
                "for Markdown, put `-pgmL markdown-unlit` in `ghc-options`"
            } else {
                "only a directive may stand there"
            };
            diagnostics.push(
                error
                    .fix(
                        "put a space before it",
                        [Edit::new(Span::at(span.start), " ")],
                    )
                    .hint(hint),
            );
        }
        trimmed if trimmed.is_empty() || line.starts_with('#') => {}
        _ => return Line::Prose,
    }
    Line::Blank
}
