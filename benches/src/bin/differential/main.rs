//! Compares offside with GHC on each module of a package's library, and on seeded edits of them.
//! Each disagreement is shrunk to a few lines.

mod edits;
mod package;
mod shrink;

use offside_bench::Result;
use offside_bench::cabal::{RECORD, stand_in};
use package::{Fault, Module, Package, Verdict};
use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

const USAGE: &str = "usage: differential [--edits N] [--seed N] [--shrink N] OFFSIDE FOLDER...

Each FOLDER holds a package whose dependencies are installed, and is never changed. `ghc`, `ghc-pkg` and `cabal` must be
on the PATH. GHC runs the package's Template Haskell, and Cabal its setup. The exit code is 1 if the two disagree.

  --edits N    how many edits to try in each package (20)
  --seed N     which edits (1)
  --shrink N   how many smaller texts to try for each disagreement (200)";

struct Settings {
    edits: usize,
    seed: u64,
    shrink_steps: usize,
    offside: PathBuf,
    folders: Vec<PathBuf>,
}

#[derive(Default)]
struct Tally {
    /// Those that GHC accepts as they stand.
    modules: usize,
    modules_with_errors: usize,
    modules_in_full: usize,
    valid_edits: usize,
    valid_edits_with_errors: usize,
    invalid_edits: usize,
    caught: usize,
    noted: usize,
    disagreements: usize,
}

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    if let Some(record) = env::var_os(RECORD) {
        return stand_in(&arguments, record.as_ref());
    }
    let Some(settings) = settings(&arguments) else {
        eprintln!("{USAGE}");
        std::process::exit(2);
    };
    let mut tallies = Vec::new();
    for folder in &settings.folders {
        match compare(&settings, folder) {
            Ok(tally) => {
                println!("{}: {tally}", folder.display());
                tallies.push(tally);
            }
            Err(error) => eprintln!("{} is left out: {error}", folder.display()),
        }
    }
    if tallies.is_empty() {
        return Err("no package could be compared".into());
    }
    let total = Tally::total(&tallies);
    println!("All {} packages: {total}", tallies.len());
    std::process::exit(i32::from(total.disagreements > 0));
}

fn settings(mut arguments: &[String]) -> Option<Settings> {
    let mut settings = Settings {
        edits: 20,
        seed: 1,
        shrink_steps: 200,
        offside: PathBuf::new(),
        folders: Vec::new(),
    };
    while let [flag, value, rest @ ..] = arguments
        && flag.starts_with("--")
    {
        match flag.as_str() {
            "--edits" => settings.edits = value.parse().ok()?,
            "--seed" => settings.seed = value.parse().ok()?,
            "--shrink" => settings.shrink_steps = value.parse().ok()?,
            _ => return None,
        }
        arguments = rest;
    }
    let [offside, folders @ ..] = arguments else {
        return None;
    };
    settings.offside = fs::canonicalize(offside).ok()?;
    settings.folders = folders.iter().map(PathBuf::from).collect();
    (!folders.is_empty()).then_some(settings)
}

fn compare(settings: &Settings, folder: &Path) -> Result<Tally> {
    let package = Package::copy(folder, &settings.offside)?;
    let modules = package.accepted_modules()?;
    let mut tally = Tally {
        modules: modules.len(),
        ..Tally::default()
    };
    // An edit says nothing about a module that has a false error already.
    let mut editable = Vec::new();
    for module in &modules {
        let ours = package.ask_offside(module, &module.text)?;
        match &ours {
            Verdict::Accepted => tally.modules_in_full += 1,
            Verdict::Noted(why) => println!("note in {}: {why}", module.name),
            Verdict::Rejected { .. } => tally.modules_with_errors += 1,
        }
        match Fault::between(&Verdict::Accepted, &ours) {
            Some(fault) => {
                tally.disagreements += 1;
                report(settings, &package, module, &module.text, &fault)?;
            }
            None => editable.push(module),
        }
    }

    let mut random = fastrand::Rng::with_seed(settings.seed);
    for _ in 0..settings.edits {
        let Some(module) = random.choice(&editable) else {
            break;
        };
        let Some(edit) = edits::random_edit(&module.text, &mut random) else {
            continue;
        };
        let ghc = package.ask_ghc(module, &edit.text)?;
        let ours = package.ask_offside(module, &edit.text)?;
        tally.count_edit(&ghc, &ours);
        if let Some(fault) = Fault::between(&ghc, &ours) {
            tally.disagreements += 1;
            println!("edit of {}: {}", module.name, edit.description);
            report(settings, &package, module, &edit.text, &fault)?;
        }
    }
    Ok(tally)
}

fn report(
    settings: &Settings,
    package: &Package,
    module: &Module,
    text: &str,
    fault: &Fault,
) -> Result<()> {
    println!("{fault} in {}", module.name);
    let small = shrink::shrink(text, settings.shrink_steps, &mut |text| {
        package.has_fault(module, text, fault)
    })?;
    for line in small.lines().filter(|line| !line.trim().is_empty()) {
        println!("    {line}");
    }
    Ok(())
}

impl Tally {
    fn count_edit(&mut self, ghc: &Verdict, ours: &Verdict) {
        let has_error = matches!(ours, Verdict::Rejected { .. });
        if matches!(ghc, Verdict::Rejected { .. }) {
            self.invalid_edits += 1;
            self.caught += usize::from(has_error);
            self.noted += usize::from(matches!(ours, Verdict::Noted(_)));
        } else {
            self.valid_edits += 1;
            self.valid_edits_with_errors += usize::from(has_error);
        }
    }

    fn total(tallies: &[Tally]) -> Tally {
        let sum = |part: fn(&Tally) -> usize| tallies.iter().map(part).sum();
        Tally {
            modules: sum(|it| it.modules),
            modules_with_errors: sum(|it| it.modules_with_errors),
            modules_in_full: sum(|it| it.modules_in_full),
            valid_edits: sum(|it| it.valid_edits),
            valid_edits_with_errors: sum(|it| it.valid_edits_with_errors),
            invalid_edits: sum(|it| it.invalid_edits),
            caught: sum(|it| it.caught),
            noted: sum(|it| it.noted),
            disagreements: sum(|it| it.disagreements),
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "{} modules, {} with an error, {} in full; ",
            self.modules, self.modules_with_errors, self.modules_in_full
        )?;
        write!(
            out,
            "{} valid edits, {} with an error; ",
            self.valid_edits, self.valid_edits_with_errors
        )?;
        write!(
            out,
            "{} invalid edits, {} caught, {} noted",
            self.invalid_edits, self.caught, self.noted
        )
    }
}
