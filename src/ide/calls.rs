//! The call that the cursor is in, and which of its arguments is being typed.

use crate::project::Analysis;
use crate::source::Span;
use crate::syntax::ast::{ExprKind, Module, Node};
use std::ops::Range;

pub(crate) struct Call {
    /// The function with its type.
    pub(crate) signature: String,
    /// Where the type of each parameter stands in that.
    pub(crate) parameters: Vec<Range<usize>>,
    pub(crate) active: usize,
}

pub(crate) fn call_at(analysis: &Analysis, module: &Module, offset: u32) -> Option<Call> {
    let place = Span::at(
        analysis
            .text()
            .get(..offset as usize)?
            .trim_end_matches(' ')
            .len() as u32,
    );
    let (mut nodes, mut found) = (module.roots(), None);
    while let Some(node) = nodes
        .into_iter()
        .find(|&node| module.span(node).contains(place))
    {
        nodes = module.children(node);
        let Node::Expr(mut head) = node else { continue };
        let mut ends = Vec::new();
        while let ExprKind::App { function, argument } = module[head].kind {
            ends.push(module[argument].span);
            head = function;
        }
        // The argument at the end of a call is not a call of its own.
        let is_argument = ends.is_empty()
            && found
                .as_ref()
                .is_some_and(|(call, _): &(Span, Call)| call.end == module[head].span.end);
        let name = analysis
            .occurrence_at(module[head].span.start)
            .filter(|it| it.span == module[head].span && it.span.end < offset && !is_argument);
        let Some((name, ty)) = name.and_then(|it| Some((&it.name, it.ty.as_ref()?))) else {
            continue;
        };
        let (signature, active) = (
            format!("{name} :: {ty}"),
            ends.iter()
                .filter(|span| span.start < span.end && span.end < offset)
                .count(),
        );
        let parameters = parameters(&signature, name.len() + " :: ".len());
        if !parameters.is_empty()
            && found
                .as_ref()
                .is_none_or(|(call, _)| call.start != module.span(node).start)
        {
            found = Some((
                module.span(node),
                Call {
                    signature,
                    parameters,
                    active,
                },
            ));
        }
    }
    found.map(|(_, call)| call)
}

/// The parts of a printed type that stand before its outermost arrows.
fn parameters(signature: &str, mut start: usize) -> Vec<Range<usize>> {
    let (mut found, mut depth) = (Vec::new(), 0);
    for (at, c) in signature
        .char_indices()
        .skip_while(move |(at, _)| *at < start)
    {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        if depth == 0
            && (signature[at..].starts_with(" -> ") || signature[at..].starts_with(" => "))
        {
            found.extend(signature[at..].starts_with(" -> ").then_some(start..at));
            start = at + " -> ".len();
        }
    }
    found
}
