//! Makes the data of the embedded libraries.

use super::dump::{self, Dumper, Surroundings};
use super::embedded::PACKAGES;
use super::format::catalog::Draft;
use super::format::module::Module;
use super::format::unit;
use super::installed::database::{Databases, Unit};
use super::installed::ghc::{Ghc, Private};
use std::fs;
use std::path::Path;
use std::sync::Arc;

/// The compiler whose libraries are embedded.
const SOURCE: &str = "9.6.6";

/// Writes the catalog and the file of each package into `folder`.
pub(crate) fn write_embedded(ghc: Option<&Path>, folder: &Path) -> Result<(), String> {
    let private = Private::new()?;
    let ghc = Ghc::find(ghc, Some(SOURCE), &private)?;
    let databases = Databases::new(&ghc.global_database, &[]);
    let find = |(name, _): &(&str, _)| databases.latest(name).ok_or(format!("GHC {SOURCE} has no package {name}"));
    let units: Vec<Arc<Unit>> = PACKAGES.iter().map(find).collect::<Result<_, _>>()?;
    let surroundings = Surroundings {
        libdir: ghc.libdir.clone(),
        databases: databases.folders.clone(),
        // Ids then do not depend on who built the compiler.
        renamed: units.iter().map(|unit| (unit.id.clone(), unit.package.clone())).collect(),
        ..Surroundings::default()
    };
    let mut dumper = Dumper::start(&dump::compile(&ghc, &private)?, &surroundings, &private)?;
    let write = |name: &str, bytes: &[u8]| {
        let path = folder.join(name);
        fs::write(&path, bytes).map_err(|error| format!("cannot write {}: {error}", path.display()))
    };
    let mut draft = Draft::default();
    for unit in &units {
        let mut modules: Vec<Module> =
            unit.modules().map(|name| dumper.module(unit, name)).collect::<Result<_, _>>()?;
        for entity in modules.iter_mut().flat_map(|module| module.entities.values_mut().flatten()) {
            // That a name is deprecated is a fact, but the advice is its authors' prose.
            entity.item.warning = entity.item.warning.as_ref().map(|_| "".into());
        }
        let (bytes, contents) = unit::write(&modules);
        write(&format!("{}.unit", unit.package), &bytes)?;
        draft.add(unit.listing(contents.directory), &contents, &unit.hidden_modules);
    }
    for (position, unit) in units.iter().enumerate() {
        for reexport in &unit.reexports {
            let origin = units.iter().position(|other| other.id == reexport.unit);
            draft.reexport(position, &reexport.name, origin, &reexport.module);
        }
    }
    write("catalog", &draft.write())
}
