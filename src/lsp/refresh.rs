//! Which diagnostics are behind, and in what order they catch up.
//!
//! An edited document is checked at once. Once typing pauses, its fixes are searched for, and then the other open
//! modules that can see the edit have their turn. The rest of the project comes later still, and its names last.

use super::checks::{self, Checked, Standing};
use super::diagnostics;
use super::documents::Documents;
use super::inbox::{Event, Mailbox};
use super::publisher::Publisher;
use super::survey::{self, Finding};
use super::transport::prompt;
use super::workers::{Ticket, Workers};
use lsp_types::PublishDiagnosticsParams;
use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// How long typing must pause before any work but the check of the edited document.
const PAUSE: Duration = Duration::from_millis(100);

/// The same for the files that are not open.
const LONG_PAUSE: Duration = Duration::from_millis(400);

/// The same for the index of names, which nobody may ever ask for.
const LONGEST_PAUSE: Duration = Duration::from_secs(2);

/// A check that has been stopped may take a moment to notice, and the next must not wait for it.
const THREADS: usize = 4;

/// How far the diagnostics that the client shows for a document are behind. The greatest is refreshed first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Lag {
    #[default]
    None,
    /// Another file has changed, which this one depends on.
    Neighbour,
    /// Its errors have been sent, and the search for their fixes is to come.
    Fixes,
    /// Its own text has changed.
    Edited,
}

#[derive(Default)]
struct State {
    lag: Lag,
    running: Option<Ticket>,
    /// Of the diagnostics that the client shows.
    standing: Standing,
    /// Whether another file has changed since the client can have asked for its hints and colours.
    has_new_neighbour: bool,
}

impl State {
    fn stop(&mut self) {
        if let Some(ticket) = self.running.take() {
            ticket.stop();
        }
    }
}

/// What is next for the files that are not open.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Survey {
    Diagnostics,
    Names,
}

pub(super) struct Refresher {
    pub(super) publisher: Publisher,
    workers: Workers,
    mailbox: Mailbox,
    states: BTreeMap<PathBuf, State>,
    next_survey: Option<Survey>,
    surveying: Option<(Survey, Ticket)>,
    /// The pauses count from here.
    last_change: Instant,
}

impl Refresher {
    pub(super) fn new(mailbox: Mailbox) -> Refresher {
        Refresher {
            publisher: Publisher::default(),
            workers: Workers::new(THREADS, mailbox.clone()),
            mailbox,
            states: BTreeMap::new(),
            next_survey: None,
            surveying: None,
            last_change: Instant::now(),
        }
    }

    pub(super) fn is_idle(&self) -> bool {
        let are_current = self.states.values().all(|it| it.lag == Lag::None);
        are_current && self.next_survey.is_none() && self.surveying.is_none()
    }

    /// Takes in a change to the workspace. `edited` is the document that the user opened or typed in.
    pub(super) fn changed(&mut self, documents: &mut Documents, edited: Option<&Path>) {
        self.last_change = Instant::now();
        self.restart_survey();
        for path in documents.drop_doubtful(edited) {
            let state = self.states.entry(path).or_default();
            state.stop();
            state.has_new_neighbour = true;
            if state.lag != Lag::Edited {
                state.lag = Lag::Neighbour;
            }
        }
        if let Some(path) = edited {
            let state = self.states.entry(path.to_owned()).or_default();
            state.stop();
            state.has_new_neighbour = false;
            state.lag = Lag::Edited;
        }
    }

    pub(super) fn closed(&mut self, path: &Path) {
        if let Some(mut state) = self.states.remove(path) {
            state.stop();
        }
    }

    /// For a change on disk that no result rests on. It may still be a new module, or a new index.
    pub(super) fn survey_again(&mut self) {
        if self.next_survey != Some(Survey::Diagnostics) {
            self.next_survey = Some(Survey::Diagnostics);
            self.last_change = Instant::now();
        }
        if matches!(self.surveying, Some((Survey::Names, _))) {
            self.restart_survey();
        }
    }

    /// The same, if what a survey is finding now would be out of date.
    pub(super) fn restart_survey(&mut self) {
        self.next_survey = Some(Survey::Diagnostics);
        if let Some((_, ticket)) = self.surveying.take() {
            ticket.stop();
        }
    }

    /// Starts the work that is due, and gives the time until more is. With `is_hurried` there are no pauses.
    pub(super) fn advance(
        &mut self,
        documents: &Documents,
        is_hurried: bool,
    ) -> io::Result<Option<Duration>> {
        let is_due = |it: &State| it.lag == Lag::Edited && it.running.is_none();
        while let Some((path, _)) = self.states.iter().find(|(_, it)| is_due(it)) {
            self.start_check(documents, path.clone())?;
        }
        if self.states.values().any(|it| it.running.is_some()) {
            return Ok(None);
        }

        let behind = self.states.iter().filter(|(_, it)| it.lag != Lag::None);
        let furthest = behind.max_by_key(|(_, it)| it.lag);
        let furthest = furthest.map(|(path, _)| path.clone());
        let pause = match (&furthest, self.next_survey) {
            (Some(_), _) => PAUSE,
            _ if self.surveying.is_some() => return Ok(None),
            (None, Some(Survey::Diagnostics)) => LONG_PAUSE,
            (None, Some(Survey::Names)) => LONGEST_PAUSE,
            (None, None) => return Ok(None),
        };
        let left = pause.saturating_sub(self.last_change.elapsed());
        if !is_hurried && !left.is_zero() {
            return Ok(Some(left));
        }
        match furthest {
            Some(path) => self.start_check(documents, path)?,
            None => self.start_survey(documents)?,
        }
        Ok(None)
    }

    fn start_check(&mut self, documents: &Documents, path: PathBuf) -> io::Result<()> {
        let state = self.states.entry(path.clone()).or_default();
        let lag = state.lag;
        let basis = state.standing.basis;
        let work = move |documents: &mut Documents, _: &Ticket| match lag {
            Lag::Edited => checks::preview(documents, &path),
            Lag::Neighbour => checks::review(documents, &path, basis),
            Lag::Fixes | Lag::None => checks::whole(documents, &path),
        };
        let report = |ticket, result: Option<_>| Event::Checked(ticket, result.flatten());
        state.running = Some(self.workers.run(documents, work, report)?);
        Ok(())
    }

    fn start_survey(&mut self, documents: &Documents) -> io::Result<()> {
        let Some(next) = self.next_survey.take() else {
            return Ok(());
        };
        let states = self.states.iter();
        let lacking = states.filter(|(_, it)| it.standing.lacks_libraries);
        let lacking: Vec<PathBuf> = lacking.map(|(path, _)| path.clone()).collect();
        let mailbox = self.mailbox.clone();
        let work = move |documents: &mut Documents, ticket: &Ticket| {
            let send = |finding| mailbox.send(Event::Surveyed(ticket.clone(), finding));
            match next {
                Survey::Names => survey::index_names(documents),
                Survey::Diagnostics => survey::diagnose(documents, lacking, &send),
            }
        };
        let report =
            |ticket, last: Option<_>| Event::Surveyed(ticket, last.unwrap_or(Finding::Ended));
        self.surveying = Some((next, self.workers.run(documents, work, report)?));
        Ok(())
    }

    /// Publishes what the check of a document found.
    pub(super) fn checked(
        &mut self,
        documents: &Documents,
        ticket: &Ticket,
        result: Option<Checked>,
    ) -> io::Result<()> {
        let is_its = |state: &State| state.running.as_ref().is_some_and(|it| it.is(ticket));
        let Some((path, state)) = self.states.iter_mut().find(|(_, it)| is_its(it)) else {
            return Ok(());
        };
        state.running = None;
        let was_edited = std::mem::take(&mut state.lag) == Lag::Edited;
        let has_new_neighbour = std::mem::take(&mut state.has_new_neighbour);
        let params = match result {
            Some(Checked::Same) => return Ok(()),
            Some(Checked::Preview(params)) => {
                state.lag = Lag::Fixes;
                state.standing.basis = None;
                if has_new_neighbour {
                    documents.client.refresh_methods().try_for_each(prompt)?;
                }
                // Errors that stay would lose their hints for a moment, and nobody is waiting for these.
                if !was_edited && self.publisher.shows_errors(path) {
                    return Ok(());
                }
                params
            }
            Some(Checked::Whole(params, standing)) => {
                state.standing = standing;
                params
            }
            // One bad file must not end the session, nor look as if it had no errors.
            None => {
                state.standing = Standing::default();
                let document = &documents.open[path];
                let failure = vec![diagnostics::failure()];
                PublishDiagnosticsParams::new(document.uri.clone(), failure, Some(document.version))
            }
        };
        if was_edited {
            self.publisher.send(path, params)
        } else {
            self.publisher.update(path, params)
        }
    }

    /// Says that the survey has ended, and whether it got through the diagnostics.
    pub(super) fn surveyed(&mut self, has_diagnosed: bool) {
        self.surveying = None;
        if has_diagnosed {
            self.next_survey.get_or_insert(Survey::Names);
        }
    }
}
