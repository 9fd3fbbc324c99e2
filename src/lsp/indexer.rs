//! Runs `offside index` for each project, and tells the user of an index that is still missing or out of date.

use super::inbox::{Event, Mailbox};
use super::progress::Progress;
use super::transport::notify;
use crate::libraries::{Cache, cabal_build_folders};
use lsp_server::Response;
use lsp_types::notification::{LogMessage, ShowMessage};
use lsp_types::{LogMessageParams, MessageType, ShowMessageParams};
use std::collections::BTreeSet;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::SystemTime;

/// A project, as it is built now.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Root {
    folder: PathBuf,
    /// When cabal last wrote its plan. A new one may bring libraries that the index lacks.
    planned: Option<SystemTime>,
}

impl Root {
    pub(super) fn at(folder: PathBuf) -> Root {
        let written = |build: PathBuf| {
            let plan = build.join("cache/plan.json").metadata();
            plan.and_then(|it| it.modified()).ok()
        };
        let builds = cabal_build_folders(&folder, true).into_iter();
        let planned = builds.filter_map(written).max();
        Root { folder, planned }
    }
}

/// What comes from a run of `offside index`.
pub(super) enum Indexing {
    Said(String),
    Ended { has_changed: bool },
}

pub(super) struct Indexer {
    is_on: bool,
    shows_progress: bool,
    mailbox: Mailbox,
    /// The projects of the open modules, and those of them that it has been run for.
    roots: BTreeSet<Root>,
    tried: BTreeSet<Root>,
    is_running: bool,
    progress: Option<Progress>,
    runs: usize,
    /// Whether it has run since the last advice came, and so has done what it can about the next.
    has_just_run: bool,
    /// What the user has been told, and is still true.
    said: BTreeSet<String>,
}

impl Indexer {
    pub(super) fn new(is_on: bool, shows_progress: bool, mailbox: Mailbox) -> Indexer {
        Indexer {
            is_on,
            shows_progress,
            mailbox,
            roots: BTreeSet::new(),
            tried: BTreeSet::new(),
            is_running: false,
            progress: None,
            runs: 0,
            has_just_run: false,
            said: BTreeSet::new(),
        }
    }

    pub(super) fn is_running(&self) -> bool {
        self.is_running
    }

    pub(super) fn set_roots(&mut self, roots: BTreeSet<Root>) -> io::Result<()> {
        self.roots = roots;
        self.start_next()
    }

    /// Says each piece of advice once, and only if indexing again does not end the need for it.
    pub(super) fn advise(&mut self, advice: BTreeSet<String>) -> io::Result<()> {
        let is_news = !advice.is_subset(&self.said);
        if is_news && !self.is_running && !self.has_just_run {
            self.tried.clear();
            self.start_next()?;
        }
        if self.is_running {
            return Ok(());
        }
        self.has_just_run = false;
        for line in advice.difference(&self.said) {
            notify::<ShowMessage>(ShowMessageParams {
                typ: MessageType::WARNING,
                message: format!("offside: {line}"),
            })?;
        }
        self.said = advice;
        Ok(())
    }

    pub(super) fn take_response(&mut self, response: &Response) -> io::Result<()> {
        let progress = self.progress.as_mut();
        progress.map_or(Ok(()), |it| it.take_response(response))
    }

    pub(super) fn pass_on(&self, message: String) -> io::Result<()> {
        if let Some(progress) = &self.progress {
            progress.report(&message)?;
        }
        let typ = MessageType::INFO;
        notify::<LogMessage>(LogMessageParams { typ, message })
    }

    pub(super) fn ended(&mut self) -> io::Result<()> {
        self.is_running = false;
        self.has_just_run = true;
        self.progress.take().map_or(Ok(()), Progress::end)?;
        self.start_next()
    }

    fn start_next(&mut self) -> io::Result<()> {
        let next = self.roots.difference(&self.tried).next().cloned();
        let Some(root) = next.filter(|_| self.is_on && !self.is_running) else {
            return Ok(());
        };
        self.tried.insert(root.clone());
        let mailbox = self.mailbox.clone();
        let run = move || {
            let stamp = || Cache::of_user().map(|cache| cache.stamp());
            let before = stamp();
            let say = |line: String| mailbox.send(Event::Indexing(Indexing::Said(line)));
            if let Err(error) = index(&root.folder, say) {
                say(format!("cannot run `offside index`: {error}"));
            }
            let has_changed = stamp() != before;
            mailbox.send(Event::Indexing(Indexing::Ended { has_changed }));
        };
        self.is_running = std::thread::Builder::new().spawn(run).is_ok();
        self.runs += 1;
        if self.is_running && self.shows_progress {
            let token = format!("offside-index-{}", self.runs);
            self.progress = Some(Progress::offer(token, "Indexing libraries")?);
        }
        Ok(())
    }
}

/// Runs `offside index`, in a process of its own. It is never told to download.
fn index(root: &Path, say: impl Fn(String)) -> io::Result<()> {
    let mut child = Command::new(std::env::current_exe()?)
        .arg("index")
        .arg(root)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()?;
    if let Some(output) = child.stderr.take() {
        let lines = BufReader::new(output).lines();
        lines.map_while(Result::ok).for_each(say);
    }
    child.wait().map(drop)
}
