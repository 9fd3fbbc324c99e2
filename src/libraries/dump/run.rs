//! Compiling the dumper, and talking to it.

use super::names::Renamed;
use super::read::{DumpReader, Failure};
use crate::libraries::format::module::Module;
use crate::libraries::installed::database::Unit;
use crate::libraries::installed::ghc::{Ghc, Private};
use std::ffi::OsString;
use std::io::{self, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Duration;
use std::{env, fs, thread};
use tempfile::NamedTempFile;

pub(in crate::libraries) const PROGRAM: &str = include_str!("Dumper.hs");

/// With these, GHC looks at no package, environment or source that it is not told of.
const ISOLATED: [&str; 5] = [
    "-i",
    "-package-env",
    "-",
    "-hide-all-packages",
    "-no-user-package-db",
];

/// How many lines of a program's complaints are passed on.
const LINES_SHOWN: usize = 12;

/// A command that compiles with only `packages`, quietly and quickly.
pub(in crate::libraries) fn compiler(ghc: &Ghc, private: &Private, packages: &[&str]) -> Command {
    let mut command = private.command(&ghc.program);
    command.args(ISOLATED).args(["--make", "-v0", "-w", "-O0"]);
    command.args(packages.iter().flat_map(|package| ["-package", package]));
    command
}

/// Runs a command to its end. The error is the start of what it complained of.
pub(in crate::libraries) fn finish(command: &mut Command) -> Result<(), String> {
    let output = command.output().map_err(|error| error.to_string())?;
    if output.status.success() {
        Ok(())
    } else {
        Err(first_lines(&output.stderr))
    }
}

fn first_lines(complaints: &[u8]) -> String {
    let text = String::from_utf8_lossy(complaints);
    text.lines()
        .filter(|line| !line.trim().is_empty())
        .take(LINES_SHOWN)
        .collect::<Vec<_>>()
        .join("\n")
}

/// Gives the path of the program, which is in `private`.
pub(in crate::libraries) fn compile(ghc: &Ghc, private: &Private) -> Result<PathBuf, String> {
    let cannot_write = |error| format!("cannot write in {}: {error}", private.path().display());
    let folder = tempfile::tempdir_in(private.path())
        .map_err(cannot_write)?
        .keep();
    fs::write(folder.join("Dumper.hs"), PROGRAM).map_err(cannot_write)?;
    let program = folder.join(format!("dumper{}", env::consts::EXE_SUFFIX));
    let mut command = compiler(ghc, private, &["base", "bytestring", "ghc"]);
    // Linking is then several times faster, and some systems have only the shared libraries.
    command
        .args(ghc.dynamic.then_some("-dynamic"))
        .current_dir(&folder)
        .arg("Dumper.hs")
        .arg("-o")
        .arg(&program);
    finish(&mut command)
        .map(|()| program)
        .map_err(|complaints| {
            format!(
                "GHC {} cannot compile the program that reads its interface files:\n{complaints}",
                ghc.full_version
            )
        })
}

/// What the dumper needs to find whatever an interface file refers to.
#[derive(Clone, Debug, Default)]
pub(in crate::libraries) struct Surroundings {
    pub(in crate::libraries) libdir: PathBuf,
    pub(in crate::libraries) databases: Vec<PathBuf>,
    /// Whether to read the interface files of shared libraries, for want of the others.
    pub(in crate::libraries) shared: bool,
    /// The id and the folder of a unit that is in no database.
    pub(in crate::libraries) home: Option<(String, PathBuf)>,
    pub(in crate::libraries) renamed: Renamed,
}

impl Surroundings {
    pub(in crate::libraries) fn extension(&self) -> &'static str {
        if self.shared { "dyn_hi" } else { "hi" }
    }

    pub(super) fn arguments(&self) -> Vec<OsString> {
        let mut arguments = vec![self.libdir.clone().into_os_string()];
        arguments.extend(
            ISOLATED
                .iter()
                .chain(&["-clear-package-db", "-hisuf", self.extension()])
                .map(OsString::from),
        );
        arguments.extend(self.shared.then(|| "-dynamic".into()));
        arguments.extend(
            self.databases
                .iter()
                .flat_map(|folder| ["-package-db".into(), folder.into()]),
        );
        if let Some((unit, folder)) = &self.home {
            // Only `-hidir` takes a path with a colon in it, and GHC 9.0 does not search there.
            let search = OsString::from_iter(["-i".as_ref(), folder.as_os_str()]);
            arguments.extend([
                format!("-this-unit-id={unit}").into(),
                search,
                "-hidir".into(),
                folder.into(),
            ]);
        }
        arguments
    }
}

/// A program that was just written is busy for as long as a process that another thread is starting has it open.
fn spawn(command: &mut Command) -> io::Result<Child> {
    for _ in 0..100 {
        match command.spawn() {
            Err(error) if error.kind() == io::ErrorKind::ExecutableFileBusy => {
                thread::sleep(Duration::from_millis(10))
            }
            outcome => return outcome,
        }
    }
    command.spawn()
}

/// A running dumper.
pub(in crate::libraries) struct Dumper {
    child: Child,
    requests: ChildStdin,
    answers: DumpReader<BufReader<ChildStdout>>,
    complaints: NamedTempFile,
    extension: &'static str,
}

impl Dumper {
    pub(in crate::libraries) fn start(
        program: &Path,
        around: &Surroundings,
        private: &Private,
    ) -> Result<Self, String> {
        let start = || {
            let complaints = NamedTempFile::new_in(private.path())?;
            let mut command = private.command(program);
            command
                .args(around.arguments())
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .stderr(complaints.reopen()?);
            let mut child = spawn(&mut command)?;
            let (requests, answers) = child
                .stdin
                .take()
                .zip(child.stdout.take())
                .ok_or(io::ErrorKind::Other)?;
            let answers = DumpReader::new(BufReader::new(answers), around.renamed.clone());
            Ok(Dumper {
                child,
                requests,
                answers,
                complaints,
                extension: around.extension(),
            })
        };
        start().map_err(|error: io::Error| format!("cannot run {}: {error}", program.display()))
    }

    fn ask<T>(
        &mut self,
        command: &str,
        file: &Path,
        read: impl FnOnce(&mut DumpReader<BufReader<ChildStdout>>) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let path = file.as_os_str().as_encoded_bytes();
        if path.contains(&b'\n') {
            return Err(Failure::File(format!(
                "{}: its path has a line break",
                file.display()
            )));
        }
        // If it has stopped, reading will say so.
        _ = self
            .requests
            .write_all(&[command.as_bytes(), b" ", path, b"\n"].concat());
        read(&mut self.answers).map_err(|failure| match failure {
            Failure::File(reason) => Failure::File(format!(
                "{}: {}",
                file.display(),
                first_lines(reason.as_bytes())
            )),
            Failure::Dumper(reason) => {
                let complaints = first_lines(&fs::read(self.complaints.path()).unwrap_or_default());
                let reason = if complaints.is_empty() {
                    reason
                } else {
                    complaints
                };
                Failure::Dumper(format!("{}: {reason}", file.display()))
            }
        })
    }

    /// The id of the unit that an interface file was compiled as.
    pub(in crate::libraries) fn unit_of(&mut self, file: &Path) -> Result<String, Failure> {
        self.ask("unit", file, DumpReader::unit)
    }

    /// A module of the home unit, with all its top-level names.
    pub(in crate::libraries) fn own_module(&mut self, file: &Path) -> Result<Module, Failure> {
        self.ask("private", file, |answers| answers.module(true))
    }

    pub(in crate::libraries) fn module(
        &mut self,
        unit: &Unit,
        name: &str,
    ) -> Result<Module, Failure> {
        let file = unit.interface_file(name, self.extension);
        match (unit.package.as_str(), name, &file) {
            ("ghc-prim", "GHC.Prim", None) | ("ghc-internal", "GHC.Internal.Prim", _) => {
                self.ask("primitives", Path::new(name), |answers| {
                    answers.module(false)
                })
            }
            (_, _, Some(file)) => self.ask("public", file, |answers| answers.module(false)),
            (_, _, None) => Err(Failure::File(format!("{name}: it has no interface file"))),
        }
    }
}

impl Drop for Dumper {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
