//! Which imports a name may come from, for a module that has too many to ask each.

use super::ResolvedImport;
use rustc_hash::FxHashMap;

/// Up to this many imports, asking each is quicker than listing all that they offer.
pub(super) const FEW: usize = 200;

/// Positions among the imports, in order.
#[derive(Default)]
pub(super) struct Directory<'a> {
    by_alias: FxHashMap<&'a str, Vec<usize>>,
    by_name: FxHashMap<&'a str, Vec<usize>>,
    /// Those that may supply any name. Of the blank ones, which all answer alike, it has only the first that is qualified
    /// and the first that is not.
    open: Vec<usize>,
    /// The first blank one under each qualifier.
    blank: FxHashMap<&'a str, usize>,
}

impl<'a> Directory<'a> {
    pub(super) fn of(sources: &[ResolvedImport<'a>]) -> Directory<'a> {
        let mut directory = Directory::default();
        let mut has_blank = [false; 2];
        for (position, source) in sources.iter().enumerate() {
            directory
                .by_alias
                .entry(source.alias)
                .or_default()
                .push(position);
            if source.is_blank() {
                directory.blank.entry(source.alias).or_insert(position);
                if std::mem::replace(&mut has_blank[usize::from(source.qualified)], true) {
                    continue;
                }
            }
            if source.open {
                directory.open.push(position);
                continue;
            }
            let known = source
                .names
                .iter()
                .filter(|(space, entry)| source.shows(*space, entry));
            for name in known
                .map(|(_, entry)| &*entry.name)
                .chain(source.assumed.iter().map(|&(_, name)| name))
            {
                let positions = directory.by_name.entry(name).or_default();
                if positions.last() != Some(&position) {
                    positions.push(position);
                }
            }
        }
        directory
    }

    pub(super) fn with_alias(&self, alias: &str) -> &[usize] {
        self.by_alias.get(alias).map_or(&[], Vec::as_slice)
    }

    /// All that may supply a name under this qualifier, and perhaps some more. One blank import may stand for several.
    pub(super) fn suppliers(&self, qualifier: Option<&str>, name: &str) -> Vec<usize> {
        let named = self.by_name.get(name).map_or(&[][..], Vec::as_slice);
        match qualifier.map(|alias| self.with_alias(alias)) {
            Some(aliased) if aliased.len() <= named.len() + self.open.len() => aliased.to_vec(),
            _ => {
                let mut positions = [named, &self.open].concat();
                positions.extend(qualifier.and_then(|alias| self.blank.get(alias)));
                positions.sort_unstable();
                positions.dedup();
                positions
            }
        }
    }
}
