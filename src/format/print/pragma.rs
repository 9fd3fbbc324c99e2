//! The pragmas that are part of the grammar.

use super::brackets::Bracket;
use super::expr::expr;
use super::ty::{self, ty};
use super::{Place, Printer, covering, literal, name};
use crate::syntax::ast::*;

fn braces(p: &mut Printer<'_, '_>, keyword: &str, print: impl FnOnce(&mut Printer<'_, '_>)) {
    p.align(|p| {
        p.text("{-# ");
        p.text(keyword);
        print(p);
        p.below(|p| p.text("#-}"));
    });
}

pub(super) fn declaration(p: &mut Printer<'_, '_>, pragma: Pragma) {
    let module = p.module;
    match pragma {
        Pragma::Inline {
            inlining,
            conlike,
            phase,
            name,
        } => braces(p, spelling(inlining), |p| {
            p.text(if conlike { " CONLIKE" } else { "" });
            activation(p, phase);
            p.space();
            p.indent(|p| name::prefix(p, name));
        }),
        Pragma::Specialise {
            inlining,
            phase,
            foralls,
            expr: subject,
            types,
        } => braces(p, "SPECIALIZE", |p| {
            if let Some(inlining) = inlining {
                p.sign(spelling(inlining));
            }
            activation(p, phase);
            rule_foralls(p, foralls);
            p.space();
            p.indent(|p| {
                expr(p, subject);
                if !types.is_empty() {
                    p.sign("::");
                    p.line();
                    p.commas(module.ids(types), ty);
                }
            });
        }),
        Pragma::SpecialiseInstance { ty: head } => {
            braces(p, "SPECIALIZE instance", |p| p.below(|p| ty(p, head)));
        }
        Pragma::Minimal { formula: None } => braces(p, "MINIMAL", |_| {}),
        Pragma::Minimal { formula: Some(id) } => p.node(p.span(id), |p| {
            braces(p, "MINIMAL", |p| p.below(|p| formula(p, id)));
        }),
        Pragma::Complete { names, ty } => {
            p.like(covering(module.nodes(names).map(|it| it.span)), |p| {
                braces(p, "COMPLETE", |p| p.below(|p| complete(p, names, ty)));
            });
        }
        Pragma::Scc { name, label } => braces(p, "SCC", |p| {
            p.below(|p| name::prefix(p, name));
            if let Some(label) = label {
                p.below(|p| literal::literal(p, label));
            }
        }),
        Pragma::Annotation {
            of_type,
            name,
            expr: value,
        } => braces(p, "ANN", |p| {
            p.below(|p| {
                name::namespace(p, of_type.then_some(Namespace::Type));
                match name {
                    Some(name) => name::prefix(p, name),
                    None => p.text("module"),
                }
            });
            p.below(|p| expr(p, value));
        }),
        Pragma::Rules { rules } => braces(p, "RULES", |p| {
            p.line();
            p.separated(module.nodes(rules), Printer::semicolon, |p, it| {
                p.align(|p| p.node(it.span, |p| rule(p, it)));
            });
        }),
        Pragma::Warnings {
            deprecated,
            warnings,
        } => self::warnings(p, deprecated, warnings),
    }
}

fn spelling(inlining: Inlining) -> &'static str {
    match inlining {
        Inlining::Inline => "INLINE",
        Inlining::NoInline => "NOINLINE",
        Inlining::Inlinable => "INLINEABLE",
        Inlining::Opaque => "OPAQUE",
    }
}

fn activation(p: &mut Printer<'_, '_>, phase: Option<Phase>) {
    let Some(phase) = phase else { return };
    p.sign(if phase.before { "[~" } else { "[" });
    if let Some(number) = phase.number {
        p.word(p.module.text(number));
    }
    p.text("]");
}

fn complete(p: &mut Printer<'_, '_>, names: List<Name>, ty: Option<Name>) {
    name::list(p, names);
    if let Some(ty) = ty {
        p.sign("::");
        p.below(|p| name::prefix(p, ty));
    }
}

fn formula(p: &mut Printer<'_, '_>, id: Id<Formula>) {
    let part = |p: &mut Printer<'_, '_>, id: Id<Formula>| p.node(p.span(id), |p| formula(p, id));
    match p.module[id].kind {
        FormulaKind::Method { name } => name::prefix(p, name),
        FormulaKind::All { parts } => p.align(|p| p.commas(p.module.ids(parts), part)),
        FormulaKind::Any { parts } => alternatives(p, parts, part),
        FormulaKind::Paren { inner } => {
            p.node(p.span(inner), |p| p.parentheses(|p| formula(p, inner)));
        }
    }
}

/// Each alternative holds all that follow it, so a broken list goes further in at every bar.
fn alternatives(
    p: &mut Printer<'_, '_>,
    parts: List<Formula>,
    print: impl Fn(&mut Printer<'_, '_>, Id<Formula>),
) {
    let (outer, was_broken) = (p.out.indentation, p.is_broken);
    let last = p.span(p.module.nth(parts, parts.len() - 1));
    for (position, id) in p.module.ids(parts).enumerate() {
        if position > 0 {
            p.line();
            p.text("|");
            p.space();
            p.is_broken = p.breaks(p.span(id).to(last));
        }
        p.out.indentation = p.out.indentation.max(p.out.next_column());
        print(p, id);
    }
    p.out.indentation = outer;
    p.is_broken = was_broken;
}

fn rule(p: &mut Printer<'_, '_>, rule: &Rule) {
    let name = literal::shown(p.module.text(rule.name.text));
    p.node(rule.name.text.0, |p| p.out.write_verbatim(&name));
    activation(p, rule.phase);
    rule_foralls(p, rule.foralls);
    p.below(|p| {
        expr(p, rule.left);
        p.sign("=");
        p.below(|p| expr(p, rule.right));
    });
}

fn rule_foralls(p: &mut Printer<'_, '_>, foralls: RuleForalls) {
    if let Some(types) = foralls.types {
        p.space();
        ty::forall(p, types, false);
    }
    // One `forall` alone binds terms.
    if !foralls.terms.is_empty() || foralls.types.is_some() {
        p.space();
        ty::forall_binders(p, foralls.terms, rule_binder);
        p.indent(|p| p.text("."));
    }
}

fn rule_binder(p: &mut Printer<'_, '_>, id: Id<RuleBinder>) {
    let binder = p.module[id];
    p.node(binder.span, |p| match binder.ty {
        None => name::prefix(p, binder.name),
        Some(ty) => p.parentheses(|p| {
            name::prefix(p, binder.name);
            p.indent(|p| ty::annotation(p, ty));
        }),
    });
}

fn warning_keyword(deprecated: bool) -> &'static str {
    if deprecated { "DEPRECATED" } else { "WARNING" }
}

fn warnings(p: &mut Printer<'_, '_>, deprecated: bool, list: List<Warning>) {
    let module = p.module;
    let entry = |p: &mut Printer<'_, '_>, warning: &Warning| {
        category(p, warning);
        p.below(|p| {
            name::namespace(p, warning.namespace);
            name::list(p, warning.names);
            p.line();
            messages(p, warning.messages);
        });
    };
    let mut spans = Vec::new();
    for warning in module.nodes(list) {
        spans.extend(module.nodes(warning.names).map(|it| it.span));
        spans.extend(module.nodes(warning.messages).map(|it| it.span));
    }
    let print = |p: &mut Printer<'_, '_>| {
        p.like(covering(spans), |p| {
            braces(p, warning_keyword(deprecated), |p| {
                p.separated(module.nodes(list), |p| p.text(";"), entry);
            });
        });
    };
    match module.nodes(list).next() {
        Some(first) => p.node(first.span, print),
        None => print(p),
    }
}

/// A warning on a module, an export or an instance.
pub(super) fn attached_warning(p: &mut Printer<'_, '_>, id: Id<Warning>) {
    let warning = &p.module[id];
    p.node(warning.span, |p| {
        braces(p, warning_keyword(warning.deprecated), |p| {
            category(p, warning);
            p.below(|p| messages(p, warning.messages));
        });
    });
}

fn category(p: &mut Printer<'_, '_>, warning: &Warning) {
    if let Some(category) = warning.category {
        p.sign("in");
        p.space();
        literal::literal(p, category);
    }
}

fn messages(p: &mut Printer<'_, '_>, list: List<Expr>) {
    let message = |p: &mut Printer<'_, '_>, it: &Expr| {
        p.comments.pass(it.span);
        p.out.write_verbatim(p.source(it.span));
    };
    if list.len() == 1 {
        p.lines(p.module.nodes(list), message);
    } else {
        p.bracket(Bracket::Square, Place::Inside, |p| {
            p.commas(p.module.nodes(list), message)
        });
    }
}
