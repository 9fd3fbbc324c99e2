//! The instances of a class or a type, the definitions of a method, and the instance that a use chose.

use super::references::{mentioning, occurrences};
use super::{OpenModule, Source, library_source};
use crate::check::Role;
use crate::check::model::ChosenInstance;
use crate::interface::Sort;
use crate::pipeline::Occurrence;
use crate::project::Analysis;
use crate::source::Span;
use crate::syntax::ast::{DeclKind, Id, Module, Node, Type, TypeKind};
use crate::syntax::options::Options;
use crate::syntax::parse_program_with;

/// Where what stands at an offset is implemented.
pub(crate) fn implementations(open: OpenModule<'_>, offset: u32) -> Vec<(Source, Vec<Span>)> {
    let Some(name) = open.analysis.occurrence_at(offset) else {
        return Vec::new();
    };
    let chosen = chosen_at(open.analysis, name.span);
    if !chosen.is_empty() {
        let places = chosen.iter().filter_map(|it| place_of(open, it, name));
        return places.map(|(source, span)| (source, vec![span])).collect();
    }
    let has_instances = matches!(
        name.sort,
        Sort::Class | Sort::Data | Sort::Synonym | Sort::Family | Sort::Method
    );
    let Some(symbol) = name.symbol.as_ref().filter(|_| has_instances) else {
        return Vec::new();
    };
    let mut found = Vec::new();
    for (path, analysis) in mentioning(open.workspace, open.path, symbol) {
        let Some(analysis) = analysis else { continue };
        let module = analysis.parsed().module();
        let names = occurrences(&analysis, symbol);
        let mut spans: Vec<Span> = names.flat_map(|it| instances_by(module, it)).collect();
        spans.dedup();
        if !spans.is_empty() {
            let text = analysis.text;
            found.push((Source { path, text }, spans));
        }
    }
    found
}

/// The instances that the use of a name at `span` takes.
pub(super) fn chosen_at(analysis: &Analysis, span: Span) -> Vec<ChosenInstance> {
    let Some(&Node::Expr(used)) = analysis.parsed().module().path_to(span).last() else {
        return Vec::new();
    };
    (analysis.ask(|semantics| semantics.chosen_instances(used))).unwrap_or_default()
}

/// `C a` of `forall a. D a => C a`.
fn without_context(module: &Module, mut ty: Id<Type>) -> Id<Type> {
    while let TypeKind::Forall { body, .. } | TypeKind::Qualified { body, .. } = module[ty].kind {
        ty = body;
    }
    ty
}

/// The instances that one name of a class, a type or a method shows.
fn instances_by(module: &Module, name: &Occurrence) -> Vec<Span> {
    let path = module.path_to(name.span);
    if let Some(&Node::Deriving(clause)) = path.iter().find(|it| matches!(it, Node::Deriving(_))) {
        let classes = module.ids(module[clause].classes);
        let is_it = |&id: &Id<Type>| {
            module
                .head_of_type(id)
                .is_some_and(|it| it.span == name.span)
        };
        return classes.filter(is_it).map(|id| module[id].span).collect();
    }
    let innermost = path.iter().rev().find_map(|node| match node {
        Node::Decl(id) => Some(module[*id].kind),
        _ => None,
    });
    let head = match innermost {
        Some(DeclKind::Data { head, body, .. }) if head.name.span == name.span => {
            let clauses = module.nodes(body.derivings);
            let classes = clauses.flat_map(|it| module.nodes(it.classes));
            return classes.map(|it| it.span).collect();
        }
        Some(DeclKind::Function { name: own, .. }) => {
            let defines_method = own.span == name.span && name.role == Role::Label;
            return Vec::from_iter(defines_method.then_some(name.span));
        }
        Some(DeclKind::Instance { ty, .. } | DeclKind::Deriving { ty, .. }) => {
            without_context(module, ty)
        }
        Some(DeclKind::DataInstance { head, .. }) => head,
        Some(DeclKind::TypeInstance { equation }) => module[equation].left,
        _ => return Vec::new(),
    };
    Vec::from_iter(Some(module[head].span).filter(|it| it.contains(name.span)))
}

/// The instance, or its definition of the method `used` if it has one.
fn place_of(
    open: OpenModule<'_>,
    instance: &ChosenInstance,
    used: &Occurrence,
) -> Option<(Source, Span)> {
    let method = used.symbol.as_ref().filter(|_| used.sort == Sort::Method);
    let method = method.map(|it| &*it.name);
    let Some((class, position)) = instance.position else {
        return in_library(open, instance, method);
    };
    // An importer is not checked again when an instance only moves, so its module is asked.
    let path = open.workspace.module_path(open.path, &instance.module)?;
    let mut analyses = open.workspace.analyse_all(std::slice::from_ref(&path));
    let home = analyses.pop()??;
    let declarations = &home.checked.as_ref()?.interface().declarations;
    let span = declarations.instances.get(&class)?.get(position)?.span;
    let span = narrowed(home.parsed().module(), span, method);
    let text = home.text;
    Some((Source { path, text }, span))
}

/// The method or else the head, if `span` is in an instance that is written out.
fn narrowed(module: &Module, span: Span, method: Option<&str>) -> Span {
    let declaration = module.declaration_at(span.start).map(|id| module[id].kind);
    let Some(DeclKind::Instance { ty, body, .. }) = declaration else {
        return span;
    };
    let own = module.nodes(body).find_map(|member| match member.kind {
        DeclKind::Function { name, .. } if Some(module.name(name)) == method => Some(name.span),
        _ => None,
    });
    own.unwrap_or(module[without_context(module, ty)].span)
}

/// An index has no places for instances. But nearly each is in the module of its type, or of its class.
fn in_library(
    open: OpenModule<'_>,
    instance: &ChosenInstance,
    method: Option<&str>,
) -> Option<(Source, Span)> {
    let mut neighbours = instance.subject.iter().chain([&instance.class]);
    let neighbour = neighbours.find(|it| it.symbol.module == instance.module)?;
    let (source, beside) =
        library_source::definition(open.workspace, open.path, &neighbour.symbol)?;

    let parsed = parse_program_with(&source.text, &Options::default().all_extensions(true));
    let module = parsed.module();
    let is_called = |ty: Id<Type>, name: &str| {
        let head = module.head_of_type(ty);
        head.is_some_and(|it| module.split_name(it).1 == name)
    };
    let is_it = |ty: Id<Type>| {
        let spine = module.type_spine(without_context(module, ty));
        let last = spine.arguments.last().zip(instance.subject.as_ref());
        is_called(spine.head, &instance.class.symbol.name)
            && last.is_some_and(|(&last, subject)| is_called(last, &subject.symbol.name))
    };
    let mut declarations = module.nodes(module.declarations());
    let written = declarations.find(|decl| match decl.kind {
        DeclKind::Instance { ty, .. } | DeclKind::Deriving { ty, .. } => is_it(ty),
        _ => false,
    });
    let span = written.map_or(beside, |decl| narrowed(module, decl.span, method));
    Some((source, span))
}
