//! What the benchmarks share: the cost of a process, Cabal's flags, and a client of the language server.

pub mod cabal;
pub mod lsp;

use std::process::{Command, Stdio};
use std::time::Instant;
use wait4::Wait4;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

pub const NO_CACHE: &str = "OFFSIDE_NO_CACHE";

#[derive(Clone, Copy, Debug)]
pub struct Cost {
    /// By the clock, from start to exit.
    pub seconds: f64,
    /// The peak of resident memory.
    pub megabytes: f64,
}

impl Cost {
    /// Runs a command with its output thrown away. It must exit with `code`, since a run that fails may look fast.
    pub fn of(command: &mut Command, code: i32) -> Result<Cost> {
        // Otherwise every round but the first would only read what that one has kept.
        if command.get_envs().all(|(name, _)| name != NO_CACHE) {
            command.env(NO_CACHE, "1");
        }
        let start = Instant::now();
        let used = command
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()?
            .wait4()?;
        if used.status.code() != Some(code) {
            let said = command.stderr(Stdio::piped()).output()?.stderr;
            let said = String::from_utf8_lossy(&said[said.len().saturating_sub(2000)..]);
            return Err(format!(
                "{} ended with {}:\n{said}",
                command.get_program().display(),
                used.status
            )
            .into());
        }
        Ok(Cost {
            seconds: start.elapsed().as_secs_f64(),
            megabytes: used.rusage.maxrss as f64 / 1e6,
        })
    }

    /// The best of some rounds for each command. They take turns, so that a busy machine slows all alike.
    pub fn race<const N: usize>(
        mut commands: [Command; N],
        code: i32,
        rounds: usize,
    ) -> Result<[Cost; N]> {
        let mut best = [Cost {
            seconds: f64::MAX,
            megabytes: f64::MAX,
        }; N];
        for _ in 0..rounds {
            for (command, best) in commands.iter_mut().zip(&mut best) {
                let cost = Cost::of(command, code)?;
                *best = Cost {
                    seconds: best.seconds.min(cost.seconds),
                    megabytes: best.megabytes.min(cost.megabytes),
                };
            }
        }
        Ok(best)
    }
}
