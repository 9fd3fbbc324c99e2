//! The step between the parse and the check that gives a tree the files which its splices name.

use super::call::{call_of, plain_string, without_parentheses};
use super::files::{NoFile, PackageFiles};
use crate::check::passes::module_name;
use crate::check::report::Report;
use crate::check::scope::{self, Imports, ResolvedImport, Supplied};
use crate::check::world::{Storage, World};
use crate::interface::{Entry, Space};
use crate::known::{FileUse, file_use};
use crate::syntax::Unresolved;
use crate::syntax::ast::{Content, DeclKind, Expr, ExprKind, Id, Module, Name, NamedFile};
use crate::syntax::extensions::Extension;

/// What the imported names in a module's splices mean. A splice cannot run any other.
struct Callees<'a> {
    module: &'a Module,
    sources: &'a [ResolvedImport<'a>],
    world: &'a World<'a>,
}

/// A string that a splice takes for a path.
struct FileRequest {
    literal: Id<Expr>,
    name: String,
    purpose: FileUse,
}

/// Attaches the files that the splices of a module name. Call it before the tree is resolved.
pub(crate) fn attach(tree: &mut Unresolved, supplied: &Supplied<'_>, imports: &dyn Imports) {
    let module = tree.module();
    let splices = splices_of(module);
    if splices.is_empty() {
        return;
    }
    let storage = Storage::default();
    let home = imports.blank_interface(module_name(module)).id;
    let libraries = imports.view().libraries();
    let world = World::new(home, libraries, supplied.modules.iter(), &storage);
    let sources = scope::sources(module, supplied, &mut Report::default());
    let callees = Callees {
        module,
        sources: &sources,
        world: &world,
    };
    let requests: Vec<FileRequest> = (splices.iter())
        .filter_map(|&splice| callees.file_requests(splice))
        .flatten()
        .collect();
    if let Some(files) = imports.files() {
        for request in requests {
            attach_files(tree.module_mut(), files, &request);
        }
    }
}

/// The splices and quasi-quotations at any depth, and the expressions that stand for declarations.
fn splices_of(module: &Module) -> Vec<Id<Expr>> {
    let has = |extension| module.has_extension(extension);
    if !has(Extension::TemplateHaskell) && !has(Extension::QuasiQuotes) {
        return Vec::new();
    }
    let is_marked = |id: &Id<Expr>| {
        matches!(
            module[*id].kind,
            ExprKind::Splice { typed: false, .. } | ExprKind::QuasiQuote { .. }
        )
    };
    let all = (0..module.all::<Expr>().len() as u32).map(Id::new);
    let mut found: Vec<Id<Expr>> = all.filter(is_marked).collect();
    for decl in module.nodes(module.declarations()) {
        if let DeclKind::Splice { expr } = decl.kind
            && !is_marked(&expr)
        {
            found.push(expr);
        }
    }
    found
}

impl<'a> Callees<'a> {
    fn entry(&self, name: Name) -> Option<&'a Entry> {
        let (qualifier, base) = self.module.split_name(name);
        let sources = self.sources.iter().filter(|it| it.answers_to(qualifier));
        let mut entries = sources.flat_map(|source| source.visible(Space::Value, base));
        entries.find(|entry| !entry.is_unknown())
    }

    /// The package that defines a name, and what it is called there.
    fn full_name(&self, name: Name) -> Option<(&'a str, &'a str)> {
        let entry = self.entry(name)?;
        Some((self.world.module(entry.id.module)?.package(), &entry.name))
    }

    fn file_requests(&self, splice: Id<Expr>) -> Option<Vec<FileRequest>> {
        let module = self.module;
        let (function, arguments) = call_of(module, splice)?;
        let (package, name) = self.full_name(function)?;
        let (position, purpose) = file_use(package, name)?;
        let argument = without_parentheses(module, *arguments.get(position)?);
        let literals = match module[argument].kind {
            ExprKind::List { items } => module.ids(items).collect(),
            _ => vec![argument],
        };
        let request = |literal: Id<Expr>| {
            Some(FileRequest {
                literal,
                name: plain_string(module, literal)?.to_owned(),
                purpose,
            })
        };
        literals.into_iter().map(request).collect()
    }
}

fn attach_files(module: &mut Module, files: &dyn PackageFiles, request: &FileRequest) {
    let name = &request.name;
    let found = match request.purpose {
        FileUse::Bytes => (files.find(name)).map(|()| vec![(name.clone(), Content::Unread)]),
        FileUse::Text => read(module, files, name).map(|content| vec![(name.clone(), content)]),
        FileUse::Folder { reads } => folder(module, files, name, reads),
    };
    let found = match found {
        Ok(found) => found,
        Err(NoFile::Missing) => vec![(name.clone(), Content::Missing)],
        Err(NoFile::OutOfSight) => Vec::new(),
    };
    let named = |(name, content): (String, Content)| NamedFile {
        literal: request.literal,
        name,
        content,
    };
    module.files.extend(found.into_iter().map(named));
}

fn read(module: &mut Module, files: &dyn PackageFiles, name: &str) -> Result<Content, NoFile> {
    let (path, text) = files.text(name)?;
    let text = module.attach_text(text.strip_prefix('\u{feff}').unwrap_or(&text));
    Ok(Content::Text {
        path,
        text: text.ok_or(NoFile::OutOfSight)?,
    })
}

/// A folder and then its files, with the text of those whose names end in `reads`.
fn folder(
    module: &mut Module,
    files: &dyn PackageFiles,
    name: &str,
    reads: Option<&str>,
) -> Result<Vec<(String, Content)>, NoFile> {
    let mut found = vec![(name.to_owned(), Content::Folder)];
    for inner in files.files_under(name)? {
        let inner = format!("{}/{inner}", name.trim_end_matches('/'));
        let content = match reads {
            Some(ending) if inner.ends_with(ending) => {
                read(module, files, &inner).map_err(|_| NoFile::OutOfSight)?
            }
            _ => Content::Unread,
        };
        found.push((inner, content));
    }
    Ok(found)
}
