//! Times offside beside other Haskell parsers, on one thread and in one run. `docs/performance.md` has the method.

mod inputs;
mod parsers;

use inputs::Input;
use offside_bench::{Cost, Result};
use parsers::{PARSERS, Parser};
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

const USAGE: &str = "usage: offside-bench FOLDER|LIST [--against COMMAND [--process OFFSIDE]] [--only PARSER]

LIST has a line for each file: its path, a tab, and its -X flags.
COMMAND reads such a list on standard input, and prints the seconds that it took to parse them all.
OFFSIDE is the program, whose `check --syntax-only -j1` on the same files is timed as a whole process.";

const ROUNDS: usize = 5;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let option = |name: &str| arguments.iter().skip_while(|word| *word != name).nth(1);
    let source = arguments
        .first()
        .ok_or_else(|| eprintln!("{USAGE}"))
        .map_err(|()| "no input")?;
    if let Some(name) = option("--memory") {
        return print_memory(source, name);
    }
    let inputs = inputs::load(source)?;
    let all: Vec<&Input> = inputs.iter().collect();
    let largest = inputs
        .iter()
        .max_by_key(|input| input.text.len())
        .ok_or("no Haskell files there")?;
    println!(
        "{} files, {:.1} MB; the largest is {} kB",
        all.len(),
        megabytes(&all),
        largest.text.len() / 1000
    );
    println!(
        "{:<22}{:>9}{:>10}{:>18}{:>22}",
        "parser", "accepts", "MB/s", "offside is faster", "peak on the largest"
    );

    let ours = &PARSERS[0];
    for parser in PARSERS
        .iter()
        .filter(|parser| option("--only").is_none_or(|only| only == parser.name))
    {
        let accepted: Vec<&Input> = inputs
            .iter()
            .filter(|input| (parser.accepts)(input))
            .collect();
        // A parser that stops at its first error would look fast on what it refuses.
        let timed: Vec<&Input> = if parser.stops_early {
            accepted
                .iter()
                .copied()
                .filter(|input| (ours.accepts)(input))
                .collect()
        } else {
            all.clone()
        };
        let (theirs, ours) = race(parser, ours, &timed);
        let share = 100.0 * accepted.len() as f64 / all.len() as f64;
        let peak =
            peak_kilobytes(&largest.line(), parser.name).map_or("unknown".to_owned(), |peak| {
                format!(
                    "{peak} kB, {:.1}×",
                    peak as f64 * 1024.0 / largest.text.len() as f64
                )
            });
        println!(
            "{:<22}{share:>8.1}%{:>10.1}{:>17.2}×{peak:>22}",
            parser.name,
            megabytes(&timed) / theirs,
            theirs / ours
        );
    }
    if let Some(command) = option("--against") {
        let list: String = inputs.iter().map(|input| input.line() + "\n").collect();
        let theirs: f64 = output(Command::new("sh").args(["-c", command]), &list)?
            .trim()
            .parse()?;
        let (ours, _) = race(ours, ours, &all);
        println!(
            "{:<22}{:>9}{:>10.1}{:>17.2}×",
            "--against",
            "",
            megabytes(&all) / theirs,
            theirs / ours
        );
        if let Some(offside) = option("--process") {
            let mut check = Command::new(offside);
            check
                .args(["check", "--syntax-only", "-j1"])
                .args(inputs.iter().map(|input| &input.path));
            let [Cost { seconds, .. }] = Cost::race([check], 0, ROUNDS)?;
            println!(
                "as a whole process, offside reads {:.1} MB/s: {:.2}× faster",
                megabytes(&all) / seconds,
                theirs / seconds
            );
        }
    }
    Ok(())
}

fn megabytes(inputs: &[&Input]) -> f64 {
    inputs.iter().map(|input| input.text.len()).sum::<usize>() as f64 / 1e6
}

/// The best time of each parser, taking turns so that a busy machine slows both alike.
fn race(first: &Parser, second: &Parser, inputs: &[&Input]) -> (f64, f64) {
    let time = |parser: &Parser| {
        let start = Instant::now();
        std::hint::black_box(
            inputs
                .iter()
                .filter(|input| (parser.accepts)(input))
                .count(),
        );
        start.elapsed().as_secs_f64()
    };
    (0..ROUNDS).fold((f64::MAX, f64::MAX), |best, _| {
        (best.0.min(time(first)), best.1.min(time(second)))
    })
}

/// Measures in a new process, since a peak never falls.
fn peak_kilobytes(line: &str, parser: &str) -> Option<u64> {
    let mut command = Command::new(std::env::current_exe().ok()?);
    output(command.args(["/dev/stdin", "--memory", parser]), line)
        .ok()?
        .trim()
        .parse()
        .ok()
}

/// Prints how far reading and parsing the files raises the resident memory of this process, leaving out the
/// pages of the program itself.
fn print_memory(source: &str, name: &str) -> Result<()> {
    let parser = PARSERS
        .iter()
        .find(|parser| parser.name == name)
        .ok_or("no such parser")?;
    let status = |field: &str| -> Result<u64> {
        let status = std::fs::read_to_string("/proc/self/status")?;
        let line = status
            .lines()
            .find_map(|line| line.strip_prefix(field))
            .ok_or("no such field")?;
        Ok(line.trim().trim_end_matches(" kB").parse()?)
    };
    let before = status("RssAnon:")?;
    std::hint::black_box(
        inputs::load(source)?
            .iter()
            .filter(|input| (parser.accepts)(input))
            .count(),
    );
    println!(
        "{}",
        status("VmHWM:")?.saturating_sub(status("RssFile:")? + before)
    );
    Ok(())
}

fn output(command: &mut Command, input: &str) -> Result<String> {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    child
        .stdin
        .take()
        .ok_or("no standard input")?
        .write_all(input.as_bytes())?;
    Ok(String::from_utf8(child.wait_with_output()?.stdout)?)
}
