//! Times `offside lsp` beside GHCi on one edit, in one run. `docs/editors.md` has the method.

use offside_bench::Result;
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

const USAGE: &str = "usage: editor OFFSIDE FILE OLD NEW GHCI [ARGUMENT]...

The edit turns the first OLD in FILE into NEW and back. FILE is written to for GHCi, so use a copy of the project.";

const EDITS: usize = 10_000;
const RELOADS: usize = 4;

struct Process {
    child: Child,
    output: BufReader<ChildStdout>,
}

impl Process {
    fn start(program: &str, arguments: &[String]) -> Result<Process> {
        let mut child = Command::new(program)
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let output = BufReader::new(child.stdout.take().ok_or("no output")?);
        Ok(Process { child, output })
    }

    fn write(&mut self, text: &str) -> Result<()> {
        Ok(self
            .child
            .stdin
            .as_mut()
            .ok_or("no input")?
            .write_all(text.as_bytes())?)
    }

    fn line(&mut self) -> Result<String> {
        let mut line = String::new();
        if self.output.read_line(&mut line)? == 0 {
            Err("the program has ended".into())
        } else {
            Ok(line)
        }
    }

    fn megabytes(&self) -> Result<f64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.child.id()))?;
        let size = status
            .lines()
            .find_map(|line| line.strip_prefix("VmRSS:")?.split_whitespace().next());
        Ok(size.ok_or("no size in /proc")?.parse::<f64>()? / 1024.0)
    }

    fn send(&mut self, mut message: Value) -> Result<()> {
        message["jsonrpc"] = json!("2.0");
        let body = message.to_string();
        self.write(&format!("Content-Length: {}\r\n\r\n{body}", body.len()))
    }

    /// Sends a message to a language server, and gives the seconds until the answer that is awaited.
    fn exchange(&mut self, message: Value, is_awaited: impl Fn(&Value) -> bool) -> Result<f64> {
        let start = Instant::now();
        self.send(message)?;
        loop {
            let mut body = vec![
                0;
                self.line()?
                    .trim()
                    .trim_start_matches("Content-Length: ")
                    .parse()?
            ];
            self.line()?;
            self.output.read_exact(&mut body)?;
            if is_awaited(&serde_json::from_slice(&body)?) {
                return Ok(start.elapsed().as_secs_f64());
            }
        }
    }

    /// Gives GHCi some input, and gives the seconds until it has loaded every module.
    fn loaded(&mut self, input: &str) -> Result<f64> {
        let start = Instant::now();
        self.write(input)?;
        loop {
            match self.line()? {
                line if line.contains("Ok, ") => return Ok(start.elapsed().as_secs_f64()),
                line if line.contains("Failed, ") => return Err("GHCi refuses the code".into()),
                _ => {}
            }
        }
    }
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [offside, file, old, new, ghci, rest @ ..] = &arguments[..] else {
        eprintln!("{USAGE}");
        std::process::exit(2);
    };
    let (text, uri) = (
        std::fs::read_to_string(file)?,
        format!("file://{}", std::fs::canonicalize(file)?.display()),
    );
    let before = &text[..text.find(old.as_str()).ok_or("OLD is not in the file")?];
    let (line, column) = (
        before.matches('\n').count(),
        before.len() - before.rfind('\n').map_or(0, |at| at + 1),
    );
    let place = |offset: usize| json!({"line": line, "character": column + offset});

    let (start, mut server) = (
        Instant::now(),
        Process::start(offside, &["lsp".to_owned()])?,
    );
    let capabilities = json!({"general": {"positionEncodings": ["utf-8"]}});
    let params = json!({"capabilities": capabilities, "initializationOptions": {"index": false}});
    server.exchange(
        json!({"id": 0, "method": "initialize", "params": params}),
        |it| it["id"] == 0,
    )?;
    let is_for = |it: &Value, version: usize| {
        it["params"]["uri"] == uri && it["params"]["version"] == version
    };
    let document = json!({"uri": uri, "languageId": "haskell", "version": 0, "text": text});
    let open = json!({"method": "textDocument/didOpen", "params": {"textDocument": document}});
    server.exchange(open, |it| is_for(it, 0))?;
    let first = start.elapsed().as_secs_f64();
    // The server checks the rest of the package in a pause, and that counts towards its memory.
    std::thread::sleep(std::time::Duration::from_secs(10));
    let (mut edits, mut completions, mut sizes) = (Vec::new(), Vec::new(), Vec::new());
    for version in 1..=EDITS {
        let (from, to) = if version % 2 == 1 {
            (old, new)
        } else {
            (new, old)
        };
        let change = json!({"range": {"start": place(0), "end": place(from.len())}, "text": to});
        let params =
            json!({"textDocument": {"uri": uri, "version": version}, "contentChanges": [change]});
        let message = json!({"method": "textDocument/didChange", "params": params});
        edits.push(server.exchange(message, |it| is_for(it, version))?);
        if version % 100 == 0 {
            let params = json!({"textDocument": {"uri": uri}, "position": place(2)});
            let message =
                json!({"id": version, "method": "textDocument/completion", "params": params});
            completions.push(server.exchange(message, |it| it["id"] == version)?);
            sizes.push(server.megabytes()?);
        }
    }
    server.child.kill()?;

    let mut peer = Process::start(ghci, rest)?;
    let (load, mut reloads) = (peer.loaded("")?, Vec::new());
    for round in 0..RELOADS {
        std::fs::write(
            file,
            if round % 2 == 0 {
                text.replacen(old, new, 1)
            } else {
                text.clone()
            },
        )?;
        reloads.push(peer.loaded(":reload\n")?);
    }
    let (size, edit) = (peer.megabytes()?, median(edits));
    peer.child.kill()?;

    println!("{:<24}{:>10}{:>10}{:>8}", "", "offside", "GHCi", "ratio");
    for (what, ours, theirs) in [
        ("first diagnostics, ms", first * 1e3, load * 1e3),
        ("an edit, ms", edit * 1e3, median(reloads) * 1e3),
        (
            "memory, MB",
            sizes.iter().copied().fold(0.0, f64::max),
            size,
        ),
    ] {
        println!("{what:<24}{ours:>10.1}{theirs:>10.1}{:>8.1}", theirs / ours);
    }
    println!(
        "completion takes {:.2} times as long as the edit",
        median(completions) / edit
    );
    println!(
        "memory after 100 edits is {:.1} MB, and after {EDITS} {:.1} MB",
        sizes[0],
        sizes[sizes.len() - 1]
    );
    Ok(())
}
