//! The constraint that a signature lacks, or the instance that a data type could derive.

use super::{Proposal, Site};
use crate::check::{Class, ErrorCause, Lacking};
use crate::diagnostic::Edit;
use crate::diagnostic::words::quoted;
use crate::known::{DERIVABLE, Known};
use crate::source::Span;
use crate::syntax::ast::{Decl, DeclKind, Deriving, Id, Module, Strategy, Type, TypeKind};

/// For a class that implies no other. One that implies more is tried sooner.
const DECLARE: u32 = 5;

/// How many failures in the declaration are looked at.
const FAILURES: usize = 12;

pub(super) fn propose(site: &Site<'_>, all: &mut Vec<Proposal>) {
    // The class that the error is about may be a superclass of one that is needed too.
    let is_related = |span: Span| site.marks.contains(&span) || site.region.contains(span);
    let causes = site
        .outcome
        .causes
        .iter()
        .filter(|(span, _)| is_related(*span));
    for (_, cause) in causes.take(FAILURES) {
        let ErrorCause::NoInstance { class, lacking } = &**cause else {
            continue;
        };
        let change = match (lacking, class.known) {
            (Lacking::Variable { constraint, binder }, _) => constrain(site, constraint, *binder),
            (Lacking::OwnType { declaration }, Some(known)) if DERIVABLE.contains(&known) => {
                derive(site, known.name(), *declaration)
            }
            _ => None,
        };
        all.extend(change.map(|(advice, edits)| declaring(site, class, advice, edits)));
    }
}

fn declaring(site: &Site<'_>, class: &Class, advice: String, edits: Vec<Edit>) -> Proposal {
    let cost = DECLARE - class.known.map_or(0, Known::strength);
    Proposal {
        is_declarative: true,
        ..Proposal::new(cost, site.error.span, advice, edits).introducing(&class.name)
    }
}

/// Adds a constraint to the signature or instance head around `binder`.
fn constrain(site: &Site<'_>, constraint: &str, binder: Span) -> Option<(String, Vec<Edit>)> {
    let module = site.module;
    let written_type = |decl: &Decl| match decl.kind {
        DeclKind::Signature { ty, .. }
        | DeclKind::Instance { ty, .. }
        | DeclKind::Deriving { ty, .. } => Some(ty),
        _ => None,
    };
    let mut types = module.arenas.of::<Decl>().iter().filter_map(written_type);
    let mut ty = types.find(|&ty| module[ty].span.contains(binder))?;
    if let TypeKind::Forall { body, .. } = module[ty].kind {
        ty = body;
    }
    let insert = |offset: u32, text: String| Edit::new(Span::at(offset), text);
    let edits = match module[ty].kind {
        TypeKind::Qualified { context, .. } => match module[context] {
            Type {
                kind: TypeKind::Tuple { .. } | TypeKind::Paren { .. },
                span,
            } => {
                vec![insert(span.end - 1, format!(", {constraint}"))]
            }
            Type { span, .. } => vec![
                insert(span.start, "(".to_owned()),
                insert(span.end, format!(", {constraint})")),
            ],
        },
        _ => vec![insert(module[ty].span.start, format!("{constraint} => "))],
    };
    let advice = format!("add {} to the constraints before `=>`", quoted(constraint));
    Some((advice, edits))
}

/// Adds a class to the `deriving` clause of the type that is named at `declaration`.
fn derive(site: &Site<'_>, class: &str, declaration: Span) -> Option<(String, Vec<Edit>)> {
    let module = site.module;
    let decl = &module[module.declaration_at(declaration.start)?];
    let DeclKind::Data { body, .. } = decl.kind else {
        return None;
    };
    let is_stock = |clause: &&Deriving| {
        clause.via.is_none() && clause.strategy.is_none_or(|it| it == Strategy::Stock)
    };
    let edits = match module.nodes(body.derivings).find(is_stock) {
        Some(clause) => add_to_clause(module, clause, class),
        None => vec![Edit::new(
            Span::at(decl.span.end),
            format!(" deriving ({class})"),
        )],
    };
    Some((
        format!("derive `{class}` for {}", site.quote(declaration)),
        edits,
    ))
}

fn add_to_clause(module: &Module, clause: &Deriving, class: &str) -> Vec<Edit> {
    let Some(last) = module.nodes(clause.classes).last() else {
        return vec![Edit::new(Span::at(clause.span.end - 1), class)];
    };
    let comes_later =
        |&ty: &Id<Type>| class_name(module, ty).is_some_and(|it| precedes(module, class, it));
    let added = match module.ids(clause.classes).find(comes_later) {
        Some(next) => Edit::new(Span::at(module[next].span.start), format!("{class}, ")),
        None => Edit::new(Span::at(last.span.end), format!(", {class}")),
    };
    if clause.parenthesised {
        return vec![added];
    }
    let [open, close] = Edit::parentheses(last.span);
    vec![open, added, close]
}

fn class_name(module: &Module, ty: Id<Type>) -> Option<&str> {
    match module[ty].kind {
        TypeKind::Con { name, .. } => Some(module.name(name)),
        _ => None,
    }
}

/// Whether one class is listed before another: in a clause of this file that has both, or by custom.
fn precedes(module: &Module, class: &str, other: &str) -> bool {
    let order_in = |list: Vec<&str>| {
        let position = |name: &str| list.iter().position(|own| *own == name);
        Some(position(class)? < position(other)?)
    };
    let names = |clause: &Deriving| {
        let classes = module.ids(clause.classes);
        classes.filter_map(|ty| class_name(module, ty)).collect()
    };
    let habit = module
        .arenas
        .of::<Deriving>()
        .iter()
        .map(names)
        .find_map(order_in);
    habit.or_else(|| order_in(DERIVABLE.iter().map(|it| it.name()).collect())) == Some(true)
}
