//! Renames modules, or follows their files to another place.
//!
//! The name of a module and the path of its file decide each other, so both come to a list of [`Move`]s.

use super::code::{Replacement, Rewritten};
use super::qualifiers::{self, module_names};
use super::scene::Scene;
use super::trial::{Leeway, Trial};
use super::{NO_LAYOUT, Refusal};
use crate::diagnostic::Edit;
use crate::diagnostic::words::quoted;
use crate::ide::OpenModule;
use crate::ide::rename::Change;
use crate::project::{Analysis, Imported, Move, Workspace, is_module_name};
use crate::source::Span;
use crate::syntax::ast::{Import, Name};
use crate::syntax::text::{SourceText, TokenKind, may_have_name};
use std::path::{Path, PathBuf};

/// All that it takes to move some modules.
#[derive(Default)]
pub(crate) struct Relocation {
    /// They are made first, so each file goes by its old path.
    pub(crate) changes: Vec<Change>,
    /// The old and the new path of each file that is yet to be moved.
    pub(crate) files: Vec<(PathBuf, PathBuf)>,
}

/// The name of a module of the project at an offset, and its file.
pub(crate) fn module_at(open: OpenModule<'_>, offset: u32) -> Option<(Span, PathBuf)> {
    let module = open.analysis.parsed().module();
    let is_here = |name: &Name| name.span.contains(Span::at(offset));
    let mut names = module_names(module).chain(module.exported_modules());
    let name = names.find(is_here)?;
    let text = module.name(name);
    let is_own = module
        .header()
        .is_some_and(|it| module.name(it.name) == text);
    if is_own && !is_boot(open.path) {
        return Some((name.span, open.path.to_owned()));
    }
    let mut imports = module.nodes(module.imports());
    let import = imports.find(|it| module.name(it.module) == text);
    let package = import.and_then(|it| package_of(open.analysis.source(), it));
    match open.workspace.imported_file(open.path, text, package) {
        Imported::File(path) => Some((name.span, path)),
        Imported::Library | Imported::Unknown => None,
    }
}

/// Gives the module at `path` another name, and its file the path that goes with it.
pub(crate) fn rename_module(
    workspace: &Workspace,
    path: &Path,
    new: &str,
) -> Result<Relocation, Refusal> {
    if !is_module_name(new) {
        return Err(format!("{} is not the name of a module", quoted(new)).into());
    }
    let (old, root) = workspace
        .name_and_root(path)
        .ok_or("the name of this module is not that of its file")?;
    if old == new {
        return Ok(Relocation::default());
    }
    let mut to = root.join(new.replace('.', "/"));
    to.add_extension(path.extension().unwrap_or_default());
    let files = vec![(path.to_owned(), to.clone())];
    let moves = vec![Move {
        from: path.to_owned(),
        to,
        names: Some((old, new.to_owned())),
    }];
    relocate(workspace, moves, files)
}

/// What has to change when the user moves these files or folders. They are still in their old places.
pub(crate) fn follow_files(
    workspace: &Workspace,
    paths: &[(PathBuf, PathBuf)],
) -> Result<Relocation, Refusal> {
    let mut moves = Vec::new();
    for (from, to) in paths {
        moves.extend(workspace.moves_of(from, to)?);
    }
    relocate(workspace, moves, Vec::new())
}

fn is_boot(path: &Path) -> bool {
    let extension = path.extension();
    extension.is_some_and(|it| it == "hs-boot" || it == "lhs-boot")
}

fn relocate(
    workspace: &Workspace,
    mut moves: Vec<Move>,
    mut files: Vec<(PathBuf, PathBuf)>,
) -> Result<Relocation, Refusal> {
    // A boot file goes where its module does, and never by itself.
    let unaided = moves.extract_if(.., |it| is_boot(&it.from));
    let unaided: Vec<PathBuf> = unaided.map(|it| it.from).collect();
    for boot in workspace.boot_files(&moves) {
        if !unaided.contains(&boot.from) {
            files.push((boot.from.clone(), boot.to.clone()));
        }
        moves.push(boot);
    }
    let Some(first) = moves.first() else {
        return Ok(Relocation::default());
    };
    if let Some((_, taken)) = files.iter().find(|(_, to)| workspace.text(to).is_ok()) {
        return Err(format!("{} exists already", file_name(taken)).into());
    }

    let neighbours = workspace.all_sources_around(&first.from);
    let listed = workspace.package_edits(&neighbours, &moves)?.into_iter();
    let mut changes: Vec<Change> = listed
        .map(|(path, text, edits)| Change { path, text, edits })
        .collect();
    let touched = touched_modules(workspace, &neighbours, &moves)?;
    try_on_copy(workspace, &moves, &changes, &touched)?;

    let edited = touched.into_iter().filter(|it| !it.new.edits.is_empty());
    changes.extend(edited.map(|module| Change {
        path: module.path,
        text: module.before.text,
        edits: module.new.edits,
    }));
    Ok(Relocation { changes, files })
}

/// A module that a move edits, or that it could break.
struct Touched {
    path: PathBuf,
    before: Analysis,
    new: Rewritten,
}

fn touched_modules(
    workspace: &Workspace,
    neighbours: &[PathBuf],
    moves: &[Move],
) -> Result<Vec<Touched>, Refusal> {
    let mut paths: Vec<PathBuf> = moves.iter().map(|it| it.from.clone()).collect();
    // One that imports the new name may get another module by it now.
    let names = moves.iter().flat_map(|it| &it.names);
    let names: Vec<&str> = names.flat_map(|(old, new)| [&**old, new]).collect();
    for path in neighbours {
        if !paths.contains(path) && names_any(workspace, path, &names) {
            paths.push(path.clone());
        }
    }

    let analyses = workspace.analyse_all(&paths);
    let mut touched = Vec::new();
    for (path, before) in paths.into_iter().zip(analyses) {
        let before = before.ok_or_else(|| format!("{} cannot be read", file_name(&path)))?;
        let open = OpenModule {
            workspace,
            path: &path,
            analysis: &before,
        };
        let new = rewritten(open, moves).map_err(|why| why.in_file(&path))?;
        touched.push(Touched { path, before, new });
    }
    Ok(touched)
}

/// Whether a file has one of these names of modules as a word, in this build or in another.
pub(super) fn names_any(workspace: &Workspace, path: &Path, names: &[&str]) -> bool {
    let may_have = |text: String| names.iter().any(|name| may_have_name(&text, name));
    if !workspace.text(path).is_ok_and(may_have) {
        return false;
    }
    workspace.parse(path).is_ok_and(|(text, parsed)| {
        let source = SourceText::new(&text, &parsed);
        let mut tokens = source.tokens().iter();
        tokens.any(|token| names.contains(&source.spelling(token)))
            || names.iter().any(|name| is_left_out(source, name))
    })
}

/// Whether CPP kept the name of a module from the parser, where it is imported or exported.
fn is_left_out(source: SourceText<'_>, name: &str) -> bool {
    let names_module = |kind| {
        use TokenKind::*;
        matches!(kind, Import | ImportWord | Module | String | ClosePragma)
    };
    let passages = source.unread().passages().iter();
    let mut pairs = passages.flat_map(|passage| passage.words().windows(2));
    pairs.any(|pair| pair[1].text == name && names_module(pair[0].kind))
}

fn rewritten(open: OpenModule<'_>, moves: &[Move]) -> Result<Rewritten, Refusal> {
    let source = open.analysis.source();
    let mut edits = Vec::new();
    for moved in moves {
        if let Some((old, new)) = &moved.names {
            edits.extend(edits_for(open, &moved.from, old, new)?);
        }
    }
    // The text of a grammar is only the Haskell in it.
    let is_as_read = || {
        let text = open.workspace.text(open.path);
        text.is_ok_and(|text| text == open.analysis.text())
    };
    if !edits.is_empty() && !is_as_read() {
        return Err("it is not plain Haskell".into());
    }
    let replacements = edits.into_iter().map(Replacement::from).collect();
    Ok(Rewritten::new(source, source.whole(), replacements).ok_or(NO_LAYOUT)?)
}

fn package_of<'s>(source: SourceText<'s>, import: &Import) -> Option<&'s str> {
    Some(source.module().text(import.package?.text).trim_matches('"'))
}

/// What changes in one module when the one in the file `moved` gets another name.
fn edits_for(
    open: OpenModule<'_>,
    moved: &Path,
    old: &str,
    new: &str,
) -> Result<Vec<Edit>, Refusal> {
    let source = open.analysis.source();
    let module = source.module();
    let is_meant = |package| match open.workspace.imported_file(open.path, old, package) {
        Imported::File(path) => path == moved,
        Imported::Library => false,
        // A component that is not built here has no say, and no other module is likely to have the name.
        Imported::Unknown => !is_boot(moved),
    };
    let imports = module.nodes(module.imports());
    let imports: Vec<&Import> = imports
        .filter(|it| module.name(it.module) == old && is_meant(package_of(source, it)))
        .collect();
    let header = module.header().filter(|_| open.path == moved);

    if is_left_out(source, old) && (header.is_some() || is_meant(None)) {
        let old = quoted(old);
        return Err(format!("a branch of CPP that is not taken names {old}").into());
    }
    if !module.broken_imports.is_empty() && is_meant(None) {
        return Err("an import has a syntax error".into());
    }
    let mut names: Vec<Name> = imports.iter().map(|it| it.module).collect();
    names.extend(header.map(|it| it.name));
    if names.iter().any(|name| !source.is_plain(name.span)) {
        return Err(format!("a macro writes {}", quoted(old)).into());
    }
    let mut edits: Vec<Edit> = names.iter().map(|it| Edit::new(it.span, new)).collect();

    let unaliased: Vec<&Import> = imports
        .into_iter()
        .filter(|it| it.alias.is_none())
        .collect();
    if header.is_none() && unaliased.is_empty() {
        return Ok(edits);
    }
    let requalified = Scene::open(open, Span::at(0), |scene| {
        qualifiers::edits(open.analysis, &scene.evidence, old, new)
    });
    match requalified.unwrap_or(Err("it is not checked".into())) {
        Ok(more) => edits.extend(more),
        Err(why) if header.is_some() => return Err(why),
        // Where not every use can be seen, the old qualifier has to go on working.
        Err(_) => edits.extend(unaliased.iter().map(|it| alias(source, it, old))),
    }
    Ok(edits)
}

/// Gives an import that has no alias one.
pub(super) fn alias(source: SourceText<'_>, import: &Import, alias: &str) -> Edit {
    let mut end = import.module.span.end;
    if import.qualified_after {
        end = source.token_after(end).map_or(end, |it| it.span.end);
    }
    Edit::new(Span::at(end), format!(" as {alias}"))
}

fn try_on_copy(
    workspace: &Workspace,
    moves: &[Move],
    packages: &[Change],
    touched: &[Touched],
) -> Result<(), Refusal> {
    let mut copy = workspace.scratch_copy();
    for Change { path, text, edits } in packages {
        let whole = Span::of(0..text.len());
        let edited = crate::syntax::text::offsets::apply(text, whole, edits);
        copy.set_text(path, Some(edited));
    }
    // An empty file is no module that can be imported.
    for moved in moves {
        copy.set_text(&moved.from, Some(String::new()));
    }
    let mut paths = Vec::new();
    for module in touched {
        let moved = moves.iter().find(|it| it.from == module.path);
        let path = moved.map_or(&module.path, |it| &it.to);
        if moved.is_some() || !module.new.edits.is_empty() {
            copy.set_text(path, Some(module.new.code.text.clone()));
        }
        paths.push(path.clone());
    }

    let names: Vec<(String, String)> = moves.iter().filter_map(|it| it.names.clone()).collect();
    for (module, after) in touched.iter().zip(copy.analyse_all(&paths)) {
        let trial = Trial {
            before: &module.before,
            after: &after.ok_or_else(|| format!("{} cannot be read", file_name(&module.path)))?,
            code: &module.new.code,
            leeway: Leeway {
                moved: &names,
                ..Leeway::default()
            },
        };
        trial.judge().map_err(|why| why.in_file(&module.path))?;
    }
    Ok(())
}

pub(super) fn file_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default();
    name.to_string_lossy().into_owned()
}
