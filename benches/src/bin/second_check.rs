//! Times a check of a package after an edit in one function's body, beside its first check and one with no cache.

use offside::ast::{DeclKind, ExprKind, Node};
use offside_bench::{Cost, NO_CACHE, Result};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const USAGE: &str = "usage: second_check OFFSIDE FOLDER [PATH]...

FOLDER holds a package whose dependencies are installed. It is copied and indexed, and each PATH in it is checked.";

/// How many edits are timed.
const EDITS: usize = 40;
const ROUNDS: usize = 5;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [offside, folder, paths @ ..] = &arguments[..] else {
        eprintln!("{USAGE}");
        std::process::exit(2);
    };
    let (offside, scratch) = (fs::canonicalize(offside)?, tempfile::tempdir()?);
    let (copy, cache) = (scratch.path().join("copy"), scratch.path().join("cache"));
    let mut modules = copy_folder(Path::new(folder), &copy)?;
    modules
        .retain(|it| paths.is_empty() || paths.iter().any(|path| it.starts_with(copy.join(path))));
    let command = |words: &[&str], no_cache: &str| {
        let mut command = Command::new(&offside);
        command.args(words).current_dir(&copy);
        command.env("OFFSIDE_CACHE", &cache).env(NO_CACHE, no_cache);
        command
    };
    let check = |no_cache: &str| -> Result<f64> {
        let mut command = command(&["check", "-j1"], no_cache);
        Ok(Cost::of(command.args(paths), 0)?.seconds)
    };
    Cost::of(&mut command(&["index"], "1"), 0)?;

    let (mut without, mut first, mut unchanged) = (f64::MAX, f64::MAX, f64::MAX);
    for _ in 0..ROUNDS {
        _ = fs::remove_dir_all(cache.join("offside-results"));
        without = without.min(check("1")?);
        first = first.min(check("0")?);
        unchanged = unchanged.min(check("0")?);
    }

    let mut random = fastrand::Rng::with_seed(1);
    random.shuffle(&mut modules);
    let mut edited = Vec::new();
    for path in &modules {
        let text = fs::read_to_string(path)?;
        if let Some(text) = with_edit(&text, &mut random).filter(|_| edited.len() < EDITS) {
            fs::write(path, text)?;
            edited.push(check("0")?);
        }
    }
    edited.sort_by(f64::total_cmp);
    let worst = *edited.last().ok_or("no module has a function to edit")?;

    println!("| Check | ms | Share of the first |");
    for (name, seconds) in [
        ("With `--no-cache`", without),
        ("The first, which fills the cache", first),
        ("With nothing changed", unchanged),
        ("After an edit, at the median", edited[edited.len() / 2]),
        ("After an edit, at worst", worst),
    ] {
        println!("| {name} | {:.0} | {:.3} |", seconds * 1e3, seconds / first);
    }
    Ok(())
}

/// Gives the modules of the copy, in order.
fn copy_folder(source: &Path, target: &Path) -> Result<Vec<PathBuf>> {
    let mut modules = Vec::new();
    for entry in walkdir::WalkDir::new(source).sort_by_file_name() {
        let entry = entry?;
        let copy = target.join(entry.path().strip_prefix(source)?);
        if entry.file_type().is_dir() {
            fs::create_dir_all(&copy)?;
        } else if entry.file_type().is_file() {
            fs::copy(entry.path(), &copy)?;
            modules.extend(Some(copy).filter(|it| it.extension().is_some_and(|it| it == "hs")));
        }
    }
    Ok(modules)
}

/// Puts parentheses around a variable that ends a line of a top-level function.
fn with_edit(text: &str, random: &mut fastrand::Rng) -> Option<String> {
    let parsed =
        offside::parse_program_with(text, &offside::Options::default().all_extensions(true));
    let module = parsed.module();
    let is_function = |&id: &_| {
        matches!(
            module[id],
            offside::ast::Decl {
                kind: DeclKind::Function { .. },
                ..
            }
        )
    };
    let functions = module.ids(module.declarations()).filter(is_function);
    let argument = |node: Node| match node {
        Node::Expr(id) if let ExprKind::App { argument, .. } = module[id].kind => {
            Some(&module[argument])
        }
        _ => None,
    };
    let arguments = functions
        .flat_map(|id| module.subtree(id))
        .filter_map(argument);
    let variables = arguments.filter(|it| matches!(it.kind, ExprKind::Var { .. }));
    let mut places: Vec<_> = variables.map(|it| it.span.range()).collect();
    places.retain(|place| text[place.end..].starts_with('\n'));
    let place = random.choice(places)?;
    let (before, after) = (&text[..place.start], &text[place.end..]);
    Some(format!("{before}({}){after}", &text[place]))
}
