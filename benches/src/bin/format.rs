//! Times `offside format` against Ormolu on a folder, and on generated code of growing size.

use offside_bench::{Cost, Result};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const USAGE: &str = "usage: format OFFSIDE [FOLDER]";
const ROUNDS: usize = 3;

/// A name, the smaller size, and the text: a start, a repeated part, a middle and a repeated end.
const SHAPES: &[(&str, usize, [&str; 4])] = &[
    (
        "declarations",
        5_000,
        ["", "f :: Int\nf  = g 1 -- c\n", "", ""],
    ),
    ("imports", 10_000, ["", "import  A (b, a)\n", "", ""]),
    ("list", 10_000, ["x  = [0", "\n  , 1 -- c", "\n  ]", ""]),
    ("one line", 10_000, ["x  = [0", ", 1 {- é -}", "]", ""]),
    ("operators", 10_000, ["x  = 0", "\n  + a * b", "", ""]),
    ("statements", 10_000, ["x  = do", "\n a <- b", "\n a", ""]),
    (
        "fields",
        5_000,
        ["data  T = T { a :: A", "\n -- ^ c\n , a :: A", "}", ""],
    ),
    (
        "conditionals",
        5_000,
        [
            "{-# LANGUAGE CPP #-}\n",
            "f  = 1\n#if A\n  + 1\n#endif\n",
            "",
            "",
        ],
    ),
    (
        "one declaration",
        5_000,
        [
            "{-# LANGUAGE CPP #-}\nf  = do\n",
            "    a\n#if A\n    b\n#endif\n",
            "",
            "",
        ],
    ),
    ("string gaps", 10_000, ["x  = \"", "1\\ \\", "\"", ""]),
    ("parentheses", 2_000, ["x  = ", "(", "a", ")"]),
    ("lambdas", 2_000, ["x  = ", "\\a -> f $ ", "a", ""]),
    ("arrows", 2_000, ["x  :: ", "a -> ", "a", ""]),
    ("broken nesting", 300, ["x  = ", "[a,\n ", "a", "]"]),
];

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match &arguments[..] {
        [offside] => growth(offside),
        [offside, folder] => against_ormolu(offside, Path::new(folder)),
        _ => Err(USAGE.into()),
    }
}

/// `--check` formats and verifies each file, and leaves it as it is for the next round.
fn check(offside: &str, files: &[PathBuf]) -> Command {
    let mut command = Command::new(offside);
    command
        .args(["format", "--check", "--style", "ormolu", "-j1"])
        .args(files);
    command
}

fn against_ormolu(offside: &str, folder: &Path) -> Result<()> {
    let mut files = Vec::new();
    let mut bytes = 0;
    for entry in walkdir::WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        // Ormolu refuses some of the files that use CPP.
        if path.extension().is_some_and(|it| it == "hs")
            && !fs::read_to_string(&path)?.contains("\n#")
        {
            bytes += path.metadata()?.len();
            files.push(path);
        }
    }
    let theirs = Cost::of(Command::new("ormolu").args(&files), 0)?;
    let [ours] = Cost::race([check(offside, &files)], 1, ROUNDS)?;
    println!("{} files, {:.2} MB", files.len(), bytes as f64 / 1e6);
    for (name, cost) in [("ormolu", theirs), ("offside", ours)] {
        println!("{name:8} {:7.3} s {:6.1} MB", cost.seconds, cost.megabytes);
    }
    println!(
        "{:.0} times as fast, in 1/{:.1} of the memory",
        theirs.seconds / ours.seconds,
        theirs.megabytes / ours.megabytes
    );
    Ok(())
}

fn growth(offside: &str) -> Result<()> {
    let folder = tempfile::tempdir()?;
    println!("{:16} {:>10} {:>10}", "at 10 times", "time", "output");
    for &(name, size, [start, opening, middle, closing]) in SHAPES {
        let measure = |count: usize| -> Result<(f64, f64)> {
            let text = format!(
                "{start}{}{middle}{}\n",
                opening.repeat(count),
                closing.repeat(count)
            );
            let path = folder.path().join("A.hs");
            fs::write(&path, &text)?;
            let [cost] = Cost::race([check(offside, std::slice::from_ref(&path))], 1, ROUNDS)?;
            let mut print = Command::new(offside);
            print
                .args(["format", "--style", "ormolu", "-"])
                .stdin(fs::File::open(&path)?);
            let length = print.output()?.stdout.len().max(text.len());
            Ok((cost.seconds, length as f64))
        };
        let small = measure(size)?;
        let large = measure(size * 10)?;
        println!(
            "{name:16} {:9.1}x {:9.1}x",
            large.0 / small.0,
            large.1 / small.1
        );
    }
    Ok(())
}
