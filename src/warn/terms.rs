//! Expressions that are well typed, and probably not what was meant.

use super::{Context, warning};
use crate::check::model::{Demand, Statement, TypeView};
use crate::diagnostic::Edit;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::{listed, quoted};
use crate::source::{Change, Span};
use crate::syntax::ast::{Expr, ExprKind, Id};

pub(super) fn check(cx: &Context<'_, '_>) {
    let semantics = cx.semantics;
    if cx.is_on(Warning::UnusedDoBind) || cx.is_on(Warning::WrongDoBind) {
        semantics.statements().for_each(|it| dropped_result(cx, it));
    }
    if cx.is_on(Warning::MissingFields) {
        semantics
            .constructions()
            .iter()
            .for_each(|&id| missing_fields(cx, id));
    }
    if cx.is_on(Warning::TypeDefaults) {
        semantics
            .defaulted()
            .for_each(|(demands, ty)| defaulted(cx, demands, ty));
    }
}

fn dropped_result<'a>(cx: &Context<'_, 'a>, statement: Statement<'a>) {
    let result = cx.semantics.normalised(statement.result);
    // An action that never ends has any result.
    let may_be_any = cx.version.has(Change::AnyResultMayBeDropped) || !cx.semantics.is_whole();
    if result.is_unit() || result.is_opaque() || result.is_open() && may_be_any {
        return;
    }
    // `pure (print 1)` never prints.
    let is_action = result.is_application_of(statement.monad);
    let kind = match cx.is_on(Warning::UnusedDoBind) {
        true => Warning::UnusedDoBind,
        false if is_action => Warning::WrongDoBind,
        false => return,
    };
    let span = cx.module[statement.expr].span;
    let message = format!(
        "the result of this statement, of type {}, is dropped",
        result.quoted()
    );
    let found = warning(kind, span, message);

    let advice = "say so with `_ <-`";
    match cx
        .source
        .realigned([Edit::new(Span::at(span.start), "_ <- ")])
    {
        Some(edits) if !is_action => {
            let verdict = cx.evidence.can_bind_result(statement.expr);
            cx.report_with_fix(found, advice, edits, verdict);
        }
        // To drop an action is most likely a mistake, which the fix would only hide.
        edits => cx.report_with_stub(found, advice, edits),
    }
}

fn defaulted(cx: &Context<'_, '_>, demands: &[Demand], ty: TypeView<'_>) {
    // A top-level binding that is left open comes before its uses.
    let home = |demand: &Demand| cx.module.declaration_at(demand.span.start);
    let in_first = demands.iter().filter(|it| home(it) == home(&demands[0]));
    let Some(first) = in_first.min_by_key(|it| (it.is_literal, it.span.start)) else {
        return;
    };
    let message = format!(
        "nothing says which type is meant here, so it is {} by default",
        ty.quoted()
    );
    let found = warning(Warning::TypeDefaults, first.span, message);
    cx.report(found.hint(format!("say which, with an annotation such as `:: {ty}`")));
}

fn missing_fields(cx: &Context<'_, '_>, id: Id<Expr>) {
    let module = cx.module;
    let missing = cx.semantics.missing_fields(id).unwrap_or_default();
    let ExprKind::Record { base, .. } = module[id].kind else {
        return;
    };
    let (ExprKind::Con { name }, false) = (module[base].kind, missing.is_empty()) else {
        return;
    };
    let labels: Vec<String> = missing.iter().map(|it| quoted(it.label)).collect();
    let message = format!(
        "this {} is given no value for {}",
        quoted(module.name(name)),
        listed(&labels)
    );
    let written: Option<Vec<String>> = missing.into_iter().map(|it| it.written).collect();
    let edits = written.and_then(|labels| cx.source.add_fields(id, &labels, cx.placeholder()?));
    let found = warning(Warning::MissingFields, module[id].span, message);
    cx.report_with_stub(found, "add the missing fields", edits);
}
