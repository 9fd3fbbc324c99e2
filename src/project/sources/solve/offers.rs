//! What there is to choose from for each package, the best first.

use super::variants::Variants;
use crate::project::package::{Description, Range, Release, Revision, Version};
use crate::project::sources::parallel::Memo;
use crate::project::sources::selection::Unpacked;
use crate::project::sources::shelf::Shelf;
use crate::project::sources::shipped::{Kind, Shipped};
use crate::project::sources::wishes::{Pin, Wishes};
use std::cmp::Reverse;
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(in crate::project::sources) enum Source {
    Embedded,
    /// By its package file.
    Local(PathBuf),
    Release(Release),
    Unpacked(Arc<Unpacked>),
    /// A build would have it, so it meets the bounds on it. This says why offside cannot.
    Absent(String),
}

#[derive(Clone, Debug)]
pub(super) struct Offer {
    pub(super) version: Version,
    pub(super) source: Source,
}

/// What an offer turned out to be when it was looked at.
#[derive(Clone)]
pub(super) enum Opened<'a> {
    Package(Arc<Variants<'a>>),
    Embedded,
    /// It came out after the project's `index-state`.
    TooNew,
    /// It is kept with no dependencies. To go on to older versions would hide the fault, and take long.
    Failed(String),
}

pub(super) struct Offers<'a> {
    pub(super) wishes: &'a Wishes,
    pub(super) shelf: &'a Shelf<'a>,
    lists: Memo<String, Arc<[Offer]>>,
    opened: Memo<(String, Version), Opened<'a>>,
}

impl<'a> Offers<'a> {
    pub(super) fn new(wishes: &'a Wishes, shelf: &'a Shelf<'a>) -> Offers<'a> {
        Offers {
            wishes,
            shelf,
            lists: Memo::default(),
            opened: Memo::default(),
        }
    }

    /// How many versions have been looked at.
    pub(super) fn opened_count(&self) -> usize {
        self.opened.len()
    }

    /// The embedded library, if it is the first choice. Most plans take it, and then no repository need be asked.
    pub(super) fn embedded(&self, name: &str) -> Option<Offer> {
        let shipped = Shipped::with(self.wishes.ghc, name).filter(Shipped::is_embedded)?;
        let constraint = self.wishes.constraint(name);
        let version = match (self.wishes.pins.get(name), constraint.as_singleton()) {
            _ if self.wishes.local(name).is_some() => return None,
            (Some(Pin::Installed(version)), _) => version.clone(),
            (Some(Pin::Release(it)), _) if it.version == shipped.version => shipped.version,
            (Some(_), _) if shipped.kind != Kind::Fixed => return None,
            // A freeze file that was made with an earlier compiler of the same series.
            (_, Some(frozen))
                if frozen.major() == shipped.version.major() && *frozen <= shipped.version =>
            {
                frozen.clone()
            }
            _ if shipped.kind == Kind::Fixed || constraint.contains(&shipped.version) => {
                shipped.version
            }
            _ => return None,
        };
        Some(Offer {
            version,
            source: Source::Embedded,
        })
    }

    pub(super) fn of(&self, name: &str) -> Arc<[Offer]> {
        self.lists
            .get(name.to_owned(), || match self.settled(name) {
                Some(offer) => [offer].into(),
                None => self.open_choice(name).into(),
            })
    }

    /// The first offer within a range.
    pub(super) fn best(&self, name: &str, range: &Range) -> Option<Offer> {
        let fits = |offer: &Offer| range.contains(&offer.version);
        let embedded = self.embedded(name).filter(fits);
        embedded.or_else(|| self.of(name).iter().find(|it| fits(it)).cloned())
    }

    /// The first offer within a range that has come out, or else the first of all.
    pub(super) fn likeliest(&self, name: &str, range: &Range) -> Option<Offer> {
        let fits = |offer: &Offer| {
            range.contains(&offer.version) && !matches!(self.open(name, offer), Opened::TooNew)
        };
        self.embedded(name).filter(fits).or_else(|| {
            let offers = self.of(name);
            offers
                .iter()
                .find(|it| fits(it))
                .or(offers.first())
                .cloned()
        })
    }

    /// The one offer of a package for which there is no choice.
    fn settled(&self, name: &str) -> Option<Offer> {
        let offer = |version: &Version, source| Offer {
            version: version.clone(),
            source,
        };
        if let Some(local) = self.wishes.local(name) {
            return Some(offer(
                &local.description.version,
                Source::Local(local.file.clone()),
            ));
        }
        let shipped = Shipped::with(self.wishes.ghc, name);
        match &shipped {
            Some(it) if it.kind == Kind::Fixed => return self.embedded(name),
            Some(it) if it.kind == Kind::Internal => {
                let reason = "it is a part of GHC that is not embedded".to_owned();
                return Some(offer(&it.version, Source::Absent(reason)));
            }
            _ => {}
        }
        let release = match self.wishes.pins.get(name) {
            Some(Pin::Source(it)) => {
                return Some(offer(
                    &it.description.version,
                    Source::Unpacked(Arc::clone(it)),
                ));
            }
            Some(Pin::Unreachable(_)) => return None,
            Some(Pin::Release(release)) => release.clone(),
            Some(Pin::Installed(version)) => self.release(name, version),
            None => self.release(name, self.wishes.constraint(name).as_singleton()?),
        };
        self.embedded(name).or_else(|| {
            let may_have = self.shelf.may_have(&release);
            may_have.then(|| offer(&release.version.clone(), Source::Release(release)))
        })
    }

    fn release(&self, name: &str, version: &Version) -> Release {
        let revision = self.wishes.as_of.map_or(Revision::Latest, Revision::AsOf);
        Release::new(name, version.clone(), revision)
    }

    fn open_choice(&self, name: &str) -> Vec<Offer> {
        if matches!(self.wishes.pins.get(name), Some(Pin::Unreachable(_))) {
            return Vec::new();
        }
        let shipped = Shipped::with(self.wishes.ghc, name);
        let preference = self.wishes.preference(name);
        let mut listed = self.shelf.versions(name).unwrap_or_default().to_vec();
        listed.sort_by_key(|it| {
            let is_shipped = shipped
                .as_ref()
                .is_some_and(|own| own.version == it.version);
            let is_preferred = preference.contains(&it.version);
            (
                !is_preferred,
                !is_shipped,
                it.is_deprecated,
                Reverse(it.version.clone()),
            )
        });
        let releases = listed.into_iter().map(|it| Offer {
            source: Source::Release(self.release(name, &it.version)),
            version: it.version,
        });
        let mut offers: Vec<Offer> = releases.collect();
        match shipped {
            Some(it) if it.is_embedded() => {
                let embedded = self.embedded(name).unwrap_or(Offer {
                    version: it.version,
                    source: Source::Embedded,
                });
                offers.insert(0, embedded);
            }
            Some(it) if offers.is_empty() => offers.push(Offer {
                version: it.version,
                source: Source::Absent(self.absence(name)),
            }),
            _ => {}
        }
        narrow(&mut offers, &self.asked_for(name));
        offers
    }

    /// The versions that the project's own files allow.
    pub(super) fn asked_for(&self, name: &str) -> Range {
        match self.wishes.pins.get(name) {
            Some(Pin::Release(release)) => Range::singleton(release.version.clone()),
            Some(Pin::Installed(version)) => Range::singleton(version.clone()),
            Some(_) => Range::full(),
            None => self.wishes.constraint(name),
        }
    }

    /// Why a package has no offer.
    pub(super) fn absence(&self, name: &str) -> String {
        if let Some(Pin::Unreachable(reason)) = self.wishes.pins.get(name) {
            return reason.clone();
        }
        match self.shelf.versions(name) {
            Err(reason) => reason,
            Ok(versions) if versions.is_empty() => self.shelf.absence.to_owned(),
            Ok(_) => "it came out after the project's `index-state`".to_owned(),
        }
    }

    pub(super) fn open(&self, name: &str, offer: &Offer) -> Opened<'a> {
        if matches!(offer.source, Source::Embedded) {
            return Opened::Embedded;
        }
        let key = (name.to_owned(), offer.version.clone());
        self.opened.get(key, || match self.describe(name, offer) {
            Ok(Some(it)) => Opened::Package(Arc::new(Variants::new(it, self.wishes))),
            Ok(None) => Opened::TooNew,
            Err(reason) => Opened::Failed(reason),
        })
    }

    fn describe(&self, name: &str, offer: &Offer) -> Result<Option<Arc<Description>>, String> {
        match &offer.source {
            Source::Release(release) => self.shelf.describe(release),
            Source::Unpacked(unpacked) => Ok(Some(Arc::clone(&unpacked.description))),
            Source::Absent(reason) => Err(reason.clone()),
            Source::Local(_) | Source::Embedded => Ok(self
                .wishes
                .local(name)
                .map(|it| Arc::clone(&it.description))),
        }
    }
}

/// Keeps the offers within a range or, if there is none, those nearest to it.
fn narrow(offers: &mut Vec<Offer>, range: &Range) {
    let is_met = offers.iter().any(|offer| range.contains(&offer.version));
    let wider = (!is_met)
        .then(|| super::relax::widened(range, offers))
        .flatten();
    let range = wider.as_ref().unwrap_or(range);
    offers.retain(|offer| range.contains(&offer.version));
}
