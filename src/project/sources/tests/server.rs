//! A server on loopback that stands for Hackage, GitHub and the rest.

use super::*;
use crate::project::lock;
use crate::project::sources::store::sha256;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read};
use std::net::{TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

#[derive(Clone)]
pub(super) enum Reply {
    File(Vec<u8>),
    /// With its headers.
    Status(u16, String),
    /// It promises all of these bytes, and sends half.
    CutOff(Vec<u8>),
    Silence,
}

#[derive(Default)]
struct State {
    /// The replies for each path, in turn. The last is given from then on.
    replies: Mutex<BTreeMap<String, Vec<Reply>>>,
    asked: Mutex<Vec<String>>,
    is_stopped: AtomicBool,
}

pub(super) struct Server {
    pub(super) address: String,
    state: Arc<State>,
}

pub(super) const HACKAGE: &str = "/hackage.haskell.org";

impl Server {
    /// It answers for `https://HOST/PATH` at `/HOST/PATH`, so that the world can reach nothing else.
    pub(super) fn for_world(world: &mut World) -> Server {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server = Server {
            address: format!("http://{}", listener.local_addr().unwrap()),
            state: Arc::default(),
        };
        let state = Arc::clone(&server.state);
        std::thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                if state.is_stopped.load(Ordering::SeqCst) {
                    break;
                }
                let state = Arc::clone(&state);
                std::thread::spawn(move || state.answer(stream));
            }
        });
        world.machine.mirrors = vec![("https://".to_owned(), format!("{}/", server.address))];
        world.machine.timeout = Duration::from_secs(60);
        world.repository = None;
        world.download = true;
        server
    }

    pub(super) fn serve(&self, path: &str, bytes: impl Into<Vec<u8>>) {
        lock(&self.state.replies).insert(path.to_owned(), vec![Reply::File(bytes.into())]);
    }

    /// These come before whatever the path gives now.
    pub(super) fn first(&self, path: &str, replies: &[Reply]) {
        let mut all = lock(&self.state.replies);
        all.entry(path.to_owned())
            .or_default()
            .splice(..0, replies.iter().cloned());
    }

    /// The paths that were asked for since the last call.
    pub(super) fn asked(&self) -> Vec<String> {
        std::mem::take(&mut lock(&self.state.asked))
    }

    /// Publishes a release as Hackage would, with the year and the dependencies of each revision.
    pub(super) fn publish(&self, release: &str, status: &str, revisions: &[(u32, &str)]) {
        let (name, version) = release.rsplit_once('-').unwrap();
        let package = format!("{HACKAGE}/package");
        let mut rows = Vec::new();
        for (number, (year, depends)) in revisions.iter().enumerate() {
            let text = cabal(release, depends);
            let time = format!("{year}-01-01T00:00:00Z");
            rows.push(json!({"number": number, "user": "u", "time": time, "sha256": sha256(text.as_bytes())}));
            self.serve(
                &format!("{package}/{release}/revision/{number}.cabal"),
                &*text,
            );
            self.serve(&format!("{package}/{release}/{name}.cabal"), text);
        }
        self.serve(
            &format!("{package}/{release}/revisions/.json"),
            Value::from(rows).to_string(),
        );
        let real = format!("{package}/{release}/{release}.tar.gz");
        self.serve(&real, archive_of(release, &cabal(release, revisions[0].1)));
        let redirect = Reply::Status(301, format!("Location: {real}\r\n"));
        let mut replies = lock(&self.state.replies);
        replies.insert(format!("{package}/{release}.tar.gz"), vec![redirect]);
        let list = format!("{package}/{name}.json");
        let mut versions = match replies.get(&list).and_then(|it| it.last()) {
            Some(Reply::File(bytes)) => serde_json::from_slice(bytes).unwrap(),
            _ => json!({}),
        };
        versions[version] = status.into();
        replies.insert(list, vec![Reply::File(versions.to_string().into())]);
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.state.is_stopped.store(true, Ordering::SeqCst);
        _ = TcpStream::connect(self.address.trim_start_matches("http://"));
    }
}

impl State {
    fn answer(&self, mut stream: TcpStream) -> std::io::Result<()> {
        let lines = BufReader::new(&stream).lines().map_while(Result::ok);
        let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
        let Some(path) = head.first().and_then(|line| line.split([' ', '?']).nth(1)) else {
            return Ok(());
        };
        lock(&self.asked).push(path.to_owned());
        let reply = match lock(&self.replies).get_mut(path) {
            Some(replies) if replies.len() > 1 => replies.remove(0),
            Some(replies) => replies[0].clone(),
            None => Reply::Status(404, String::new()),
        };
        let (status, headers, body, length) = match &reply {
            Reply::File(bytes) => (200, "", &bytes[..], bytes.len()),
            Reply::Status(status, headers) => (*status, headers.as_str(), &[][..], 0),
            Reply::CutOff(bytes) => (200, "", &bytes[..bytes.len() / 2], bytes.len()),
            // This ends when the client gives up.
            Reply::Silence => return stream.read(&mut [0]).map(drop),
        };
        let head = format!(
            "HTTP/1.1 {status} X\r\nConnection: close\r\nContent-Length: {length}\r\n{headers}\r\n"
        );
        stream.write_all(&[head.as_bytes(), body].concat())
    }
}

/// An `01-index.tar` of files with their paths and times.
pub(super) fn index_of(files: &[(&str, u64, &str)]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (path, time, text) in files {
        let mut header = tar::Header::new_ustar();
        header.set_size(text.len() as u64);
        header.set_mtime(*time);
        builder
            .append_data(&mut header, path, text.as_bytes())
            .unwrap();
    }
    builder.into_inner().unwrap()
}
