//! The message with its source lines and carets. This is the only place that builds a codespan diagnostic.

use super::excerpt::{Excerpt, INNER_LINES};
use super::{File, escape};
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::Span;
use codespan_reporting::diagnostic as codespan;
use codespan_reporting::term::{self, termcolor::Buffer};

/// The message, ending in a line feed.
pub(crate) fn render(file: &File<'_>, diagnostic: &Diagnostic, color: bool) -> String {
    let mut marks = vec![(
        codespan::LabelStyle::Primary,
        diagnostic.span,
        &diagnostic.caption,
    )];
    marks.extend(
        diagnostic
            .labels
            .iter()
            .map(|label| (codespan::LabelStyle::Secondary, label.span, &label.message)),
    );
    let spans: Vec<Span> = marks.iter().map(|mark| mark.1).collect();
    let (excerpt, ranges) = Excerpt::new(file, diagnostic.span.start, &spans);

    let severity = match diagnostic.severity {
        Severity::Error => codespan::Severity::Error,
        Severity::Warning => codespan::Severity::Warning,
        Severity::Note => codespan::Severity::Note,
    };
    let labels = marks
        .iter()
        .zip(ranges)
        .map(|(&(style, _, message), range)| {
            codespan::Label::new(style, (), range).with_message(escape::line(message))
        });
    let report = codespan::Diagnostic::new(severity)
        .with_code(diagnostic.code)
        .with_message(escape::line(&diagnostic.message))
        .with_labels_iter(labels)
        .with_notes_iter(
            diagnostic
                .hints
                .iter()
                .map(|hint| format!("hint: {}", escape::lines(hint))),
        );

    // Tab stops are where Haskell's layout rule puts them.
    let config = term::Config {
        tab_width: 8,
        start_context_lines: INNER_LINES,
        end_context_lines: INNER_LINES,
        ..term::Config::default()
    };
    let mut buffer = if color {
        Buffer::ansi()
    } else {
        Buffer::no_color()
    };
    term::emit_to_write_style(&mut buffer, &config, &excerpt, &report)
        .expect("neither a buffer nor an excerpt fails");
    String::from_utf8_lossy(buffer.as_slice())
        .trim_end()
        .lines()
        .flat_map(|line| [line.trim_end(), "\n"])
        .collect()
}
