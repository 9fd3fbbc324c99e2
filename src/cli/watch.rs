//! `offside check --watch`.
//!
//! An event from the system only says when to look. What has changed is found by comparing the disk with what was
//! read, so an event that is lost or misnamed costs a moment, and never a result.

use super::args::Check;
use super::console::{Console, Stream};
use super::{Outcome, Status, check};
use crate::project::{Rescan, Workspace};
use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

/// An editor saves a file in several steps, so a look waits until no event has come for this long.
const SETTLING: Duration = Duration::from_millis(40);

/// A folder that never comes to rest must not keep it waiting.
const LONGEST_BURST: Duration = Duration::from_millis(500);

/// It also looks unprompted: no event tells of a new index, of a folder that is made again, or of a network drive.
const POLLING: Duration = Duration::from_secs(1);

/// In a large project those looks are further apart, so that they take a hundredth of the time.
const REST_PER_LOOK: u32 = 100;
const LONGEST_REST: Duration = Duration::from_secs(10);

/// What changes in these says nothing about the sources.
const IGNORED: [&str; 3] = [".git", "dist-newstyle", ".stack-work"];

/// Only ends if the files cannot be watched, or if nobody reads the output any more.
pub(super) fn run(arguments: &Check, mut workspace: Workspace, console: &mut Console) -> Outcome {
    let here = std::env::current_dir().ok();
    let mut alarm = Alarm::new(&arguments.paths)?;
    while !console.is_closed() {
        if Stream::Out.is_terminal() {
            console.write(Stream::Out, "\x1b[2J\x1b[3J\x1b[H");
        }
        let targets = check::targets(arguments, &mut workspace)?;
        let checked = paths(&targets);
        check::once(arguments, &workspace, targets, console);
        // Imports, includes and settings may lie outside what was named.
        alarm.watch_too(workspace.folders());
        if !arguments.quiet {
            console.say(Stream::Error, "waiting for a change; Ctrl-C stops");
        }

        let mut rest = POLLING;
        let mut is_changed = false;
        while !is_changed {
            let was_prompted = alarm.wait(rest);
            let start = Instant::now();
            // If the working folder was deleted and made again, the process is still in the old one.
            if let Some(here) = &here {
                _ = std::env::set_current_dir(here);
            }
            is_changed = take_in_changes(&mut workspace)
                || paths(&check::targets(arguments, &mut workspace)?) != checked;
            rest = (start.elapsed() * REST_PER_LOOK).clamp(POLLING, LONGEST_REST);
            if is_changed && !was_prompted {
                // A watch ends with its folder, even if another takes that name.
                alarm = Alarm::new(&arguments.paths).unwrap_or(alarm);
            }
        }
    }
    Ok(Status::Clean)
}

fn paths(targets: &check::Targets) -> Vec<PathBuf> {
    targets.files.iter().map(|it| it.path.clone()).collect()
}

/// Returns whether a result may have changed.
fn take_in_changes(workspace: &mut Workspace) -> bool {
    if workspace.has_new_index() {
        workspace.reload();
        return true;
    }
    // A workspace keeps no result for a file of a small language, so it has none to forget.
    workspace.rescan() != Rescan::Same
}

/// Says when something has happened in the folders that it watches.
struct Alarm {
    watcher: RecommendedWatcher,
    events: Receiver<()>,
    /// The folders that are watched with all below them, and those that are watched alone.
    trees: Vec<PathBuf>,
    folders: FxHashSet<PathBuf>,
}

impl Alarm {
    fn new(named: &[PathBuf]) -> Result<Alarm, String> {
        let refusal = |error: notify::Error| format!("cannot watch for changes: {error}");
        let (sender, events) = mpsc::channel();
        let handler = move |event| pass_on(event, &sender);
        let mut watcher = notify::recommended_watcher(handler).map_err(refusal)?;

        let default = named.is_empty().then_some(Path::new("."));
        let named = named.iter().map(PathBuf::as_path).chain(default);
        let folders = named.filter(|path| path.is_dir());
        let trees: Vec<PathBuf> = folders.flat_map(std::path::absolute).collect();
        for tree in &trees {
            let watched = watcher.watch(tree, RecursiveMode::Recursive);
            watched.map_err(refusal)?;
        }
        Ok(Alarm {
            watcher,
            events,
            trees,
            folders: FxHashSet::default(),
        })
    }

    fn watch_too(&mut self, folders: FxHashSet<PathBuf>) {
        for folder in folders {
            let is_watched = self.folders.contains(&folder)
                || self.trees.iter().any(|tree| folder.starts_with(tree));
            let mode = RecursiveMode::NonRecursive;
            if !is_watched && self.watcher.watch(&folder, mode).is_ok() {
                self.folders.insert(folder);
            }
        }
    }

    /// Waits for the end of a burst of events, and returns whether one began within `patience`.
    fn wait(&self, patience: Duration) -> bool {
        let start = Instant::now();
        if self.events.recv_timeout(patience).is_err() {
            // If the watcher has died, the time is not up yet.
            std::thread::sleep(patience.saturating_sub(start.elapsed()));
            return false;
        }
        let start = Instant::now();
        while start.elapsed() < LONGEST_BURST && self.events.recv_timeout(SETTLING).is_ok() {}
        true
    }
}

fn pass_on(event: notify::Result<Event>, alarm: &Sender<()>) {
    let is_ignored = |path: &PathBuf| IGNORED.iter().any(|name| path.iter().any(|it| it == *name));
    let is_idle = event.is_ok_and(|event| {
        // A check opens files itself.
        matches!(event.kind, EventKind::Access(_))
            || !event.paths.is_empty() && event.paths.iter().all(is_ignored)
    });
    if !is_idle {
        _ = alarm.send(());
    }
}
