//! What a mistake costs: each check of a broken module is timed beside the check of the module as it stands.

use offside_bench::{NO_CACHE, Result};
use std::fs;
use std::io::Write;
use std::ops::Range;
use std::process::{Command, Stdio};
use wait4::Wait4;

const USAGE: &str = "usage: broken_code OFFSIDE cuts LIST [COUNT [SEED]]
       broken_code OFFSIDE edits TABLE

`cuts` cuts lines short at random. LIST has the path of a module on each line.
Each line of TABLE has a path, an offset, a number of bytes to remove and a JSON string to insert, with tabs between.
Run `offside index` for the packages first.";

/// The best of so many runs counts.
const ROUNDS: usize = 3;
/// How many of the dearest mistakes are listed.
const SHOWN: usize = 10;

struct Mistake {
    path: String,
    removed: Range<usize>,
    inserted: String,
}

struct Timed {
    ratio: f64,
    description: String,
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let (offside, mistakes) = match arguments[..] {
        [offside, "cuts", list, ref rest @ ..] => {
            let count: usize = rest.first().map_or(Ok(500), |count| count.parse())?;
            let seed: u64 = rest.get(1).map_or(Ok(1), |seed| seed.parse())?;
            (offside, cuts(list, count, seed)?)
        }
        [offside, "edits", table] => {
            let table = fs::read_to_string(table)?;
            (offside, table.lines().map(edit).collect::<Result<_>>()?)
        }
        _ => {
            eprintln!("{USAGE}");
            std::process::exit(2);
        }
    };

    let timed = mistakes.iter().map(|mistake| measure(offside, mistake));
    let mut timed: Vec<Timed> = timed.collect::<Result<_>>()?;
    timed.sort_by(|one, other| other.ratio.total_cmp(&one.ratio));
    for one in timed.iter().take(SHOWN) {
        println!("{:>6.1}×  {}", one.ratio, one.description);
    }
    let count = timed.len();
    let worst = timed.first().ok_or("there is nothing to time")?;
    println!(
        "{count} mistakes: median {:.2}×, nine in ten within {:.2}×, worst {:.2}×",
        timed[count / 2].ratio,
        timed[count / 10].ratio,
        worst.ratio
    );
    Ok(())
}

fn edit(line: &str) -> Result<Mistake> {
    let [path, offset, length, inserted] = line.split('\t').collect::<Vec<_>>()[..] else {
        return Err(format!("this line does not have four fields: {line}").into());
    };
    let offset: usize = offset.parse()?;
    Ok(Mistake {
        path: path.to_owned(),
        removed: offset..offset + length.parse::<usize>()?,
        inserted: serde_json::from_str(inserted)?,
    })
}

fn cuts(list: &str, count: usize, seed: u64) -> Result<Vec<Mistake>> {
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
        let length = text[offset..].find('\n').unwrap_or(text.len() - offset);
        cuts.push(Mistake {
            path: (*path).to_owned(),
            removed: offset..offset + length,
            inserted: String::new(),
        });
    }
    Ok(cuts)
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

fn measure(offside: &str, mistake: &Mistake) -> Result<Timed> {
    let (path, offset) = (&mistake.path, mistake.removed.start);
    let text = &fs::read_to_string(path)?;
    let mut broken = text.clone();
    broken.replace_range(mistake.removed.clone(), &mistake.inserted);
    let mut clean_seconds = f64::MAX;
    let mut broken_seconds = f64::MAX;
    for _ in 0..ROUNDS {
        clean_seconds = clean_seconds.min(processor_seconds(offside, path, text)?);
        broken_seconds = broken_seconds.min(processor_seconds(offside, path, &broken)?);
    }
    let line = text[..offset].matches('\n').count() + 1;
    Ok(Timed {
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
        .env(NO_CACHE, "1")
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
