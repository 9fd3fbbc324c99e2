//! Counts the instructions and the allocations of each phase of a check. Unlike times, those do not vary with the machine.

use offside_bench::{NO_CACHE, Result};
use std::fs;
use std::process::{Command, Stdio};

const USAGE: &str = "usage: phases OFFSIDE PATH...

It runs `offside check -j1 PATH...` under valgrind's callgrind. OFFSIDE is a plain release build: link-time optimisation
would merge the phases.";

/// Each phase, and the functions that do its work. On valid code, none of them calls another.
const PHASES: [(&str, &[&str]); 6] = [
    (
        "CPP, parsing and fixity",
        &[
            "offside::syntax::parse::parse_until",
            "offside::syntax::parse::Unresolved::resolve",
        ],
    ),
    ("Extensions in use", &["offside::check::gates::check"]),
    (
        "Names",
        &[
            "offside::check::scope::declare::declare",
            "offside::check::scope::resolve::resolve",
            "offside::check::scope::exports::exports",
        ],
    ),
    (
        "Declarations and signatures",
        &["offside::check::infer::heads"],
    ),
    ("Bodies", &["offside::check::infer::Bodies::check"]),
    ("Warnings", &["offside::warn::warnings"]),
];

const ALLOCATORS: [&str; 3] = ["malloc", "calloc", "realloc"];

/// An allocation is put down to the phase that is among this many of its callers.
const CALLERS: usize = 1_000;

#[derive(Clone, Copy, Default)]
struct Count {
    instructions: u64,
    allocations: u64,
}

#[derive(Default)]
struct Counts {
    phases: [Count; PHASES.len()],
    all: Count,
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [offside, paths @ ..] = &arguments[..] else {
        eprintln!("{USAGE}");
        std::process::exit(2);
    };
    let scratch = tempfile::tempdir()?;
    let profile = scratch.path().join("profile");
    let status = Command::new("valgrind")
        .args(["--quiet", "--tool=callgrind", "--compress-strings=no"])
        .arg(format!("--callgrind-out-file={}", profile.display()))
        .args(ALLOCATORS.map(|name| format!("--separate-callers{CALLERS}={name}")))
        .args([offside, "check", "-j1"])
        .args(paths)
        .env(NO_CACHE, "1")
        .stdout(Stdio::null())
        .status()?;
    if !status.success() {
        return Err(format!("the check ended with {status}").into());
    }

    let Counts { phases, all } = read(&fs::read_to_string(profile)?)?;
    let print = |name: &str, count: Count| {
        let share = 100.0 * count.instructions as f64 / all.instructions as f64;
        let (millions, thousands) = (count.instructions / 1_000_000, count.allocations / 1_000);
        println!("| {name} | {millions} | {share:.0}% | {thousands} |");
    };
    println!("| Phase | Instructions, millions | Share | Allocations, thousands |");
    let mut rest = all;
    for ((name, _), count) in PHASES.into_iter().zip(phases) {
        if count.instructions == 0 {
            return Err(format!("no function of the phase \"{name}\" was called").into());
        }
        rest.instructions = rest.instructions.saturating_sub(count.instructions);
        rest.allocations -= count.allocations;
        print(name, count);
    }
    print("Files, packages, interfaces and output", rest);
    print("All", all);
    Ok(())
}

fn phase_of(function: &str) -> Option<usize> {
    PHASES
        .iter()
        .position(|(_, functions)| functions.contains(&function))
}

/// In callgrind's format a call is three lines: `cfn=CALLEE`, `calls=COUNT PLACE` and `PLACE INSTRUCTIONS`.
fn read(profile: &str) -> Result<Counts> {
    let number = |text: &str, position: usize| -> Result<u64> {
        let word = text.split_whitespace().nth(position);
        Ok(word.ok_or("the profile lacks a number")?.parse()?)
    };
    let mut counts = Counts::default();
    let mut callee = "";
    let mut lines = profile.lines();
    while let Some(line) = lines.next() {
        if let Some(total) = line.strip_prefix("totals:") {
            counts.all.instructions = number(total, 0)?;
        } else if let Some(name) = line.strip_prefix("cfn=") {
            callee = name;
        } else if let Some(calls) = line.strip_prefix("calls=") {
            let cost = lines.next().unwrap_or_default();
            // The callers of an allocator follow its name, each after a prime.
            let mut chain = callee.split('\'');
            if let Some(phase) = phase_of(callee) {
                counts.phases[phase].instructions += number(cost, 1)?;
            } else if chain.next().is_some_and(|it| ALLOCATORS.contains(&it)) {
                let calls = number(calls, 0)?;
                counts.all.allocations += calls;
                if let Some(phase) = chain.find_map(phase_of) {
                    counts.phases[phase].allocations += calls;
                }
            }
        }
    }
    Ok(counts)
}
