//! Helpers that the topics share: golden files, and running the binary.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use tempfile::TempDir;

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Every file under `folder`, at any depth, in order.
pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries =
        fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let paths = entries.map(|entry| entry.unwrap().path());
    let mut files: Vec<PathBuf> = paths
        .flat_map(|path| {
            if path.is_dir() {
                files_under(&path)
            } else {
                vec![path]
            }
        })
        .collect();
    files.sort();
    files
}

/// Compares `render(file name, text)` for each input in `tests/golden/AREA` with the `.out` file beside it.
///
/// With `UPDATE_GOLDEN=1` it writes the `.out` files instead.
pub fn golden(area: &str, render: impl Fn(&str, &str) -> String) {
    golden_paths(area, |path| {
        let text = String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
        render(path.file_name().unwrap().to_str().unwrap(), &text)
    });
}

/// As [`golden`], for a test that needs the path. An input is a file, or a folder such as a whole package.
pub fn golden_paths(area: &str, render: impl Fn(&Path) -> String) {
    let folder = root().join("tests/golden").join(area);
    let entries =
        fs::read_dir(&folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let (mut outputs, inputs): (Vec<PathBuf>, Vec<PathBuf>) = paths
        .into_iter()
        .partition(|path| path.extension().is_some_and(|extension| extension == "out"));
    assert!(!inputs.is_empty(), "{} has no inputs", folder.display());

    let mut faults = Vec::new();
    for input in &inputs {
        let (actual, output) = (render(input), input.with_extension("out"));
        outputs.retain(|other| *other != output);
        match fs::read_to_string(&output) {
            Ok(expected) if expected == actual => {}
            _ if updates_golden() => fs::write(&output, actual).unwrap(),
            Ok(expected) => faults.push(format!(
                "{}\n--- expected\n{expected}--- found\n{actual}",
                output.display()
            )),
            Err(error) => faults.push(format!("{}: {error}", output.display())),
        }
    }
    faults.extend(
        outputs
            .iter()
            .map(|orphan| format!("{} has no input: delete it", orphan.display())),
    );
    assert!(
        faults.is_empty(),
        "{}\nUPDATE_GOLDEN=1 cargo test rewrites the .out files",
        faults.join("\n")
    );
}

/// Whether to rewrite the files of expected output.
pub fn updates_golden() -> bool {
    std::env::var_os("UPDATE_GOLDEN").is_some_and(|value| value == "1")
}

/// A temporary folder that holds these files.
pub fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

/// What one run of the binary did.
#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

/// The binary with its arguments, ready to start in the root of the repository with three pipes.
pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_offside"));
    command
        .args(arguments)
        .current_dir(root())
        // The tests of the cache turn it on, in folders of their own.
        .env("OFFSIDE_NO_CACHE", "1")
        .env_remove("NO_COLOR")
        .env_remove("CLICOLOR_FORCE");
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

/// Runs `command` to its end, with `input` on standard input.
pub fn run(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The binary may end without reading its input.
        scope.spawn(move || _ = stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    Run {
        code: output
            .status
            .code()
            .expect("the binary was killed by a signal"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// Runs the binary in the root of the repository, with `input` on standard input.
pub fn offside(arguments: &[&str], input: &str) -> Run {
    run(&mut command(arguments), input.as_bytes())
}

/// Runs the binary in `folder`.
pub fn offside_in(folder: &Path, arguments: &[&str]) -> Run {
    run(command(arguments).current_dir(folder), b"")
}

/// What a program prints for an argument, if it is installed.
pub fn ask(program: &str, argument: &str) -> Option<String> {
    let output = Command::new(program).arg(argument).output().ok();
    let output = output.filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// The version of the GHC on the PATH, for a test that is ignored since it needs one.
pub fn ghc_version() -> String {
    ask("ghc", "--numeric-version").expect("this test needs GHC on the PATH")
}
