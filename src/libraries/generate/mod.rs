//! Makes the data of the embedded libraries, from several releases of GHC.

mod blend;
mod compare;
mod identity;
mod merge;
mod release;
mod translate;
mod unread;

use super::embedded::PACKAGES;
use super::format::catalog::{Draft, Listing};
use super::format::module::Module;
use super::format::unit;
use super::installed::ghc::Private;
use release::Release;
use std::fs;
use std::path::Path;

/// The compiler whose ids and declarations are kept wherever they will do.
const MAIN: &str = "9.6.6";
const OTHERS: [&str; 2] = ["9.10.3", "9.0.2"];

/// Writes the catalog and the file of each package into `folder`.
pub(crate) fn write_embedded(folder: &Path) -> Result<(), String> {
    let private = Private::new()?;
    let mut releases = vec![Release::read(MAIN, &private)?];
    for version in OTHERS {
        releases.push(translate::translate(
            &Release::read(version, &private)?,
            &releases[0],
        ));
    }
    let mut merged = merge::merge(&releases);
    unread::add(unread::LIST, &mut merged)?;
    let write = |name: &str, bytes: &[u8]| {
        let path = folder.join(name);
        fs::write(&path, bytes).map_err(|error| format!("cannot write {}: {error}", path.display()))
    };
    let mut draft = Draft {
        offers: merged.offers,
        ..Draft::default()
    };
    for (position, ((package, _), version)) in
        PACKAGES.iter().zip(&releases[0].versions).enumerate()
    {
        let own = merged
            .modules
            .values()
            .filter(|(home, _)| *home == position);
        let modules: Vec<Module> = own.map(|(_, module)| module.clone()).collect();
        let (bytes, contents) = unit::write(&modules);
        write(&format!("{package}.unit"), &bytes)?;
        let (package, version) = (package.to_string(), version.clone());
        draft.units.push(Listing {
            package,
            library: None,
            version,
            directory: contents.directory,
        });
        draft
            .homes
            .extend(modules.iter().map(|module| (module.id, position)));
    }
    write("catalog", &draft.write())
}
