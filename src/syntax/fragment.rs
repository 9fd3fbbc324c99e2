//! An expression or a type by itself. It is parsed as the right side of a declaration that the user never sees.

use super::ast::{Body, DeclKind, Expr, Id, Module, Type};
use super::options::Options;
use super::parse::move_diagnostic;
use super::preprocess::{Rewritten, SourceMap};
use super::{Parsed, parse_program_with};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::UNEXPECTED_TOKEN;
use crate::source::Span;

/// A part of a program, with the tree that holds its nodes.
#[derive(Clone, Debug)]
pub struct Fragment<T> {
    parsed: Parsed,
    root: Option<Id<T>>,
}

impl<T> Fragment<T> {
    /// What the ids of the nodes refer to.
    pub fn module(&self) -> &Module {
        self.parsed.module()
    }

    /// The whole expression or type, unless it has an error.
    pub fn root(&self) -> Option<Id<T>> {
        self.root
    }

    /// The errors and warnings, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.parsed.diagnostics()
    }
}

/// Parses an expression.
///
/// ```
/// use offside::ast::ExprKind;
///
/// let parsed = offside::parse_expression("1 + 2 * 3", &offside::Options::default());
/// let ExprKind::Infix { right, .. } = parsed.module()[parsed.root().unwrap()].kind else { panic!() };
/// assert_eq!(parsed.module()[right].span.range(), 4..9);
/// assert!(offside::parse_expression("x where x = 1", &offside::Options::default()).root().is_none());
/// ```
pub fn parse_expression(source: &str, options: &Options) -> Fragment<Expr> {
    parse("it =", source, options, "an expression", |module, kind| {
        let DeclKind::Function { clauses, .. } = kind else {
            return None;
        };
        let rhs = module[module.nodes(clauses).next()?.rhs];
        let Body::Plain { expr } = rhs.body else {
            return None;
        };
        rhs.bindings.is_none().then_some(expr)
    })
}

/// Parses a type.
///
/// ```
/// let options = offside::Options::default();
/// assert!(offside::parse_type("Eq a => [a] -> Bool", &options).root().is_some());
/// assert_eq!(offside::parse_type("Maybe (a", &options).diagnostics()[0].span.range(), 6..7);
/// ```
pub fn parse_type(source: &str, options: &Options) -> Fragment<Type> {
    parse("it ::", source, options, "a type", |_, kind| match kind {
        DeclKind::Signature { ty, .. } => Some(ty),
        _ => None,
    })
}

fn parse<T>(
    start: &str,
    source: &str,
    options: &Options,
    what: &str,
    root: fn(&Module, DeclKind) -> Option<Id<T>>,
) -> Fragment<T> {
    let (mut whole, mut offset) = (Rewritten::default(), 0);
    whole.replace(&format!("{start}\n"), Span::at(0));
    for line in source.split_inclusive('\n') {
        // A whole tab stop, so that the lines keep their layout.
        whole.replace("        ", Span::of(offset..offset));
        whole.copy(line, offset);
        offset += line.len();
    }
    let (text, map) = whole.finish(&SourceMap::default());
    let mut parsed = parse_program_with(&text, &options.clone().literate(false));
    parsed.module.move_spans(&|span| map.span(span));
    parsed
        .diagnostics
        .iter_mut()
        .for_each(|found| move_diagnostic(found, &map));
    let (module, is_sound) = (
        &parsed.module,
        !parsed.diagnostics.iter().any(Diagnostic::is_error),
    );
    let only = module
        .nodes(module.declarations())
        .next()
        .filter(|_| is_sound && module.declarations().len() == 1);
    let root = only.and_then(|decl| root(module, decl.kind));
    if is_sound && root.is_none() {
        parsed.diagnostics.push(Diagnostic::error(
            UNEXPECTED_TOKEN,
            Span::of(0..source.len()),
            format!("this is more than {what}"),
        ));
    }
    Fragment { parsed, root }
}
