//! Types and their binders.

use super::brackets::Bracket;
use super::{Place, Printer, context, covering, expr, haddock, literal, name, operators, record};
use crate::format::comments::Marker;
use crate::format::style::Arrows;
use crate::source::{Span, deep};
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;
use smallvec::SmallVec;

pub(super) fn ty(p: &mut Printer<'_, '_>, id: Id<Type>) {
    let Type { span, kind } = p.module[id];
    match kind {
        TypeKind::Var { name }
        | TypeKind::Con {
            ticked: false,
            name,
        } if !is_documented(p, id) => name::whole(p, span, name),
        _ => p.node(span, |p| content(p, id)),
    }
}

/// A type without the plain comments around it.
pub(super) fn content(p: &mut Printer<'_, '_>, id: Id<Type>) {
    documented(p, id, is_documented(p, id));
}

/// Whether a Haddock comment is on the type, or on an argument or the result of it.
pub(super) fn is_documented(p: &Printer<'_, '_>, mut id: Id<Type>) -> bool {
    let comments = p.input.comments;
    if !comments.documents_types {
        return false;
    }
    loop {
        id = match p.module[id].kind {
            TypeKind::Forall { body, .. } | TypeKind::Qualified { body, .. } => body,
            TypeKind::Function { argument, .. } if comments.of(argument).is_some() => return true,
            TypeKind::Function { result, .. } => result,
            _ => return comments.of(id).is_some(),
        };
    }
}

/// `:: type`, in a node that is already indented.
pub(super) fn annotation(p: &mut Printer<'_, '_>, id: Id<Type>) {
    if p.style.arrows == Arrows::Leading {
        return leading_annotation(p, id);
    }
    p.sign("::");
    p.line_if(is_documented(p, id));
    ty(p, id);
}

/// The same, with the `::` at the start of a line if the node is broken.
pub(super) fn leading_annotation(p: &mut Printer<'_, '_>, id: Id<Type>) {
    let must_break = is_documented(p, id);
    p.line();
    p.node(p.span(id), |p| {
        p.tight_sign("::");
        p.space();
        documented(p, id, must_break);
    });
}

/// `@type`
pub(super) fn argument(p: &mut Printer<'_, '_>, id: Id<Type>) {
    p.text("@");
    ty(p, id);
}

pub(super) fn embedded(p: &mut Printer<'_, '_>, id: Id<Type>) {
    p.text("type");
    p.space();
    ty(p, id);
}

pub(super) fn operator(p: &mut Printer<'_, '_>, id: Id<Type>) {
    p.comments.pass(p.span(id));
    match p.module[id].kind {
        TypeKind::Con { ticked, name } => {
            p.text(if ticked { "'" } else { "" });
            name::infix(p, name);
        }
        TypeKind::Var { name } => name::infix(p, name),
        _ => p.text("`_`"),
    }
}

/// If `must_break`, each argument gets a line, since a comment ends the line that it is on.
fn documented(p: &mut Printer<'_, '_>, id: Id<Type>, must_break: bool) {
    let Some(haddock) = must_break.then(|| p.input.comments.of(id)).flatten() else {
        return signature(p, id, must_break);
    };
    if p.style.arrows == Arrows::Trailing {
        haddock::with_newline(p, haddock, Marker::Next);
        undocumented(p, id);
    } else {
        undocumented(p, id);
        p.newline();
        haddock::print(p, haddock, Marker::Previous);
    }
}

pub(super) fn undocumented(p: &mut Printer<'_, '_>, id: Id<Type>) {
    p.node(p.span(id), |p| signature(p, id, false));
}

/// The forms that break at their arrows.
fn signature(p: &mut Printer<'_, '_>, id: Id<Type>, must_break: bool) {
    let arrows = p.style.arrows;
    let rest = |p: &mut Printer<'_, '_>, id: Id<Type>| deep(|| documented(p, id, must_break));
    match p.module[id].kind {
        TypeKind::Forall {
            binders,
            visible,
            body,
        } => {
            if arrows == Arrows::Leading && (p.is_broken || must_break) {
                forall_binders(p, binders, binder);
                p.newline();
                p.tight_sign(if visible { "->" } else { " ." });
                p.space();
            } else {
                forall(p, binders, visible);
                p.line_if(must_break);
            }
            p.node(p.span(body), |p| rest(p, body));
        }
        TypeKind::Qualified { context, body } => {
            context::context(p, context);
            joint(p, arrows == Arrows::Leading, must_break, |p| {
                p.tight_sign("=>")
            });
            match p.module[body].kind {
                TypeKind::Qualified { .. } | TypeKind::Forall { .. } => rest(p, body),
                _ => p.node(p.span(body), |p| rest(p, body)),
            }
        }
        TypeKind::Function {
            argument,
            multiplicity,
            lollipop,
            result,
        } => {
            ty(p, argument);
            let sign = |p: &mut Printer<'_, '_>| arrow(p, multiplicity, lollipop);
            let span = p.span(result);
            let continues = matches!(p.module[result].kind, TypeKind::Function { .. });
            if arrows == Arrows::Trailing {
                joint(p, false, must_break, sign);
                return match continues {
                    true => rest(p, result),
                    false => p.node(span, |p| rest(p, result)),
                };
            }
            // Comments go before the arrow.
            p.line_if(must_break);
            let is_broken = p.is_broken;
            p.node(span, |p| {
                sign(p);
                p.space();
                p.broken(if continues { is_broken } else { p.is_broken }, |p| {
                    rest(p, result)
                });
            });
        }
        _ => simple(p, id),
    }
}

/// A sign between two parts of a signature, before or after the break.
fn joint(
    p: &mut Printer<'_, '_>,
    leads: bool,
    must_break: bool,
    sign: impl FnOnce(&mut Printer<'_, '_>),
) {
    if leads {
        p.line_if(must_break);
        sign(p);
        p.space();
    } else {
        p.space();
        sign(p);
        p.line_if(must_break);
    }
}

pub(super) fn arrow(p: &mut Printer<'_, '_>, multiplicity: Option<Id<Type>>, is_linear: bool) {
    match multiplicity {
        Some(id) if !matches!(p.source(p.span(id)), "1" | "⊸") => {
            p.text("%");
            ty(p, id);
            p.sign("->");
        }
        Some(id) => {
            p.comments.pass(p.span(id));
            p.tight_sign("%1 ->");
        }
        None if is_linear && !p.has(Extension::LinearTypes) => p.text("⊸"),
        None if is_linear => p.tight_sign("%1 ->"),
        None => p.tight_sign("->"),
    }
}

fn simple(p: &mut Printer<'_, '_>, id: Id<Type>) {
    let module = p.module;
    match module[id].kind {
        TypeKind::Var { name } => name::prefix(p, name),
        TypeKind::Con { ticked, name } => {
            if ticked {
                // `'A'` would be a character.
                let is_ambiguous = module.name(name).chars().nth(1) == Some('\'');
                p.text(if is_ambiguous { "' " } else { "'" });
            }
            name::prefix(p, name);
        }
        TypeKind::Wildcard => p.text("_"),
        TypeKind::Star => p.tight_sign("*"),
        TypeKind::Literal { literal } => literal::literal(p, literal),
        TypeKind::App { .. } => application(p, id),
        TypeKind::KindApp { function, argument } => p.align(|p| {
            ty(p, function);
            p.below(|p| self::argument(p, argument));
        }),
        TypeKind::Infix { .. } => operators::of_types(p, id),
        TypeKind::Paren { inner } => {
            let span = p.comments.widened(p.span(inner), p.span(id));
            let aligns = p.style.is_fourmolu();
            p.like(span, |p| {
                p.parentheses(|p| p.align_if(aligns, |p| ty(p, inner)))
            });
        }
        TypeKind::Tuple {
            ticked,
            items,
            unboxed,
        } => several(p, Bracket::of_tuple(unboxed), ticked, items),
        TypeKind::PromotedList { ticked, items } => {
            several(p, Bracket::Square, ticked, items);
            p.comments.pass(Span::at(p.span(id).start + 1));
        }
        TypeKind::Sum { alternatives } => p.bracket(Bracket::Unboxed, Place::Inside, |p| {
            let bar = |p: &mut Printer<'_, '_>| joint(p, false, false, |p| p.text("|"));
            p.separated(module.ids(alternatives), bar, |p, it| {
                p.align(|p| ty(p, it))
            });
        }),
        TypeKind::List { element } => p.node(p.span(element), |p| {
            p.bracket(Bracket::Square, Place::Inside, |p| content(p, element));
        }),
        TypeKind::Kinded { ty: inner, kind } => p.align(|p| {
            ty(p, inner);
            p.indent(|p| annotation(p, kind));
        }),
        TypeKind::ImplicitParameter { name, ty } => p.align(|p| {
            name::bare(p, module[name]);
            p.indent(|p| annotation(p, ty));
        }),
        TypeKind::Annotated {
            unpack,
            strict,
            ty: inner,
        } => {
            if let Some(unpack) = unpack {
                p.text(if unpack {
                    "{-# UNPACK #-}"
                } else {
                    "{-# NOUNPACK #-}"
                });
                p.space();
            }
            if let Some(strict) = strict {
                p.text(if strict { "!" } else { "~" });
            }
            ty(p, inner);
        }
        TypeKind::Record { fields } => record::declaration(p, fields),
        TypeKind::Splice { expr } => expr::content(p, expr, Place::Inside, false),
        TypeKind::Function { .. }
        | TypeKind::Qualified { .. }
        | TypeKind::Forall { .. }
        | TypeKind::Error => {}
    }
}

fn application(p: &mut Printer<'_, '_>, id: Id<Type>) {
    let mut arguments: SmallVec<[Id<Type>; 8]> = SmallVec::new();
    let mut head = id;
    while let TypeKind::App { function, argument } = p.module[head].kind {
        arguments.push(argument);
        head = function;
    }
    p.like(p.span(id), |p| {
        p.align(|p| {
            ty(p, head);
            p.below(|p| p.lines(arguments.iter().rev(), |p, &it| ty(p, it)));
        });
    });
}

fn several(p: &mut Printer<'_, '_>, bracket: Bracket, ticked: bool, items: List<Type>) {
    let first = p.module.nodes(items).next();
    // `'['A]` would start with a character.
    let is_padded = ticked && first.is_some_and(|it| p.source(it.span).starts_with('\''));
    p.text(if ticked { "'" } else { "" });
    p.bracket(bracket, Place::Inside, |p| {
        if is_padded {
            p.space();
        }
        p.aligned_commas(p.module.ids(items), ty);
    });
}

/// `forall a b.`, or `forall a b ->` if `visible`.
pub(super) fn forall(p: &mut Printer<'_, '_>, binders: List<Binder>, visible: bool) {
    forall_binders(p, binders, binder);
    if visible {
        p.indent(|p| p.sign("->"));
    } else {
        p.indent(|p| p.text("."));
    }
}

pub(super) fn forall_binders<T: Stored>(
    p: &mut Printer<'_, '_>,
    binders: List<T>,
    print: fn(&mut Printer<'_, '_>, Id<T>),
) where
    Id<T>: Into<Node>,
{
    let ids = p.module.ids(binders);
    p.tight_sign("forall");
    if binders.is_empty() {
        return;
    }
    p.like(covering(ids.clone().map(|it| p.span(it))), |p| {
        p.below(|p| p.align(|p| p.lines(ids, |p, it| p.align(|p| print(p, it)))));
    });
}

pub(super) fn binder(p: &mut Printer<'_, '_>, id: Id<Binder>) {
    let binder = p.module[id];
    let inner = |p: &mut Printer<'_, '_>| {
        name::prefix(p, binder.name);
        if let Some(kind) = binder.kind {
            p.indent(|p| annotation(p, kind));
        }
    };
    p.node(binder.span, |p| {
        p.text(if binder.invisible { "@" } else { "" });
        if binder.inferred {
            p.bracket(Bracket::Curly, Place::Inside, inner);
        } else if binder.kind.is_some() {
            p.parentheses(inner);
        } else {
            inner(p);
        }
    });
}
