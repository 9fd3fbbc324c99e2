//! Whether a new export clashes with a name that another module has already.

use super::Refusal;
use super::code::Rewritten;
use super::modules::names_any;
use super::trial::{Leeway, Trial};
use crate::ide::OpenModule;
use crate::project::Workspace;
use crate::syntax::text::{SourceText, may_have_name};
use std::path::Path;

/// `text` is that of the open module once it exports `name`.
pub(super) fn expect_unharmed(open: OpenModule<'_>, text: &str, name: &str) -> Result<(), Refusal> {
    let workspace = open.workspace;
    let module = open.analysis.parsed().module();
    let Some(header) = module.header() else {
        return Ok(());
    };
    let others = workspace.possible_importers(open.path).into_iter();
    let (mut paths, rest): (Vec<_>, Vec<_>) = others.partition(|it| has_name(workspace, it, name));
    if paths.is_empty() {
        return Ok(());
    }
    // `module All (module A, module B)` has a clash too, if both have the name.
    let passes_it_on = |path: &Path| {
        names_any(workspace, path, &[module.name(header.name)])
            && (workspace.parse(path)).is_ok_and(|it| it.1.module().exported_modules().count() > 0)
    };
    paths.extend(rest.into_iter().filter(|it| passes_it_on(it)));

    let earlier = workspace.analyse_all(&paths);
    // A module that does not lead to this one cannot tell.
    let leads_here = |path: &Path| {
        let found = workspace.module_path(path, module.name(header.name));
        found.is_some_and(|it| it == open.path)
    };
    let pairs = paths.into_iter().zip(earlier);
    let (paths, earlier): (Vec<_>, Vec<_>) = pairs.filter(|it| leads_here(&it.0)).unzip();

    let mut copy = workspace.scratch_copy();
    copy.set_text(open.path, Some(text.to_owned()));
    for ((path, before), after) in paths.iter().zip(earlier).zip(copy.analyse_all(&paths)) {
        let refusal = || Refusal::from("it cannot be checked").in_file(path);
        let (before, after) = before.zip(after).ok_or_else(refusal)?;
        let source = before.source();
        if source.unread().mentions(name) {
            return Err(Refusal::from(crate::evidence::Doubt::Branch).in_file(path));
        }
        let same = Rewritten::new(source, source.whole(), Vec::new()).ok_or_else(refusal)?;
        let trial = Trial {
            before: &before,
            after: &after,
            code: &same.code,
            leeway: Leeway {
                new_name: Some(name),
                ..Leeway::default()
            },
        };
        trial.judge().map_err(|why| why.in_file(path))?;
    }
    Ok(())
}

fn has_name(workspace: &Workspace, path: &Path, name: &str) -> bool {
    let text = workspace.text(path);
    text.is_ok_and(|text| may_have_name(&text, name))
        && workspace.parse(path).is_ok_and(|(text, parsed)| {
            SourceText::new(&text, &parsed).has_name(name) || parsed.unread().mentions(name)
        })
}
