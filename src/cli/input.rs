//! From arguments to text: a file, a pipe, standard input or `-e`.

use super::args::{Common, Haskell, SourceArgument};
use super::language::Lang;
use crate::project::{Config, Workspace};
use crate::source::{decode, limits::FILE_SIZE};
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// The path that stands for standard input.
pub(super) const STDIN: &str = "-";

/// What text is called in messages if it has no file name.
const STDIN_NAME: &str = "<stdin>";
const EXPRESSION_NAME: &str = "<expression>";

pub(super) fn is_placeholder(path: &Path) -> bool {
    path == STDIN_NAME || path == EXPRESSION_NAME
}

/// All of standard input, once it has been read.
static STANDARD_INPUT: OnceLock<Vec<u8>> = OnceLock::new();

/// Makes `./-w.hs` of the argument `-w.hs`, if there is such a module. A hook or a `*.hs` puts the names of files
/// where flags may stand, and a name must never act as one.
pub(super) fn undashed(argument: OsString) -> OsString {
    let path = Path::new(&argument);
    let is_haskell = |it: &OsStr| {
        ["hs", "lhs", "hs-boot", "lhs-boot"]
            .iter()
            .any(|own| it == *own)
    };
    let is_module = argument.as_encoded_bytes().starts_with(b"-")
        && path.extension().is_some_and(is_haskell)
        && path.is_file();
    if is_module {
        Path::new(".").join(path).into()
    } else {
        argument
    }
}

impl Haskell {
    pub(super) fn config(&self) -> Config {
        Config {
            no_project: self.no_project,
            all_extensions: self.all_extensions,
            extensions: self.extensions.clone(),
            defines: self.defines.clone(),
            include_dirs: self.include_dirs.clone(),
            ghc_version: self.ghc_version,
            ..Config::default()
        }
    }
}

impl Common {
    /// Gives `workspace` the text of `-e` or of standard input, and returns the path that it is under.
    pub(super) fn supply_text(&self, workspace: &mut Workspace) -> Result<PathBuf, String> {
        let name = self.stdin_filename.as_deref();
        let Some(text) = &self.expression else {
            return supply_standard_input(name, workspace);
        };
        let path = name.unwrap_or(Path::new(EXPRESSION_NAME));
        workspace.set_text(path, Some(text.clone()));
        Ok(path.to_owned())
    }

    /// Fails if `--stdin-filename` has no text to name.
    pub(super) fn expect_only_files(&self) -> Result<(), String> {
        match self.stdin_filename {
            Some(_) => {
                Err("`--stdin-filename` names standard input, so it needs `-` as a path".to_owned())
            }
            None => Ok(()),
        }
    }
}

/// Gives `workspace` the text of standard input, and returns the path that it is under.
pub(super) fn supply_standard_input(
    name: Option<&Path>,
    workspace: &mut Workspace,
) -> Result<PathBuf, String> {
    let bytes =
        read_stream(io::stdin()).map_err(|error| format!("cannot read standard input: {error}"))?;
    let text = decode(STANDARD_INPUT.get_or_init(|| bytes)).into_owned();
    let path = name.unwrap_or(Path::new(STDIN_NAME));
    workspace.set_text(path, Some(text));
    Ok(path.to_owned())
}

/// Gives `workspace` the text of a pipe that the shell has opened, as for `<(git show HEAD:A.hs)` or `/dev/stdin`.
///
/// Any other pipe may have no writer, so the workspace refuses it. It also reports a path that cannot be opened.
pub(super) fn supply_pipe(path: &Path, workspace: &mut Workspace) -> Result<(), String> {
    let is_descriptor =
        path == "/dev/stdin" || path.starts_with("/dev/fd") || path.starts_with("/proc/self/fd");
    if is_descriptor
        && !path.is_dir()
        && let Ok(pipe) = File::open(path)
    {
        let bytes = read_stream(pipe)
            .map_err(|error| format!("cannot read {}: {error}", path.display()))?;
        workspace.set_text(path, Some(decode(&bytes).into_owned()));
    }
    Ok(())
}

/// The bytes behind a text that came from no file. Those of standard input may be in any encoding.
pub(super) fn supplied_bytes(text: &str) -> Vec<u8> {
    let original = STANDARD_INPUT.get().filter(|bytes| decode(bytes) == text);
    original.cloned().unwrap_or_else(|| text.into())
}

fn read_stream(stream: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    stream.take(FILE_SIZE as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > FILE_SIZE {
        return Err(io::Error::other(format!(
            "it is larger than the limit of {} MiB",
            FILE_SIZE >> 20
        )));
    }
    Ok(bytes)
}

/// The one input of a command.
pub(super) struct Input {
    pub(super) workspace: Workspace,
    pub(super) path: PathBuf,
    pub(super) lang: Lang,
}

impl Input {
    pub(super) fn open(source: &SourceArgument, config: Config) -> Result<Input, String> {
        let mut workspace = Workspace::with_config(config);
        let path = match source
            .path
            .as_deref()
            .filter(|&path| path != Path::new(STDIN))
        {
            Some(path) => {
                source.common.expect_only_files()?;
                supply_pipe(path, &mut workspace)?;
                path.to_owned()
            }
            None => source.common.supply_text(&mut workspace)?,
        };
        Ok(Input {
            lang: Lang::of(&path, source.common.lang),
            workspace,
            path,
        })
    }

    pub(super) fn text(&self) -> Result<String, String> {
        self.workspace
            .text(&self.path)
            .map_err(|unreadable| unreadable.to_string())
    }
}
