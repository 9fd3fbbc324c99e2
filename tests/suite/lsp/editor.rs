//! A minimal client.

use crate::support::{command, folder_with};
use serde_json::{Value, json};
use std::collections::{BTreeMap, VecDeque};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use tempfile::TempDir;

/// Only turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Editor {
    pub folder: TempDir,
    server: Child,
    incoming: Receiver<Value>,
    /// Messages that came while another was awaited.
    backlog: VecDeque<Value>,
    next_id: i64,
}

impl Editor {
    /// A server that has been told nothing yet, and a folder with these files.
    pub fn start(files: &[(&str, &str)]) -> Editor {
        let folder = folder_with(files);
        let mut server = command(&["lsp"]);
        server.env("OFFSIDE_CACHE", folder.path().join(".cache"));
        server.env_remove("OFFSIDE_NO_CACHE");
        Editor::attach(server, folder)
    }

    /// The same for a server with surroundings of its own.
    pub fn attach(mut server: Command, folder: TempDir) -> Editor {
        let mut server = server.spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, incoming) = mpsc::channel();
        std::thread::spawn(move || {
            while read_message(&mut output).is_some_and(|message| sender.send(message).is_ok()) {}
        });
        Editor {
            folder,
            server,
            incoming,
            backlog: VecDeque::new(),
            next_id: 0,
        }
    }

    pub fn with(files: &[(&str, &str)], capabilities: Value) -> Editor {
        let mut editor = Editor::start(files);
        editor.ask(
            "initialize",
            json!({"capabilities": capabilities, "initializationOptions": {"index": false}}),
        );
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn new() -> Editor {
        Editor::with(
            &[],
            json!({"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}}),
        )
    }

    pub fn uri(&self, name: &str) -> String {
        format!("file://{}/{name}", self.folder.path().display())
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server
            .stdin
            .as_mut()
            .unwrap()
            .write_all(bytes)
            .unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    /// The whole response.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.next_id += 1;
        let id = self.next_id;
        self.send(
            &json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params}).to_string(),
        );
        self.wait_for(|message| message["id"] == id)
    }

    /// The result of a request that must succeed.
    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        let response = self.request(method, params);
        response
            .get("result")
            .unwrap_or_else(|| panic!("{response}"))
            .clone()
    }

    /// Asks `textDocument/METHOD` about a file.
    pub fn ask_about(&mut self, name: &str, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": self.uri(name)});
        self.ask(&format!("textDocument/{method}"), params)
    }

    pub fn wait_for(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(position) = self.backlog.iter().position(&wanted) {
                return self.backlog.remove(position).unwrap();
            }
            let message = self.incoming.recv_timeout(PATIENCE);
            self.backlog.push_back(
                message.unwrap_or_else(|error| panic!("{error}, after {:?}", self.backlog)),
            );
        }
    }

    /// Waits until the server has no work left, and takes the messages of one method that it has sent.
    pub fn all_sent(&mut self, method: &str) -> Vec<Value> {
        self.all_where(|message| message["method"] == method)
    }

    fn all_where(&mut self, wanted: impl Fn(&Value) -> bool) -> Vec<Value> {
        self.ask("offside/idle", Value::Null);
        let (taken, rest): (VecDeque<Value>, _) = self.backlog.drain(..).partition(wanted);
        self.backlog = rest;
        taken.into()
    }

    /// Brings the diagnostics of each URI up to date, as an editor would.
    pub fn catch_up(&mut self, shown: &mut BTreeMap<String, Vec<Value>>) {
        for message in self.all_sent("textDocument/publishDiagnostics") {
            let uri = message["params"]["uri"].as_str().unwrap();
            let diagnostics = message["params"]["diagnostics"].as_array().unwrap();
            shown.insert(uri.to_owned(), diagnostics.clone());
        }
    }

    /// The diagnostics that a file ends up with, without notes. Some must have been published since the last call.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        let uri = self.uri(name);
        let published = self.all_where(|message| message["params"]["uri"] == uri);
        let message = published.last().expect("nothing was published");
        let all = message["params"]["diagnostics"].as_array().unwrap();
        all.iter()
            .filter(|diagnostic| diagnostic["severity"] != 3)
            .cloned()
            .collect()
    }

    pub fn open(&mut self, name: &str, text: &str) -> Vec<Value> {
        let document =
            json!({"uri": self.uri(name), "languageId": "haskell", "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
        self.diagnostics(name)
    }

    pub fn change(&mut self, name: &str, version: i32, changes: Value) {
        let document = json!({"uri": self.uri(name), "version": version});
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": changes}),
        );
    }

    pub fn close(&mut self, name: &str) {
        self.notify(
            "textDocument/didClose",
            json!({"textDocument": {"uri": self.uri(name)}}),
        );
    }

    /// Closes the server's input, and gives its exit code and what it wrote to standard error.
    pub fn finish(mut self) -> (i32, String) {
        drop(self.server.stdin.take());
        let mut errors = String::new();
        self.server
            .stderr
            .take()
            .unwrap()
            .read_to_string(&mut errors)
            .unwrap();
        (self.server.wait().unwrap().code().unwrap(), errors)
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

fn read_message(output: &mut BufReader<ChildStdout>) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output
            .read_line(&mut header)
            .ok()
            .filter(|&read| read > 0)?;
    }
    let mut body = vec![
        0;
        header
            .trim()
            .strip_prefix("Content-Length: ")
            .unwrap()
            .parse()
            .unwrap()
    ];
    output.read_exact(&mut body).ok()?;
    Some(serde_json::from_slice(&body).unwrap())
}

pub fn position(line: u32, character: u32) -> Value {
    json!({"line": line, "character": character})
}

/// Part of one line.
pub fn range(line: u32, start: u32, end: u32) -> Value {
    json!({"start": position(line, start), "end": position(line, end)})
}
