//! Regroups every chain of a module, and reports operators that cannot stand together.

use super::Associativity;
use super::regroup::{Chained, NEGATION, Regrouper, Sign};
use super::table::{Imported, Table};
use crate::diagnostic::codes::syntax::{FIXITY_CONFLICT, FIXITY_NEGATION, FIXITY_SECTION};
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::ast::*;

/// Resolves the `chains` that the builder noted. `text` is a copy of the text that the module's names refer to.
pub(crate) fn resolve(
    module: &mut Module,
    text: &str,
    mut chains: Vec<Node>,
    imported: Imported<'_>,
) -> Vec<Diagnostic> {
    chains.retain(|&node| is_live(module, node));
    if chains.is_empty() {
        return Vec::new();
    }
    let mut table = Table::new(text, chains.len());
    for &node in &chains {
        match node {
            Node::Expr(id) => match section_parts(module, id) {
                Some((operator, operand, _)) => {
                    table.want_sometime(Expr::name(module, operator));
                    table.want_sometime(
                        module[operand]
                            .split()
                            .and_then(|(_, inner, _)| Expr::name(module, inner)),
                    );
                }
                None => want(module, id, &mut table, false),
            },
            Node::Pat(id) => want(module, id, &mut table, false),
            Node::Type(id) => want(module, id, &mut table, true),
            _ => {}
        }
    }
    table.learn(module);

    let (mut exprs, mut pats, mut types) = (Regrouper::new(), Regrouper::new(), Regrouper::new());
    let mut errors = Vec::new();
    // A section is noted after its operand, which is so regrouped first.
    for node in chains {
        let is_type = matches!(node, Node::Type(_));
        let mut fixity =
            |module: &Module, name: Name| table.fixity(module, name, is_type, imported);
        let conflict = match node {
            Node::Expr(id) if section_parts(module, id).is_some() => {
                errors.extend(check_section(module, id, &mut fixity));
                None
            }
            Node::Expr(id) => exprs.regroup(module, id, fixity),
            Node::Pat(id) => pats.regroup(module, id, fixity),
            Node::Type(id) => types.regroup(module, id, fixity),
            _ => None,
        };
        errors.extend(conflict.map(|(left, right)| conflict_error(module, left, right)));
    }
    errors
}

/// Whether a noted node is still the root of a chain, not having grown or become a pattern since.
fn is_live(module: &Module, node: Node) -> bool {
    match node {
        Node::Expr(id) => !matches!(
            module[id].kind,
            ExprKind::Infix { guessed: false, .. } | ExprKind::Error
        ),
        Node::Type(id) => matches!(module[id].kind, TypeKind::Infix { guessed: true, .. }),
        _ => true,
    }
}

fn want<T: Chained>(module: &Module, mut chain: Id<T>, table: &mut Table<'_>, is_type: bool) {
    while let Some((left, operator, _)) = module[chain].split() {
        if let Some(name) = T::name(module, operator) {
            table.want(name, is_type);
        }
        chain = left;
    }
}

/// The operator and operand of a section, and the side that the operand is on.
fn section_parts(module: &Module, id: Id<Expr>) -> Option<(Id<Expr>, Id<Expr>, Associativity)> {
    match module[id].kind {
        ExprKind::LeftSection { operand, operator } => {
            Some((operator, operand, Associativity::Left))
        }
        ExprKind::RightSection { operator, operand } => {
            Some((operator, operand, Associativity::Right))
        }
        _ => None,
    }
}

fn check_section(
    module: &Module,
    id: Id<Expr>,
    fixity: &mut impl FnMut(&Module, Name) -> super::regroup::Known,
) -> Option<Diagnostic> {
    let (operator, operand, side) = section_parts(module, id)?;
    let mut sign = |operator: Id<Expr>| {
        Expr::name(module, operator).map(|name| Sign {
            span: name.span,
            name: Some(name),
            known: fixity(module, name),
        })
    };
    let Expr { span, kind } = module[operand];
    let inner = match kind {
        ExprKind::Infix {
            operator,
            guessed: false,
            ..
        } => sign(operator)?,
        ExprKind::Negate { .. } => Sign {
            span: Span::new(span.start, span.start + 1),
            name: None,
            known: NEGATION,
        },
        _ => return None,
    };
    let outer = sign(operator)?;
    let ((tight, inner_known), (loose, outer_known)) = (inner.known, outer.known);
    if !inner_known
        || !outer_known
        || loose.precedence < tight.precedence
        || loose.precedence == tight.precedence && tight.associativity == side
    {
        return None;
    }
    let message = format!(
        "a section of {} cannot have {} loose in its operand",
        describe(module, outer),
        describe(module, inner)
    );
    let edits = Edit::parentheses(span);
    Some(
        both(
            Diagnostic::error(FIXITY_SECTION, outer.span, message),
            outer,
            inner,
        )
        .fix("put the operand in parentheses", edits),
    )
}

fn conflict_error(module: &Module, left: Sign, right: Sign) -> Diagnostic {
    let (first, second) = (describe(module, left), describe(module, right));
    if right.name.is_none() {
        let error = Diagnostic::error(
            FIXITY_NEGATION,
            right.span,
            format!("a negation needs parentheses after {first}"),
        );
        return both(error, right, left).hint("write it as in `(-x)`");
    }
    let message = if first == second {
        format!("{first} cannot be chained with another {second}")
    } else {
        format!("{first} and {second} cannot be mixed without parentheses")
    };
    let is_comparison = |sign: Sign| {
        sign.name
            .is_some_and(|name| matches!(module.name(name), "==" | "/=" | "<" | "<=" | ">" | ">="))
    };
    let hint = if is_comparison(left) && is_comparison(right) {
        "to compare three things, join two comparisons with `&&`"
    } else {
        "add parentheses to say which applies first"
    };
    both(
        Diagnostic::error(FIXITY_CONFLICT, right.span, message),
        right,
        left,
    )
    .hint(hint)
}

fn both(error: Diagnostic, primary: Sign, other: Sign) -> Diagnostic {
    error
        .caption(primary.known.0.to_string())
        .label(other.span, other.known.0.to_string())
}

fn describe(module: &Module, sign: Sign) -> String {
    sign.name
        .map_or_else(|| "a negation".to_owned(), |name| quoted(module.name(name)))
}
