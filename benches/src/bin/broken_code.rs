//! What a half-typed line costs: lines are cut short at random, and each check of the broken module
//! is timed beside the check of the module as it stands.

use offside_bench::Result;
use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};
use wait4::Wait4;

const USAGE: &str = "usage: cut_lines OFFSIDE LIST [COUNT [SEED]]

LIST has the path of a module on each line. Run `offside index` for their packages first.";

/// The best of so many runs counts.
const ROUNDS: usize = 3;
/// How many of the dearest cuts are listed.
const SHOWN: usize = 10;

struct Cut {
    ratio: f64,
    description: String,
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [offside, list, rest @ ..] = &arguments[..] else {
        eprintln!("{USAGE}");
        return Err("no input".into());
    };
    let count: usize = rest.first().map_or(Ok(500), |count| count.parse())?;
    let seed: u64 = rest.get(1).map_or(Ok(1), |seed| seed.parse())?;
    let list = fs::read_to_string(list)?;
    let mut modules = Vec::new();
    for path in list.lines() {
        let text = fs::read_to_string(path)?;
        let places = places(&text);
        if !places.is_empty() {
            modules.push((path, text, places));
        }
    }

    let mut random = fastrand::Rng::with_seed(seed);
    let mut cuts = Vec::new();
    for _ in 0..count {
        let (path, text, places) = random.choice(&modules).ok_or("no code there")?;
        let offset = places[random.usize(..places.len())];
        cuts.push(measure(offside, path, text, offset)?);
    }
    cuts.sort_by(|one, other| other.ratio.total_cmp(&one.ratio));
    for cut in cuts.iter().take(SHOWN) {
        println!("{:>6.1}×  {}", cut.ratio, cut.description);
    }
    let at = |share: f64| cuts[((1.0 - share) * cuts.len() as f64) as usize].ratio;
    println!(
        "{count} cuts: median {:.2}×, nine in ten within {:.2}×, worst {:.2}×",
        at(0.5),
        at(0.9),
        at(1.0)
    );
    Ok(())
}

/// The end of each token that another follows on its line.
fn places(text: &str) -> Vec<usize> {
    let tokens = offside::tokens(text, &offside::Options::default());
    let is_on_one_line = |pair: &&[offside::Token]| {
        let gap = text.get(pair[0].span.end as usize..pair[1].span.start as usize);
        pair.iter().all(|token| token.span.start < token.span.end)
            && gap.is_some_and(|it| !it.contains('\n'))
    };
    let pairs = tokens.windows(2).filter(is_on_one_line);
    pairs.map(|pair| pair[0].span.end as usize).collect()
}

fn measure(offside: &str, path: &str, text: &str, offset: usize) -> Result<Cut> {
    let end = text[offset..]
        .find('\n')
        .map_or(text.len(), |length| offset + length);
    let broken = [&text[..offset], &text[end..]].concat();
    let mut clean_seconds = f64::MAX;
    let mut broken_seconds = f64::MAX;
    for _ in 0..ROUNDS {
        clean_seconds = clean_seconds.min(processor_seconds(offside, path, text)?);
        broken_seconds = broken_seconds.min(processor_seconds(offside, path, &broken)?);
    }
    let line = text[..offset].matches('\n').count() + 1;
    Ok(Cut {
        ratio: broken_seconds / clean_seconds,
        description: format!(
            "{path}:{line}, at byte {offset}: {:.0} ms against {:.0}",
            broken_seconds * 1e3,
            clean_seconds * 1e3
        ),
    })
}

/// The time of the whole process, which other work on the machine changes less than the clock's.
fn processor_seconds(offside: &str, path: &str, text: &str) -> Result<f64> {
    let mut child = Command::new(offside)
        .args(["check", "-j1", "--stdin-filename", path, "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    child
        .stdin
        .take()
        .ok_or("no pipe")?
        .write_all(text.as_bytes())?;
    let used = child.wait4()?;
    if !matches!(used.status.code(), Some(0 | 1)) {
        return Err(format!("the check of {path} ended with {}", used.status).into());
    }
    Ok((used.rusage.utime + used.rusage.stime).as_secs_f64())
}
