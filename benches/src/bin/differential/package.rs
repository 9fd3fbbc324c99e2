//! A copy of a package, and what GHC and offside each say of a text in place of one of its modules.

use offside_bench::Result;
use offside_bench::cabal::{cabal_arguments, source, source_folders, without_modules};
use serde_json::Value;
use std::fmt;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use tempfile::TempDir;
use walkdir::WalkDir;

pub struct Package {
    scratch: TempDir,
    folder: PathBuf,
    offside: PathBuf,
    /// Cabal's arguments for GHC, less the modules.
    flags: Vec<String>,
    modules: Vec<(String, PathBuf)>,
}

pub struct Module {
    pub name: String,
    pub text: String,
    path: PathBuf,
}

pub enum Verdict {
    Accepted,
    /// No error, but not checked in full.
    Noted(String),
    /// The first error.
    Rejected {
        code: String,
        message: String,
    },
}

pub struct Fault {
    /// Whether offside is the one that gave the error.
    is_false_error: bool,
    code: String,
    message: String,
}

/// The code of a run of offside that gave no verdict.
const CRASH: &str = "crash";

impl Fault {
    pub fn between(ghc: &Verdict, ours: &Verdict) -> Option<Fault> {
        let (is_false_error, code, message) = match (ghc, ours) {
            (Verdict::Accepted, Verdict::Rejected { code, message }) => (true, code, message),
            (Verdict::Rejected { code, message }, Verdict::Accepted) => (false, code, message),
            _ => return None,
        };
        Some(Fault {
            is_false_error,
            code: code.clone(),
            message: message.clone(),
        })
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = match self.is_false_error {
            true => "FALSE ERROR",
            false => "MISSED",
        };
        write!(out, "{kind} [{}] {}", self.code, self.message)
    }
}

impl Package {
    pub fn copy(original: &Path, offside: &Path) -> Result<Package> {
        let scratch = tempfile::tempdir()?;
        let folder = fs::canonicalize(scratch.path())?.join("package");
        for entry in WalkDir::new(original)
            .follow_links(true)
            .into_iter()
            .flatten()
        {
            let target = folder.join(entry.path().strip_prefix(original)?);
            if entry.file_type().is_dir() {
                fs::create_dir_all(target)?;
            } else {
                fs::write(target, fs::read(entry.path())?)?;
            }
        }
        let build = scratch.path().join("build");
        fs::create_dir(&build)?;
        let arguments = cabal_arguments(&folder, &build)?;
        let roots = source_folders(&folder, &arguments);
        let modules = arguments
            .iter()
            .filter_map(|name| Some((name.clone(), source(&roots, name)?)))
            .collect();
        let package = Package {
            flags: without_modules(&arguments),
            offside: offside.to_owned(),
            scratch,
            folder,
            modules,
        };
        package.offside().arg("index").output()?;
        Ok(package)
    }

    /// Leaves their interfaces behind, so that GHC has only one module to check for each edit.
    pub fn accepted_modules(&self) -> Result<Vec<Module>> {
        let names = self.modules.iter().map(|(name, _)| name);
        let output = self.ghc().arg("-fkeep-going").args(names).output()?;
        let mut accepted = Vec::new();
        for (name, path) in &self.modules {
            let interface = self.interfaces().join(name.replace('.', "/") + ".hi");
            if let (true, Ok(text)) = (interface.is_file(), fs::read_to_string(path)) {
                accepted.push(Module {
                    name: name.clone(),
                    path: path.clone(),
                    text,
                });
            }
        }
        if accepted.is_empty() {
            let said = String::from_utf8_lossy(&output.stderr);
            return Err(format!("GHC accepts none of its modules:\n{said}").into());
        }
        Ok(accepted)
    }

    /// offside is asked first, since it answers sooner.
    pub fn has_fault(&self, module: &Module, text: &str, fault: &Fault) -> Result<bool> {
        let is_same_error =
            |it: &Verdict| matches!(it, Verdict::Rejected { code, .. } if *code == fault.code);
        let is_accepted = |it: &Verdict| matches!(it, Verdict::Accepted);
        let ours = self.ask_offside(module, text)?;
        Ok(match fault.is_false_error {
            true => is_same_error(&ours) && is_accepted(&self.ask_ghc(module, text)?),
            false => is_accepted(&ours) && is_same_error(&self.ask_ghc(module, text)?),
        })
    }

    pub fn ask_ghc(&self, module: &Module, text: &str) -> Result<Verdict> {
        let output = with_text(module, text, self.ghc().arg(&module.name))?;
        if output.status.success() {
            return Ok(Verdict::Accepted);
        }
        let said = String::from_utf8_lossy(&output.stderr);
        let code = said
            .split_once("error: [")
            .and_then(|(_, rest)| rest.split_once(']'))
            .map_or("no code", |(code, _)| code);
        let lines: Vec<&str> = said.trim().lines().take(4).map(str::trim).collect();
        Ok(Verdict::Rejected {
            code: code.to_owned(),
            message: lines.join(" "),
        })
    }

    pub fn ask_offside(&self, module: &Module, text: &str) -> Result<Verdict> {
        let mut check = self.offside();
        check.args(["check", "-w", "--message-format", "json"]);
        let output = with_text(module, text, check.arg(&module.path))?;
        let found: Vec<Value> = String::from_utf8_lossy(&output.stdout)
            .lines()
            .filter_map(|line| serde_json::from_str(line).ok())
            .collect();
        let field = |it: &Value, name: &str| it[name].as_str().unwrap_or_default().to_owned();
        if let Some(error) = found.iter().find(|it| it["severity"] == "error") {
            return Ok(Verdict::Rejected {
                code: field(error, "code"),
                message: field(error, "message"),
            });
        }
        if !output.status.success() {
            return Ok(Verdict::Rejected {
                code: CRASH.to_owned(),
                message: String::from_utf8_lossy(&output.stderr).into_owned(),
            });
        }
        let note = found.iter().find(|it| it["code"] == "not-checked");
        Ok(note.map_or(Verdict::Accepted, |it| Verdict::Noted(field(it, "message"))))
    }

    fn interfaces(&self) -> PathBuf {
        self.scratch.path().join("interfaces")
    }

    fn ghc(&self) -> Command {
        let mut ghc = Command::new("ghc");
        ghc.current_dir(&self.folder)
            .arg("--make")
            .args(&self.flags)
            .args(["-fno-code", "-fwrite-interface", "-v0", "-w", "-Wwarn"])
            .arg("-outputdir")
            .arg(self.interfaces());
        ghc
    }

    fn offside(&self) -> Command {
        let mut offside = Command::new(&self.offside);
        offside.current_dir(&self.folder);
        offside
    }
}

fn with_text(module: &Module, text: &str, command: &mut Command) -> Result<Output> {
    fs::write(&module.path, text)?;
    let output = command.output();
    fs::write(&module.path, &module.text)?;
    Ok(output?)
}
