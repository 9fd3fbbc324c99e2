//! The files of a git repository at one commit: from cabal's clone of it, or else fetched.
//!
//! git is never run in a folder that came with the project, whose configuration could name a program. It fetches into
//! an empty bare repository and prints a tar file, so there is no checkout, hook, filter or submodule.

use super::archive::{self, Contents};
use super::network::{Access, Keep, NEEDS_DOWNLOAD, Network, POLL, secured};
use super::repository::{TEXT_SIZE, read_file};
use super::{INTERRUPTED, selection};
use crate::project::package::Checkout;
use crate::source::limits;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// The longest that one git command may take.
const PATIENCE: Duration = Duration::from_secs(20 * 60);

/// A repository's own attributes could leave files out of the tar file, or send them through the user's filters.
const NO_ATTRIBUTES: &str =
    "* -export-ignore -export-subst -filter -ident -text -working-tree-encoding\n";

/// These would turn git to another repository, as they do while a hook of the user's project runs.
#[rustfmt::skip]
const REDIRECTING: [&str; 7] = [
    "GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY",
    "GIT_ALTERNATE_OBJECT_DIRECTORIES", "GIT_SHALLOW_FILE",
];

fn is_commit(reference: &str) -> bool {
    reference.len() >= 7 && reference.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// The HTTPS form of an address. Public hosts serve the same repository under each.
fn https(address: &str) -> Result<String, String> {
    let over_ssh = address
        .strip_prefix("git@")
        .map(|it| it.replacen(':', "/", 1));
    let other = ["git://", "ssh://git@"]
        .iter()
        .find_map(|it| address.strip_prefix(it));
    match over_ssh.as_deref().or(other) {
        Some(rest) => secured(&format!("https://{rest}")),
        None => secured(address),
    }
}

fn text(file: &Path) -> Option<String> {
    String::from_utf8(read_file(file, TEXT_SIZE).ok()?).ok()
}

/// The commit that a name such as `HEAD` or `refs/tags/v1` stands for, from git's own files.
fn resolve(git: &Path, name: &str) -> Option<String> {
    let packed = |name: &str| {
        let all = text(&git.join("packed-refs"))?;
        let mut lines = all
            .lines()
            .skip_while(|it| it.split(' ').nth(1) != Some(name));
        let own = lines.next()?.split(' ').next();
        // The commit of an annotated tag is on the next line.
        lines
            .next()
            .and_then(|it| it.strip_prefix('^'))
            .or(own)
            .map(str::to_owned)
    };
    let read =
        |name: &str| text(&git.join(archive::plain_path(name).ok()?)).or_else(|| packed(name));
    let found = read(name)?;
    let found = match found.trim().strip_prefix("ref: ") {
        Some(branch) => read(branch)?,
        None => found,
    };
    Some(found.trim().to_owned())
}

fn is_clone_of(folder: &Path, checkout: &Checkout) -> bool {
    let git = folder.join(".git");
    let names_it = |line: &str| line.trim().strip_prefix("url = ") == Some(&checkout.address);
    if !text(&git.join("config")).is_some_and(|it| it.lines().any(names_it)) {
        return false;
    }
    let Some(head) = resolve(&git, "HEAD") else {
        return false;
    };
    let Some(reference) = &checkout.reference else {
        return true;
    };
    if is_commit(reference) {
        return head.starts_with(&reference.to_lowercase());
    }
    // cabal fetches the tag or branch last, and then resets to it.
    let fetched = text(&git.join("FETCH_HEAD")).unwrap_or_default();
    let mention = format!("'{reference}' of ");
    let was_fetched = fetched.lines().count() == 1 && fetched.contains(&mention);
    let kinds = ["tags", "heads", "remotes/origin"].into_iter();
    let mut commits = kinds.filter_map(|kind| resolve(&git, &format!("refs/{kind}/{reference}")));
    was_fetched || commits.any(|commit| commit == head)
}

/// The files under `subdirs` of a clone. No link is followed.
fn read_clone(clone: &Path, subdirs: &[PathBuf]) -> Result<Contents, String> {
    let (top, wanted) = (clone.to_owned(), subdirs.to_vec());
    let is_on_the_way = move |entry: &ignore::DirEntry| {
        let path = entry.path().strip_prefix(&top).unwrap_or(entry.path());
        let leads_there = |it: &PathBuf| path.starts_with(it) || it.starts_with(path);
        entry.file_name() != ".git" && wanted.iter().any(leads_there)
    };
    let walk = ignore::WalkBuilder::new(clone)
        .standard_filters(false)
        .filter_entry(is_on_the_way)
        .build();
    let mut contents = Contents::new();
    let mut left = limits::UNPACKED_SIZE;
    for entry in walk
        .flatten()
        .filter(|it| it.file_type().is_some_and(|it| it.is_file()))
    {
        let size = entry.metadata().map_or(0, |it| it.len());
        let path = entry.path().strip_prefix(clone).unwrap_or(entry.path());
        if selection::may_matter(path, size) {
            left = left.checked_sub(size).ok_or_else(archive::too_large)?;
            contents.insert(
                path.to_owned(),
                read_file(entry.path(), limits::UNPACKED_SIZE)?,
            );
        }
    }
    Ok(contents)
}

/// The files of the packages in `subdirs`. cabal's clones are in the folder `src` of one of `build_folders`.
pub(super) fn contents(
    checkout: &Checkout,
    subdirs: &[PathBuf],
    build_folders: &[PathBuf],
    access: Access<'_>,
) -> Result<Contents, String> {
    let folders = build_folders
        .iter()
        .flat_map(|it| std::fs::read_dir(it.join("src")));
    let entries = folders.flatten().flatten();
    let mut clones = entries.filter(|it| it.file_type().is_ok_and(|kind| kind.is_dir()));
    if let Some(clone) = clones.find(|it| is_clone_of(&it.path(), checkout)) {
        return read_clone(&clone.path(), subdirs);
    }
    let address = https(&checkout.address)?;
    let reference = checkout.reference.as_deref().unwrap_or("HEAD");
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "._/+-".contains(c);
    if !reference.starts_with(char::is_alphanumeric) || !reference.chars().all(is_plain) {
        return Err(format!("`{reference}` is not a commit, a tag or a branch"));
    }
    let store = &access.network.store;
    let file = store.download(&format!("git {address} {reference} {subdirs:?}"));
    let keep = if is_commit(reference) {
        Keep::Always
    } else {
        Keep::ForADay
    };
    if access.is_online && !keep.is_fresh(&file) {
        let fill = |draft: &mut File| fetch(access.network, &address, reference, subdirs, draft);
        store
            .write_with(&file, fill)
            .or_else(|it| if file.is_file() { Ok(()) } else { Err(it) })?;
    }
    let tar = File::open(&file).map_err(|_| NEEDS_DOWNLOAD)?;
    archive::Reader::of_repository().read_tar(std::io::BufReader::new(tar))
}

fn fetch(
    network: &Network<'_>,
    address: &str,
    reference: &str,
    subdirs: &[PathBuf],
    output: &File,
) -> Result<(), String> {
    let scratch = network.store.scratch()?;
    let address = network.machine.mirrored(address);
    let git = Git {
        network,
        folder: scratch.path(),
        // Only the user's own mirror can be other than HTTPS.
        protocols: if address.starts_with("http:") {
            "http:https"
        } else {
            "https"
        },
    };
    git.run(&["init", "--quiet", "--bare", "--template=", "."], None)?;
    network.store.write(
        &git.folder.join("info/attributes"),
        NO_ATTRIBUTES.as_bytes(),
    )?;
    let fetch = ["fetch", "--quiet", "--no-tags", "--no-recurse-submodules"];
    let shallow = git.run(
        &[&fetch[..], &["--depth=1", "--", &address, reference]].concat(),
        None,
    );
    // A short hash needs the history, as does a server that gives no single commit.
    if shallow.is_err() {
        let mut arguments = [&fetch[..], &["--", &address]].concat();
        match is_commit(reference) {
            true => arguments.extend(["+refs/heads/*:refs/heads/*", "+refs/tags/*:refs/tags/*"]),
            false => arguments.push(reference),
        }
        git.run(&arguments, None)?;
    }
    // Asking for a commit by its hash is what checks that hash.
    let commit = format!(
        "{}^{{commit}}",
        if is_commit(reference) {
            reference
        } else {
            "FETCH_HEAD"
        }
    );
    let paths = subdirs
        .iter()
        .filter_map(|it| it.to_str())
        .map(|it| if it.is_empty() { "." } else { it });
    let arguments: Vec<&str> = ["archive", "--format=tar", &commit, "--"]
        .into_iter()
        .chain(paths)
        .collect();
    git.run(&arguments, Some(output))
}

struct Git<'a> {
    network: &'a Network<'a>,
    /// The bare repository.
    folder: &'a Path,
    protocols: &'a str,
}

impl Git<'_> {
    fn command(&self) -> Command {
        let silence = self.network.machine.timeout.as_secs().max(1);
        let mut command = Command::new("git");
        for variable in REDIRECTING {
            command.env_remove(variable);
        }
        if !self.network.machine.uses_proxies {
            command.env("no_proxy", "*");
        }
        command
            .current_dir(self.folder)
            .env("GIT_ALLOW_PROTOCOL", self.protocols)
            .env("GIT_TERMINAL_PROMPT", "0")
            .env("GIT_LITERAL_PATHSPECS", "1")
            .env("GIT_HTTP_LOW_SPEED_LIMIT", "1")
            .env("GIT_HTTP_LOW_SPEED_TIME", silence.to_string())
            .args([
                "--git-dir=.",
                "-c",
                "core.hooksPath=no-hooks",
                "-c",
                "gc.auto=0",
            ])
            .args(["-c", "maintenance.auto=false"])
            .stdin(Stdio::null());
        command
    }

    fn run(&self, arguments: &[&str], output: Option<&File>) -> Result<(), String> {
        let cannot_run = |error: std::io::Error| format!("cannot run git: {error}");
        let log = self.folder.join("errors");
        let stdout = output
            .map(File::try_clone)
            .transpose()
            .map_err(cannot_run)?;
        let mut child = (self.command().args(arguments))
            .stdout(stdout.map_or_else(Stdio::null, Stdio::from))
            .stderr(File::create(&log).map_err(cannot_run)?)
            .spawn()
            .map_err(cannot_run)?;
        let start = Instant::now();
        let status = loop {
            if let Some(status) = child.try_wait().map_err(cannot_run)? {
                break status;
            }
            if let Some(reason) = self.reason_to_stop(start, output) {
                _ = child.kill();
                _ = child.wait();
                return Err(reason);
            }
            std::thread::sleep(POLL);
        };
        if status.success() {
            return Ok(());
        }
        let said = text(&log).unwrap_or_default();
        let cause = said.lines().find_map(|line| line.strip_prefix("fatal: "));
        Err(format!(
            "git {} failed: {}",
            arguments[0],
            cause.unwrap_or(said.trim())
        ))
    }

    fn reason_to_stop(&self, start: Instant, output: Option<&File>) -> Option<String> {
        let written = output
            .and_then(|it| it.metadata().ok())
            .map_or(0, |it| it.len());
        let packs = std::fs::read_dir(self.folder.join("objects/pack"))
            .into_iter()
            .flatten();
        let fetched: u64 = packs
            .flatten()
            .filter_map(|it| Some(it.metadata().ok()?.len()))
            .sum();
        if self.network.progress.is_interrupted() {
            Some(INTERRUPTED.to_owned())
        } else if written.max(fetched) > limits::UNPACKED_SIZE {
            Some(archive::too_large())
        } else {
            (start.elapsed() > PATIENCE).then(|| "git did not finish in time".to_owned())
        }
    }
}
