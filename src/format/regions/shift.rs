//! Moves the rest of a declaration sideways, so that it stays in its block when the start of the
//! declaration is indented anew.

use super::{Regions, conditionals, indentation};
use crate::format::positions::Positions;
use crate::syntax::extensions::Extensions;
use crate::syntax::written::Written;

/// The lines from the first conditional of a declaration to the end of the block that it is in.
pub(in crate::format) struct Rest {
    /// That of its first token, from 0.
    pub(in crate::format) column: usize,
    /// Those that start with a token or a comment. Any other is inside one, or is a directive.
    lines: Vec<usize>,
}

impl<'a> Regions<'a> {
    /// `None` if there is nothing to move, or if the user has asked that these lines be left.
    pub(in crate::format) fn rest(&self, extensions: Extensions) -> Option<Rest> {
        let text = self.text();
        let is_disabled = text.contains("MOLU_");
        if is_disabled || text.contains('\t') || conditionals::lines(&text) != self.is_kept {
            return None;
        }
        let code = conditionals::without_directives(&text);
        let (tokens, comments) = Written::lex(&code, extensions);
        let positions = Positions::new(&code);
        let first_kept = self.first_kept();
        let starts_line = |offset: u32| {
            let line = positions.line(offset) as usize;
            let column = (offset - positions.line_start(offset)) as usize;
            let is_first = indentation(self.lines.get(line)?) == Some(column);
            (is_first && line >= first_kept).then_some((line, column))
        };
        let starts = tokens.iter().filter_map(|it| starts_line(it.span.start));
        let starts: Vec<(usize, usize)> = starts.collect();
        let column = starts.first().map(|it| it.1).filter(|&it| it > 0)?;
        let outside = starts.iter().find(|it| it.1 < column);
        let end = outside.map_or(usize::MAX, |it| it.0);
        let comments = comments.iter().filter_map(|it| starts_line(it.span.start));
        let all = starts.iter().copied().chain(comments);
        let lines = all.filter(|it| it.0 < end && it.1 >= column).map(|it| it.0);
        Some(Rest {
            column,
            lines: lines.collect(),
        })
    }

    /// With the first token of `rest` in another column.
    pub(in crate::format) fn shifted(&self, rest: &Rest, column: usize) -> Regions<'a> {
        let mut shifted = self.clone();
        for &line in &rest.lines {
            shifted.lines[line] =
                format!("{:column$}{}", "", &self.lines[line][rest.column..]).into();
        }
        shifted
    }
}
