//! Type and data families, and their equations.

use super::decl::Level;
use super::ty::{self, ty};
use super::{Printer, class, covering, data, name};
use crate::syntax::ast::*;

pub(super) fn family(p: &mut Printer<'_, '_>, id: Id<Decl>, level: Level) {
    let (keyword, head, kind, result, injectivity, equations) = match p.module[id].kind {
        DeclKind::TypeFamily {
            head,
            kind,
            result,
            injectivity,
            equations,
        } => ("type", head, kind, result, injectivity, equations),
        DeclKind::DataFamily { head, kind } => {
            ("data", head, kind, None, None, FamilyEquations::Open)
        }
        _ => return,
    };
    p.text(keyword);
    // In a class, `type F a = r` would be a default.
    if level == Level::Top || result.is_some() && injectivity.is_none() {
        p.text(" family");
    }
    let ends = [kind.map(|it| p.span(it)), result.map(|it| p.span(it))];
    let span = covering(ends.into_iter().flatten().chain([data::head_span(p, head)]));
    p.like(span, |p| {
        p.below(|p| {
            data::head(p, head);
            p.indent(|p| result_signature(p, kind, result, injectivity));
        });
        if equations != FamilyEquations::Open {
            p.below(|p| p.text("where"));
        }
    });
    match equations {
        // Ormolu leaves a space here, which shows before the end of a quotation.
        FamilyEquations::Open => p.space(),
        FamilyEquations::Abstract => p.sign(".."),
        FamilyEquations::Closed { equations } if equations.is_empty() => p.newline(),
        FamilyEquations::Closed { equations } => {
            for id in p.module.ids(equations) {
                p.newline();
                p.indent(|p| p.node(p.span(id), |p| equation(p, id)));
            }
        }
    }
}

fn result_signature(
    p: &mut Printer<'_, '_>,
    kind: Option<Id<Type>>,
    result: Option<Id<Binder>>,
    injectivity: Option<Id<Dependency>>,
) {
    if let Some(kind) = kind {
        ty::annotation(p, kind);
    }
    if let Some(result) = result {
        p.sign("=");
        p.line();
        ty::binder(p, result);
    }
    if let Some(injectivity) = injectivity {
        p.sign("|");
        p.space();
        class::dependency(p, injectivity);
    }
}

pub(super) fn equation(p: &mut Printer<'_, '_>, id: Id<Equation>) {
    let equation = p.module[id];
    if let Some(binders) = equation.binders {
        ty::forall(p, binders, false);
        p.line();
    }
    p.indent_if(equation.binders.is_some(), |p| {
        Spine::new(p.module, equation.left).print(p);
        p.indent(|p| p.sign("="));
        p.below(|p| ty(p, equation.right));
    });
}

/// The left side of a family's instance, without parentheses that it does not need.
pub(in crate::format) struct Spine {
    pub(in crate::format) head: Id<Type>,
    is_infix: bool,
    /// Each with whether it follows `@`.
    pub(in crate::format) arguments: Vec<(Id<Type>, bool)>,
}

impl Spine {
    pub(in crate::format) fn new(module: &Module, mut head: Id<Type>) -> Spine {
        let mut arguments = Vec::new();
        let mut is_infix = false;
        loop {
            head = match module[head].kind {
                TypeKind::Paren { inner } if module[inner].kind != TypeKind::Star => inner,
                TypeKind::App { function, argument } => {
                    arguments.push((argument, false));
                    function
                }
                TypeKind::KindApp { function, argument } => {
                    arguments.push((argument, true));
                    function
                }
                TypeKind::Infix {
                    left,
                    operator,
                    right,
                    ..
                } => {
                    arguments.extend([(right, false), (left, false)]);
                    is_infix = true;
                    operator
                }
                _ => break,
            };
        }
        arguments.reverse();
        Spine {
            head,
            is_infix,
            arguments,
        }
    }

    pub(super) fn print(&self, p: &mut Printer<'_, '_>) {
        let TypeKind::Con { name, .. } = p.module[self.head].kind else {
            ty(p, self.head);
            for &it in &self.arguments {
                p.space();
                argument(p, it);
            }
            return;
        };
        let spans = self.arguments.iter().map(|it| p.span(it.0));
        p.like(covering(spans.chain([name.span])), |p| {
            name::with_parameters(p, name, self.is_infix, true, &self.arguments, argument);
        });
    }
}

fn argument(p: &mut Printer<'_, '_>, (id, is_kind): (Id<Type>, bool)) {
    if is_kind {
        ty::argument(p, id);
    } else {
        ty(p, id);
    }
}
