//! The models of splices, against the real libraries. Each test runs where GHC has its library.
//!
//! A file in `tests/splices` is laid out as those in `tests/typing` are. GHC and offside both have
//! to agree with each verdict, and offside has to know all that `ghc -ddump-splices` shows.

use crate::support::{command, files_under, folder_with, root, run};
use crate::typing::{Program, programs_in};
use serde_json::Value;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

/// A package with one module, which depends on some installed libraries.
pub struct Package {
    folder: TempDir,
}

impl Package {
    pub fn depending_on(libraries: &[&str]) -> Package {
        expect_installed(libraries);
        let description = format!(
            "cabal-version: 3.0\nname: rule\nversion: 1\nlibrary\n  exposed-modules: Rule\n  \
             default-language: GHC2021\n  build-depends: base, text, {}\n",
            libraries.join(", ")
        );
        let files = [
            ("rule.cabal", &*description),
            ("Rule.hs", "module Rule where\n"),
        ];
        let package = Package {
            folder: folder_with(&files),
        };
        let indexed = run(&mut package.offside(&["index"]), b"");
        assert_eq!(indexed.code, 0, "{}", indexed.stderr);
        package
    }

    /// Adds the modules and other files of a folder in `tests/splices`.
    pub fn with_files(self, folder: &str) -> Package {
        let source = root().join("tests/splices").join(folder);
        copy_files(&source, self.folder.path());
        let description = self.folder.path().join("rule.cabal");
        let mut text = std::fs::read_to_string(&description).unwrap() + "  other-modules:";
        for file in files_under(&source) {
            if file.extension().is_some_and(|it| it == "hs") {
                text += &format!(" {}", file.file_stem().unwrap().display());
            }
        }
        std::fs::write(description, text + "\n").unwrap();
        let indexed = run(&mut self.offside(&["index"]), b"");
        assert_eq!(indexed.code, 0, "{}", indexed.stderr);
        self
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    fn offside(&self, arguments: &[&str]) -> Command {
        // The index outlasts the test, since it takes a while to make.
        let cache = Path::new(env!("CARGO_TARGET_TMPDIR")).join("splices");
        let mut offside = command(arguments);
        offside
            .current_dir(self.folder.path())
            .env("OFFSIDE_CACHE", cache);
        offside
    }

    /// The errors and notes that offside gives.
    pub fn check(&self, text: &str) -> Vec<Value> {
        std::fs::write(self.folder.path().join("Rule.hs"), text).unwrap();
        let checked = run(
            &mut self.offside(&["check", "--message-format", "json"]),
            b"",
        );
        let found = checked
            .stdout
            .lines()
            .map(|line| serde_json::from_str::<Value>(line).unwrap());
        found.filter(|it| it["severity"] != "warning").collect()
    }

    /// What GHC shows of the splices in the module last checked, or else its errors.
    fn ask_ghc(&self) -> Result<String, String> {
        let mut ghc = Command::new("ghc");
        ghc.args([
            "-v0",
            "-w",
            "-fno-code",
            "-XGHC2021",
            "-ddump-splices",
            "Rule.hs",
        ])
        .args([
            "-dsuppress-uniques",
            "-dsuppress-module-prefixes",
            "-dppr-cols=1000",
        ]);
        let output = ghc.current_dir(self.folder.path()).output().unwrap();
        let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        if output.status.success() {
            return Ok(said);
        }
        // Its last message is an error, and those before may be long dumps.
        Err(said.rsplit("Rule.hs:").next().unwrap().to_owned())
    }

    pub fn compare(&self, file: &str) {
        let mut faults = Vec::new();
        for program in programs_in(&root().join("tests/splices").join(file)) {
            if let Err(fault) = self.compare_program(&program) {
                faults.push(format!("{}: {fault}", program.place));
            }
        }
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    }

    fn compare_program(&self, program: &Program) -> Result<(), String> {
        let mut found = self.check(&program.text);
        let is_right = match (&program.error, self.ask_ghc()) {
            (None, Err(said)) => return Err(format!("GHC refuses it: {said}")),
            (Some(_), Ok(_)) => return Err("GHC accepts it".to_owned()),
            (None, Ok(dump)) => {
                found.extend(self.check(&format!("{}{}", program.text, claims(&dump))));
                found.is_empty()
            }
            (Some((code, words)), Err(_)) => {
                found.retain(|it| it["severity"] == "error");
                matches!(&found[..], [only] if only["code"] == **code && only.to_string().contains(words))
            }
        };
        is_right
            .then_some(())
            .ok_or_else(|| Value::from(found).to_string())
    }
}

pub fn expect_installed(libraries: &[&str]) {
    for library in libraries {
        let asked = Command::new("ghc-pkg").args(["latest", library]).output();
        let is_installed = asked.is_ok_and(|output| output.status.success());
        assert!(is_installed, "this test needs GHC with {library}");
    }
}

pub fn copy_files(source: &Path, target: &Path) {
    for file in files_under(source) {
        let copy = target.join(file.strip_prefix(source).unwrap());
        std::fs::create_dir_all(copy.parent().unwrap()).unwrap();
        std::fs::copy(file, copy).unwrap();
    }
}

/// The parts of a dump that show the declaration splices of `Rule.hs`.
fn declarations_in(dump: &str) -> Vec<&str> {
    let mut is_wanted = false;
    let wanted = dump.lines().filter(|line| {
        if line.contains(": Splicing ") {
            is_wanted = line.starts_with("Rule.hs") && line.ends_with("declarations");
        }
        is_wanted
    });
    wanted.collect()
}

/// Code that only passes if the signatures, synonyms and plain instances in a dump are known.
fn claims(dump: &str) -> String {
    let mut code = String::from("data Holds c = c => Holds\ndata Same a b = a ~ b => Same\n");
    let mut count = 0;
    let declarations = declarations_in(dump);
    let top_level = declarations
        .iter()
        .filter_map(|line| line.strip_prefix("    "));
    for line in top_level.filter(|line| line.starts_with(char::is_lowercase)) {
        // An instance with a context or a variable is left to the programs.
        let is_plain = !line.contains("=>") && !line.contains("backend");
        let (ty, value) = if let Some(head) = line.strip_prefix("instance ").filter(|_| is_plain) {
            (
                format!("Holds ({})", head.trim_end_matches(" where")),
                "Holds",
            )
        } else if let Some((name, body)) = line
            .strip_prefix("type ")
            .and_then(|it| it.split_once(" = "))
        {
            (format!("Same ({name}) ({body})"), "Same")
        } else if let Some((name, ty)) = line
            .split_once(" :: ")
            .filter(|(name, _)| !name.contains(' '))
        {
            (ty.to_owned(), name)
        } else {
            continue;
        };
        count += 1;
        code += &format!("claim{count} :: {ty}\nclaim{count} = {value}\n");
    }
    let is_read = count > 0 || declarations.is_empty() && dump.contains("Splicing expression");
    assert!(is_read, "nothing was read from this dump:\n{dump}");
    code
}

#[test]
#[ignore = "needs GHC with persistent and aeson"]
fn persistent_is_modelled() {
    let package = Package::depending_on(&["persistent", "aeson"]);
    package.compare("persistent.hs");
    package.compare("persistent-settings.hs");
}

#[test]
#[ignore = "needs GHC with yesod-core"]
fn yesod_is_modelled() {
    let package = Package::depending_on(&["yesod-core"]);
    package.compare("yesod.hs");
}
