//! Lists the modules that a project imports, the most used first.
//!
//! ```sh
//! cargo run --example imports -- path/to/folder
//! ```

use offside::Workspace;
use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::io::{self, Write};
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    let folder: PathBuf = std::env::args_os()
        .nth(1)
        .map_or_else(|| ".".into(), PathBuf::from);
    let workspace = Workspace::new();
    let mut importers: BTreeMap<String, BTreeSet<PathBuf>> = BTreeMap::new();
    for path in workspace.files(&folder)? {
        // It is parsed with the extensions and macros of its package.
        let (text, parsed) = workspace.parse(&path)?;
        // A file with errors still has a tree, with every import that could be read.
        if let Some(error) = parsed
            .diagnostics()
            .iter()
            .find(|diagnostic| diagnostic.is_error())
        {
            eprintln!("{}", error.render(&path.to_string_lossy(), &text));
        }
        let module = parsed.module();
        for import in module.nodes(module.imports()) {
            importers
                .entry(module.name(import.module).to_owned())
                .or_default()
                .insert(path.clone());
        }
    }
    let mut modules: Vec<(usize, &String)> = importers
        .iter()
        .map(|(module, files)| (files.len(), module))
        .collect();
    modules.sort_by_key(|&(count, _)| std::cmp::Reverse(count));
    Ok(modules
        .iter()
        .try_for_each(|(count, module)| writeln!(io::stdout(), "{count:5} {module}"))?)
}
