//! Keeps layout valid when edits change the length of a line.

use crate::diagnostic::Edit;
use crate::source::Span;
use crate::syntax::Token;
use crate::syntax::edit::line_start;

/// The words after which the next token sets the column of a block.
const OPENERS: [&str; 9] = [
    "do", "mdo", "of", "let", "where", "rec", "case", "cases", "\\cases",
];

/// The edits that move the later lines of each block which starts after one of `edits`, on its line.
pub(super) fn realigned(text: &str, tokens: &[Token], edits: &[Edit]) -> Vec<Edit> {
    let tokens: Vec<&Token> = tokens
        .iter()
        .filter(|token| token.class != "comment")
        .collect();
    let width = |text: &str| {
        text.chars().fold(0, |column, c| {
            if c == '\t' {
                column / 8 * 8 + 8
            } else {
                column + 1
            }
        }) as i64
    };
    // The blocks that are open: the column of each, and how far it has moved.
    let (mut blocks, mut added, mut shift, mut line) =
        (Vec::<(i64, i64)>::new(), Vec::new(), 0, usize::MAX);
    for (position, token) in tokens.iter().enumerate() {
        let (at, start) = (
            token.span.start as usize,
            line_start(text, token.span.start as usize),
        );
        let is_opened = position > 0
            && match tokens[position - 1].text.as_str() {
                "case" => position > 1 && tokens[position - 2].text == "\\",
                "if" => token.text == "|",
                word => OPENERS.contains(&word),
            };
        if std::mem::replace(&mut line, start) != start {
            while blocks
                .pop_if(|(column, _)| *column > width(&text[start..at]))
                .is_some()
            {}
            let is_first = text[start..at].trim_start_matches('>').trim().is_empty();
            shift = blocks
                .last()
                .filter(|_| is_first)
                .map_or(0, |&(_, shift)| shift);
            let spaces = text[start..at].len() - text[start..at].trim_end_matches(' ').len();
            added.extend(match shift {
                0 => None,
                1.. => Some(Edit::new(Span::of(at..at), " ".repeat(shift as usize))),
                _ => Some(Edit::new(
                    Span::of(at - spaces.min(-shift as usize)..at),
                    "",
                )),
            });
        }
        if is_opened && token.text != "{" {
            let before = edits.iter().filter(|edit| {
                start <= edit.span.start as usize
                    && edit.span.end as usize <= at
                    && (edit.span.start as usize) < at
            });
            blocks.push((
                width(&text[start..at]),
                shift
                    + before
                        .map(|edit| width(&edit.text) - width(&text[edit.span.range()]))
                        .sum::<i64>(),
            ));
        }
    }
    added
}
