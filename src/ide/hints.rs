//! What an editor adds to the text: colours for names, and the signatures that are not written.

use super::in_prefix_form;
use crate::check::Role;
use crate::check::Semantics;
use crate::check::model::Written;
use crate::diagnostic::Edit;
use crate::evidence::{Doubt, Evidence};
use crate::interface::{Entry, Sort};
use crate::pipeline::{Occurrence, any_release};
use crate::project::Analysis;
use crate::source::Span;
use crate::syntax::ast::{DeclKind, Module};
use crate::syntax::text::SourceText;
use rustc_hash::FxHashSet;

pub(crate) struct Highlight {
    pub(crate) span: Span,
    pub(crate) colour: Colour,
    pub(crate) is_definition: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Colour {
    Variable,
    Function,
    Method,
    Field,
    Constructor,
    Type,
    Class,
}

/// One for each name whose meaning is known, in order. None overlaps another.
pub(crate) fn highlights(analysis: &Analysis) -> Vec<Highlight> {
    let mut highlights: Vec<Highlight> = Vec::new();
    for name in analysis.occurrences() {
        let is_free = highlights
            .last()
            .is_none_or(|last| last.span.end <= name.span.start);
        if is_free && let Some(colour) = colour(name) {
            highlights.push(Highlight {
                span: name.span,
                colour,
                is_definition: name.role == Role::Definition,
            });
        }
    }
    highlights
}

fn colour(name: &Occurrence) -> Option<Colour> {
    Some(match name.sort {
        Sort::Unknown => return None,
        Sort::Variable if name.is_function => Colour::Function,
        Sort::Variable => Colour::Variable,
        Sort::Method => Colour::Method,
        Sort::Field { .. } => Colour::Field,
        Sort::Constructor | Sort::PatternSynonym => Colour::Constructor,
        Sort::Data | Sort::Synonym | Sort::Family => Colour::Type,
        Sort::Class => Colour::Class,
    })
}

/// The signature that a top-level binding does not have.
pub(crate) struct MissingSignature {
    /// Where the name is defined.
    pub(crate) span: Span,
    pub(crate) name: String,
    pub(crate) ty: String,
    /// What puts it above the binding, with the imports that it needs, if it can be written there.
    pub(crate) edits: Option<Vec<Edit>>,
}

/// In order.
pub(crate) fn missing_signatures(analysis: &Analysis) -> Vec<MissingSignature> {
    let source = analysis.source();
    let signed = signed_names(source.module());
    let infer = |semantics: &Semantics<'_>| {
        let evidence = Evidence::new(semantics, source, any_release);
        let unsigned = semantics
            .declared()
            .filter(|(entry, _)| entry.sort == Sort::Variable && !signed.contains(&*entry.name));
        let typed = unsigned
            .filter_map(|(entry, span)| inferred(semantics, &evidence, source, entry, span));
        typed.collect::<Vec<_>>()
    };
    let mut signatures = analysis.ask(infer).unwrap_or_default();
    signatures.sort_by_key(|it| it.span);
    signatures
}

fn inferred<'a>(
    semantics: &Semantics<'a>,
    evidence: &Evidence<'_, 'a>,
    source: SourceText<'_>,
    entry: &Entry,
    span: Span,
) -> Option<MissingSignature> {
    let entity = semantics.entity(entry.id)?;
    let ty = semantics
        .type_of_entity(entry.id)
        .filter(|it| !it.is_blank())?;
    let name = in_prefix_form(&entry.name);
    let written = semantics.write_signature(ty);
    // The user asks for the type in this build. But it must be no guess, and must not change what the code does.
    let is_sound = |written: &&Written<'a>| {
        let verdict = evidence.can_add_signature(entity, written);
        !matches!(
            verdict,
            Err(Doubt::UnknownType | Doubt::Splice | Doubt::Extension)
        )
    };
    let sound = written.as_ref().filter(is_sound);
    Some(MissingSignature {
        span,
        edits: sound.and_then(|it| signature_edits(source, span, &name, it)),
        ty: written.map_or_else(|| ty.to_string(), |it| it.text),
        name,
    })
}

fn signature_edits(
    source: SourceText<'_>,
    span: Span,
    name: &str,
    ty: &Written<'_>,
) -> Option<Vec<Edit>> {
    let module = source.module();
    let decl = module[module.declaration_at(span.start)?];
    if !matches!(
        decl.kind,
        DeclKind::Function { .. } | DeclKind::PatternBinding { .. }
    ) {
        return None;
    }
    let mut edits = imports_for(source, ty)?;
    let signature = format!("{name} :: {}", ty.text);
    edits.push(source.insert_lines_before(decl.span.start, &[signature])?);
    edits.sort_by_key(|edit| edit.span);
    Some(edits)
}

/// The imports that a type needs.
pub(super) fn imports_for(source: SourceText<'_>, ty: &Written<'_>) -> Option<Vec<Edit>> {
    let import = |(module, item)| source.add_import(module, &format!("import {module} ({item})"));
    ty.imports().map(import).collect()
}

fn signed_names(module: &Module) -> FxHashSet<&str> {
    let mut signed = FxHashSet::default();
    for decl in module.nodes(module.declarations()) {
        match decl.kind {
            DeclKind::Signature { names, .. } => {
                signed.extend(module.nodes(names).map(|&name| module.name(name)))
            }
            DeclKind::Foreign {
                export: false,
                name,
                ..
            } => _ = signed.insert(module.name(name)),
            _ => {}
        }
    }
    signed
}
