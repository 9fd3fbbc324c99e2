//! What the user's environment says. Tests make one of their own.

use crate::libraries::{cabal_downloads, cabal_repositories};
use std::path::PathBuf;
use std::time::Duration;

#[derive(Default)]
pub(super) struct Machine {
    pub(super) cabal_downloads: Vec<PathBuf>,
    /// The addresses that stand for Hackage in cabal's configuration.
    pub(super) cabal_repositories: Vec<String>,
    /// Each is the start of an address, and what takes its place.
    pub(super) mirrors: Vec<(String, String)>,
    /// A file of the certificates to trust, in place of Mozilla's.
    pub(super) certificates: Option<PathBuf>,
    /// Whether `HTTPS_PROXY` and the like count.
    pub(super) uses_proxies: bool,
    /// The wait before the second try. Each later wait is twice as long.
    pub(super) first_wait: Duration,
    /// How long a server may stay silent.
    pub(super) timeout: Duration,
}

impl Machine {
    pub(super) fn of_user() -> Result<Machine, String> {
        let variable = |name| std::env::var_os(name).filter(|value| !value.is_empty());
        let listed = variable("OFFSIDE_MIRRORS").unwrap_or_default();
        Ok(Machine {
            cabal_downloads: cabal_downloads(),
            cabal_repositories: cabal_repositories(),
            mirrors: mirrors(&listed.to_string_lossy())?,
            certificates: variable("SSL_CERT_FILE").map(PathBuf::from),
            uses_proxies: true,
            first_wait: Duration::from_millis(500),
            timeout: Duration::from_secs(30),
        })
    }

    /// The address that is really asked.
    pub(super) fn mirrored(&self, address: &str) -> String {
        let matching = self
            .mirrors
            .iter()
            .filter(|(from, _)| address.starts_with(from));
        match matching.max_by_key(|(from, _)| from.len()) {
            Some((from, to)) => format!("{to}{}", &address[from.len()..]),
            None => address.to_owned(),
        }
    }
}

fn mirrors(listed: &str) -> Result<Vec<(String, String)>, String> {
    let mirror = |entry: &str| match entry.split_once('=') {
        Some((from, to)) if [from, to].into_iter().all(super::network::is_address) => {
            Ok((from.to_owned(), to.to_owned()))
        }
        _ => Err("each entry of OFFSIDE_MIRRORS must be `https://FROM=https://TO`".to_owned()),
    };
    listed.split_whitespace().map(mirror).collect()
}
