//! `data` and `newtype`, with their `deriving` clauses.

use super::decl::Level;
use super::family::Spine;
use super::ty::{self, ty};
use super::{Printer, constructor, context, covering, literal, name};
use crate::format::style::Parentheses;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::written::Kind;

pub(super) fn head_span(p: &Printer<'_, '_>, head: Head) -> Span {
    covering(
        p.module
            .nodes(head.binders)
            .map(|it| it.span)
            .chain([head.name.span]),
    )
}

pub(super) fn head(p: &mut Printer<'_, '_>, head: Head) {
    let binders: Vec<Id<Binder>> = p.module.ids(head.binders).collect();
    p.like(head_span(p, head), |p| {
        name::with_parameters(p, head.name, head.infix, true, &binders, ty::binder);
    });
}

/// What stands between the keyword and the constructors.
struct Left {
    c_type: Option<Text>,
    binders: Option<List<Binder>>,
    context: Option<Id<Type>>,
    name: Span,
    head: Span,
}

pub(super) fn data(p: &mut Printer<'_, '_>, id: Id<Decl>, level: Level) {
    match p.module[id].kind {
        DeclKind::Data {
            keyword,
            c_type,
            context,
            head,
            body,
        } => {
            let left = Left {
                c_type,
                binders: None,
                context,
                name: head.name.span,
                head: head_span(p, head),
            };
            p.text(spelling(keyword));
            after_keyword(p, &left, body, |p| self::head(p, head));
        }
        DeclKind::DataInstance {
            keyword,
            c_type,
            binders,
            context,
            head,
            body,
        } => {
            let spine = Spine::new(p.module, head);
            let left = Left {
                c_type,
                binders,
                context,
                name: p.span(spine.head),
                head: p.span(head),
            };
            p.text(spelling(keyword));
            p.text(if level == Level::Top { " instance" } else { "" });
            after_keyword(p, &left, body, |p| spine.print(p));
        }
        _ => {}
    }
}

fn spelling(keyword: DataKeyword) -> &'static str {
    match keyword {
        DataKeyword::Data => "data",
        DataKeyword::Newtype => "newtype",
        DataKeyword::TypeData => "type data",
    }
}

fn after_keyword(
    p: &mut Printer<'_, '_>,
    left: &Left,
    body: DataBody,
    head: impl FnOnce(&mut Printer<'_, '_>),
) {
    let types = left.context.into_iter().chain(body.kind);
    let span = covering(
        types
            .map(|it| p.span(it))
            .chain(left.c_type.map(|it| it.0))
            .chain([left.head]),
    );
    p.like(span, |p| {
        if let Some(c_type) = left.c_type {
            p.below(|p| {
                p.out
                    .write_verbatim(&literal::single_spaced(p.module.text(c_type)))
            });
        }
        p.below(|p| {
            if let Some(binders) = left.binders {
                ty::forall(p, binders, false);
                p.line();
            }
            context::before_head(p, left.context);
            head(p);
            if let Some(kind) = body.kind {
                p.indent(|p| ty::annotation(p, kind));
            }
        });
        if body.gadt && !body.constructors.is_empty() {
            p.below(|p| p.text("where"));
        }
    });
    if body.constructors.is_empty() {
    } else if body.gadt {
        // Without braces, a block on one line is still ended by `deriving`.
        p.below(|p| p.block(p.module.ids(body.constructors), constructor::gadt));
    } else {
        constructor::alternatives(p, left.name, body.constructors);
    }
    derivings(p, body.derivings);
}

fn derivings(p: &mut Printer<'_, '_>, list: List<Deriving>) {
    let mut clauses: Vec<&Deriving> = p.module.nodes(list).collect();
    if p.style.sort_deriving_clauses {
        clauses.sort_by_cached_key(|clause| {
            let rank = match clause.strategy {
                _ if clause.via.is_some() => 4,
                None => 0,
                Some(Strategy::Stock) => 1,
                Some(Strategy::Newtype) => 2,
                Some(Strategy::Anyclass) => 3,
            };
            (rank, clause.via.map(|it| context::sort_key(p, it)))
        });
    }
    if !clauses.is_empty() {
        p.below(|p| {
            p.separated(clauses, Printer::newline, |p, it| {
                p.node(it.span, |p| deriving(p, it))
            })
        });
    }
}

pub(super) fn strategy(p: &mut Printer<'_, '_>, strategy: Option<Strategy>) {
    p.text("deriving");
    p.text(match strategy {
        None => "",
        Some(Strategy::Stock) => " stock",
        Some(Strategy::Newtype) => " newtype",
        Some(Strategy::Anyclass) => " anyclass",
    });
}

fn deriving(p: &mut Printer<'_, '_>, clause: &Deriving) {
    strategy(p, clause.strategy);
    p.below(|p| {
        classes(p, clause);
        if let Some(via) = clause.via {
            p.line();
            p.text("via");
            p.space();
            ty(p, via);
        }
    });
}

fn classes(p: &mut Printer<'_, '_>, clause: &Deriving) {
    let mut classes: Vec<Id<Type>> = p.module.ids(clause.classes).collect();
    let mut span = covering(classes.iter().map(|&it| p.span(it)));
    if clause.parenthesised {
        let written = p.input.written;
        let open = written.find(Kind::OpenParen, clause.span.start).span;
        span = open.to(written.find(Kind::CloseParen, span.end.max(open.end)).span);
    }
    if p.style.sort_derived_classes {
        context::sort(p, &mut classes);
    }
    let can_be_bare = matches!(classes[..], [only] if is_plain_name(p, only));
    let is_bare = match p.style.deriving_parentheses {
        Parentheses::AsWritten => can_be_bare && !clause.parenthesised,
        Parentheses::Always => false,
        Parentheses::Never => can_be_bare,
    };
    p.node(span, |p| match is_bare {
        true => ty(p, classes[0]),
        false => p.parentheses(|p| p.aligned_commas(classes, ty)),
    });
}

fn is_plain_name(p: &Printer<'_, '_>, id: Id<Type>) -> bool {
    let is_word = p.source(p.span(id)).starts_with(char::is_alphabetic);
    is_word && matches!(p.module[id].kind, TypeKind::Con { .. }) && !ty::is_documented(p, id)
}
