//! Times `offside check` beside `ghc --make -fno-code` on the libraries of whole packages, in one run.

use offside_bench::cabal::{RECORD, cabal_arguments, source, source_folders, stand_in};
use offside_bench::{Cost, Result};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const USAGE: &str = "usage: packages [--only LIST] [--repository DIR] OFFSIDE FOLDER...

Each FOLDER holds a package whose dependencies are installed. `ghc`, `ghc-pkg` and `cabal` must be on the PATH.
LIST has the absolute path of a module on each line. Any other module is only read if one of those imports it.
DIR has archives of the dependencies. With it, what is timed is an index from their source, and a check with that.";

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
        check.arg("-j1").args(&files);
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
