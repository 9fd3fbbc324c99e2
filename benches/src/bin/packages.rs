//! Times `offside check` beside `ghc --make -fno-code` on the libraries of whole packages, in one run.
//!
//! To get Cabal's own flags, this program is given to `cabal repl` as its GHC. It passes each call on to the real one,
//! except the call that would start GHCi, whose arguments it keeps.

use offside_bench::{Cost, Result};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const USAGE: &str = "usage: packages [--only LIST] [--repository DIR] OFFSIDE FOLDER...

Each FOLDER holds a package whose dependencies are installed. `ghc`, `ghc-pkg` and `cabal` must be on the PATH.
LIST has the absolute path of a module on each line. Any other module is only read if one of those imports it.
DIR has archives of the dependencies. With it, what is timed is an index from their source, and a check with that.";

/// Set while this program stands in for GHC. It names the file for the arguments.
const RECORD: &str = "OFFSIDE_BENCH_RECORD";
const ROUNDS: usize = 9;

struct Row {
    modules: usize,
    ghc: Cost,
    one_thread: Cost,
    two_threads: Cost,
}

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    if let Some(record) = env::var_os(RECORD) {
        return stand_in(&arguments, record.as_ref());
    }
    let (only, arguments) = match &arguments[..] {
        [flag, list, rest @ ..] if flag == "--only" => (Some(fs::read_to_string(list)?), rest),
        all => (None, all),
    };
    let (repository, arguments) = match arguments {
        [flag, folder, rest @ ..] if flag == "--repository" => {
            (Some(fs::canonicalize(folder)?), rest)
        }
        all => (None, all),
    };
    let is_wanted = |file: &Path| {
        only.as_ref()
            .is_none_or(|list| list.lines().any(|line| file == Path::new(line)))
    };
    let Some((offside, folders @ [_, ..])) = arguments.split_first() else {
        eprintln!("{USAGE}");
        std::process::exit(2);
    };
    let offside = fs::canonicalize(offside)?;
    if let Some(repository) = repository {
        for folder in folders {
            from_source(
                &offside,
                &fs::canonicalize(folder)?,
                &repository,
                &is_wanted,
            )?;
        }
        return Ok(());
    }
    println!(
        "| Package | Modules | GHC, s | offside, ms | Faster by | GHC, MB | offside, MB | Two threads |"
    );
    let mut rows = Vec::new();
    for folder in folders {
        let folder = fs::canonicalize(folder)?;
        let name = folder.file_name().unwrap_or_default().to_string_lossy();
        match measure(&offside, &folder, &is_wanted) {
            Ok(row) => {
                print(&name, &row);
                rows.push(row);
            }
            Err(error) => eprintln!("{name} is left out: {error}"),
        }
    }
    if rows.is_empty() {
        return Err("no package could be measured".into());
    }
    let total = |part: fn(&Row) -> Cost| Cost {
        seconds: rows.iter().map(|row| part(row).seconds).sum(),
        megabytes: rows
            .iter()
            .map(|row| part(row).megabytes)
            .fold(0.0, f64::max),
    };
    let (ghc, one_thread, two_threads) = (
        total(|it| it.ghc),
        total(|it| it.one_thread),
        total(|it| it.two_threads),
    );
    print(
        "All",
        &Row {
            modules: rows.iter().map(|row| row.modules).sum(),
            ghc,
            one_thread,
            two_threads,
        },
    );
    Ok(())
}

fn print(
    name: &str,
    Row {
        modules,
        ghc,
        one_thread: ours,
        two_threads,
    }: &Row,
) {
    let times = format!(
        "{:.1} | {:.0} | {:.0}×",
        ghc.seconds,
        ours.seconds * 1e3,
        ghc.seconds / ours.seconds
    );
    let memory = format!("{:.0} | {:.0}", ghc.megabytes, ours.megabytes);
    println!(
        "| {name} | {modules} | {times} | {memory} | {:.2}× |",
        ours.seconds / two_threads.seconds
    );
}

fn stand_in(arguments: &[String], record: &Path) -> Result<()> {
    // Cabal also asks GHCi small questions, but names a unit only when it loads the package.
    let has = |flag: &str| arguments.iter().any(|argument| argument == flag);
    if has("--interactive") && has("-this-unit-id") {
        return Ok(fs::write(record, arguments.join("\n"))?);
    }
    Err(Command::new("ghc").args(arguments).exec().into())
}

/// The arguments with which Cabal would load the library of a package. All that it makes goes into `scratch`.
fn cabal_arguments(folder: &Path, scratch: &Path) -> Result<Vec<String>> {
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
fn source_folders(folder: &Path, arguments: &[String]) -> Vec<PathBuf> {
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
fn source(roots: &[PathBuf], argument: &str) -> Option<PathBuf> {
    let stems = roots
        .iter()
        .filter(|_| argument.starts_with(char::is_uppercase))
        .map(|it| it.join(argument.replace('.', "/")));
    stems
        .flat_map(|stem| ["hs", "lhs"].map(|it| stem.with_extension(it)))
        .find(|path| path.is_file())
}

/// GHC's check of the library of a package, and the files that it was given.
fn ghc_check(folder: &Path, is_wanted: &dyn Fn(&Path) -> bool) -> Result<(Cost, Vec<PathBuf>)> {
    let scratch = tempfile::tempdir()?;
    let mut arguments = cabal_arguments(folder, scratch.path())?;
    let roots = source_folders(folder, &arguments);
    arguments.retain(|argument| source(&roots, argument).is_none_or(|file| is_wanted(&file)));
    let files: Vec<PathBuf> = arguments
        .iter()
        .filter_map(|argument| source(&roots, argument))
        .collect();

    let mut ghc = Command::new("ghc");
    let ghc = Cost::of(
        ghc.arg("--make")
            .args(&arguments)
            .args(["-fno-code", "-Wwarn"])
            .current_dir(folder),
        0,
    )?;
    Ok((ghc, files))
}

/// Times a cold index from source beside GHC, and a check with it beside one with GHC's index.
fn from_source(
    offside: &Path,
    folder: &Path,
    repository: &Path,
    is_wanted: &dyn Fn(&Path) -> bool,
) -> Result<()> {
    let (ghc, files) = ghc_check(folder, is_wanted)?;
    let version = Command::new("ghc")
        .arg("--numeric-version")
        .output()?
        .stdout;
    let version = String::from_utf8(version)?;
    let built = tempfile::tempdir()?;
    let read = tempfile::tempdir()?;
    let command = |cache: &Path, name: &str| {
        let mut command = Command::new(offside);
        command
            .arg(name)
            .env("OFFSIDE_CACHE", cache)
            .current_dir(folder);
        command
    };
    Cost::of(&mut command(built.path(), "index"), 0)?;
    let mut index = command(read.path(), "index");
    index.args([
        "--from-source",
        "--ghc-version",
        version.trim(),
        "--repository",
    ]);
    let index = Cost::of(index.arg(repository), 0)?;
    let checks = [built.path(), read.path()].map(|cache| {
        let mut check = command(cache, "check");
        check.arg("-j1").args(&files).env("OFFSIDE_NO_CACHE", "1");
        check
    });
    let [with_built, with_read] = Cost::race(checks, 0, ROUNDS)?;
    let row = |what: &str, cost: Cost, peer: Cost| {
        let share = cost.seconds / peer.seconds;
        println!(
            "| {what} | {:.2} | {:.0} | {share:.2} |",
            cost.seconds, cost.megabytes
        );
    };
    println!(
        "| {} | Seconds | MB | Share of the row above |",
        folder.display()
    );
    row("`ghc -fno-code`", ghc, ghc);
    row("`offside index` from source, cold", index, ghc);
    row("`offside check` with GHC's index", with_built, with_built);
    row(
        "`offside check` with the index from source",
        with_read,
        with_built,
    );
    Ok(())
}

fn measure(offside: &Path, folder: &Path, is_wanted: &dyn Fn(&Path) -> bool) -> Result<Row> {
    let (ghc, files) = ghc_check(folder, is_wanted)?;
    Cost::of(Command::new(offside).arg("index").current_dir(folder), 0)?;
    let check = |threads: &str| {
        let mut command = Command::new(offside);
        command
            .args(["check", threads])
            .args(&files)
            .current_dir(folder);
        command
    };
    let [one_thread, two_threads] = Cost::race([check("-j1"), check("-j2")], 0, ROUNDS)?;
    Ok(Row {
        modules: files.len(),
        ghc,
        one_thread,
        two_threads,
    })
}
