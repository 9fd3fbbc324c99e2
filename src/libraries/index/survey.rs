//! All that the index of one folder is to hold, worked out without running the dumper.

use super::cache;
use super::choose::{Choice, Chooser, ComponentOutline, Lack, PackageOutline};
use super::manifest::Manifest;
use super::stand_in;
use super::store::{Job, Work, ingredients};
use crate::interface::local_unit;
use crate::libraries::built::BuiltModule;
use crate::libraries::dump::Surroundings;
use crate::libraries::installed::build::{Build, is_in_place};
use crate::libraries::installed::database::Unit;
use crate::libraries::installed::ghc::Ghc;
use crate::libraries::installed::{files, output};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The checker finds what the syntax refers to in these, whether or not a package depends on them.
const STANDARD: [&str; 2] = ["base", "template-haskell"];

/// Reads the package files in a folder.
pub(super) type Outlines<'a> = &'a dyn Fn(&Path) -> Vec<PackageOutline>;

pub(super) struct Survey {
    pub(super) surroundings: Surroundings,
    /// Each comes after those that it depends on.
    pub(super) units: Vec<WantedUnit>,
    pub(super) components: Vec<WantedComponent>,
}

pub(super) struct WantedUnit {
    pub(super) unit: Arc<Unit>,
    /// The key of its file.
    pub(super) key: Result<String, Lack>,
    /// Its modules, if it was built in place or stands in for a library of the project.
    pub(super) built: Option<Vec<BuiltModule>>,
    /// The folder of the package that it stands in for.
    pub(super) original: Option<PathBuf>,
    /// Whether it stands in for one, or depends on a unit that does.
    leans_on_copy: bool,
}

#[derive(Default)]
pub(super) struct WantedComponent {
    /// As `local_unit` gives it. It is empty for files in no package.
    pub(super) name: String,
    pub(super) dependencies: Vec<(String, Choice)>,
    pub(super) dormant: Vec<(String, Choice)>,
    pub(super) added: Vec<(String, Choice)>,
    /// Where its own interface files are.
    output: Option<(PathBuf, Vec<PathBuf>)>,
    /// The key of the file of its own modules, and those.
    pub(super) own: Option<(String, Vec<BuiltModule>)>,
}

pub(super) struct Surveyor<'a> {
    pub(super) ghc: &'a Ghc,
    pub(super) chooser: Chooser<'a>,
    pub(super) outlines: Outlines<'a>,
    /// The index that this one replaces.
    pub(super) earlier: &'a Manifest,
}

/// What `local_unit` calls a library.
pub(super) fn component_name(unit: &Unit) -> String {
    unit.library
        .as_ref()
        .map_or("lib".to_owned(), |library| format!("lib:{library}"))
}

impl Surveyor<'_> {
    pub(super) fn loose(&self) -> Survey {
        let component = WantedComponent {
            dependencies: self.chooser.exposed(),
            ..WantedComponent::default()
        };
        self.survey(vec![component], Vec::new(), &[])
    }

    pub(super) fn packages(&self, folder: &Path, packages: &[PackageOutline]) -> Survey {
        let all = packages
            .iter()
            .flat_map(|package| package.components.iter().map(move |it| (package, it)));
        let components = all
            .map(|(package, component)| self.component(folder, package, component))
            .collect();
        let mut roots: Vec<Arc<Unit>> = packages
            .iter()
            .flat_map(|it| self.chooser.behind_project_packages(&it.name))
            .collect();
        for (package, component) in packages
            .iter()
            .flat_map(|package| package.components.iter().map(move |it| (package, it)))
        {
            roots.extend(
                component
                    .indirect_dependencies
                    .iter()
                    .filter_map(|name| self.chooser.dependency(package, "", name).ok()),
            );
        }
        self.survey(components, roots, packages)
    }

    fn component(
        &self,
        folder: &Path,
        package: &PackageOutline,
        component: &ComponentOutline,
    ) -> WantedComponent {
        let choose = |name: &String| {
            (
                name.clone(),
                self.chooser.dependency(package, &component.name, name),
            )
        };
        let dist_dirs = match self.chooser.build {
            Build::Cabal(plan) => plan
                .own(&package.name, &component.name)
                .and_then(|it| it.dist_dir.clone())
                .into_iter()
                .collect(),
            Build::Stack(_) => output::stack_dist_dirs(folder),
            Build::Unplanned => Vec::new(),
        };
        let outputs = dist_dirs
            .iter()
            .map(|dist_dir| output::under_dist_dir(dist_dir, &component.name));
        let output = outputs
            .filter(|output| output.is_dir())
            .max_by_key(|output| output::last_written(output));
        WantedComponent {
            name: local_unit(&package.name, &component.name),
            dependencies: component.dependencies.iter().map(choose).collect(),
            dormant: component.dormant_dependencies.iter().map(choose).collect(),
            added: self.chooser.added_by_plan(package, component),
            output: output.map(|output| (output, component.source_dirs.clone())),
            own: None,
        }
    }

    /// The folder of the package that each unit under these stands in for, by the id of the unit.
    fn originals(
        &self,
        roots: &[Arc<Unit>],
        packages: &[PackageOutline],
    ) -> BTreeMap<String, PathBuf> {
        let original = |unit: Arc<Unit>| {
            let member = packages
                .iter()
                .find_map(|package| package.original(&unit))?;
            stand_in::is_compatible(&unit, member).then(|| (unit.id.clone(), member.folder.clone()))
        };
        let closure = self.chooser.closure(roots.iter().cloned());
        closure.into_iter().filter_map(original).collect()
    }

    fn survey(
        &self,
        mut components: Vec<WantedComponent>,
        mut roots: Vec<Arc<Unit>>,
        packages: &[PackageOutline],
    ) -> Survey {
        let choices = components
            .iter()
            .flat_map(|it| it.dependencies.iter().chain(&it.dormant).chain(&it.added));
        roots.extend(choices.filter_map(|(_, choice)| choice.clone().ok()));
        let originals = self.originals(&roots, packages);
        for package in STANDARD {
            let shipped = self
                .chooser
                .databases
                .global()
                .filter(|unit| unit.is_named(package));
            roots.extend(shipped.max_by_key(|unit| &unit.version).cloned());
        }
        let closure = self.chooser.closure(roots);
        let mut surroundings = self.surroundings(&closure);
        for unit in closure.iter().filter(|it| originals.contains_key(&it.id)) {
            let name = local_unit(&unit.package, &component_name(unit));
            surroundings.renamed.insert(unit.id.clone(), name);
        }
        let has_in_place = closure.iter().any(|unit| is_in_place(&unit.conf));
        let folders = if has_in_place {
            self.chooser.build.package_folders()
        } else {
            Vec::new()
        };
        let project: Vec<PackageOutline> = folders
            .iter()
            .chain(originals.values())
            .flat_map(|folder| (self.outlines)(folder))
            .collect();
        let mut units = Vec::new();
        for unit in closure {
            let original = originals.get(&unit.id).cloned();
            let wanted = self.unit(unit, original, &units, &project, surroundings.extension());
            units.push(wanted);
        }
        for component in &mut components {
            component.own = self.own(component, &units, surroundings.extension());
        }
        Survey {
            surroundings,
            units,
            components,
        }
    }

    fn surroundings(&self, closure: &[Arc<Unit>]) -> Surroundings {
        let is_only_shared = |unit: &Arc<Unit>| {
            let has = |extension| {
                unit.modules()
                    .next()
                    .and_then(|name| unit.interface_file(name, extension))
                    .is_some()
            };
            !has("hi") && has("dyn_hi")
        };
        let in_place = self.chooser.databases.in_those(is_in_place);
        Surroundings {
            libdir: self.ghc.libdir.clone(),
            databases: self.chooser.databases.folders.clone(),
            shared: closure.iter().any(is_only_shared),
            home: None,
            renamed: in_place
                .map(|unit| {
                    (
                        unit.id.clone(),
                        local_unit(&unit.package, &component_name(unit)),
                    )
                })
                .collect(),
        }
    }

    fn built(&self, interfaces: &[(String, PathBuf)], source_dirs: &[PathBuf]) -> Vec<BuiltModule> {
        let earlier: Vec<&BuiltModule> = self
            .earlier
            .in_place()
            .flat_map(|(_, modules)| modules)
            .collect();
        interfaces
            .iter()
            .map(|(name, path)| BuiltModule::new(name, path, source_dirs, &earlier))
            .collect()
    }

    fn unit(
        &self,
        unit: Arc<Unit>,
        original: Option<PathBuf>,
        before: &[WantedUnit],
        project: &[PackageOutline],
        extension: &str,
    ) -> WantedUnit {
        let interfaces = || -> Vec<(String, PathBuf)> {
            unit.modules()
                .filter_map(|name| Some((name.clone(), unit.interface_file(name, extension)?)))
                .collect()
        };
        let built = (is_in_place(&unit.conf) || original.is_some()).then(|| {
            let components = project
                .iter()
                .filter(|it| it.name == unit.package)
                .flat_map(|it| &it.components);
            let component = components
                .into_iter()
                .find(|component| component.name == component_name(&unit));
            let source_dirs = component.map_or(&[][..], |component| &component.source_dirs);
            let standing_in = |(name, path): &(String, PathBuf)| {
                BuiltModule::standing_in(name, path, source_dirs)
            };
            match original {
                Some(_) => interfaces().iter().map(standing_in).collect(),
                None => self.built(&interfaces(), source_dirs),
            }
        });
        let key = || {
            let mut out = ingredients(self.ghc);
            out.put(&unit.id)
                .put(&unit.abi)
                .put(&unit.modules().cloned().collect::<Vec<String>>());
            for id in &unit.depends {
                let used = before
                    .iter()
                    .find(|other| other.unit.id == *id)
                    .ok_or(Lack::NotInstalled)?;
                out.put(&used.key.clone()?);
            }
            match &built {
                Some(built) if built.iter().any(|module| module.outdated) => {
                    return Err(Lack::Outdated);
                }
                // It keeps its id when it changes.
                Some(built) => out.put(
                    &built
                        .iter()
                        .map(|module| module.interface.checksum())
                        .collect::<Vec<_>>(),
                ),
                None if has_hash(&unit) => &mut out,
                None => out.put(
                    &interfaces()
                        .iter()
                        .map(|(_, path)| files::modified(path))
                        .collect::<Vec<u64>>(),
                ),
            };
            Ok(cache::key(&out.take()))
        };
        let is_leaned_on =
            |other: &WantedUnit| other.leans_on_copy && unit.depends.contains(&other.unit.id);
        WantedUnit {
            key: key(),
            leans_on_copy: original.is_some() || before.iter().any(is_leaned_on),
            original,
            built,
            unit,
        }
    }

    fn own(
        &self,
        of: &WantedComponent,
        units: &[WantedUnit],
        extension: &str,
    ) -> Option<(String, Vec<BuiltModule>)> {
        let (folder, source_dirs) = of.output.as_ref()?;
        let built = Some(self.built(&output::interface_files(folder, extension), source_dirs))
            .filter(|it| !it.is_empty())?;
        let mut out = ingredients(self.ghc);
        out.put(&of.name).put(
            &built
                .iter()
                .map(|module| module.interface.checksum())
                .collect::<Vec<_>>(),
        );
        out.put(
            &units
                .iter()
                .map(|unit| unit.key.clone().ok())
                .collect::<Vec<_>>(),
        );
        Some((cache::key(&out.take()), built))
    }
}

fn has_hash(unit: &Unit) -> bool {
    !unit.abi.is_empty() && unit.abi.bytes().all(|byte| byte.is_ascii_hexdigit())
}

impl Survey {
    /// The dependencies that have no unit, or one that cannot be used, or that was not built against the
    /// project's own libraries.
    pub(super) fn lacking(&self) -> impl Iterator<Item = &String> {
        let is_usable = |unit: &Arc<Unit>| {
            let mut units = self.units.iter();
            units.any(|wanted| {
                wanted.unit.id == unit.id && wanted.key.is_ok() && !wanted.leans_on_copy
            })
        };
        let components = self.components.iter();
        let needed = components.flat_map(|it| it.dependencies.iter().chain(&it.added));
        needed
            .filter(move |(_, choice)| !choice.as_ref().is_ok_and(is_usable))
            .map(|(name, _)| name)
    }

    pub(super) fn jobs(&self) -> Vec<Job> {
        let installed = self.units.iter().filter_map(|wanted| {
            Some(Job {
                key: wanted.key.clone().ok()?,
                work: Work::Installed(Arc::clone(&wanted.unit)),
            })
        });
        let own = self.components.iter().filter_map(|component| {
            let ((key, modules), (folder, _)) =
                component.own.clone().zip(component.output.clone())?;
            Some(Job {
                key,
                work: Work::Own {
                    name: component.name.clone(),
                    folder,
                    modules,
                },
            })
        });
        installed.chain(own).collect()
    }
}
