//! Replays the typing of names, and counts how often completion has the meant one near the top.
//! `docs/editors.md` has the method.

use offside_bench::Result;
use offside_bench::lsp::{Server, while_open};
use serde_json::{Value, json};
use std::path::Path;

const USAGE: &str = "usage: completion OFFSIDE COUNT SEED FOLDER...

Each FOLDER holds the modules of a package, and gives an equal share of the COUNT names. Run `offside index` there first.
The names that are missed go to standard error.";

/// How many letters of a name are typed.
const LETTERS: usize = 2;
/// How far down the list a name still counts as found.
const NEAR: usize = 5;

struct Module {
    uri: String,
    text: String,
}

/// A use of a name, without its qualifier. Columns are in bytes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    module: usize,
    line: usize,
    start: usize,
    end: usize,
}

#[derive(Default)]
struct Score {
    names: usize,
    first: usize,
    near: usize,
    offered: usize,
}

impl Score {
    fn add(&mut self, rank: Option<usize>) {
        self.names += 1;
        self.first += usize::from(rank == Some(0));
        self.near += usize::from(rank.is_some_and(|it| it < NEAR));
        self.offered += usize::from(rank.is_some());
    }

    fn print(&self, title: &str) {
        let share = |count: usize| 100.0 * count as f64 / self.names as f64;
        println!(
            "{:>5} names: first {:.1}%, in the first {NEAR} {:.1}%, offered {:.1}%  {title}",
            self.names,
            share(self.first),
            share(self.near),
            share(self.offered)
        );
    }
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [offside, count, seed, folders @ ..] = &arguments[..] else {
        eprintln!("{USAGE}");
        return Err("no input".into());
    };
    let count: usize = count.parse()?;
    let mut random = fastrand::Rng::with_seed(seed.parse()?);
    let mut total = Score::default();
    for (done, folder) in folders.iter().enumerate() {
        let modules = modules_in(Path::new(folder))?;
        let mut server = Server::start(offside, json!({}))?;
        let mut places = uses(&mut server, &modules)?;
        let title = format!("{folder}, of {} uses", places.len());
        random.shuffle(&mut places);
        places.truncate((count - total.names) / (folders.len() - done));
        places.sort();

        let mut score = Score::default();
        for rank in replay(&mut server, &modules, &places)? {
            score.add(rank);
            total.add(rank);
        }
        score.print(&title);
    }
    total.print("in all");
    Ok(())
}

fn modules_in(folder: &Path) -> Result<Vec<Module>> {
    let mut modules = Vec::new();
    for entry in walkdir::WalkDir::new(folder.canonicalize()?).sort_by_file_name() {
        let path = entry?.into_path();
        if path.extension().is_some_and(|it| it == "hs") {
            modules.push(Module {
                uri: format!("file://{}", path.display()),
                text: std::fs::read_to_string(&path)?,
            });
        }
    }
    Ok(modules)
}

/// The names that the server colours, but for those that are being defined.
fn uses(server: &mut Server, modules: &[Module]) -> Result<Vec<Place>> {
    let mut messages = Vec::new();
    for module in modules {
        let params = json!({"textDocument": {"uri": module.uri}});
        let ask = json!({"id": 1, "method": "textDocument/semanticTokens/full", "params": params});
        messages.extend(while_open(&module.uri, &module.text, ask));
    }
    let mut places = Vec::new();
    for (module, answer) in server.answers(&messages)?.into_iter().enumerate() {
        let lines: Vec<&str> = modules[module].text.split('\n').collect();
        let numbers: Vec<usize> = serde_json::from_value(answer["data"].clone())?;
        let mut line = 0;
        let mut column = 0;
        for &[down, right, length, _, is_definition] in numbers.as_chunks().0 {
            line += down;
            column = if down == 0 { column + right } else { right };
            let end = column + length;
            if is_definition == 0
                && let Some(start) = start_of_word(lines[line], column, end)
            {
                places.push(Place {
                    module,
                    line,
                    start,
                    end,
                });
            }
        }
    }
    Ok(places)
}

/// Where a name starts after its qualifier, if there is something to complete: it is no operator, it is longer than
/// what is typed, and it is not the new name that a signature brings.
fn start_of_word(line: &str, column: usize, end: usize) -> Option<usize> {
    let word = line[column..end].rsplit('.').next()?;
    let is_word = word.len() > LETTERS
        && word.is_ascii()
        && word.starts_with(|c: char| c.is_alphabetic() || c == '_');
    let is_signed = matches!(line[..column].trim(), "" | "let" | "where")
        && (line[end..].trim_start().starts_with("::") || column == 0 && end == line.len());
    (is_word && !is_signed).then_some(end - word.len())
}

/// Where the meant name is among the offers at each place.
fn replay(server: &mut Server, modules: &[Module], places: &[Place]) -> Result<Vec<Option<usize>>> {
    let mut messages = Vec::new();
    for place in places {
        let module = &modules[place.module];
        let cursor = place.start + LETTERS;
        let mut lines: Vec<&str> = module.text.split('\n').collect();
        lines[place.line] = &lines[place.line][..cursor];
        let position = json!({"line": place.line, "character": cursor});
        let params = json!({"textDocument": {"uri": module.uri}, "position": position});
        let ask = json!({"id": 1, "method": "textDocument/completion", "params": params});
        messages.extend(while_open(&module.uri, &lines.join("\n"), ask));
    }
    let mut ranks = Vec::new();
    for (place, answer) in places.iter().zip(server.answers(&messages)?) {
        let module = &modules[place.module];
        let line = module.text.split('\n').nth(place.line).ok_or("no line")?;
        let meant = &line[place.start..place.end];
        let labels = labels(&answer);
        let rank = labels.iter().position(|label| *label == meant);
        if rank.is_none_or(|it| it >= NEAR) {
            let near = &labels[..labels.len().min(NEAR)];
            let typed = line[..place.start + LETTERS].trim_start();
            let number = place.line + 1;
            eprintln!(
                "{}:{number}: {typed}‸ {meant} {rank:?} {near:?}",
                module.uri
            );
        }
        ranks.push(rank);
    }
    Ok(ranks)
}

/// In the order that an editor shows them in.
fn labels(answer: &Value) -> Vec<&str> {
    let mut items: Vec<&Value> = answer["items"].as_array().into_iter().flatten().collect();
    items.sort_by_key(|item| item["sortText"].as_str());
    items.iter().filter_map(|it| it["label"].as_str()).collect()
}
