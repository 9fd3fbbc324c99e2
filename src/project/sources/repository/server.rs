//! Hackage, or a mirror of it. Hackage is asked about single packages. A mirror that is only files has just the
//! archives and the whole index.

use super::index::Index;
use super::{Offered, Repository, Revised};
use crate::project::package::{Description, Release, Revision, Version};
use crate::project::sources::network::{Access, Keep, shown};
use crate::project::sources::store::{age, verify};
use crate::project::sources::time;
use crate::source::{decode, limits};
use serde_json::Value;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

pub(in crate::project::sources) struct Server<'a> {
    /// With no `/` at its end.
    address: String,
    access: Access<'a>,
    /// Whether it has answered a question that only Hackage's own program can.
    is_hackage: AtomicBool,
    index: OnceLock<Result<Option<Index>, String>>,
}

/// One row of `revisions/.json`.
struct Row {
    number: usize,
    time: u64,
    sha256: Option<String>,
}

fn json(bytes: &[u8]) -> Result<Value, String> {
    serde_json::from_slice(bytes).map_err(|error| format!("it is not JSON ({error})"))
}

fn versions(bytes: Vec<u8>) -> Result<Vec<Offered>, String> {
    let reply = json(&bytes)?;
    let offered = |(version, status): (&String, &Value)| {
        Some(Offered {
            version: Version::parse(version)?,
            is_deprecated: status != "normal",
        })
    };
    let all = reply
        .as_object()
        .and_then(|it| it.iter().map(offered).collect());
    all.ok_or_else(|| "it is not a list of versions".to_owned())
}

fn rows(bytes: Vec<u8>) -> Result<Vec<Row>, String> {
    let reply = json(&bytes)?;
    let row = |row: &Value| {
        Some(Row {
            number: row["number"].as_u64()?.try_into().ok()?,
            time: time::parse(row["time"].as_str()?)?,
            sha256: row["sha256"].as_str().map(str::to_lowercase),
        })
    };
    let all = reply.as_array().and_then(|it| it.iter().map(row).collect());
    all.ok_or_else(|| "it is not a list of revisions".to_owned())
}

fn cabal_file(bytes: Vec<u8>) -> Result<Vec<u8>, String> {
    Description::new(Path::new("a.cabal"), &decode(&bytes), &())?;
    Ok(bytes)
}

impl<'a> Server<'a> {
    pub(in crate::project::sources) fn new(address: &str, access: Access<'a>) -> Server<'a> {
        Server {
            address: address.trim_end_matches('/').to_owned(),
            access,
            is_hackage: AtomicBool::new(false),
            index: OnceLock::new(),
        }
    }

    fn archive_address(&self, release: &Release) -> String {
        format!("{}/package/{release}.tar.gz", self.address)
    }

    fn index_address(&self) -> String {
        format!("{}/01-index.tar.gz", self.address)
    }

    /// Once its index has been kept, a server that is only files is spared the questions that it cannot answer.
    fn known_index(&self) -> Result<Option<&Index>, String> {
        match self.access.has_kept(&self.index_address()) {
            true => self.index(),
            false => Ok(None),
        }
    }

    fn ask<T>(
        &self,
        path: &str,
        keep: Keep,
        read: impl FnOnce(Vec<u8>) -> Result<T, String>,
    ) -> Result<Option<T>, String> {
        let reply = self
            .access
            .read(&format!("{}/package/{path}", self.address), keep, read)?;
        self.is_hackage.fetch_or(reply.is_some(), Ordering::Relaxed);
        Ok(reply)
    }

    /// The whole index, if that is all that this server has. A misspelt name must not cost a download of Hackage's.
    fn index(&self) -> Result<Option<&Index>, String> {
        let index = self.index.get_or_init(|| {
            let is_hackage = self.is_hackage.load(Ordering::Relaxed)
                || self.ask("base.json", Keep::ForADay, versions)?.is_some();
            if is_hackage {
                Ok(None)
            } else {
                self.download_index()
            }
        });
        index.as_ref().map(Option::as_ref).map_err(String::clone)
    }

    fn download_index(&self) -> Result<Option<Index>, String> {
        let address = self.index_address();
        let limit = limits::REPOSITORY_INDEX_SIZE;
        let Some(packed) = self.access.file(&address, Keep::ForADay, limit)? else {
            return Ok(None);
        };
        let unpacked = packed.with_extension("tar");
        let is_current = age(&unpacked).is_some_and(|own| age(&packed).is_some_and(|it| own <= it));
        let unpack = |draft: &mut File| {
            let input = File::open(&packed).map(flate2::read::MultiGzDecoder::new);
            match input.and_then(|input| io::copy(&mut input.take(limit), draft)) {
                Ok(length) if length < limit => Ok(()),
                Ok(_) => Err(format!(
                    "it unpacks to more than the limit of {} GiB",
                    limit >> 30
                )),
                Err(error) => Err(format!("it cannot be unpacked ({error})")),
            }
        };
        let store = &self.access.network.store;
        let written = if is_current {
            Ok(())
        } else {
            store.write_with(&unpacked, unpack)
        };
        written
            .and_then(|()| Index::open(&unpacked))
            .map(Some)
            .map_err(|reason| {
                self.access.forget(&address);
                format!("{} is refused: {reason}", shown(&address))
            })
    }

    /// What Hackage's own program says, or `None` if it is not there or does not know the release.
    fn revised_by_hackage(&self, release: &Release) -> Result<Option<Revised>, String> {
        let latest = |keep| {
            self.ask(
                &format!("{release}/{}.cabal", release.name),
                keep,
                cabal_file,
            )
        };
        match &release.revision {
            Revision::Latest => Ok(latest(Keep::ForADay)?.map(Revised::File)),
            Revision::Number(number) => self.numbered(release, *number, None),
            Revision::AsOf(time) => {
                let Some(rows) = self.rows(release, Keep::ForADay)? else {
                    return Ok(None);
                };
                match rows
                    .iter()
                    .filter(|it| it.time <= *time)
                    .max_by_key(|it| it.number)
                {
                    Some(row) => self.numbered(release, row.number, row.sha256.as_deref()),
                    None => Ok(Some(Revised::NotYet)),
                }
            }
            // Mostly the latest is the one, and then one question is enough.
            Revision::Sha256(hash) => match latest(Keep::Always)? {
                Some(bytes) if verify("", &bytes, Some(hash)).is_ok() => {
                    Ok(Some(Revised::File(bytes)))
                }
                _ => self.hashed(release, hash),
            },
        }
    }

    fn rows(&self, release: &Release, keep: Keep) -> Result<Option<Vec<Row>>, String> {
        self.ask(&format!("{release}/revisions/.json"), keep, rows)
    }

    fn numbered(
        &self,
        release: &Release,
        number: usize,
        hash: Option<&str>,
    ) -> Result<Option<Revised>, String> {
        let read = |bytes: Vec<u8>| verify("it", &bytes, hash).and_then(|()| cabal_file(bytes));
        let path = format!("{release}/revision/{number}.cabal");
        Ok(self.ask(&path, Keep::Always, read)?.map(Revised::File))
    }

    fn hashed(&self, release: &Release, hash: &str) -> Result<Option<Revised>, String> {
        // A list that was kept may be older than the revision.
        for keep in [Keep::Always, Keep::ForADay] {
            let Some(rows) = self.rows(release, keep)? else {
                return Ok(None);
            };
            if let Some(row) = rows.iter().find(|row| row.sha256.as_deref() == Some(hash)) {
                return self.numbered(release, row.number, Some(hash));
            }
        }
        Ok(Some(Revised::Refused(format!(
            "no `.cabal` file of {release} has the SHA-256 {hash}, which the project records"
        ))))
    }
}

impl Repository for Server<'_> {
    fn versions(&self, name: &str) -> Result<Vec<Offered>, String> {
        let listed = match self.known_index()? {
            Some(_) => None,
            None => self.ask(&format!("{name}.json"), Keep::ForADay, versions)?,
        };
        let mut all = match listed {
            Some(all) => all,
            None => self
                .index()?
                .map_or(Ok(Vec::new()), |it| it.versions(name))?,
        };
        all.retain(|it| self.may_have(&Release::new(name, it.version.clone(), Revision::Latest)));
        Ok(all)
    }

    fn is_at_hand(&self, release: &Release) -> bool {
        self.access.has_kept(&self.archive_address(release))
    }

    fn may_have(&self, release: &Release) -> bool {
        self.access.is_online || self.is_at_hand(release)
    }

    fn revised(&self, release: &Release) -> Result<Revised, String> {
        if self.known_index()?.is_none()
            && let Some(revised) = self.revised_by_hackage(release)?
        {
            return Ok(revised);
        }
        self.index()?
            .map_or(Ok(Revised::Unknown), |it| it.revised(release))
    }

    fn archive(&self, release: &Release) -> Result<Option<PathBuf>, String> {
        self.access.file(
            &self.archive_address(release),
            Keep::Always,
            limits::ARCHIVE_SIZE,
        )
    }

    fn forget(&self, release: &Release) {
        self.access.forget(&self.archive_address(release));
    }
}
