//! Lists the modules that the Haskell files in a folder import, the most used first.
//!
//! ```sh
//! cargo run --example imports -- path/to/folder
//! ```

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

/// For each module, the files that import it.
type Importers = BTreeMap<String, BTreeSet<PathBuf>>;

fn main() -> io::Result<()> {
    let folder: PathBuf = env::args_os().nth(1).map_or_else(|| ".".into(), PathBuf::from);
    let mut importers = Importers::new();
    scan_folder(&folder, &mut importers)?;

    let mut modules: Vec<(usize, &String)> = importers.iter().map(|(module, files)| (files.len(), module)).collect();
    modules.sort_by_key(|&(count, _)| std::cmp::Reverse(count));
    modules.iter().try_for_each(|(count, module)| writeln!(io::stdout(), "{count:5} {module}"))
}

fn scan_folder(folder: &Path, importers: &mut Importers) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, kind) = (entry.path(), entry.file_type()?);
        if kind.is_dir() {
            scan_folder(&path, importers)?;
        } else if kind.is_file() && path.extension().is_some_and(|extension| extension == "hs") {
            scan_file(&path, importers)?;
        }
    }
    Ok(())
}

fn scan_file(path: &Path, importers: &mut Importers) -> io::Result<()> {
    let bytes = fs::read(path)?;
    let source = offside::decode(&bytes);
    // No package file says which extensions are on, so allow all that do no harm.
    let parsed = offside::parse_program_with(&source, &offside::Options::default().all_extensions(true));

    // A file with errors still has a tree, with every import that could be read.
    if let Some(error) = parsed.diagnostics().iter().find(|diagnostic| diagnostic.is_error()) {
        eprintln!("{}", error.render(&path.to_string_lossy(), &source));
    }
    let module = parsed.module();
    for import in module.nodes(module.imports()) {
        importers.entry(module.name(import.module).to_owned()).or_default().insert(path.to_owned());
    }
    Ok(())
}
