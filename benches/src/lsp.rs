//! A client of `offside lsp`.

use crate::Result;
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

/// The messages that open a module, ask one question and close it.
pub fn while_open(uri: &str, text: &str, request: Value) -> [Value; 3] {
    let document = json!({"uri": uri, "languageId": "haskell", "version": 1, "text": text});
    [
        json!({"method": "textDocument/didOpen", "params": {"textDocument": document}}),
        request,
        json!({"method": "textDocument/didClose", "params": {"textDocument": {"uri": uri}}}),
    ]
}

pub struct Server {
    child: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
}

impl Server {
    /// Positions are in bytes, and the client says that it watches files, beside its other `capabilities`.
    pub fn start(offside: &str, mut capabilities: Value) -> Result<Server> {
        let mut child = Command::new(offside)
            .arg("lsp")
            .env(crate::NO_CACHE, "1")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let mut server = Server {
            input: child.stdin.take().ok_or("no input")?,
            output: BufReader::new(child.stdout.take().ok_or("no output")?),
            child,
        };
        // A client that watches no files has the project read again for each one that it opens.
        capabilities["workspace"]["didChangeWatchedFiles"] = json!({"dynamicRegistration": true});
        capabilities["general"] = json!({"positionEncodings": ["utf-8"]});
        let options = json!({"index": false});
        let params = json!({"capabilities": capabilities, "initializationOptions": options});
        server.answers(&[
            json!({"id": 1, "method": "initialize", "params": params}),
            json!({"method": "initialized", "params": {}}),
        ])?;
        Ok(server)
    }

    /// The result of each request.
    pub fn answers(&mut self, messages: &[Value]) -> Result<Vec<Value>> {
        let responses = self.responses(messages)?.into_iter();
        Ok(responses.map(|mut it| it["result"].take()).collect())
    }

    /// The response to each request. All are sent ahead, so that the server has no pause to fill with diagnostics.
    pub fn responses(&mut self, messages: &[Value]) -> Result<Vec<Value>> {
        let requests = messages.iter().filter(|it| it.get("id").is_some()).count();
        let Server { input, output, .. } = self;
        std::thread::scope(|scope| {
            scope.spawn(|| messages.iter().try_for_each(|it| send(input, it.clone())));
            let mut answers = Vec::new();
            while answers.len() < requests {
                let message = receive(output)?;
                if message.get("method").is_none() {
                    answers.push(message);
                }
            }
            Ok(answers)
        })
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

fn send(input: &mut ChildStdin, mut message: Value) -> std::io::Result<()> {
    message["jsonrpc"] = json!("2.0");
    let body = message.to_string();
    write!(input, "Content-Length: {}\r\n\r\n{body}", body.len())
}

fn receive(output: &mut BufReader<ChildStdout>) -> Result<Value> {
    let mut header = String::new();
    output.read_line(&mut header)?;
    output.read_line(&mut header)?;
    let length = header.trim().strip_prefix("Content-Length: ");
    let mut body = vec![0; length.ok_or("the server has ended")?.parse()?];
    output.read_exact(&mut body)?;
    Ok(serde_json::from_slice(&body)?)
}
