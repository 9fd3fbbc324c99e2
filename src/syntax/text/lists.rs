//! Adds items to a list between brackets, in the layout that it has.

use super::{Lines, SourceText, TokenKind};
use crate::diagnostic::Edit;
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id};

/// A list on one line that would pass this column gets a line for each new item.
const WIDTH: u32 = 100;

impl SourceText<'_> {
    /// Puts `new` after the `items` of a list, whose brackets are the first and the last token of `list`.
    ///
    /// There is no answer if a macro writes either bracket.
    pub(crate) fn append_items(
        self,
        list: Span,
        items: &[Span],
        new: &[String],
    ) -> Option<Vec<Edit>> {
        let lines = self.lines;
        let [open, .., close] = self.tokens_in(list) else {
            return None;
        };
        if !open.is_typed || !close.is_typed {
            return None;
        }
        let Some((first, others)) = new.split_first() else {
            return Some(Vec::new());
        };
        let insert = |offset: u32, text: String| Edit::new(Span::at(offset), text);
        let each = |items: &[String], before: &str, after: &str| -> String {
            items.iter().flat_map(|it| [before, it, after]).collect()
        };
        let under = |offset: u32| [lines.ending(), &lines.margin_under(offset)].concat();
        let width = Lines::width(&each(new, ", ", ""));
        let is_too_long = lines.column(close.span.end) + width > WIDTH;
        let Some(&last) = items.last() else {
            let separator = match is_too_long {
                true => format!(",{}", under(open.span.end)),
                false => ", ".to_owned(),
            };
            let text = format!("{first}{}", each(others, &separator, ""));
            return Some(vec![insert(open.span.end, text)]);
        };

        let before = self.token_before(last.start)?;
        let comma = self.token_after(last.end);
        let comma = comma.filter(|it| it.kind == TokenKind::Comma);
        let end = comma.map_or(last.end, |it| it.span.end);
        // A comment on the line of the last item stays with it.
        let line_end = self.end_of_code_line(end).unwrap_or(end);
        let is_under_open = before == open && close.starts_line && close.column == open.column;
        let starts_line = lines.margin(last.start).is_some();
        Some(if comma.is_some() && close.starts_line {
            vec![insert(line_end, each(new, &under(last.start), ","))]
        } else if starts_line {
            let text = format!(
                "{first}{}",
                each(others, &format!(",{}", under(last.start)), "")
            );
            let text = [under(last.start), text].concat();
            vec![insert(last.end, ",".to_owned()), insert(line_end, text)]
        } else if is_under_open || before.starts_line && before.kind == TokenKind::Comma {
            let gap = lines.column(last.start).saturating_sub(before.column + 1);
            let separator = format!("{},{}", under(before.span.start), " ".repeat(gap as usize));
            vec![insert(line_end, each(new, &separator, ""))]
        } else if is_too_long {
            let separator = format!(",{}", under(items[0].start));
            vec![insert(last.end, each(new, &separator, ""))]
        } else {
            vec![insert(last.end, each(new, ", ", ""))]
        })
    }

    /// The export list with its parentheses.
    pub(crate) fn export_list(self) -> Option<Span> {
        let header = self.module().header()?;
        let start = header
            .warning
            .map_or(header.name.span, |it| self.module()[it].span);
        let after_name = &self.tokens()[self.count_before(start.end)..];
        let keyword = after_name
            .iter()
            .position(|it| it.kind == TokenKind::Where)?;
        let list = &after_name[..keyword];
        Some(list.first()?.span.to(list.last()?.span))
    }

    /// Gives a record these fields, each with this value. Blocks that follow on its line move with it.
    pub(crate) fn add_fields(
        self,
        record: Id<Expr>,
        labels: &[String],
        value: &str,
    ) -> Option<Vec<Edit>> {
        let module = self.module();
        let ExprKind::Record {
            base,
            fields,
            wildcard,
        } = module[record].kind
        else {
            return None;
        };
        let list = Span::new(module[base].span.end, module[record].span.end);
        let items: Vec<Span> = module.nodes(fields).map(|it| it.span).collect();
        let new: Vec<String> = labels.iter().map(|it| format!("{it} = {value}")).collect();
        if !wildcard {
            return self.realigned(self.append_items(list, &items, &new)?);
        }
        // The `..` has to stay last, so it moves to the end of what is added.
        let mut tokens = self.tokens_in(list).iter();
        let dots = tokens.rfind(|it| it.kind == TokenKind::DotDot && it.is_typed)?;
        let (first, others) = new.split_first()?;
        let items = [items, vec![dots.span]].concat();
        let mut edits = vec![Edit::new(dots.span, first)];
        edits.extend(self.append_items(list, &items, &[others, &["..".to_owned()]].concat())?);
        self.realigned(edits)
    }
}
