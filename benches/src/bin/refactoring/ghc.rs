//! One GHCi that checks each result, and reads the interfaces of the modules that have not changed.

use crate::server::Change;
use offside_bench::Result;
use offside_bench::cabal::without_modules;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{BufRead, BufReader, PipeReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

const END: &str = "-- end of the answer --";

pub struct Ghc {
    child: Child,
    output: BufReader<PipeReader>,
    /// It has an empty file for each result that was accepted.
    accepted: PathBuf,
}

impl Ghc {
    pub fn start(folder: &Path, scratch: &Path, flags: &[String]) -> Result<Ghc> {
        let accepted = scratch.join("accepted");
        fs::create_dir_all(&accepted)?;
        let (reader, writer) = std::io::pipe()?;
        let child = Command::new("ghc")
            .current_dir(folder)
            .args(["--interactive", "-ignore-dot-ghci"])
            .args(without_modules(flags))
            .args([
                "-fno-code",
                "-fwrite-interface",
                "-w",
                "-Wwarn",
                "-outputdir",
            ])
            .arg(scratch.join("interfaces"))
            .stdin(Stdio::piped())
            .stdout(writer.try_clone()?)
            .stderr(writer)
            .spawn()?;
        Ok(Ghc {
            child,
            output: BufReader::new(reader),
            accepted,
        })
    }

    /// Makes the changes, loads the modules in `paths`, and puts all back. The error is what GHC said.
    pub fn verdict(
        &mut self,
        changes: &[Change],
        paths: &[PathBuf],
    ) -> Result<std::result::Result<(), String>> {
        let mut hasher = DefaultHasher::new();
        (changes, paths).hash(&mut hasher);
        let mark = self.accepted.join(hasher.finish().to_string());
        if mark.exists() {
            return Ok(Ok(()));
        }
        let mut saved = Vec::new();
        for change in changes {
            saved.push(fs::read(&change.path)?);
            fs::remove_file(&change.path)?;
            fs::create_dir_all(change.new_path.parent().ok_or("no folder")?)?;
            fs::write(&change.new_path, &change.after)?;
        }
        let mut command = ":load".to_owned();
        for path in paths {
            let moved = changes.iter().find(|it| it.path == *path);
            command += &format!(" {:?}", moved.map_or(path, |it| &it.new_path));
        }
        let said = self.run(&command);
        for (change, text) in changes.iter().zip(saved) {
            fs::remove_file(&change.new_path)?;
            fs::write(&change.path, text)?;
        }

        let said = said?;
        if !said
            .iter()
            .any(|line| line.contains("Ok, ") && line.ends_with(" loaded."))
        {
            let errors = said
                .into_iter()
                .filter(|line| !line.contains("] Compiling "));
            return Ok(Err(errors.collect::<Vec<_>>().join("\n")));
        }
        fs::write(mark, "")?;
        Ok(Ok(()))
    }

    fn run(&mut self, command: &str) -> Result<Vec<String>> {
        let input = self.child.stdin.as_mut().ok_or("no input")?;
        writeln!(input, "{command}\n:!echo '{END}'")?;
        let mut said = Vec::new();
        for line in (&mut self.output).lines() {
            let line = line?;
            if line.ends_with(END) {
                return Ok(said);
            }
            said.push(line);
        }
        Err(format!("GHCi has ended:\n{}", said.join("\n")).into())
    }
}

impl Drop for Ghc {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
