//! Names, in parentheses or backticks where their place asks for them.

use super::Place;
use super::Printer;
use super::brackets::Bracket;
use crate::source::Span;
use crate::syntax::ast::{List, Name, Namespace, is_operator};

/// Whether a name is surely neither an operator nor a form with brackets.
#[inline]
fn is_word(spelling: &str) -> bool {
    let last = spelling.as_bytes().last();
    last.is_some_and(u8::is_ascii_alphanumeric)
}

/// A node that is only a name, where a function would stand.
#[inline]
pub(super) fn whole(p: &mut Printer<'_, '_>, span: Span, name: Name) {
    let spelling = p.module.name(name);
    if span == name.span && is_word(spelling) {
        p.leaf(span, spelling);
    } else {
        p.node(span, |p| prefix(p, name));
    }
}

/// A name where a function would stand.
pub(super) fn prefix(p: &mut Printer<'_, '_>, name: Name) {
    let spelling = p.module.name(name);
    if is_word(spelling) {
        return p.leaf(name.span, spelling);
    } else if !is_operator(spelling) {
        return bare(p, name);
    }
    p.node(adorned(p, name, '(', ')'), |p| {
        let is_padded = p.has_unboxed_brackets() && spelling.starts_with('#');
        p.text("(");
        p.comments.pass(name.span);
        p.word(spelling);
        p.text(if is_padded { " )" } else { ")" });
    });
}

/// A name where an operator would stand.
pub(super) fn infix(p: &mut Printer<'_, '_>, name: Name) {
    let spelling = p.module.name(name);
    if is_operator(spelling) {
        return bare(p, name);
    }
    p.node(adorned(p, name, '`', '`'), |p| {
        p.text("`");
        p.comments.pass(name.span);
        p.word(spelling);
        p.text("`");
    });
}

pub(super) fn bare(p: &mut Printer<'_, '_>, name: Name) {
    let spelling = p.module.name(name);
    match spelling.strip_prefix("(#") {
        Some("#)") => p.leaf(name.span, "(# #)"),
        Some(bars) if bars.starts_with('|') => {
            p.leaf(name.span, &spelling.replace('|', " |").replace("#)", " #)"));
        }
        _ => p.leaf(name.span, spelling),
    }
}

/// The span of a name, with the signs that stand tight around it.
fn adorned(p: &Printer<'_, '_>, name: Name, open: char, close: char) -> Span {
    let Span { start, end } = name.span;
    let text = p.input.text;
    if text[..start as usize].ends_with(open) && text[end as usize..].starts_with(close) {
        Span::new(start - 1, end + 1)
    } else {
        name.span
    }
}

pub(super) fn list(p: &mut Printer<'_, '_>, names: List<Name>) {
    p.commas(p.module.nodes(names), |p, &name| prefix(p, name));
}

pub(super) fn namespace(p: &mut Printer<'_, '_>, namespace: Option<Namespace>) {
    let Some(namespace) = namespace else { return };
    p.text(match namespace {
        Namespace::Type => "type",
        Namespace::Data => "data",
        Namespace::Default => "default",
        Namespace::Pattern => "pattern",
    });
    p.space();
}

/// The left side of a definition: `name a b`, `a op b` or `(a op b) c`.
pub(super) fn with_parameters<T: Copy>(
    p: &mut Printer<'_, '_>,
    name: Name,
    is_infix: bool,
    indents: bool,
    parameters: &[T],
    print: fn(&mut Printer<'_, '_>, T),
) {
    let rest = match parameters {
        [left, right, rest @ ..] if is_infix => {
            let operation = |p: &mut Printer<'_, '_>| {
                print(p, *left);
                p.below(|p| {
                    p.align(|p| {
                        infix(p, name);
                        p.space();
                        print(p, *right);
                    });
                });
            };
            if rest.is_empty() {
                operation(p);
            } else {
                // In the column of a clause, the `)` would start the next one.
                let place = if p.input.is_cautious {
                    Place::StartsItem
                } else {
                    Place::Inside
                };
                p.bracket(Bracket::Round, place, |p| p.align(operation));
            }
            rest
        }
        _ => {
            prefix(p, name);
            parameters
        }
    };
    if !rest.is_empty() {
        p.line();
        p.indent_if(indents, |p| {
            p.align(|p| p.lines(rest, |p, &it| p.align(|p| print(p, it))));
        });
    }
}
