//! The flags that Cabal gives GHC for a package.
//!
//! To get them, the running program is given to `cabal repl` as its GHC. It passes each call on to the real one,
//! except the call that would start GHCi, whose arguments it keeps.

use crate::Result;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// Set while this program stands in for GHC. It names the file for the arguments.
pub const RECORD: &str = "OFFSIDE_BENCH_RECORD";

pub fn stand_in(arguments: &[String], record: &Path) -> Result<()> {
    // Cabal also asks GHCi small questions, but names a unit only when it loads the package.
    let has = |flag: &str| arguments.iter().any(|argument| argument == flag);
    if has("--interactive") && has("-this-unit-id") {
        return Ok(fs::write(record, arguments.join("\n"))?);
    }
    Err(Command::new("ghc").args(arguments).exec().into())
}

/// The arguments with which Cabal would load the library of a package. All that it makes goes into `scratch`.
pub fn cabal_arguments(folder: &Path, scratch: &Path) -> Result<Vec<String>> {
    let [project, record, config] =
        ["cabal.project", "arguments", "config"].map(|name| scratch.join(name));
    fs::write(&project, format!("packages: {folder:?}\n"))?;
    // With no repository, the installed libraries are the only choice.
    fs::write(&config, "")?;
    let package = fs::read_dir(folder)?.flatten().map(|entry| entry.path());
    let package = package
        .filter(|path| path.extension().is_some_and(|it| it == "cabal"))
        .min();
    let name = package
        .as_ref()
        .and_then(|path| path.file_stem())
        .ok_or("there is no .cabal file")?;
    let mut cabal = Command::new("cabal");
    cabal.args([
        "repl",
        "--offline",
        "--allow-newer",
        "--allow-older",
        "-O0",
        "--with-hc-pkg=ghc-pkg",
    ]);
    cabal
        .arg(format!("lib:{}", name.display()))
        .arg("--with-compiler")
        .arg(env::current_exe()?);
    let output = cabal
        .current_dir(scratch)
        .env("CABAL_DIR", scratch)
        .env(RECORD, &record)
        .output()?;
    let failure = |_| {
        format!(
            "cabal did not load it:\n{}",
            String::from_utf8_lossy(&output.stderr)
        )
    };
    let arguments = fs::read_to_string(record).map_err(failure)?;
    Ok(arguments
        .lines()
        .filter(|argument| *argument != "--interactive")
        .map(str::to_owned)
        .collect())
}

/// Where GHC looks for modules, but for where Cabal has generated some.
pub fn source_folders(folder: &Path, arguments: &[String]) -> Vec<PathBuf> {
    let roots = arguments
        .iter()
        .filter_map(|argument| argument.strip_prefix("-i"))
        .filter(|it| !it.is_empty());
    roots
        .map(|root| folder.join(root))
        .filter(|root| root.starts_with(folder))
        .collect()
}

/// The file of the module that an argument names, if it names one.
pub fn source(roots: &[PathBuf], argument: &str) -> Option<PathBuf> {
    let stems = roots
        .iter()
        .filter(|_| argument.starts_with(char::is_uppercase))
        .map(|it| it.join(argument.replace('.', "/")));
    stems
        .flat_map(|stem| ["hs", "lhs"].map(|it| stem.with_extension(it)))
        .find(|path| path.is_file())
}

/// A module's name is the only kind of argument that has a capital first and follows no flag that takes a value.
pub fn without_modules(arguments: &[String]) -> Vec<String> {
    const TAKE_NAMES: [&str; 4] = ["-package-id", "-this-unit-id", "-package", "-main-is"];
    let mut previous = "";
    let mut flags = Vec::new();
    for argument in arguments {
        if !argument.starts_with(char::is_uppercase) || TAKE_NAMES.contains(&previous) {
            flags.push(argument.clone());
        }
        previous = argument;
    }
    flags
}
