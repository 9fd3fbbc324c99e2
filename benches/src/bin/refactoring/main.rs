//! Applies each refactoring at random places of a package, and asks GHC about each result.
//! `docs/refactoring.md` has the method.

mod ghc;
mod places;
mod server;

use ghc::Ghc;
use offside_bench::Result;
use offside_bench::cabal::{RECORD, cabal_arguments, source, source_folders, stand_in};
use places::{KINDS, Place, Source};
use server::{Change, Server};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const USAGE: &str = "usage: refactoring OFFSIDE PACKAGE SCRATCH COUNT SEED [KIND...]

PACKAGE is copied into the folder SCRATCH, which also keeps what GHC has accepted, so that a second run is short.
Each refusal and each result that GHC rejects goes to standard error. With SHOW=1, so does each result.";

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    if let Some(record) = env::var_os(RECORD) {
        return stand_in(&arguments, Path::new(&record));
    }
    let [offside, package, scratch, count, seed, wanted @ ..] = &arguments[..] else {
        eprintln!("{USAGE}");
        return Err("no input".into());
    };
    fs::create_dir_all(scratch)?;
    let scratch = fs::canonicalize(scratch)?;
    let folder = scratch.join("package");
    copy(Path::new(package), &folder)?;
    let flags = cabal_arguments(&folder, &scratch)?;
    let sources = sources(&folder, &flags)?;
    Command::new(offside)
        .arg("index")
        .current_dir(&folder)
        .output()?;

    // The server has ended before any file changes.
    let mut server = Server::start(offside)?;
    let mut rounds = Vec::new();
    for &kind in KINDS
        .iter()
        .filter(|it| wanted.is_empty() || wanted.iter().any(|name| name == it.name()))
    {
        let mut places: Vec<Place> = sources.iter().flat_map(|it| kind.places(it)).collect();
        let all = places.len();
        fastrand::Rng::with_seed(seed.parse()?).shuffle(&mut places);
        places.truncate(count.parse()?);
        let mut offered = Vec::new();
        for (number, place) in places.iter().enumerate() {
            match server.ask(kind, place, number)? {
                Ok(changes) => offered.push((place.clone(), changes)),
                Err(why) => eprintln!("REFUSED {} at {place}: {why}", kind.name()),
            }
        }
        rounds.push((kind, all, places.len(), offered));
    }
    drop(server);

    let mut ghc = Ghc::start(&folder, &scratch, &flags)?;
    expect_strict(&mut ghc, &sources[0].path)?;
    println!("| Refactoring | Places | Tried | Offered | Accepted by GHC |\n|---|---|---|---|---|");
    for (kind, all, tried, offered) in rounds {
        let mut accepted = 0;
        for (place, changes) in &offered {
            if env::var_os("SHOW").is_some() {
                eprintln!("RESULT {} at {place}", kind.name());
                changes.iter().for_each(show);
            }
            match ghc.verdict(changes, &kind.modules_to_load(place, &sources))? {
                Ok(()) => accepted += 1,
                Err(said) => eprintln!("REJECTED {} at {place}:\n{said}", kind.name()),
            }
        }
        println!(
            "| {} | {all} | {tried} | {} | {accepted} |",
            kind.name(),
            offered.len()
        );
    }
    Ok(())
}

/// A GHC that took everything would make every figure perfect.
fn expect_strict(ghc: &mut Ghc, path: &Path) -> Result<()> {
    let before = fs::read_to_string(path)?;
    let change = Change {
        path: path.to_owned(),
        new_path: path.to_owned(),
        after: format!("{before}\nillTyped = if 'a' then () else ()\n"),
        before,
    };
    match ghc.verdict(&[change], &[path.to_owned()])? {
        Ok(()) => Err("GHC accepts a type error".into()),
        Err(_) => Ok(()),
    }
}

fn copy(original: &Path, folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    for entry in walkdir::WalkDir::new(original)
        .follow_links(true)
        .into_iter()
        .flatten()
    {
        let target = folder.join(entry.path().strip_prefix(original)?);
        match entry.file_type().is_dir() {
            true => fs::create_dir_all(target)?,
            false => fs::write(target, fs::read(entry.path())?)?,
        }
    }
    Ok(())
}

/// The modules of the library.
fn sources(folder: &Path, flags: &[String]) -> Result<Vec<Source>> {
    let roots = source_folders(folder, flags);
    let mut files: Vec<(&String, PathBuf)> = flags
        .iter()
        .filter_map(|it| Some((it, source(&roots, it)?)))
        .collect();
    files.sort();
    let read =
        |(name, path): (&String, PathBuf)| Ok(Source::new(name, fs::read_to_string(&path)?, path));
    files.into_iter().map(read).collect()
}

/// The lines of a file from the first that has changed to the last.
fn show(change: &Change) {
    let old: Vec<&str> = change.before.lines().collect();
    let new: Vec<&str> = change.after.lines().collect();
    let same = old
        .iter()
        .zip(&new)
        .take_while(|(old, new)| old == new)
        .count();
    let ends = old[same..].iter().rev().zip(new[same..].iter().rev());
    let same_end = ends.take_while(|(old, new)| old == new).count();
    for (mark, lines) in [('-', &old), ('+', &new)] {
        for line in &lines[same..lines.len() - same_end] {
            eprintln!("{mark} {line}");
        }
    }
}
