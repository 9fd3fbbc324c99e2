//! The units of one set, which of them has each module, and under which names they offer them.

use super::bytes::{Bytes, Table, checksum};
use super::codec::{Codec, Decoder, Encoder, record};
use super::unit::{Block, Contents};
use crate::interface::ModuleId;
use crate::libraries::reading::Readings;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::libraries) struct Listing {
    pub(in crate::libraries) package: String,
    /// The name of a sub-library.
    pub(in crate::libraries) library: Option<String>,
    pub(in crate::libraries) version: Vec<u32>,
    pub(in crate::libraries) directory: Block,
}

/// A name by which a unit knows a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::libraries) struct Offer {
    /// A position among the units of the catalog.
    pub(in crate::libraries) unit: usize,
    /// It is another unit's if it is re-exported.
    pub(in crate::libraries) module: ModuleId,
    pub(in crate::libraries) hidden: bool,
    pub(in crate::libraries) absent: Readings,
}

record! {
    Listing { package, library, version, directory }
    Offer { unit, module, hidden, absent }
}

impl Listing {
    /// Whether `build-depends` means this unit by `dependency`.
    pub(in crate::libraries) fn is_named(&self, dependency: &str) -> bool {
        names_library(dependency, &self.package, self.library.as_deref())
    }
}

/// Whether `dependency`, which is `package` or `package:library`, means this library.
pub(in crate::libraries) fn names_library(
    dependency: &str,
    package: &str,
    library: Option<&str>,
) -> bool {
    let (wanted_package, wanted_library) = dependency
        .split_once(':')
        .unwrap_or((dependency, dependency));
    wanted_package == package && wanted_library == library.unwrap_or(package)
}

/// A catalog in the making.
#[derive(Default)]
pub(in crate::libraries) struct Draft {
    pub(in crate::libraries) units: Vec<Listing>,
    /// Each module, and the position of the unit whose file holds it.
    pub(in crate::libraries) homes: Vec<(ModuleId, usize)>,
    pub(in crate::libraries) offers: Vec<(String, Offer)>,
}

impl Draft {
    /// A draft that starts with all that a catalog has.
    pub(in crate::libraries) fn of(catalog: &Catalog) -> Draft {
        let modules = catalog.modules();
        let homes = modules.filter_map(|module| Some((module, catalog.home(module)?)));
        let offers = catalog.offers();
        Draft {
            units: catalog.units.clone(),
            homes: homes.collect(),
            offers: offers.map(|(name, it)| (name.to_owned(), it)).collect(),
        }
    }

    /// Adds a unit with the modules of its file, and gives its position.
    pub(in crate::libraries) fn add(
        &mut self,
        listing: Listing,
        contents: &Contents,
        hidden: &[String],
    ) -> usize {
        let unit = self.units.len();
        self.units.push(listing);
        for (name, module) in &contents.modules {
            self.homes.push((*module, unit));
            let offer = Offer {
                unit,
                module: *module,
                hidden: hidden.contains(name),
                absent: Readings::NONE,
            };
            self.offers.push((name.clone(), offer));
        }
        unit
    }

    /// Lets `unit` offer a module of `origin` under `name`.
    pub(in crate::libraries) fn reexport(
        &mut self,
        unit: usize,
        name: &str,
        origin: Option<usize>,
        module: &str,
    ) {
        let original = self
            .offers
            .iter()
            .find(|(other, offer)| Some(offer.unit) == origin && other == module);
        let offer = original.map(|(_, offer)| {
            (
                name.to_owned(),
                Offer {
                    unit,
                    hidden: false,
                    ..*offer
                },
            )
        });
        self.offers.extend(offer);
    }

    pub(in crate::libraries) fn write(&self) -> Vec<u8> {
        let out = &mut Encoder::default();
        let homes = Table::write(
            self.homes
                .iter()
                .map(|(id, unit)| (id.0, out.put(unit).take()))
                .collect(),
        );
        let offers = self
            .offers
            .iter()
            .map(|offer| (checksum(offer.0.as_bytes()), out.put(offer).take()));
        let offers = Table::write(offers.collect());
        out.put(&self.units).slice(&homes).slice(&offers).take()
    }
}

#[derive(Default)]
pub(in crate::libraries) struct Catalog {
    pub(in crate::libraries) units: Vec<Listing>,
    bytes: Bytes,
    homes: Table,
    offers: Table,
}

impl Catalog {
    /// It covers the files of the units too, since it lists their checksums.
    #[cfg(feature = "project")]
    pub(in crate::libraries) fn checksum(&self) -> u64 {
        super::checksum(&self.bytes)
    }

    pub(in crate::libraries) fn open(bytes: Bytes) -> Option<Catalog> {
        let input = &mut Decoder::new(&bytes);
        let units = input.get()?;
        let (homes, offers) = (
            Table::at(&bytes, input.place()?)?,
            Table::at(&bytes, input.place()?)?,
        );
        Some(Catalog {
            units,
            bytes,
            homes,
            offers,
        })
    }

    /// The position of the unit whose file holds a module.
    pub(in crate::libraries) fn home(&self, module: ModuleId) -> Option<usize> {
        let position = self.homes.find(&self.bytes, module.0).next()?;
        Decoder::new(self.homes.row(&self.bytes, position)?)
            .get()
            .filter(|&unit| unit < self.units.len())
    }

    pub(in crate::libraries) fn modules(&self) -> impl Iterator<Item = ModuleId> {
        self.homes.keys(&self.bytes).map(ModuleId)
    }

    fn offer(&self, position: usize) -> Option<(&str, Offer)> {
        let input = &mut Decoder::new(self.offers.row(&self.bytes, position)?);
        Some((
            input.text()?,
            input
                .get()
                .filter(|offer: &Offer| offer.unit < self.units.len())?,
        ))
    }

    pub(in crate::libraries) fn offers_of(&self, module: &str) -> impl Iterator<Item = Offer> {
        let rows = self
            .offers
            .find(&self.bytes, checksum(module.as_bytes()))
            .filter_map(|row| self.offer(row));
        rows.filter(move |(name, _)| *name == module)
            .map(|(_, offer)| offer)
    }

    pub(in crate::libraries) fn offers(&self) -> impl Iterator<Item = (&str, Offer)> {
        (0..self.offers.len()).filter_map(|row| self.offer(row))
    }
}
