//! The versions, flags and hashes in cabal's `plan.json`.

use super::{Pin, Wishes};
use crate::libraries::cabal_build_folders;
use crate::project::package::{Location, Place, Release, Revision, Version, is_package_name};
use crate::project::sources::repository::read_file;
use crate::project::sources::store::age;
use crate::source::{GhcVersion, limits};
use rustc_hash::FxHashMap;
use serde_json::Value;
use std::collections::VecDeque;

pub(super) struct BuildPlan {
    pub(super) compiler: GhcVersion,
    /// The units that the project's own need, the nearest first. A build tool's may have other versions, and are not here.
    units: Vec<Value>,
}

/// The ids that a unit needs, but for its `Setup.hs`.
fn depends(unit: &Value) -> impl Iterator<Item = &str> {
    let components = unit["components"].as_object().into_iter().flatten();
    let built = components
        .filter(|(name, _)| *name != "setup")
        .map(|(_, it)| it);
    let lists = built
        .chain([unit])
        .filter_map(|it| it["depends"].as_array());
    lists.flatten().filter_map(Value::as_str)
}

impl BuildPlan {
    /// The latest plan that is for some of the project's packages.
    pub(super) fn find(wishes: &Wishes) -> Option<BuildPlan> {
        let folders = cabal_build_folders(&wishes.root, true);
        let mut files: Vec<_> = folders
            .iter()
            .map(|it| it.join("cache/plan.json"))
            .collect();
        files.sort_by_key(|file| age(file));
        files.iter().find_map(|file| {
            let bytes = read_file(file, limits::BUILD_FILE_SIZE).ok()?;
            BuildPlan::new(&serde_json::from_slice(&bytes).ok()?, wishes)
        })
    }

    fn new(plan: &Value, wishes: &Wishes) -> Option<BuildPlan> {
        let compiler = plan["compiler-id"]
            .as_str()?
            .strip_prefix("ghc-")?
            .parse()
            .ok()?;
        let is_own = |unit: &&Value| {
            unit["style"] == "local"
                && unit["pkg-name"]
                    .as_str()
                    .is_some_and(|it| wishes.local(it).is_some())
        };
        let all = plan["install-plan"].as_array()?;
        let mut unmet: FxHashMap<&str, &Value> = all
            .iter()
            .filter_map(|unit| Some((unit["id"].as_str()?, unit)))
            .collect();
        let mut waiting: VecDeque<&Value> = all.iter().filter(is_own).collect();
        let mut units = Vec::new();
        while let Some(unit) = waiting.pop_front() {
            waiting.extend(depends(unit).filter_map(|id| unmet.remove(id)));
            units.push(unit.clone());
        }
        (!units.is_empty()).then_some(BuildPlan { compiler, units })
    }

    /// What comes from git or from a named archive is left to the project file, which names it too.
    pub(super) fn apply(&self, wishes: &mut Wishes) {
        for unit in &self.units {
            let name = unit["pkg-name"].as_str().filter(|it| is_package_name(it));
            let version = unit["pkg-version"].as_str().and_then(Version::parse);
            let Some((name, version)) = name.zip(version) else {
                continue;
            };
            let hash = |key: &str| unit[key].as_str().map(str::to_lowercase);
            let flags = unit["flags"].as_object().into_iter().flatten();
            let flags = flags.map(|(flag, on)| (flag.to_lowercase(), *on == true));
            wishes
                .planned_flags
                .entry(name.to_owned())
                .or_insert(flags.collect());
            let pin = match unit["pkg-src"]["type"].as_str() {
                _ if unit["type"] == "pre-existing" => Pin::Installed(version),
                Some("repo-tar") => {
                    let revision =
                        hash("pkg-cabal-sha256").map_or(Revision::Latest, Revision::Sha256);
                    Pin::Release(Release {
                        sha256: hash("pkg-src-sha256"),
                        ..Release::new(name, version, revision)
                    })
                }
                _ => {
                    record_hash(wishes, &unit["pkg-src"]["uri"], hash("pkg-src-sha256"));
                    continue;
                }
            };
            wishes.pins.entry(name.to_owned()).or_insert(pin);
        }
    }
}

fn record_hash(wishes: &mut Wishes, address: &Value, hash: Option<String>) {
    for location in &mut wishes.project.choices.locations {
        if let Location::Archive {
            place: Place::Web(own),
            sha256,
            ..
        } = location
            && address == own.as_str()
        {
            sha256.clone_from(&hash);
        }
    }
}
