//! Hints about a top-level declaration as a whole: its name, its keyword, its pragmas, its export.

use crate::diagnostic::Edit;
use crate::interface::Space;
use crate::lint::Context;
use crate::lint::context::declared_names;
use crate::lint::report::{Hint, MEANING, SHARING};
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;

/// Test frameworks find tests by these.
const TEST_PREFIXES: [&str; 8] = [
    "prop_", "case_", "unit_", "test_", "spec_", "scprop_", "hprop_", "tasty_",
];

pub(super) fn check(cx: &Context<'_, '_>) {
    let module = cx.module;
    for decl in module.nodes(module.declarations()) {
        camel_case(cx, decl);
        no_inline(cx, decl);
        data(cx, decl);
    }
    export_list(cx);
}

fn constructor_names(module: &Module, body: DataBody) -> Vec<Name> {
    let names = |it: &Constructor| match it.kind {
        ConstructorKind::Prefix { name, .. }
        | ConstructorKind::Infix { name, .. }
        | ConstructorKind::Record { name, .. } => vec![name],
        ConstructorKind::Gadt { names, .. } => module.nodes(names).copied().collect(),
    };
    module.nodes(body.constructors).flat_map(names).collect()
}

fn camel_case(cx: &Context<'_, '_>, decl: &Decl) {
    let module = cx.module;
    let mut names = match decl.kind {
        // The name is often that of the foreign function.
        DeclKind::Foreign { .. } => return,
        _ => declared_names(module, decl),
    };
    if let DeclKind::Data { body, .. } = decl.kind {
        names.extend(constructor_names(module, body));
    }
    let is_taken = |name: &str| {
        [Space::Value, Space::Type]
            .iter()
            .any(|&it| cx.semantics.own_names().contains(it, name))
    };
    let better = names
        .iter()
        .filter_map(|&it| in_camel_case(module.name(it)));
    let better: Vec<String> = better
        .filter(|it| !is_taken(it))
        .map(|it| format!("`{it}`"))
        .collect();
    if !better.is_empty() {
        let hint = Hint::new("Use camelCase", decl.span);
        cx.give(hint.advice(format!("rename to {}", better.join(", "))));
    }
}

fn in_camel_case(name: &str) -> Option<String> {
    let start = name.len() - name.trim_start_matches('_').len();
    let words = name[start..].trim_end_matches(['_', '\'', '#']);
    let is_exempt = is_operator(name)
        || !name.contains(char::is_lowercase)
        || name.contains(|it: char| it.is_ascii_digit())
        || words.contains("_'")
        || TEST_PREFIXES.iter().any(|it| name.starts_with(it));
    if is_exempt || !words.contains('_') {
        return None;
    }
    let mut better = name[..start].to_owned();
    for (position, word) in words.split('_').enumerate() {
        let mut letters = word.chars();
        if position > 0 {
            better.extend(letters.next().into_iter().flat_map(char::to_uppercase));
        }
        better.extend(letters);
    }
    Some(better + &name[start + words.len()..])
}

fn data(cx: &Context<'_, '_>, decl: &Decl) {
    let module = cx.module;
    let (DeclKind::Data {
        keyword,
        context,
        body,
        ..
    }
    | DeclKind::DataInstance {
        keyword,
        context,
        body,
        ..
    }) = decl.kind
    else {
        return;
    };
    let is_unsaid = |it: &Deriving| it.strategy.is_none() && it.via.is_none();
    if keyword == DataKeyword::Newtype && module.nodes(body.derivings).any(is_unsaid) {
        let hint = Hint::new("Use DerivingStrategies", decl.span);
        cx.give(hint.advice("write `stock`, `newtype` or `anyclass` after each `deriving`"));
    }
    let only = module
        .nodes(body.constructors)
        .next()
        .filter(|_| body.constructors.len() == 1);
    let Some(field) = only
        .and_then(|it| only_field(module, it))
        .filter(|_| keyword == DataKeyword::Data)
    else {
        return;
    };
    let (inner, is_strict) = match module[field].kind {
        TypeKind::Annotated { ty, strict, .. } => (ty, strict == Some(true)),
        _ => (field, cx.has(Extension::StrictData)),
    };
    let is_unboxed = match module[inner].kind {
        TypeKind::Tuple { unboxed, .. } => unboxed,
        TypeKind::Sum { .. } => true,
        _ => module
            .head_of_type(inner)
            .is_some_and(|it| module.name(it).ends_with('#')),
    };
    let Some(word) = cx
        .source
        .token_at(decl.span.start)
        .filter(|_| !is_unboxed && context.is_none())
    else {
        return;
    };
    let mut edits = vec![Edit::new(word.span, "newtype")];
    let annotation = Span::new(module[field].span.start, module[inner].span.start);
    edits.extend((inner != field).then(|| Edit::new(annotation, "")));
    let hint = Hint::new("Use newtype instead of data", decl.span).safety(if is_strict {
        MEANING
    } else {
        SHARING
    });
    cx.give(hint.edits("write `newtype`", edits));
}

/// The type of a constructor's field, if it has just one, and no existential type or context.
fn only_field(module: &Module, constructor: &Constructor) -> Option<Id<Type>> {
    match constructor.kind {
        _ if constructor.binders.is_some() || constructor.context.is_some() => None,
        ConstructorKind::Prefix { fields, .. } if fields.len() == 1 => module.ids(fields).next(),
        ConstructorKind::Record { fields, .. } if fields.len() == 1 => module
            .nodes(fields)
            .find(|it| it.names.len() == 1)
            .map(|it| it.ty),
        _ => None,
    }
}

/// `x = unsafePerformIO …`
fn no_inline(cx: &Context<'_, '_>, decl: &Decl) {
    let module = cx.module;
    let DeclKind::Function { name, clauses } = decl.kind else {
        return;
    };
    let Some(clause) = module
        .nodes(clauses)
        .next()
        .filter(|it| it.patterns.is_empty())
    else {
        return;
    };
    let Body::Plain { expr } = module[clause.rhs].body else {
        return;
    };
    let Some((mut function, _)) = cx.as_call(cx.bare(expr)) else {
        return;
    };
    if let Some((first, _)) = cx.as_operation(cx.bare(function), ".") {
        function = first;
    }
    let text = module.name(name);
    let is_its_pragma = |it: &Decl| match it.kind {
        DeclKind::Pragma {
            pragma: Pragma::Inline { name, inlining, .. },
        } => matches!(inlining, Inlining::NoInline | Inlining::Opaque) && module.name(name) == text,
        _ => false,
    };
    if cx.is(function, "unsafePerformIO") && !module.nodes(module.declarations()).any(is_its_pragma)
    {
        let pragma = format!("{{-# NOINLINE {text} #-}}");
        let edits = Vec::from_iter(
            cx.source
                .insert_lines_after(decl.span, decl.span, &[&pragma]),
        );
        cx.give(
            Hint::new("Missing NOINLINE pragma", decl.span)
                .safety(MEANING)
                .edits(format!("add `{pragma}`"), edits),
        );
    }
}

fn export_list(cx: &Context<'_, '_>) {
    let module = cx.module;
    let Some(header) = module.header() else {
        return;
    };
    let name = module.name(header.name);
    if header.exports.is_none() {
        let end = header
            .warning
            .map_or(header.name.span, |it| module[it].span)
            .end;
        let edits = vec![Edit::new(Span::at(end), format!(" (module {name})"))];
        cx.give(
            Hint::new("Use module export list", header.span)
                .edits(format!("write `(module {name})`"), edits),
        );
    }
    let is_itself =
        |it: &Item| matches!(it.kind, ItemKind::Module { name: own } if module.name(own) == name);
    if header
        .exports
        .is_none_or(|it| module.nodes(it).any(is_itself))
    {
        cx.give(
            Hint::new("Use explicit module export list", header.span)
                .advice("list what other modules may use"),
        );
    }
}
