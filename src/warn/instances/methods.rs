//! The methods and associated types that an instance lacks.

use super::super::prefix_form;
use super::{Context, warning};
use crate::diagnostic::Edit;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::{listed, quoted};
use crate::interface::{Entity, Entry, Formula, Space};
use crate::source::{Span, deep};
use crate::syntax::ast::{Decl, DeclKind, Id, List, Type};
use crate::syntax::text::TokenKind;
use rustc_hash::FxHashSet;

pub(super) fn check(
    cx: &Context<'_, '_>,
    class: &Entry,
    decl: &Decl,
    ty: Id<Type>,
    body: List<Decl>,
) {
    let semantics = cx.semantics;
    let definition = semantics.entity(class.id).and_then(Entity::as_class);
    let Some(definition) = definition.filter(|_| cx.is_on(Warning::MissingMethods)) else {
        return;
    };
    let defined = defined_names(cx, body);
    let methods = fewest_missing(&definition.minimal, &defined);
    let needs_equation = |family: &&Entity| {
        let associated = family.as_family().and_then(|it| it.associated.as_ref());
        associated.is_some_and(|it| it.default.is_none()) && !defined.contains(&*family.name)
    };
    let families = definition
        .families
        .iter()
        .filter_map(|&id| semantics.entity(id));
    let families = families.filter(needs_equation).map(|family| &*family.name);
    let lacking: Vec<String> = families
        .chain(methods.iter().copied())
        .map(quoted)
        .collect();
    if lacking.is_empty() {
        return;
    }
    let message = format!("this instance does not define {}", listed(&lacking));
    let found = warning(Warning::MissingMethods, cx.module[ty].span, message);
    let is_in_scope = |name: &&str| {
        let mut namesakes = semantics.entries_named(Space::Value, name);
        namesakes.any(|entry| entry.is_child_of(&class.as_parent()))
    };
    let can_define = !methods.is_empty() && methods.iter().all(is_in_scope);
    let edits = can_define
        .then(|| stubs(cx, decl, body, &methods))
        .flatten();
    cx.report_with_stub(found, "add the missing methods", edits);
}

fn defined_names<'a>(cx: &Context<'_, 'a>, body: List<Decl>) -> FxHashSet<&'a str> {
    let module = cx.module;
    let names = module.nodes(body).filter_map(|member| match member.kind {
        DeclKind::Function { name, .. } => Some(name),
        DeclKind::TypeInstance { equation } => module.head_of_type(module[equation].left),
        DeclKind::DataInstance { head, .. } => module.head_of_type(head),
        _ => None,
    });
    names.map(|name| cx.base_name(name)).collect()
}

/// The fewest methods that would make a `MINIMAL` formula hold.
fn fewest_missing<'f>(formula: &'f Formula, defined: &FxHashSet<&str>) -> Vec<&'f str> {
    let missing_from = |part: &'f Formula| deep(|| fewest_missing(part, defined));
    match formula {
        Formula::Method(name) if defined.contains(&**name) || name.starts_with('_') => Vec::new(),
        Formula::Method(name) => vec![name],
        Formula::All(parts) => parts.iter().flat_map(missing_from).collect(),
        Formula::Any(parts) => parts
            .iter()
            .map(missing_from)
            .min_by_key(Vec::len)
            .unwrap_or_default(),
    }
}

fn stubs(
    cx: &Context<'_, '_>,
    decl: &Decl,
    body: List<Decl>,
    methods: &[&str],
) -> Option<Vec<Edit>> {
    let stub = cx.placeholder()?;
    let mut tokens = cx
        .source
        .tokens_in(decl.span)
        .iter()
        .map(|token| token.kind);
    let has_where = tokens.any(|kind| kind == TokenKind::Where);
    if tokens.next() == Some(TokenKind::OpenBrace) {
        return None;
    }
    let (model, indentation) = match cx.module.nodes(body).next() {
        Some(first) => (first.span, String::new()),
        None => (decl.span, " ".repeat(cx.source.indentation_step() as usize)),
    };
    let line = |name: &&str| format!("{indentation}{} = {stub}", prefix_form(name));
    let lines: Vec<String> = methods.iter().map(line).collect();
    let keyword = (!has_where).then(|| Edit::new(Span::at(decl.span.end), " where"));
    let members = cx.source.insert_lines_after(model, decl.span, &lines)?;
    Some(keyword.into_iter().chain([members]).collect())
}
