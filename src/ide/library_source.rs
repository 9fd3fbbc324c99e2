//! Where a name from a library is defined: in its source if the index or cabal has that, or else in a listing.

use super::Source;
use super::navigation::Definition;
use crate::check::Symbol;
use crate::libraries::Cache;
use crate::project::Workspace;
use crate::source::{Span, decode, limits};
use crate::syntax::options::Options;
use crate::syntax::text::Passage;
use crate::syntax::text::declared::declared;
use crate::syntax::{Parsed, parse_program_with};
use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

/// A read-only file in the cache, and the place of the symbol in it.
pub(super) fn definition(
    workspace: &Workspace,
    from: &Path,
    symbol: &Symbol,
) -> Option<(Source, Span)> {
    let version = workspace.library_version(from, symbol);
    let release = match &version {
        Some(version) => format!("{}-{version}", symbol.package),
        None => symbol.package.to_string(),
    };
    if !is_file_name(&release) || !is_file_name(&symbol.module) {
        return None;
    }
    let folder = Cache::of_user()?.sources().join(release);
    let (source, span) = in_index(workspace, from, symbol, &folder)
        .or_else(|| in_archive(symbol, &version?, &folder).map(|it| (it.source, it.span)))
        .or_else(|| in_listing(workspace, from, symbol, &folder))?;
    keep(&source.path, &source.text).ok()?;
    Some((source, span))
}

/// An index is data, and no name in it may lead out of the cache.
fn is_file_name(name: &str) -> bool {
    let is_allowed = |c: char| c.is_alphanumeric() || "._-'".contains(c);
    !name.is_empty() && !name.starts_with('.') && name.chars().all(is_allowed)
}

/// The source that declares a name, to read. Nothing is written.
pub(super) fn declaration(
    workspace: &Workspace,
    from: &Path,
    symbol: &Symbol,
) -> Option<Definition> {
    indexed(workspace, from, symbol).or_else(|| {
        let version = workspace.library_version(from, symbol)?;
        let is_plain = is_file_name(&symbol.package) && is_file_name(&symbol.module);
        is_plain.then(|| in_archive(symbol, &version, Path::new("")))?
    })
}

/// Where a library that was indexed from source declares a name. The file is the cache's own.
fn indexed(workspace: &Workspace, from: &Path, symbol: &Symbol) -> Option<Definition> {
    let (path, (text, parsed, span)) = workspace.library_declaration(from, symbol)?;
    Some(Definition {
        parsed,
        source: Source { path, text },
        span,
    })
}

/// The editor gets a copy, since an edit to the cache's own file would spoil later indexes.
fn in_index(
    workspace: &Workspace,
    from: &Path,
    symbol: &Symbol,
    folder: &Path,
) -> Option<(Source, Span)> {
    let Definition { source, span, .. } = indexed(workspace, from, symbol)?;
    let extension = source.path.extension()?.to_str()?;
    let path = folder.join(format!("{}.{extension}", symbol.module));
    Some((Source { path, ..source }, span))
}

fn in_listing(
    workspace: &Workspace,
    from: &Path,
    symbol: &Symbol,
    folder: &Path,
) -> Option<(Source, Span)> {
    let exporter = workspace
        .library_exporter(from, symbol)
        .filter(|it| is_file_name(it))?;
    let listing = workspace.describe_module(from, &exporter)?;
    let span = listing.place(&symbol.name, symbol.is_type)?;
    let path = folder.join(format!("{exporter}.hsig"));
    Some((
        Source {
            path,
            text: listing.text,
        },
        span,
    ))
}

/// The symbol's module in an archive that cabal has kept. Nothing else in it is unpacked.
fn in_archive(symbol: &Symbol, version: &str, folder: &Path) -> Option<Definition> {
    let file = downloaded(&symbol.package, version)?;
    let unpacked = flate2::read::GzDecoder::new(file).take(limits::BUILD_FILE_SIZE);
    let mut archive = tar::Archive::new(unpacked);
    let stem = symbol.module.replace('.', "/");
    archive
        .entries()
        .ok()?
        .map_while(Result::ok)
        .find_map(|entry| {
            let name = entry.path().ok()?.into_owned();
            let extension = ["hs", "lhs", "hsc"]
                .into_iter()
                .find(|it| name.ends_with(format!("{stem}.{it}")))?;
            let mut bytes = Vec::new();
            entry
                .take(limits::FILE_SIZE as u64)
                .read_to_end(&mut bytes)
                .ok()?;
            let text = decode(&bytes).into_owned();
            let options = Options::default()
                .all_extensions(true)
                .literate(extension == "lhs");
            let parsed = parse_program_with(&text, &options);
            let span = place_in(&parsed, symbol)?;
            let path = folder.join(format!("{}.{extension}", symbol.module));
            let source = Source { path, text };
            Some(Definition {
                source,
                parsed,
                span,
            })
        })
}

/// `None` if this is another module, as `test/Data/Text.hs` may be.
fn place_in(parsed: &Parsed, symbol: &Symbol) -> Option<Span> {
    let module = parsed.module();
    if module
        .header()
        .is_some_and(|it| *module.name(it.name) != *symbol.module)
    {
        return None;
    }
    // The package's macros are not known here, so its definition may be in a branch that was left out.
    let defines_it = |passage: &&Passage| {
        let mut words = passage.words().iter();
        words.any(|word| word.indentation == Some(1) && word.is(&symbol.name))
    };
    let left_out = || {
        Some(Span::at(
            parsed
                .unread()
                .passages()
                .iter()
                .find(defines_it)?
                .span
                .start,
        ))
    };
    Some(
        declared(module, &symbol.name, symbol.is_type)
            .or_else(left_out)
            .unwrap_or_default(),
    )
}

/// The archive of a release, if cabal has it.
fn downloaded(package: &str, version: &str) -> Option<File> {
    let variable = |name: &str, rest: &str| {
        std::env::var_os(name).map(|folder| PathBuf::from(folder).join(rest))
    };
    let homes = [
        ("CABAL_DIR", "packages"),
        ("HOME", ".cabal/packages"),
        ("XDG_CACHE_HOME", "cabal/packages"),
        ("HOME", ".cache/cabal/packages"),
        ("APPDATA", "cabal/packages"),
    ];
    let repositories = homes
        .into_iter()
        .filter_map(|(name, rest)| variable(name, rest))
        .flat_map(std::fs::read_dir)
        .flatten()
        .flatten();
    let name = format!("{package}/{version}/{package}-{version}.tar.gz");
    repositories
        .into_iter()
        .find_map(|repository| File::open(repository.path().join(&name)).ok())
}

fn keep(path: &Path, text: &str) -> std::io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    if std::fs::read(path).is_ok_and(|kept| kept == text.as_bytes()) {
        return Ok(());
    }
    std::fs::create_dir_all(folder)?;
    let mut file = tempfile::NamedTempFile::new_in(folder)?;
    file.write_all(text.as_bytes())?;
    let mut permissions = file.as_file().metadata()?.permissions();
    permissions.set_readonly(true);
    file.as_file().set_permissions(permissions)?;
    file.persist(path)
        .map(drop)
        .map_err(|failure| failure.error)
}
