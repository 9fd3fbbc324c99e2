//! `let` for `<-`, the reverse, and functions that lack a parameter.

use super::proposal::{Offer, Proposal};
use super::site::Site;
use crate::check::report::Clue;
use crate::diagnostic::Edit;
use crate::diagnostic::codes::check::NOT_IN_SCOPE;
use crate::source::Span;
use crate::syntax::ast::{Body, Decl, DeclKind, ExprKind, Node, Stmt, StmtKind};
use crate::syntax::edit::shift_lines;

pub(super) fn propose(site: &Site<'_>, all: &mut Vec<Proposal>) {
    if site.error.code == NOT_IN_SCOPE.name() {
        return;
    }
    for &node in &site.nodes {
        match node {
            Node::Stmt(id) => statement(site, &site.module[id], all),
            Node::Decl(id) if site.module[id].span.contains(site.error.span) => {
                parameters(site, &site.module[id], all)
            }
            _ => {}
        }
    }
    for id in site
        .marked()
        .filter(|_| site.clues().any(|clue| matches!(clue, Clue::Polymorphic)))
    {
        let (span, is_argument) = (site.module[id].span, site.outer(id).is_some());
        if is_argument && !site.is_head(id) && !site.text(span).contains(" x") {
            let edits = [
                Edit::new(Span::at(span.start), "(\\x -> "),
                Edit::new(Span::at(span.end), " x)"),
            ];
            all.push(site.proposal(
                12,
                span,
                "write its argument out, so that the `forall` inside its type is used",
                edits,
            ));
        }
    }
}

/// The edit that puts one sign in the place of another, in the gap between two parts.
fn sign(site: &Site<'_>, gap: Span, old: &str, new: &str) -> Option<Edit> {
    let start = gap.start as usize + site.text(gap).find(old)?;
    Some(Edit::new(Span::of(start..start + old.len()), new))
}

fn statement(site: &Site<'_>, statement: &Stmt, all: &mut Vec<Proposal>) {
    let (module, span) = (site.module, statement.span);
    match statement.kind {
        StmtKind::Bind { pattern, expr } => {
            let sign = sign(
                site,
                Span::new(module[pattern].span.end, module[expr].span.start),
                "<-",
                "=",
            );
            let edits = [Edit::new(Span::at(span.start), "let ")]
                .into_iter()
                .chain(sign)
                .chain(shift_lines(site.text, span, 4));
            let cause = format!(
                "`<-` takes the result of an action, but {} is a plain value",
                site.quote(module[expr].span)
            );
            all.push(
                site.proposal(6, span, "name it with `let` and `=`", edits)
                    .because(cause),
            );
        }
        StmtKind::Let { bindings } if bindings.len() == 1 => {
            for decl in module.nodes(bindings) {
                let (left, rhs) = match decl.kind {
                    DeclKind::Function { name, clauses } => match module.nodes(clauses).next() {
                        Some(clause) if clause.patterns.is_empty() => (name.span, clause.rhs),
                        _ => continue,
                    },
                    DeclKind::PatternBinding { pattern, rhs, .. } => (module[pattern].span, rhs),
                    _ => continue,
                };
                let Body::Plain { expr } = module[rhs].body else {
                    continue;
                };
                let sign = sign(
                    site,
                    Span::new(left.end, module[expr].span.start),
                    "=",
                    "<-",
                );
                let edits = [Edit::new(Span::new(span.start, left.start), "")]
                    .into_iter()
                    .chain(sign);
                let cause = format!(
                    "`let` only names the action {}, and does not run it",
                    site.quote(module[expr].span)
                );
                all.push(
                    site.proposal(4, span, "take its result with `<-`", edits)
                        .because(cause),
                );
            }
        }
        _ => {}
    }
}

fn parameters(site: &Site<'_>, decl: &Decl, all: &mut Vec<Proposal>) {
    let (module, DeclKind::Function { name, clauses }) = (site.module, decl.kind) else {
        return;
    };
    let end = |clause: &crate::syntax::ast::Clause| {
        module
            .nodes(clause.patterns)
            .last()
            .map(|it| it.span)
            .or(clause.name.map(|it| it.span))
    };
    let ends: Vec<Span> = module
        .nodes(clauses)
        .filter(|clause| !clause.infix)
        .filter_map(end)
        .collect();
    let function = site.quote(name.span);
    if let ([end], Some(Body::Plain { expr })) = (
        &ends[..],
        module
            .nodes(clauses)
            .next()
            .map(|clause| module[clause.rhs].body),
    ) && site.clues().any(|clue| matches!(clue, Clue::Polymorphic))
        && matches!(
            module[expr].kind,
            ExprKind::Var { .. } | ExprKind::App { .. }
        )
        && let Some(new) = ["x", "y", "z"].into_iter().find(|new| {
            !site
                .text(decl.span)
                .split(|c: char| !c.is_alphanumeric())
                .any(|word| word == *new)
        })
    {
        let edits =
            [end.end, module[expr].span.end].map(|at| Edit::new(Span::at(at), format!(" {new}")));
        all.push(Proposal::new(
            10,
            decl.span,
            "write the argument out on both sides, so that the `forall` after it is used",
            edits,
        ));
    }
    // With a signature, or a use, to say how many there are. What it is for, only the user knows.
    let edits = ends.iter().map(|end| Edit::new(Span::at(end.end), " _"));
    let proposal = Proposal::new(
        17,
        name.span,
        "add a parameter for each argument in its type",
        edits,
    );
    let is_lone = site
        .marked()
        .any(|id| site.variable(id).is_some() && matches!(site.parent(id), Some(Node::Rhs(_))));
    if !ends.is_empty() && !is_lone {
        all.push(Proposal {
            offer: Offer::Hint,
            ..proposal.because(format!(
                "{function} is defined with fewer parameters than it takes arguments"
            ))
        });
    }
}
