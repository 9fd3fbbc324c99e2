//! From a survey, and the files that could be made for it, to a manifest and its catalog.

use super::choose::{Choice, Lack};
use super::manifest::{IndexedComponent, IndexedUnit};
use super::store::Stocked;
use super::survey::{Survey, WantedComponent, WantedUnit};
use crate::libraries::format::catalog::Draft;
use crate::libraries::installed::database::Unit;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub(super) struct Assembly<'a> {
    pub(super) catalog: Draft,
    pub(super) units: Vec<IndexedUnit>,
    /// What each of `units` was made from.
    pub(super) installed: Vec<&'a Unit>,
    pub(super) components: Vec<IndexedComponent>,
    /// The dependencies that are missing, by cause.
    pub(super) lacks: BTreeMap<Lack, BTreeSet<String>>,
    /// By id.
    positions: FxHashMap<&'a str, Result<usize, Lack>>,
}

impl<'a> Assembly<'a> {
    pub(super) fn of(survey: &'a Survey, files: &FxHashMap<String, Stocked>) -> Assembly<'a> {
        let mut assembly = Assembly::default();
        for wanted in &survey.units {
            let position = assembly.add_unit(wanted, files);
            assembly.positions.insert(&wanted.unit.id, position);
        }
        for wanted in &survey.components {
            assembly.add_component(wanted, files);
        }
        assembly
    }

    pub(super) fn position(&self, id: &str) -> Result<usize, Lack> {
        self.positions
            .get(id)
            .cloned()
            .unwrap_or(Err(Lack::NotInstalled))
    }

    fn add_unit(
        &mut self,
        wanted: &'a WantedUnit,
        files: &FxHashMap<String, Stocked>,
    ) -> Result<usize, Lack> {
        let WantedUnit {
            unit, key, built, ..
        } = wanted;
        let depends = unit
            .depends
            .iter()
            .map(|id| self.position(id))
            .collect::<Result<_, _>>()?;
        let (file, contents) = files
            .get(&key.clone()?)
            .ok_or(Lack::NotInstalled)?
            .clone()
            .map_err(Lack::Unreadable)?;
        let position = self.catalog.add(
            unit.listing(file.directory),
            &contents,
            &unit.hidden_modules,
        );
        for reexport in &unit.reexports {
            let origin = if reexport.unit == unit.id {
                Some(position)
            } else {
                self.position(&reexport.unit).ok()
            };
            self.catalog
                .reexport(position, &reexport.name, origin, &reexport.module);
        }
        self.units.push(IndexedUnit {
            file,
            depends,
            built: built.clone(),
        });
        self.installed.push(unit);
        Ok(position)
    }

    fn chosen(&self, choice: &Choice) -> Result<usize, Lack> {
        self.position(&choice.clone()?.id)
    }

    /// Notes the dependency if it is missing.
    fn needed(&mut self, (name, choice): &(String, Choice)) -> Option<usize> {
        self.chosen(choice)
            .map_err(|lack| self.lacks.entry(lack).or_default().insert(name.clone()))
            .ok()
    }

    fn add_component(&mut self, wanted: &WantedComponent, files: &FxHashMap<String, Stocked>) {
        let mut dependencies: Vec<_> = wanted
            .dependencies
            .iter()
            .map(|it| (it.0.clone(), self.needed(it)))
            .collect();
        dependencies.extend(
            wanted
                .dormant
                .iter()
                .map(|(name, choice)| (name.clone(), self.chosen(choice).ok())),
        );
        let others = wanted
            .added
            .iter()
            .map(|added| (added.0.clone(), self.needed(added)))
            .collect();
        let own = wanted
            .own
            .as_ref()
            .and_then(|(key, modules)| match files.get(key)? {
                Ok((file, _)) => Some((file.clone(), modules.clone())),
                Err(reason) => {
                    self.lacks
                        .entry(Lack::Unreadable(reason.clone()))
                        .or_default()
                        .insert(wanted.name.clone());
                    None
                }
            });
        self.components.push(IndexedComponent {
            name: wanted.name.clone(),
            dependencies,
            others,
            own,
        });
    }
}
