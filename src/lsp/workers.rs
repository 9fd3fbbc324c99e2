//! Threads that work on snapshots, and the means to stop that work.

use super::documents::Documents;
use super::inbox::{Event, Mailbox};
use std::collections::VecDeque;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

/// As much as a main thread has.
const STACK: usize = 8 * 1024 * 1024;

/// Stands for one piece of work. What that sends after it has been stopped is thrown away.
#[derive(Clone, Default)]
pub(super) struct Ticket(Arc<AtomicBool>);

impl Ticket {
    pub(super) fn stop(&self) {
        self.0.store(true, Ordering::SeqCst);
    }

    pub(super) fn is_stopped(&self) -> bool {
        self.0.load(Ordering::SeqCst)
    }

    pub(super) fn is(&self, other: &Ticket) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

type Job = Box<dyn FnOnce() + Send>;

/// A thread is started only when all others are busy, since each keeps some memory of its own.
pub(super) struct Workers {
    queue: Arc<Queue>,
    mailbox: Mailbox,
    threads: usize,
    most: usize,
}

#[derive(Default)]
struct Queue {
    state: Mutex<State>,
    has_job: Condvar,
}

#[derive(Default)]
struct State {
    waiting: VecDeque<Job>,
    /// The jobs that wait, and those that have been begun and have not sent their result.
    unfinished: usize,
}

impl Queue {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn serve(&self) {
        loop {
            let wait = self
                .has_job
                .wait_while(self.state(), |it| it.waiting.is_empty());
            let job = wait
                .unwrap_or_else(PoisonError::into_inner)
                .waiting
                .pop_front();
            if let Some(job) = job {
                job();
            }
        }
    }
}

impl Workers {
    pub(super) fn new(most: usize, mailbox: Mailbox) -> Workers {
        Workers {
            queue: Arc::default(),
            mailbox,
            threads: 0,
            most,
        }
    }

    /// Does some `work` on a snapshot, and sends what `report` makes of its result. That is `None` after a panic.
    pub(super) fn run<T>(
        &mut self,
        documents: &Documents,
        work: impl FnOnce(&mut Documents, &Ticket) -> T + Send + 'static,
        report: impl FnOnce(Ticket, Option<T>) -> Event + Send + 'static,
    ) -> io::Result<Ticket> {
        let ticket = Ticket::default();
        let mut snapshot = documents.snapshot(Arc::clone(&ticket.0));
        let own = ticket.clone();
        let mailbox = self.mailbox.clone();
        let queue = Arc::clone(&self.queue);
        let job = move || {
            let is_wanted = !own.is_stopped();
            let attempt = AssertUnwindSafe(|| work(&mut snapshot, &own));
            let result = is_wanted.then(|| catch_unwind(attempt).ok());
            // The next edit may follow the result at once. It should find no snapshot to part from, and this thread free.
            drop(snapshot);
            queue.state().unfinished -= 1;
            if let Some(result) = result {
                mailbox.send(report(own, result));
            }
        };
        self.push(Box::new(job))?;
        Ok(ticket)
    }

    fn push(&mut self, job: Job) -> io::Result<()> {
        let mut state = self.queue.state();
        state.waiting.push_back(job);
        state.unfinished += 1;
        let needs_thread = self.threads < state.unfinished.min(self.most);
        drop(state);
        self.queue.has_job.notify_one();
        if needs_thread {
            let queue = Arc::clone(&self.queue);
            let thread = std::thread::Builder::new().name("lsp-worker".to_owned());
            match thread.stack_size(STACK).spawn(move || queue.serve()) {
                Ok(_) => self.threads += 1,
                Err(error) if self.threads == 0 => return Err(error),
                // Those that there are do the work.
                Err(_) => {}
            }
        }
        Ok(())
    }
}
