//! What a signature, a data type or the module lacks: a constraint, a `forall`, an instance or an extension.

use super::proposal::{Offer, Proposal};
use super::site::Site;
use crate::check::report::Clue;
use crate::diagnostic::Edit;
use crate::diagnostic::codes::check::{CANNOT_DERIVE, MISSING_INSTANCE, TYPE_MISMATCH};
use crate::diagnostic::words::quoted;
use crate::source::Span;
use crate::syntax::ast::{Decl, DeclKind, Deriving, ExprKind, Id, Node, PatKind, Type, TypeKind};
use crate::syntax::extensions::Extension;

/// The classes that can be derived, in the order in which they are mostly listed.
const DERIVABLE: [&str; 14] = [
    "Eq",
    "Ord",
    "Enum",
    "Bounded",
    "Ix",
    "Show",
    "Read",
    "Functor",
    "Foldable",
    "Traversable",
    "Data",
    "Generic",
    "Generic1",
    "Lift",
];

pub(super) fn pragma(cost: u32, subject: Span, extension: Extension) -> Proposal {
    let pragma = format!("{{-# LANGUAGE {extension} #-}}");
    Proposal::new(
        cost,
        subject,
        format!("add `{pragma}` at the top of the file"),
        [Edit::new(Span::at(0), pragma + "\n")],
    )
}

pub(super) fn propose(site: &Site<'_>, all: &mut Vec<Proposal>) {
    instances(site, all);
    let (module, span) = (site.module, site.error.span);
    if site.error.code == CANNOT_DERIVE.name() {
        all.push(pragma(8, span, Extension::GeneralizedNewtypeDeriving));
        // An empty instance of a class of the Prelude compiles, and is of no use.
        let is_basic = [
            "Num",
            "Monad",
            "Applicative",
            "Semigroup",
            "Monoid",
            "Fractional",
            "Integral",
            "Real",
        ]
        .contains(&site.text(span));
        all.extend(
            (!is_basic && !DERIVABLE.contains(&site.text(span)))
                .then(|| pragma(10, span, Extension::DeriveAnyClass)),
        );
    }
    site.clues()
        .filter_map(|clue| {
            if let Clue::Ambiguous { class } = clue {
                Some(class)
            } else {
                None
            }
        })
        .for_each(|class| annotations(site, class, all));
    if site.error.code != TYPE_MISMATCH.name() && site.error.code != MISSING_INSTANCE.name() {
        return;
    }
    for decl in module.arenas.of::<Decl>() {
        match decl.kind {
            DeclKind::Signature { names, ty } => {
                let is_around = |other: &Decl| {
                    other.span.contains(span)
                        && matches!(other.kind, DeclKind::Function { name, .. } if module.nodes(names).any(|&own| module.name(own) == module.name(name)))
                };
                if let Some(function) = site.declarations().find(|other| is_around(other)) {
                    signature(site, ty, function.span, all);
                }
            }
            DeclKind::Instance { ty, body, .. }
                if body.is_empty() && site.text(module[ty].span).starts_with("Generic ") =>
            {
                let edits = [
                    Edit::new(Span::at(decl.span.start), "deriving "),
                    Edit::new(Span::new(module[ty].span.end, decl.span.end), ""),
                ];
                let proposal = Proposal::new(6, decl.span, "derive it: `deriving instance`", edits);
                all.push(
                    proposal.because(
                        "this instance of `Generic` is empty, so it gives the type no `Rep`",
                    ),
                );
            }
            _ => {}
        }
    }
    let is_restricted = |decl: &&Decl| matches!(decl.kind, DeclKind::Function { clauses, .. } if module.nodes(clauses).all(|it| it.patterns.is_empty()));
    if let Some(DeclKind::Function { name, .. }) = site
        .declarations()
        .filter(is_restricted)
        .find(|it| !it.span.contains(span))
        .map(|it| it.kind)
    {
        let name = quoted(module.name(name));
        let advice = format!(
            "{name} has neither parameters nor a signature, so the monomorphism restriction gives it one type for all its uses: add a signature"
        );
        all.push(Proposal {
            offer: Offer::Hint,
            advice,
            ..Proposal::new(
                12,
                span,
                "",
                [Edit::new(
                    Span::at(0),
                    "{-# LANGUAGE NoMonomorphismRestriction #-}\n",
                )],
            )
        });
    }
}

/// The constraints and derived instances that the error asks for.
pub(super) fn instances(site: &Site<'_>, all: &mut Vec<Proposal>) {
    let is_related = |span: &Span| site.marks.contains(span) || site.region.contains(*span);
    // The class that the error is about may be a superclass of one that is needed too.
    for (_, clue) in site
        .all_clues
        .iter()
        .filter(|(span, _)| is_related(span))
        .take(12)
    {
        let proposal = match clue {
            Clue::Constraint { constraint, binder } => constrain(site, constraint, *binder),
            Clue::Instance { class, declaration } if DERIVABLE.contains(&class.as_str()) => {
                derive(site, class, *declaration)
            }
            _ => None,
        };
        all.extend(proposal.map(|proposal| Proposal {
            is_declarative: true,
            ..proposal
        }));
    }
}

/// How many other classes of the Prelude one implies. The one that implies most is tried first.
fn strength(constraint: &str) -> u32 {
    match constraint.split(' ').next().unwrap_or_default() {
        "Integral" | "RealFloat" | "Traversable" | "Monad" => 3,
        "RealFrac" | "Floating" | "Applicative" => 2,
        "Ord" | "Real" | "Fractional" | "Monoid" => 1,
        _ => 0,
    }
}

fn constrain(site: &Site<'_>, constraint: &str, binder: Span) -> Option<Proposal> {
    let module = site.module;
    let holder = |decl: &Decl| match decl.kind {
        DeclKind::Signature { ty, .. }
        | DeclKind::Instance { ty, .. }
        | DeclKind::Deriving { ty, .. } => Some(ty).filter(|&ty| module[ty].span.contains(binder)),
        _ => None,
    };
    let mut ty = module.arenas.of::<Decl>().iter().find_map(holder)?;
    if let TypeKind::Forall { body, .. } = module[ty].kind {
        ty = body;
    }
    let edits = match module[ty].kind {
        TypeKind::Qualified { context, .. } => match (module[context].kind, module[context].span) {
            (TypeKind::Tuple { .. } | TypeKind::Paren { .. }, span) => {
                vec![Edit::new(Span::at(span.end - 1), format!(", {constraint}"))]
            }
            (_, span) => {
                vec![
                    Edit::new(Span::at(span.start), "("),
                    Edit::new(Span::at(span.end), format!(", {constraint})")),
                ]
            }
        },
        _ => vec![Edit::new(
            Span::at(module[ty].span.start),
            format!("{constraint} => "),
        )],
    };
    let advice = format!("add {} to the constraints before `=>`", quoted(constraint));
    Some(
        Proposal::new(5 - strength(constraint), site.error.span, advice, edits)
            .introducing(constraint.split(' ').next()?),
    )
}

fn derive(site: &Site<'_>, class: &str, declaration: Span) -> Option<Proposal> {
    let module = site.module;
    let decl = module
        .nodes(module.declarations())
        .find(|decl| decl.span.contains(declaration))?;
    let DeclKind::Data { body, .. } = decl.kind else {
        return None;
    };
    // Where two classes stand in one clause of this file, the new one follows their order.
    let names = |deriving: &Deriving| {
        module
            .nodes(deriving.classes)
            .map(|ty| site.text(ty.span))
            .collect::<Vec<&str>>()
    };
    let rank = |list: &[&str], other: &str| {
        list.iter()
            .position(|own| *own == class)
            .zip(list.iter().position(|own| *own == other))
    };
    let precedes = |other: &str| {
        let habit = module
            .arenas
            .of::<Deriving>()
            .iter()
            .find_map(|deriving| rank(&names(deriving), other));
        habit
            .or_else(|| rank(&DERIVABLE, other))
            .is_some_and(|(own, other)| own < other)
    };
    let clause = module.nodes(body.derivings).find(|deriving| {
        deriving.via.is_none()
            && deriving
                .strategy
                .is_none_or(|it| it == crate::syntax::ast::Strategy::Stock)
    });
    let edits = match clause.map(|deriving| {
        (
            deriving,
            module
                .nodes(deriving.classes)
                .find(|ty| precedes(site.text(ty.span))),
            module.nodes(deriving.classes).last(),
        )
    }) {
        None => vec![Edit::new(
            Span::at(decl.span.end),
            format!(" deriving ({class})"),
        )],
        Some((deriving, _, None)) => vec![Edit::new(Span::at(deriving.span.end - 1), class)],
        Some((deriving, next, Some(last))) => {
            let added = next.map_or_else(
                || Edit::new(Span::at(last.span.end), format!(", {class}")),
                |next| Edit::new(Span::at(next.span.start), format!("{class}, ")),
            );
            let [open, close] = Edit::parentheses(last.span);
            if deriving.parenthesised {
                vec![added]
            } else {
                vec![open, added, close]
            }
        }
    };
    let advice = format!("derive `{class}` for {}", site.quote(declaration));
    Some(Proposal::new(5 - strength(class), site.error.span, advice, edits).introducing(class))
}

/// Says which type is meant, where one is nearly always.
fn annotations(site: &Site<'_>, class: &str, all: &mut Vec<Proposal>) {
    let module = site.module;
    let mut annotate = |span: Span, ty: &str| {
        let edits = [
            Edit::new(Span::at(span.start), "("),
            Edit::new(Span::at(span.end), format!(" :: {ty})")),
        ];
        all.push(
            site.proposal(
                10,
                span,
                format!("say that {} is a `{ty}`", site.quote(span)),
                edits,
            )
            .introducing(ty),
        );
    };
    for (id, expr) in site
        .expressions()
        .filter(|(_, expr)| site.distance(expr.span) <= 4)
    {
        match expr.kind {
            ExprKind::Lambda { patterns, .. } if class == "Exception" => {
                let first = module
                    .nodes(patterns)
                    .next()
                    .filter(|it| matches!(it.kind, PatKind::Var { .. } | PatKind::Wildcard));
                first
                    .into_iter()
                    .for_each(|pattern| annotate(pattern.span, "SomeException"));
            }
            ExprKind::Literal { .. }
                if site.text(expr.span).starts_with('"')
                    && module.has_extension(Extension::OverloadedStrings) =>
            {
                annotate(expr.span, "String")
            }
            ExprKind::Literal { .. }
                if site
                    .text(expr.span)
                    .bytes()
                    .all(|byte| byte.is_ascii_digit())
                    && !site.is_head(id) =>
            {
                annotate(expr.span, "Int")
            }
            _ => {}
        }
    }
}

/// The signature of a function that has the error.
fn signature(site: &Site<'_>, ty: Id<Type>, function: Span, all: &mut Vec<Proposal>) {
    let (module, span) = (site.module, site.module[ty].span);
    let mut variables: Vec<&str> = Vec::new();
    for node in module.subtree(ty) {
        if let Node::Type(id) = node
            && let TypeKind::Var { name } = module[id].kind
            && !variables.contains(&module.name(name))
        {
            variables.push(module.name(name));
        }
    }
    if !variables.is_empty()
        && !matches!(module[ty].kind, TypeKind::Forall { .. })
        && site.text(function).contains("::")
    {
        let forall = format!("forall {}.", variables.join(" "));
        let mut edits = vec![Edit::new(Span::at(span.start), format!("{forall} "))];
        edits.extend(
            (!module.has_extension(Extension::ScopedTypeVariables))
                .then(|| pragma(0, span, Extension::ScopedTypeVariables).edits)
                .into_iter()
                .flatten(),
        );
        let proposal = Proposal::new(3, span, format!("start it with `{forall}`"), edits);
        all.push(proposal.because(
            "this signature has no `forall`, so the signatures inside its definition do not share its variables",
        ));
    }
    let mut result = ty;
    while let TypeKind::Function { result: rest, .. }
    | TypeKind::Qualified { body: rest, .. }
    | TypeKind::Forall { body: rest, .. } = module[result].kind
    {
        result = rest;
    }
    let has_binding = site.text(function).contains("<-") || site.text(function).contains(" do");
    let (span, text) = (module[result].span, site.text(module[result].span));
    if has_binding && !text.starts_with("IO") {
        let action = if matches!(module[result].kind, TypeKind::App { .. }) {
            format!("IO ({text})")
        } else {
            format!("IO {text}")
        };
        let proposal = Proposal::new(
            19,
            span,
            format!("write {}", quoted(&action)),
            [Edit::new(span, action.as_str())],
        );
        all.push(proposal.because(format!(
            "this signature promises a plain {}, but the definition runs actions",
            site.quote(span)
        )));
    }
}
