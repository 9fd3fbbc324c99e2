//! Ways in for the fuzzer. Each reads all that it can of some bytes, and counts what it found.

use super::dump::read::DumpReader;
use super::format::catalog::Catalog;
use super::format::seal;
use super::format::unit::{self, Backing, Contents, UnitFile};
use super::index::manifest::Manifest;
use super::index::source::record::Record;
use super::installed::{cabal::Plan, database::Unit, environment::Environment};
use super::reading::Reading;
use crate::interface::{EntityId, Interface};
use std::path::Path;

/// Reads a file of the index as each of the three kinds. The checksums are passed over, or little would get past them.
pub fn read_index(file: &[u8]) -> usize {
    let content = file
        .get(8..file.len().saturating_sub(8))
        .unwrap_or_default();
    let built = Manifest::decode(content).ok().map(|(_, catalog)| catalog);
    let from_source = Record::decode(content).map(|(_, catalog)| catalog);
    let listed = built.or(from_source).map_or(0, read_catalog);
    listed + read_catalog(file.to_vec()) + read_unit(seal(content))
}

fn read_catalog(bytes: Vec<u8>) -> usize {
    let Some(catalog) = Catalog::open(bytes.into()) else {
        return 0;
    };
    let offers = catalog.offers().take(100);
    offers
        .filter(|(name, offer)| {
            catalog.home(offer.module).is_some() && catalog.offers_of(name).count() > 0
        })
        .count()
}

fn read_unit(bytes: Vec<u8>) -> usize {
    let Some(contents) = Contents::of(&bytes) else {
        return 0;
    };
    let file = UnitFile::new(
        Backing::Memory(bytes.into()),
        "",
        contents.directory,
        Reading::ANY,
    );
    let mut found = 0;
    for module in contents
        .modules
        .iter()
        .filter_map(|(_, id)| file.module(*id))
    {
        let [entities, classes, families] = module.keys().map(|keys| {
            keys.into_iter().map(|key| EntityId {
                module: module.id(),
                key,
            })
        });
        found += entities.filter_map(|id| module.entity(id)).count();
        found += classes.flat_map(|id| module.instances(id)).count();
        found += families.flat_map(|id| module.equations(id)).count();
        found += module
            .exports()
            .iter()
            .filter_map(|(space, entry)| file.exporters(space, &entry.name))
            .count();
        found +=
            module.orphans().len() + module.complete_sets().len() + module.declared().iter().len();
    }
    found
}

/// Reads what the dumper prints for a module, and takes the result through the index's format.
pub fn read_dump(bytes: &[u8]) -> usize {
    let module = DumpReader::new(bytes, Default::default()).module(true);
    module.map_or(0, |module| read_unit(unit::write(&[module]).0))
}

/// Reads the entry of a package database, a build plan and an environment file.
pub fn read_installed(bytes: &[u8]) -> usize {
    let (path, text) = (
        Path::new("/nowhere/database/file"),
        String::from_utf8_lossy(bytes),
    );
    let mut environment = Environment::default();
    environment.apply(path.to_owned(), &text, path, None);
    let modules = Unit::parse(path, &text).map_or(0, |unit| unit.modules().count());
    modules
        + Plan::parse(path, bytes).map_or(0, |plan| plan.components.len())
        + environment.packages.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A target that stopped at the first byte would never fail.
    #[test]
    fn the_seeds_are_read_in_depth() {
        assert!(read_index(include_bytes!("embedded/data/stm.unit")) > 100);
        assert_eq!(read_index(include_bytes!("embedded/data/catalog")), 100);
        assert!(read_dump(include_bytes!("../../tests/libraries/Sample-9.6.dump")) > 50);
        assert_eq!(
            read_installed(include_bytes!("../../fuzz/seeds/installed/unit.conf")),
            3
        );
        assert_eq!(
            read_installed(include_bytes!("../../fuzz/seeds/installed/plan.json")),
            3
        );
        assert_eq!(
            read_installed(include_bytes!("../../fuzz/seeds/installed/environment")),
            1
        );
    }
}
