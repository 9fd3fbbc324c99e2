//! How Stack writes where a dependency is: in `stack.yaml`, in its lock file and in a snapshot.

use super::choices::{Allowance, Checkout, Location, Place, Release, Revision, Snapshot, Tree};
use super::range::name_and_version;
use super::yaml::{Node, Reader};
use super::{Project, plain_text};
use crate::project::read::normal;
use std::path::Path;

fn text_of(node: &Node, key: &str) -> Option<String> {
    Some(node.get(key)?.text()?.text.clone())
}

fn elements<'a>(node: &'a Node, key: &str) -> Vec<&'a Node> {
    node.get(key).map_or_else(Vec::new, Node::elements)
}

/// `text-2.1`, `text-2.1@rev:3` or `text-2.1@sha256:HASH,SIZE`.
fn release(text: &str) -> Option<Release> {
    let (identifier, revision) = text.split_once('@').unwrap_or((text, ""));
    let (name, version) = name_and_version(identifier)?;
    let revision = match revision.split_once(':') {
        Some(("rev", number)) => Revision::Number(number.parse().ok()?),
        Some(("sha256", rest)) => Revision::Sha256(rest.split(',').next()?.to_lowercase()),
        _ => Revision::Latest,
    };
    Some(Release::new(name, version, revision))
}

fn tree(node: &Node, release: &str) -> Option<Tree> {
    let (hash, size) = release.split_once("@sha256:")?.1.split_once(',')?;
    Some(Tree {
        sha256: text_of(node.get("pantry-tree")?, "sha256")?,
        cabal_file: (hash.to_lowercase(), size.parse().ok()?),
    })
}

pub(super) fn place(text: &str, folder: &Path) -> Place {
    match text.contains("://") {
        true => Place::Web(text.to_owned()),
        false => Place::File(normal(&folder.join(text))),
    }
}

/// One entry of `extra-deps`, or of a snapshot's `packages`. A folder is not a location.
fn location(node: &Node, folder: &Path) -> Option<Location> {
    let mut subdirs: Vec<String> = elements(node, "subdirs")
        .into_iter()
        .filter_map(|it| Some(it.text()?.text.clone()))
        .collect();
    subdirs.extend(text_of(node, "subdir"));
    let archive = |text: &str| Location::Archive {
        place: place(text, folder),
        sha256: text_of(node, "sha256"),
        subdirs: subdirs.clone(),
    };
    if let Some(text) = node.text().map(|it| it.text.as_str()) {
        let is_archive = [".gz", ".tgz", ".tar", ".zip"]
            .iter()
            .any(|ending| text.ends_with(ending));
        return match is_archive || text.contains("://") {
            true => Some(archive(text)),
            false => release(text).map(Location::Release),
        };
    }
    if let Some(text) = text_of(node, "hackage") {
        let tree = tree(node, &text);
        return release(&text).map(|release| Location::Release(Release { tree, ..release }));
    }
    if let Some(repository) = text_of(node, "github") {
        let commit = text_of(node, "commit")?;
        let address = format!("https://github.com/{repository}/archive/{commit}.tar.gz");
        return Some(archive(&address));
    }
    if let Some(address) = text_of(node, "git") {
        return Some(Location::Git(Checkout {
            address,
            reference: text_of(node, "commit"),
            is_pinned: true,
            subdirs,
        }));
    }
    let keys = ["url", "archive", "location", "filepath"];
    let named = keys.into_iter().find_map(|key| text_of(node, key));
    named
        .map(|text| archive(&text))
        .or_else(|| text_of(node, "hg").map(Location::Unsupported))
}

fn snapshot(node: &Node) -> Option<Snapshot> {
    let keys = ["url", "filepath", "compiler"];
    let name = node.text().map(|it| it.text.clone());
    Some(Snapshot {
        name: name.or_else(|| keys.into_iter().find_map(|key| text_of(node, key)))?,
        sha256: text_of(node, "sha256"),
    })
}

fn document(text: &str) -> Result<std::rc::Rc<Node>, String> {
    let root = plain_text(text).and_then(|it| Reader::new(&()).document(Path::new(""), &it, None));
    root.map_err(|(_, problem)| problem)
}

/// What `stack.yaml.lock` says. Each entry is what was asked for, and what that turned out to be.
#[derive(Debug, Default)]
pub(in crate::project) struct Lock {
    pub(in crate::project) packages: Vec<(Location, Location)>,
    /// The package in each repository or archive.
    pub(in crate::project) names: Vec<(Location, String)>,
    pub(in crate::project) snapshots: Vec<(Snapshot, Snapshot)>,
}

impl Lock {
    pub(in crate::project) fn parse(text: &str, folder: &Path) -> Result<Lock, String> {
        fn pair<T>(entry: &Node, read: impl Fn(&Node) -> Option<T>) -> Option<(T, T)> {
            read(entry.get("original")?).zip(read(entry.get("completed")?))
        }
        let root = document(text)?;
        let packages = elements(&root, "packages").into_iter();
        let snapshots = elements(&root, "snapshots").into_iter();
        let name = |entry: &Node| {
            let completed = entry.get("completed")?;
            location(completed, folder).zip(text_of(completed, "name"))
        };
        Ok(Lock {
            names: packages.clone().filter_map(name).collect(),
            packages: packages
                .filter_map(|entry| pair(entry, |node| location(node, folder)))
                .collect(),
            snapshots: snapshots.filter_map(|it| pair(it, snapshot)).collect(),
        })
    }
}

impl Project {
    /// One layer of a snapshot, whose paths start from `folder`.
    pub(in crate::project) fn of_snapshot(text: &str, folder: &Path) -> Result<Project, String> {
        let root = document(text)?;
        let mut layer = Project {
            root: folder.to_owned(),
            ..Project::default()
        };
        layer.stack_choices(&root, "packages");
        if layer.choices.snapshot.is_none() && layer.choices.compiler.is_none() {
            return Err("it names neither a compiler nor another snapshot".to_owned());
        }
        Ok(layer)
    }

    /// What a `stack.yaml` and a snapshot have in common. The dependencies are under `key`.
    pub(super) fn stack_choices(&mut self, root: &Node, key: &str) {
        let locations = elements(root, key).into_iter();
        self.choices.locations = locations
            .filter_map(|node| location(node, &self.root))
            .collect();
        let dropped = elements(root, "drop-packages").into_iter();
        self.choices.dropped = dropped
            .filter_map(|it| Some(it.text()?.text.clone()))
            .collect();
        let parent = root.get("snapshot").or_else(|| root.get("resolver"));
        match parent.and_then(snapshot) {
            Some(it) if it.name.starts_with("ghc-") && !it.name.ends_with(".yaml") => {
                self.set_compiler(&it.name);
            }
            other => self.choices.snapshot = other,
        }
        if root.get("allow-newer").is_some_and(Node::is_true) {
            self.choices.allow_newer.extend(Allowance::parse("all"));
            self.choices.allow_older.extend(Allowance::parse("all"));
        }
        if let Some(name) = text_of(root, "compiler") {
            self.set_compiler(&name);
        }
        for (name, flags) in root.get("flags").map_or_else(Vec::new, Node::entries) {
            let package = super::stack::package(&name.text);
            for (flag, on) in flags.entries() {
                self.flags
                    .push((package.clone(), flag.text.clone(), on.is_true()));
            }
        }
    }
}
