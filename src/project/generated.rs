//! Stand-ins for the modules that a build writes: those of Cabal, Alex and Happy.

use std::path::{Path, PathBuf};

const PATHS: &str = "version :: Version
getBinDir, getLibDir, getDynLibDir, getDataDir, getLibexecDir, getSysconfDir :: IO FilePath
getDataFileName :: FilePath -> IO FilePath";

const PACKAGE_INFO: &str = "version :: Version\nname, synopsis, copyright, homepage :: String";

/// A path for a module that Cabal writes for the package in `package_file`. No file can have it.
pub(super) fn cabal_module(package_file: &Path, package: &str, module: &str) -> Option<PathBuf> {
    let own = ["Paths_", "PackageInfo_"]
        .iter()
        .find_map(|start| module.strip_prefix(start))?;
    (own == package.replace('-', "_")).then(|| package_file.join(module))
}

/// The signatures of the module at a path that [`cabal_module`] gave.
pub(super) fn cabal_text(path: &Path) -> Option<String> {
    let module = path
        .file_name()?
        .to_str()
        .filter(|_| path.parent().is_some_and(super::is_package_file))?;
    let signatures = if module.starts_with("Paths_") {
        PATHS
    } else {
        PACKAGE_INFO
    };
    Some(format!(
        "{{-# LANGUAGE NoImplicitPrelude, PackageImports #-}}\nmodule {module} where\n\
         import \"base\" Data.Version (Version)\nimport \"base\" Prelude (FilePath, IO, String)\n{signatures}\n"
    ))
}

/// Whether a file is a grammar for Happy or a lexer for Alex.
pub(super) fn is_grammar(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension == "x" || extension == "y")
}

pub(super) fn is_hsc(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "hsc")
}

/// The Haskell before and after the rules of a grammar, each line in its place. Each stands between braces that start
/// a line.
pub(super) fn grammar_text(text: &str) -> String {
    let lines: Vec<&str> = text.lines().collect();
    let is_mark = |line: &str, brace: char| {
        line.strip_prefix(brace)
            .is_some_and(|rest| !rest.starts_with('-'))
    };
    let next = |from: usize, brace: char| {
        (from..lines.len()).find(|&number| is_mark(lines[number], brace))
    };
    let header = next(0, '{')
        .and_then(|open| Some(open..next(open, '}')?))
        .unwrap_or_default();
    let close = (header.end + 1..lines.len()).rfind(|&number| is_mark(lines[number], '}'));
    let is_last = |&close: &usize| {
        lines[close + 1..]
            .iter()
            .all(|line| line.trim().is_empty() || line.starts_with("--"))
    };
    let open = |close: usize| {
        Some((header.end + 1..close).rfind(|&number| lines[number].trim_end() == "{")?..close)
    };
    let trailer = close.filter(is_last).and_then(open).unwrap_or_default();
    let kept = |(number, line): (usize, &&str)| match [&header, &trailer]
        .into_iter()
        .find(|it| it.contains(&number))
    {
        Some(block) if block.start == number => format!(" {}\n", &line[1..]),
        Some(_) => format!("{line}\n"),
        None => "\n".to_owned(),
    };
    lines.iter().enumerate().map(kept).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_grammar_keeps_its_header_and_trailer_on_their_lines() {
        let grammar = "{\nmodule P where\n}\n%name p\n%%\nA : 'a'\n  { 1 }\n{\np :: Int\n}\n";
        assert_eq!(
            grammar_text(grammar),
            " \nmodule P where\n\n\n\n\n\n \np :: Int\n\n"
        );
        assert_eq!(grammar_text("%%\nA : 'a' { 1 }\n"), "\n\n");
    }
}
