//! Who calls a function, and what it calls. Any use counts as a call, since a function is often passed on.

use super::navigation::in_project;
use super::references::{mentioning, occurrences};
use super::{OpenModule, Source};
use crate::check::{Role, Symbol};
use crate::interface::Sort;
use crate::pipeline::Occurrence;
use crate::source::Span;
use crate::syntax::ast::{DeclKind, Module, Node};
use crate::syntax::text::SourceText;
use crate::syntax::text::declared::bound_names;
use std::collections::BTreeMap;
use std::path::Path;

/// A definition in the project.
pub(crate) struct Function {
    pub(crate) source: Source,
    pub(crate) name: String,
    /// Its module, or the instance that it is a method of.
    pub(crate) home: String,
    pub(crate) span: Span,
    pub(crate) name_span: Span,
}

/// A caller or a callee, with the places of the calls in the caller.
pub(crate) type Calls = (Function, Vec<Span>);

fn is_callable(name: &Occurrence) -> bool {
    matches!(name.sort, Sort::Variable | Sort::Method)
}

/// The definition of the name at an offset.
pub(crate) fn function_at(open: OpenModule<'_>, offset: u32) -> Option<Function> {
    let name = open.analysis.occurrence_at(offset)?;
    // The method of an instance is a definition of its own.
    let here = Function::new(open.path, open.analysis.source(), name.span);
    here.or_else(|| definition_of(open, name))
        .filter(|_| is_callable(name))
}

fn definition_of(open: OpenModule<'_>, name: &Occurrence) -> Option<Function> {
    let definition = in_project(open.workspace, open.path, &name.declared()?)?;
    Function::new(&definition.source.path, definition.text(), definition.span)
}

impl Function {
    /// There is none unless a declaration defines the name at `name_span`, or declares it as a method.
    fn new(path: &Path, source: SourceText<'_>, name_span: Span) -> Option<Function> {
        let module = source.module();
        let around = module.path_to(name_span);
        let is_in_class = matches!(
            around[..],
            [Node::Decl(id), Node::Decl(_)] if matches!(module[id].kind, DeclKind::Class { .. })
        );
        let (span, name) = around.iter().find_map(|&node| {
            let Node::Decl(id) = node else { return None };
            let names = match module[id].kind {
                DeclKind::Signature { names, .. } if is_in_class => {
                    module.nodes(names).copied().collect()
                }
                _ => defined_by(module, node),
            };
            let name = names.into_iter().find(|it| it.span == name_span)?;
            Some((module[id].span, module.name(name).to_owned()))
        })?;

        let mut home = module
            .header()
            .map_or("Main", |it| module.name(it.name))
            .to_owned();
        if let Some(&Node::Decl(id)) = around.first()
            && let DeclKind::Instance { ty, .. } = module[id].kind
        {
            let words: Vec<&str> = source.snippet(module[ty].span).split_whitespace().collect();
            home = format!("instance {}", words.join(" "));
        }
        let source = Source {
            path: path.to_owned(),
            text: source.snippet(source.whole()).to_owned(),
        };
        Some(Function {
            source,
            name,
            home,
            span,
            name_span,
        })
    }
}

fn defined_by(module: &Module, node: Node) -> Vec<crate::syntax::ast::Name> {
    let Node::Decl(id) = node else {
        return Vec::new();
    };
    match module[id].kind {
        DeclKind::Function { name, .. }
        | DeclKind::PatternSynonym { name, .. }
        | DeclKind::Foreign {
            export: false,
            name,
            ..
        } => vec![name],
        DeclKind::PatternBinding { pattern, .. } => bound_names(module, pattern).collect(),
        _ => Vec::new(),
    }
}

/// The definitions that use the one whose name is at an offset.
pub(crate) fn callers(open: OpenModule<'_>, offset: u32) -> Option<Vec<Calls>> {
    let symbol = open.analysis.occurrence_at(offset)?.symbol.as_ref()?;
    let mut found = Vec::new();
    for (path, analysis) in mentioning(open.workspace, open.path, symbol) {
        let Some(analysis) = analysis else { continue };
        let module = analysis.parsed().module();
        let mut by_caller: BTreeMap<Span, Vec<Span>> = BTreeMap::new();
        for used in occurrences(&analysis, symbol).filter(|it| it.role == Role::Use) {
            let around = module.path_to(used.span).into_iter();
            let mut names = around.filter_map(|it| defined_by(module, it).first().copied());
            // All the uses of a local function are in one top-level definition, so that says too little.
            let caller = match symbol.binder {
                Some(_) => names.next_back(),
                None => names.next(),
            };
            if let Some(caller) = caller {
                by_caller.entry(caller.span).or_default().push(used.span);
            }
        }
        for (name, calls) in by_caller {
            found.extend(Function::new(&path, analysis.source(), name).map(|it| (it, calls)));
        }
    }
    Some(found)
}

/// The top-level definitions of the project that are used by the one whose name is at an offset, in order.
pub(crate) fn callees(open: OpenModule<'_>, offset: u32) -> Option<Vec<Calls>> {
    let name = open.analysis.occurrence_at(offset)?;
    let caller = Function::new(open.path, open.analysis.source(), name.span)?;
    let mut by_callee: Vec<(&Symbol, &Occurrence, Vec<Span>)> = Vec::new();
    for used in open.analysis.occurrences() {
        let is_call =
            used.role == Role::Use && caller.span.contains(used.span) && is_callable(used);
        let Some(symbol) = used
            .symbol
            .as_ref()
            .filter(|it| is_call && it.binder.is_none())
        else {
            continue;
        };
        match by_callee.iter_mut().find(|it| it.0 == symbol) {
            Some((_, _, calls)) => calls.push(used.span),
            None => by_callee.push((symbol, used, vec![used.span])),
        }
    }
    let defined = |(_, used, calls)| Some((definition_of(open, used)?, calls));
    Some(by_callee.into_iter().filter_map(defined).collect())
}
