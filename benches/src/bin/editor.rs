//! Times `offside lsp` beside GHCi on one edit, and alone on a function that is typed key by key.
//! `docs/editors.md` has the method.

use offside_bench::Result;
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

const USAGE: &str = "usage: editor OFFSIDE FILE OLD NEW [GHCI [ARGUMENT]...]

The edit turns the first OLD in FILE into NEW and back. FILE is written to for GHCi, so use a copy of the project.";

const EDITS: usize = 10_000;
const RELOADS: usize = 4;

/// It is typed at the end of the file. On the way it has syntax errors, unknown names and type errors.
const FUNCTION: &str = r#"
-- | One line for each of the longer words, with how often it occurs.
tally :: Int -> [String] -> Either String [String]
tally shortest phrases
  | null counted = Left ("no word has " ++ show shortest ++ " letters")
  | otherwise = Right [word ++ ": " ++ show n | (word, n) <- counted]
  where
    counted = foldr add [] (filter (\w -> length w >= shortest) (concatMap words phrases))
    add word known = case lookup word known of
      Nothing -> (word, 1 :: Int) : known
      Just n -> (word, n + 1) : filter ((/= word) . fst) known
"#;
const TYPINGS: usize = 2;

/// From an answer to the next key. The wait at the end of a line lets the server begin its other work.
const BETWEEN_KEYS: Duration = Duration::from_millis(80);
const BETWEEN_LINES: Duration = Duration::from_millis(600);

struct Process {
    child: Child,
    output: BufReader<ChildStdout>,
}

impl Process {
    fn start(program: &str, arguments: &[String]) -> Result<Process> {
        let mut child = Command::new(program)
            .args(arguments)
            .env(offside_bench::NO_CACHE, "1")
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

/// The least time that this share of them do not exceed.
fn percentile(times: &[f64], share: f64) -> f64 {
    let mut sorted = times.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[((sorted.len() as f64 * share).ceil() as usize).saturating_sub(1)]
}

fn median(times: &[f64]) -> f64 {
    percentile(times, 0.5)
}

/// A language server with one file open.
struct Server {
    process: Process,
    uri: String,
    /// As the server has it.
    text: String,
    version: usize,
    requests: usize,
}

impl Server {
    /// Also gives the seconds from its start to its first diagnostics.
    fn open(offside: &str, file: &str) -> Result<(Server, f64)> {
        let start = Instant::now();
        let mut server = Server {
            process: Process::start(offside, &["lsp".to_owned()])?,
            uri: format!("file://{}", std::fs::canonicalize(file)?.display()),
            text: std::fs::read_to_string(file)?,
            version: 0,
            requests: 0,
        };
        let capabilities = json!({"general": {"positionEncodings": ["utf-8"]}});
        let options = json!({"index": false});
        let params = json!({"capabilities": capabilities, "initializationOptions": options});
        server.ask("initialize", params)?;
        let document =
            json!({"uri": server.uri, "languageId": "haskell", "version": 0, "text": server.text});
        server.tell("textDocument/didOpen", json!({"textDocument": document}))?;
        Ok((server, start.elapsed().as_secs_f64()))
    }

    /// Gives the seconds until the response.
    fn ask(&mut self, method: &str, params: Value) -> Result<f64> {
        self.requests += 1;
        let id = self.requests;
        let message = json!({"id": id, "method": method, "params": params});
        self.process.exchange(message, |it| it["id"] == id)
    }

    /// Gives the seconds until the first diagnostics of this version.
    fn tell(&mut self, method: &str, params: Value) -> Result<f64> {
        let message = json!({"method": method, "params": params});
        self.process.exchange(message, |it| {
            it["params"]["uri"] == self.uri && it["params"]["version"] == self.version
        })
    }

    fn position(&self, offset: usize) -> Value {
        let before = &self.text[..offset];
        let column = offset - before.rfind('\n').map_or(0, |at| at + 1);
        json!({"line": before.matches('\n').count(), "character": column})
    }

    fn replace(&mut self, part: std::ops::Range<usize>, new: &str) -> Result<f64> {
        let range = json!({"start": self.position(part.start), "end": self.position(part.end)});
        self.text.replace_range(part, new);
        self.version += 1;
        let document = json!({"uri": self.uri, "version": self.version});
        let changes = [json!({"range": range, "text": new})];
        let params = json!({"textDocument": document, "contentChanges": changes});
        self.tell("textDocument/didChange", params)
    }

    /// Types [`FUNCTION`] and takes it away again. Gives the seconds for each key.
    fn type_function(&mut self) -> Result<Vec<f64>> {
        let start = self.text.len();
        let mut times = Vec::new();
        for key in FUNCTION.chars() {
            let end = self.text.len();
            times.push(self.replace(end..end, &key.to_string())?);
            std::thread::sleep(match key {
                '\n' => BETWEEN_LINES,
                _ => BETWEEN_KEYS,
            });
        }
        self.replace(start..self.text.len(), "")?;
        Ok(times)
    }
}

/// Times are in seconds, and sizes in megabytes.
#[derive(Default)]
struct Figures {
    first: f64,
    edits: Vec<f64>,
    /// After each hundred edits.
    sizes: Vec<f64>,
    completions: Vec<f64>,
    keys: Vec<f64>,
}

fn measure_server(offside: &str, file: &str, old: &str, new: &str) -> Result<Figures> {
    let (mut server, first) = Server::open(offside, file)?;
    let at = server.text.find(old).ok_or("OLD is not in the file")?;
    let mut figures = Figures {
        first,
        ..Figures::default()
    };
    // It checks the rest of the package and indexes its names, and that counts towards its memory.
    server.ask("offside/idle", Value::Null)?;
    for count in 1..=EDITS {
        let (from, to) = if count % 2 == 1 {
            (old, new)
        } else {
            (new, old)
        };
        figures.edits.push(server.replace(at..at + from.len(), to)?);
        if count % 100 == 0 {
            let place = server.position(server.text.ceil_char_boundary(at + 2));
            let params = json!({"textDocument": {"uri": server.uri}, "position": place});
            let time = server.ask("textDocument/completion", params)?;
            figures.completions.push(time);
            figures.sizes.push(server.process.megabytes()?);
        }
    }
    for _ in 0..TYPINGS {
        figures.keys.extend(server.type_function()?);
    }
    server.process.child.kill()?;
    Ok(figures)
}

fn measure_ghci(ghci: &str, flags: &[String], file: &str, old: &str, new: &str) -> Result<Figures> {
    let text = std::fs::read_to_string(file)?;
    let edited = text.replacen(old, new, 1);
    let mut peer = Process::start(ghci, flags)?;
    let mut figures = Figures {
        first: peer.loaded("")?,
        ..Figures::default()
    };
    for round in 0..RELOADS {
        std::fs::write(file, if round % 2 == 0 { &edited } else { &text })?;
        figures.edits.push(peer.loaded(":reload\n")?);
    }
    figures.sizes.push(peer.megabytes()?);
    peer.child.kill()?;
    Ok(figures)
}

impl Figures {
    /// Those that both programs have.
    fn rows(&self) -> [(&'static str, f64); 3] {
        [
            ("first diagnostics, ms", self.first * 1e3),
            ("an edit, ms", median(&self.edits) * 1e3),
            ("memory, MB", percentile(&self.sizes, 1.0)),
        ]
    }
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [offside, file, old, new, peer @ ..] = &arguments[..] else {
        eprintln!("{USAGE}");
        std::process::exit(2);
    };
    let ours = measure_server(offside, file, old, new)?;
    if let [ghci, flags @ ..] = peer {
        let theirs = measure_ghci(ghci, flags, file, old, new)?;
        println!("{:<24}{:>10}{:>10}{:>8}", "", "offside", "GHCi", "ratio");
        for ((what, ours), (_, theirs)) in ours.rows().into_iter().zip(theirs.rows()) {
            println!("{what:<24}{ours:>10.1}{theirs:>10.1}{:>8.1}", theirs / ours);
        }
    } else {
        for (what, ours) in ours.rows() {
            println!("{what:<24}{ours:>10.1}");
        }
    }
    println!(
        "completion takes {:.2} times as long as the edit",
        median(&ours.completions) / median(&ours.edits)
    );
    println!(
        "memory after 100 edits is {:.1} MB, and after {EDITS} {:.1} MB",
        ours.sizes[0],
        ours.sizes[ours.sizes.len() - 1]
    );
    let [usual, slow, slowest] = [0.5, 0.99, 1.0].map(|it| percentile(&ours.keys, it) * 1e3);
    println!(
        "of {} keys, the median takes {usual:.1} ms, 99% at most {slow:.1} ms ({:.2} times that), and the slowest {slowest:.1} ms",
        ours.keys.len(),
        slow / usual
    );
    Ok(())
}
