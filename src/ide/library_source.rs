//! Where a name from a library is defined: in its source if cabal has downloaded that, or else in a listing.

use super::Source;
use super::declared::declared;
use crate::check::Symbol;
use crate::libraries::Cache;
use crate::project::Workspace;
use crate::source::limits;
use crate::source::{Span, decode};
use crate::syntax::options::Options;
use crate::syntax::parse_program_with;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

/// A read-only file in the cache, its text, and the place of the symbol in it.
pub(crate) fn definition(
    workspace: &Workspace,
    from: &Path,
    symbol: &Symbol,
) -> Option<(Source, Span)> {
    let (version, exporter) = workspace.library_home(from, symbol);
    let release = version.as_ref().map_or_else(
        || symbol.package.to_string(),
        |version| format!("{}-{version}", symbol.package),
    );
    let is_plain = |name: &str| {
        !name.is_empty()
            && !name.starts_with('.')
            && name
                .chars()
                .all(|c| c.is_alphanumeric() || "._-'".contains(c))
    };
    let folder = Cache::of_user()
        .filter(|_| is_plain(&release) && is_plain(&symbol.module))?
        .sources()
        .join(&release);
    let source = version.and_then(|version| {
        let (extension, text) = downloaded(&symbol.package, &version, &symbol.module)?;
        let parsed = parse_program_with(
            &text,
            &Options::default()
                .all_extensions(true)
                .literate(extension == "lhs"),
        );
        let span = declared(parsed.module(), &symbol.name, symbol.is_type)
            .or_else(|| line_of(&text, symbol));
        Some((
            format!("{}.{extension}", symbol.module),
            span.unwrap_or_default(),
            text,
        ))
    });
    let (name, span, text) = source.or_else(|| {
        let exporter = exporter.filter(|name| is_plain(name))?;
        let text = workspace.describe_module(from, &exporter)?;
        Some((format!("{exporter}.hsig"), line_of(&text, symbol)?, text))
    })?;
    let path = folder.join(name);
    keep(&path, &text).ok()?;
    Some((Source { path, text }, span))
}

/// The first line that starts like a declaration of the symbol.
fn line_of(text: &str, symbol: &Symbol) -> Option<Span> {
    let keywords: &[&str] = if symbol.is_type {
        &["data ", "newtype ", "class ", "type ", "family "]
    } else {
        &["", "pattern "]
    };
    let starts = keywords.iter().flat_map(|keyword| {
        [
            (format!("\n{keyword}"), " "),
            (format!("\n{keyword}("), ") "),
        ]
    });
    let at = starts
        .filter_map(|(before, after)| {
            Some(text.find(&format!("{before}{}{after}", symbol.name))? + before.len())
        })
        .min()?;
    Some(Span::of(at..at + symbol.name.len()))
}

/// The extension and the text of a module in an archive that cabal has kept. Nothing else in it is unpacked.
fn downloaded(package: &str, version: &str, module: &str) -> Option<(&'static str, String)> {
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
    let file = repositories
        .into_iter()
        .find_map(|repository| std::fs::File::open(repository.path().join(&name)).ok())?;
    let mut archive =
        tar::Archive::new(flate2::read::GzDecoder::new(file).take(limits::BUILD_FILE_SIZE));
    archive
        .entries()
        .ok()?
        .map_while(Result::ok)
        .find_map(|entry| {
            let path = entry.path().ok()?.into_owned();
            let extension = ["hs", "lhs", "hsc"]
                .into_iter()
                .find(|it| path.ends_with(format!("{}.{it}", module.replace('.', "/"))))?;
            let mut bytes = Vec::new();
            entry
                .take(limits::FILE_SIZE as u64)
                .read_to_end(&mut bytes)
                .ok()?;
            let text = decode(&bytes).into_owned();
            crate::syntax::edit::count_words(&text, module)
                .gt(&0)
                .then_some((extension, text))
        })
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
