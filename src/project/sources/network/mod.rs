//! Downloads. Every reply is kept, even a 404, so a second run asks for nothing.

#[cfg(feature = "cli")]
mod http;

use super::machine::Machine;
use super::repository::{TEXT_SIZE, read_file};
use super::store::{Store, age};
use super::{INTERRUPTED, Progress};
use crate::project::lock;
use rustc_hash::FxHashMap;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::{Duration, Instant};

const TRIES: u32 = 4;

/// The longest wait that a server's `Retry-After` gets.
const LONGEST_WAIT: Duration = Duration::from_secs(60);

/// After so many downloads in a row have failed, a server is not asked again in this run.
const FAILURES_IN_A_ROW: usize = 8;

/// How often a wait looks whether the user has asked to stop.
pub(super) const POLL: Duration = Duration::from_millis(20);

/// How long a reply that may change is used before it is asked for again.
const FRESH: Duration = Duration::from_secs(24 * 60 * 60);

pub(super) const NEEDS_DOWNLOAD: &str = "it has not been downloaded";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Keep {
    /// It never changes.
    Always,
    /// For a day, or for as long as the server cannot be asked.
    ForADay,
}

impl Keep {
    pub(super) fn is_fresh(self, file: &Path) -> bool {
        age(file).is_some_and(|age| self == Keep::Always || age < FRESH)
    }
}

/// Why one try gave no file.
enum Failure {
    NotFound,
    /// It may pass. The server may have said when.
    Passing(String, Option<Duration>),
    /// Nothing answers there.
    Unreachable(String),
    Lasting(String),
}

impl From<String> for Failure {
    fn from(reason: String) -> Failure {
        Failure::Lasting(reason)
    }
}

pub(super) fn is_address(text: &str) -> bool {
    text.starts_with("https://") || text.starts_with("http://")
}

/// An address from a project's files. These are only ever asked over HTTPS.
pub(super) fn secured(address: &str) -> Result<String, String> {
    let rest = address
        .strip_prefix("https://")
        .or(address.strip_prefix("http://"));
    match rest.filter(|rest| !rest.contains(|c: char| c.is_whitespace() || c.is_control())) {
        Some(rest) => Ok(format!("https://{rest}")),
        None => Err("only HTTPS addresses are fetched".to_owned()),
    }
}

/// The scheme, the server without any name and password, and the path.
fn parts(address: &str) -> (&str, &str, &str) {
    let (scheme, rest) = address.split_at(address.find("://").map_or(0, |at| at + "://".len()));
    let (authority, path) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
    (
        scheme,
        authority.rsplit('@').next().unwrap_or(authority),
        path,
    )
}

pub(super) fn is_loopback(address: &str) -> bool {
    let server = parts(address).1;
    let host = server.rsplit_once(':').filter(|_| !server.ends_with(']'));
    matches!(
        host.map_or(server, |(host, _)| host),
        "localhost" | "127.0.0.1" | "[::1]"
    )
}

/// An address for a message.
pub(super) fn shown(address: &str) -> String {
    let (scheme, server, path) = parts(address);
    format!("{scheme}{server}{path}")
}

pub(super) struct Network<'a> {
    pub(super) machine: &'a Machine,
    pub(super) store: Store,
    pub(super) progress: &'a dyn Progress,
    #[cfg(feature = "cli")]
    client: std::sync::OnceLock<Result<ureq::Agent, String>>,
    /// For each server, how many downloads in a row have failed, and why the last did.
    failures: Mutex<FxHashMap<String, (usize, String)>>,
}

/// The network, and whether it may be used. If not, there is only what has been kept.
#[derive(Clone, Copy)]
pub(super) struct Access<'a> {
    pub(super) network: &'a Network<'a>,
    pub(super) is_online: bool,
}

impl Access<'_> {
    /// The file that holds what is at an address, or `None` if there is nothing there or nothing has been kept.
    pub(super) fn file(
        self,
        address: &str,
        keep: Keep,
        limit: u64,
    ) -> Result<Option<PathBuf>, String> {
        let store = &self.network.store;
        let file = store.download(address);
        let absence = file.with_extension("absent");
        let is_settled = keep.is_fresh(&file) || Keep::ForADay.is_fresh(&absence);
        if self.is_online && !is_settled {
            match self.network.download(address, &file, limit) {
                Ok(true) => _ = std::fs::remove_file(&absence),
                Ok(false) => {
                    _ = std::fs::remove_file(&file);
                    store.write(&absence, &[])?;
                }
                // An old answer is better than none.
                Err(_) if file.is_file() || absence.is_file() => {}
                Err(reason) => return Err(format!("cannot get {}: {reason}", shown(address))),
            }
        }
        Ok(file.is_file().then_some(file))
    }

    /// What `read` makes of a small file. One that it refuses is not kept: it may be a proxy's page, or be cut short.
    pub(super) fn read<T>(
        self,
        address: &str,
        keep: Keep,
        read: impl FnOnce(Vec<u8>) -> Result<T, String>,
    ) -> Result<Option<T>, String> {
        let Some(file) = self.file(address, keep, TEXT_SIZE)? else {
            return Ok(None);
        };
        read_file(&file, TEXT_SIZE)
            .and_then(read)
            .map(Some)
            .map_err(|reason| {
                self.forget(address);
                format!("{} is refused: {reason}", shown(address))
            })
    }

    /// What to say of an address that gave `None`.
    pub(super) fn absence(self) -> String {
        let reason = if self.is_online {
            "the server does not have it"
        } else {
            NEEDS_DOWNLOAD
        };
        reason.to_owned()
    }

    pub(super) fn has_kept(self, address: &str) -> bool {
        self.network.store.download(address).is_file()
    }

    pub(super) fn forget(self, address: &str) {
        if self.is_online {
            _ = std::fs::remove_file(self.network.store.download(address));
        }
    }
}

impl<'a> Network<'a> {
    pub(super) fn new(
        machine: &'a Machine,
        store: Store,
        progress: &'a dyn Progress,
    ) -> Network<'a> {
        Network {
            machine,
            store,
            progress,
            #[cfg(feature = "cli")]
            client: std::sync::OnceLock::new(),
            failures: Mutex::default(),
        }
    }

    /// Writes the file whole or not at all, and says whether the server has it.
    fn download(&self, address: &str, file: &Path, limit: u64) -> Result<bool, String> {
        let address = self.machine.mirrored(address);
        let server = parts(&address).1;
        if let Some((FAILURES_IN_A_ROW.., reason)) = lock(&self.failures).get(server) {
            return Err(reason.clone());
        }
        let (reason, weight) = match self.try_repeatedly(&address, file, limit) {
            outcome @ (Ok(()) | Err(Failure::NotFound)) => {
                lock(&self.failures).remove(server);
                return Ok(outcome.is_ok());
            }
            Err(Failure::Lasting(reason)) => return Err(reason),
            Err(Failure::Passing(reason, _)) => (reason, 1),
            Err(Failure::Unreachable(reason)) => (reason, FAILURES_IN_A_ROW),
        };
        let mut failures = lock(&self.failures);
        let entry = failures.entry(server.to_owned()).or_default();
        *entry = (entry.0 + weight, reason.clone());
        Err(reason)
    }

    fn try_repeatedly(&self, address: &str, file: &Path, limit: u64) -> Result<(), Failure> {
        let attempt = |wait: Duration| {
            self.wait(wait)?;
            let fill = |draft: &mut File| self.get(address, draft, limit);
            self.store.write_with(file, fill)
        };
        let mut outcome = attempt(Duration::ZERO);
        for earlier in 0..TRIES - 1 {
            let asked = match &outcome {
                Err(Failure::Passing(_, asked)) => asked.unwrap_or_default(),
                Err(Failure::Unreachable(_)) => Duration::ZERO,
                _ => break,
            };
            let usual = self.machine.first_wait * 2_u32.pow(earlier);
            outcome = attempt(asked.max(usual).min(LONGEST_WAIT));
        }
        outcome
    }

    fn wait(&self, time: Duration) -> Result<(), String> {
        let start = Instant::now();
        while !self.progress.is_interrupted() {
            match time.checked_sub(start.elapsed()) {
                Some(left) if !left.is_zero() => std::thread::sleep(left.min(POLL)),
                _ => return Ok(()),
            }
        }
        Err(INTERRUPTED.to_owned())
    }

    #[cfg(not(feature = "cli"))]
    fn get(&self, _: &str, _: &mut File, _: u64) -> Result<(), Failure> {
        Err("only the `offside` command downloads".to_owned().into())
    }
}
