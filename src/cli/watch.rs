//! `offside check --watch`.

use super::args::Check;
use super::console::{Console, Stream};
use super::{Outcome, Status, check};
use crate::project::Workspace;
use notify::{Event, EventKind, RecursiveMode, Watcher};
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

/// An editor saves a file in several steps, so a check waits until none has come for this long.
const SETTLING: Duration = Duration::from_millis(40);

/// What changes in these says nothing about the sources.
const IGNORED: [&str; 3] = [".git", "dist-newstyle", ".stack-work"];

/// Only ends if the files cannot be watched, or if nobody reads the output any more.
pub(super) fn run(arguments: &Check, mut workspace: Workspace, console: &mut Console) -> Outcome {
    let (sender, events) = mpsc::channel::<notify::Result<Event>>();
    let refusal = |error: notify::Error| format!("cannot watch for changes: {error}");
    let mut watcher = notify::recommended_watcher(sender).map_err(refusal)?;
    let named = if arguments.paths.is_empty() {
        vec![PathBuf::from(".")]
    } else {
        arguments.paths.clone()
    };
    let trees: Vec<PathBuf> = named
        .iter()
        .filter(|path| path.is_dir())
        .flat_map(std::path::absolute)
        .collect();
    trees
        .iter()
        .try_for_each(|tree| watcher.watch(tree, RecursiveMode::Recursive))
        .map_err(refusal)?;
    let mut watched = FxHashSet::default();
    while !console.is_closed() {
        if Stream::Out.is_terminal() {
            console.write(Stream::Out, "\x1b[2J\x1b[3J\x1b[H");
        }
        let targets = check::targets(arguments, &mut workspace)?;
        check::once(arguments, &workspace, targets, console);
        // Imports, includes and settings may lie outside what was named.
        for folder in workspace
            .folders()
            .into_iter()
            .filter(|it| !trees.iter().any(|tree| it.starts_with(tree)))
        {
            if !watched.contains(&folder)
                && watcher.watch(&folder, RecursiveMode::NonRecursive).is_ok()
            {
                watched.insert(folder);
            }
        }
        if !arguments.quiet {
            console.say(Stream::Error, "waiting for a change; Ctrl-C stops");
        }
        let mut is_changed = false;
        while !is_changed {
            let first = events
                .recv()
                .map_err(|_| "the watcher has stopped".to_owned())?;
            let burst: Vec<_> = [first]
                .into_iter()
                .chain(std::iter::from_fn(|| events.recv_timeout(SETTLING).ok()).take(10_000))
                .collect();
            is_changed = take_note(burst, &mut workspace);
        }
    }
    Ok(Status::Clean)
}

/// Returns whether a result may have changed.
fn take_note(events: Vec<notify::Result<Event>>, workspace: &mut Workspace) -> bool {
    if events
        .iter()
        .any(|event| event.as_ref().is_err() || event.as_ref().is_ok_and(Event::need_rescan))
    {
        workspace.reload();
        return true;
    }
    let is_source = |path: &PathBuf| {
        !path
            .iter()
            .any(|part| IGNORED.iter().any(|name| Path::new(name) == part))
    };
    let changes = events
        .into_iter()
        .flatten()
        .filter(|event| !matches!(event.kind, EventKind::Access(_)));
    let paths: FxHashSet<PathBuf> = changes
        .flat_map(|event| event.paths)
        .filter(is_source)
        .collect();
    paths
        .iter()
        .filter(|path| workspace.invalidate(path))
        .count()
        > 0
}
