//! The language server.
//!
//! One thread reads messages. The main thread takes in each edit, and checks nothing itself: it hands a snapshot
//! to a worker, and passes on what comes back unless that has been stopped meanwhile. Diagnostics are only begun
//! when no message is waiting, so a burst of keystrokes costs one check.

mod actions;
mod checks;
mod client;
mod completion;
mod diagnostics;
mod documents;
mod fitting;
mod formatting;
mod hierarchy;
mod hints;
mod hover;
mod inbox;
mod indexer;
mod kind;
mod memo;
mod navigation;
mod pending;
mod positions;
mod progress;
mod publisher;
mod ranges;
mod references;
mod refresh;
mod renaming;
mod requests;
mod server;
mod session;
mod survey;
mod symbols;
mod transport;
mod uri;
mod workers;

use inbox::Inbox;
use std::process::ExitCode;

/// Serves one client on standard input and output. It succeeds only if the client asked for a shutdown first.
pub(crate) fn serve() -> ExitCode {
    match Inbox::from_stdin().and_then(server::run) {
        Ok(server::Ending::AfterShutdown) => ExitCode::SUCCESS,
        Ok(server::Ending::Abrupt) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("offside lsp: {error}");
            ExitCode::FAILURE
        }
    }
}
