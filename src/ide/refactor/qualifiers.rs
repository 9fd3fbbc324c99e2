//! Gives a qualifier another name throughout one module: the `M` of `as M`, `M.insert` and `module M`.

use super::scene::Scene;
use super::trial::Leeway;
use super::{Refusal, has_syntax_error};
use crate::diagnostic::Edit;
use crate::diagnostic::words::quoted;
use crate::evidence::Evidence;
use crate::ide::OpenModule;
use crate::project::{Analysis, is_module_name};
use crate::source::Span;
use crate::syntax::ast::{Module, Name, split_qualifier};
use crate::syntax::text::SourceText;

/// The alias at an offset: after an `as`, before a name, or after `module` in the export list.
pub(crate) fn alias_at(analysis: &Analysis, offset: u32) -> Option<Span> {
    let source = analysis.source();
    let module = source.module();
    let mut aliases = module.nodes(module.imports()).filter_map(|it| it.alias);
    aliases.find_map(|alias| {
        let mut places = places(analysis, module.name(alias))?.into_iter();
        places.find(|place| place.contains(Span::at(offset)))
    })
}

/// Renames the alias that stands at `place`, in every import that has it.
pub(crate) fn rename_alias(
    open: OpenModule<'_>,
    place: Span,
    new: &str,
) -> Result<Vec<Edit>, Refusal> {
    let old = open.analysis.source().snippet(place);
    if !is_module_name(new) {
        return Err(format!("{} is not the name of a module", quoted(new)).into());
    }
    if has_syntax_error(open.analysis) {
        return Err("this module has a syntax error".into());
    }
    let renamed = Scene::open(open, place, |scene| {
        // `import Data.List` beside `import Data.Char as Data.List` would keep its qualifier.
        let mut imports = scene.semantics.imports().iter();
        let is_also_module = imports
            .any(|it| it.alias == old && it.import.is_none_or(|it| it.alias.is_none()))
            || *scene.semantics.interface().name == *old;
        if is_also_module {
            return Err(format!("{} is the name of a module here too", quoted(old)).into());
        }
        let edits = edits(open.analysis, &scene.evidence, old, new)?;
        scene.try_edits(edits, Leeway::default())
    });
    renamed.unwrap_or(Err("this module is not checked".into()))
}

/// Puts `new` wherever `old` is a qualifier. The names of the module and its imports stay.
pub(super) fn edits(
    analysis: &Analysis,
    evidence: &Evidence<'_, '_>,
    old: &str,
    new: &str,
) -> Result<Vec<Edit>, Refusal> {
    evidence.all_of_qualifier_seen(old)?;
    evidence.all_of_qualifier_seen(new)?;
    let places = places(analysis, old).ok_or("a macro or a template writes the qualifier")?;
    Ok(places.into_iter().map(|it| Edit::new(it, new)).collect())
}

/// Where a qualifier is written, in order. There is no answer if one of its uses is not in the text.
fn places(analysis: &Analysis, qualifier: &str) -> Option<Vec<Span>> {
    let source = analysis.source();
    let module = source.module();
    let prefix = |start: u32| Span::new(start, start + qualifier.len() as u32);
    let has_it = |name: &str| split_qualifier(name).0 == Some(qualifier);

    let mut places = Vec::new();
    let aliases = module.nodes(module.imports()).filter_map(|it| it.alias);
    let whole: Vec<Name> = aliases.chain(module.exported_modules()).collect();
    for name in whole.iter().filter(|&&it| module.name(it) == qualifier) {
        places.push(source.is_plain(name.span).then_some(name.span)?);
    }
    // `Data.Map` is a name with the qualifier `Data`, unless it is that of a module.
    let modules: Vec<Name> = module_names(module).chain(whole).collect();
    for token in source.tokens() {
        if has_it(source.spelling(token)) && modules.iter().all(|it| it.span != token.span) {
            places.push(token.is_typed.then(|| prefix(token.span.start))?);
        }
    }
    // A quasi-quotation is one token, with its quoter and the names of its template inside.
    for name in analysis.occurrences().iter().filter(|it| has_it(&it.name)) {
        if is_inside_token(source, name.span) {
            let base = source.typed_name(name.span, split_qualifier(&name.name).1);
            let end = base.map_or(name.span.end, |it| it.end);
            places.push(prefix(end.checked_sub(name.name.len() as u32)?));
        }
    }
    let mut in_files = analysis.checked.iter().flat_map(|it| &it.details.in_files);
    if in_files.any(|it| has_it(&it.name)) {
        return None;
    }
    places.sort();
    places.dedup();
    Some(places)
}

fn is_inside_token(source: SourceText<'_>, name: Span) -> bool {
    let token = source.token_at(name.start);
    token.is_some_and(|token| token.span.start < name.start && name.end < token.span.end)
}

/// The name in the header, and that in each import.
pub(super) fn module_names(module: &Module) -> impl Iterator<Item = Name> {
    let imported = module.nodes(module.imports()).map(|it| it.module);
    module
        .header()
        .map(|it| it.name)
        .into_iter()
        .chain(imported)
}
