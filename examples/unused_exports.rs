//! Lists what a project's modules export and no other module of it names.
//!
//! ```sh
//! cargo run --example unused_exports -- path/to/folder
//! ```

use offside::{LineIndex, Role, Symbol, Workspace};
use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::io::{self, Write};
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    let folder: PathBuf = std::env::args_os()
        .nth(1)
        .map_or_else(|| ".".into(), PathBuf::from);
    let workspace = Workspace::new();
    let (mut exported, mut used): (BTreeMap<Symbol, String>, BTreeSet<Symbol>) = Default::default();
    for path in workspace.files(&folder)? {
        let analysis = workspace.analyse(&path)?;
        let (module, lines) = (analysis.parsed().module(), LineIndex::new(analysis.text()));
        let own = module
            .header()
            .map_or("Main", |header| module.name(header.name));
        for occurrence in analysis.occurrences() {
            let Some(symbol) = &occurrence.symbol else {
                continue;
            };
            match occurrence.role {
                Role::Definition if own != "Main" && analysis.exports().contains(symbol) => {
                    exported.insert(
                        symbol.clone(),
                        format!(
                            "{}:{}",
                            path.display(),
                            lines.position(occurrence.span.start).line
                        ),
                    );
                }
                Role::Use | Role::Label if *symbol.module != *own => {
                    _ = used.insert(symbol.clone())
                }
                _ => {}
            }
        }
    }
    let mut unused = exported.iter().filter(|(symbol, _)| !used.contains(symbol));
    Ok(unused.try_for_each(|(symbol, place)| {
        writeln!(io::stdout(), "{place}: {}.{}", symbol.module, symbol.name)
    })?)
}
