//! A project that changes on disk at random, in the ways that editors, Git and builds change one.

use crate::support::{files_under, offside_in};
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};

/// Each imports only those before it. `Far` is in a second package, which a glob finds.
const MODULES: [(&str, &str); 6] = [
    ("Far", "libs/far/Far.hs"),
    ("A", "app/src/A.hs"),
    ("B", "app/src/B.hs"),
    ("Sub.C", "app/src/Sub/C.hs"),
    ("Sub.Deep.D", "app/src/Sub/Deep/D.hs"),
    ("E", "app/src/E.hs"),
];

/// No change touches this module, so an editor can keep it open.
pub const TOP: (&str, &str) = (
    "app/src/Top.hs",
    "module Top where\nimport qualified Sub.Deep.D as D\nimport qualified E\nt = not D.v && E.v\n",
);

const SPEC: &str = "{-# OPTIONS_GHC -F -pgmF hspec-discover #-}\n";

pub struct Churn {
    pub root: PathBuf,
    random: fastrand::Rng,
    /// The paths of the changes since [`Churn::step`] began.
    touched: Vec<PathBuf>,
}

impl Churn {
    /// Makes the project in `root`, whose parent it also uses.
    pub fn new(root: PathBuf, seed: u64) -> Churn {
        let mut churn = Churn {
            root,
            random: fastrand::Rng::with_seed(seed),
            touched: Vec::new(),
        };
        churn.write_everything();
        churn
    }

    /// Makes a few changes, and gives the files and folders that a watcher could report.
    pub fn step(&mut self) -> Vec<PathBuf> {
        self.touched.clear();
        for _ in 0..self.random.usize(1..=3) {
            let module = self.random.usize(..MODULES.len());
            match self.random.usize(..20) {
                0..=7 => self.write_module(module),
                8 | 9 => self.write_header(),
                10 => self.write_package(),
                11 => self.write_test(),
                12 => self.write_far_package(),
                13 | 14 => self.remove(MODULES[module].1),
                15 => self.remove_something_else(),
                16 | 17 => self.move_folder(),
                18 => self.write_preferences(),
                _ => {
                    self.remove("");
                    self.write_everything();
                }
            }
        }
        self.touched.clone()
    }

    /// The diagnostics of a check that starts from nothing, as JSON, with no notes.
    pub fn fresh_check(&self) -> Vec<Value> {
        let run = offside_in(&self.root, &["check", "--message-format", "json"]);
        without_notes(run.stdout.lines())
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.usize(..choices.len())]
    }

    fn write_everything(&mut self) {
        self.write("cabal.project", "packages: app libs/*\n");
        self.write(TOP.0, TOP.1);
        self.write("app/test/Spec.hs", SPEC);
        self.write_package();
        self.write_far_package();
        self.write_header();
        (0..MODULES.len()).for_each(|module| self.write_module(module));
    }

    fn write_module(&mut self, module: usize) {
        let (name, file) = MODULES[module];
        // Some are as long as each other, so that only the content tells them apart.
        let value = self.pick(&["True", "'c' ", "VALUE", "X.v", "X.v", "not X.v"]);
        let text = match module {
            0 => format!("module Far where\nv = {}\n", self.pick(&["True", "'c' "])),
            _ => format!(
                "{{-# LANGUAGE CPP #-}}\nmodule {name} where\n#include \"values.defs\"\n\
                 import qualified {} as X\nv = {value}\n",
                MODULES[self.random.usize(..module)].0
            ),
        };
        self.write(file, &text);
    }

    fn write_header(&mut self) {
        // The one beside a module hides the other.
        let file = self.pick(&["app/include/values.defs", "app/src/Sub/values.defs"]);
        let text = self.pick(&["#define VALUE True\n", "#define VALUE \"ab\"\n"]);
        self.write(file, text);
    }

    fn write_package(&mut self) {
        let flags = self.pick(&["-Wunused-imports", "-Wmissing-signatures", "-w"]);
        let text = format!(
            "cabal-version: 2.4\nname: app\nversion: 1\n\
             library\n  default-language: Haskell2010\n  hs-source-dirs: src\n  include-dirs: include\n  \
             exposed-modules: A, B, Sub.C, Sub.Deep.D, E, Top\n  build-depends: base, far\n  ghc-options: {flags}\n\
             test-suite spec\n  type: exitcode-stdio-1.0\n  default-language: Haskell2010\n  \
             hs-source-dirs: test\n  main-is: Spec.hs\n  build-depends: base, hspec\n"
        );
        self.write("app/app.cabal", &text);
    }

    fn write_far_package(&mut self) {
        let text = "cabal-version: 2.4\nname: far\nversion: 1\nlibrary\n  default-language: Haskell2010\n  \
                    exposed-modules: Far\n  build-depends: base\n";
        self.write("libs/far/far.cabal", text);
    }

    fn write_test(&mut self) {
        let name = self.pick(&["spec", "other"]);
        let text = format!("module New.OneSpec where\n{name} = undefined\n");
        self.write("app/test/New/OneSpec.hs", &text);
    }

    fn write_preferences(&mut self) {
        let text = self.pick(&["macros = ['VALUE=False']\n", "exclude = ['app/src/B.hs']\n"]);
        self.write("offside.toml", text);
    }

    fn remove_something_else(&mut self) {
        let name = self.pick(&[
            "app/src/Sub",
            "app/src/Sub/Deep",
            "app/src/Sub/values.defs",
            "app/include",
            "app/test/New",
            "libs/far",
            "offside.toml",
        ]);
        self.remove(name);
    }

    /// Moves a folder out of the project, or back in with the old times of its files.
    fn move_folder(&mut self) {
        let name = self.pick(&["app/src/Sub", "libs"]);
        let inside = self.root.join(name);
        let outside = self.root.with_file_name(name.replace('/', "-"));
        if outside.exists() {
            self.remove(name);
            fs::rename(outside, &inside).unwrap();
        } else if inside.exists() {
            fs::rename(&inside, outside).unwrap();
        }
        self.touched.push(inside);
    }

    /// Writes in place, or renames a finished file into place.
    fn write(&mut self, name: &str, text: &str) {
        let path = self.root.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        if self.random.bool() {
            fs::write(&path, text).unwrap();
        } else {
            let unfinished = self.root.with_file_name("unfinished");
            fs::write(&unfinished, text).unwrap();
            fs::rename(unfinished, &path).unwrap();
        }
        self.touched.push(path);
    }

    fn remove(&mut self, name: &str) {
        let path = self.root.join(name);
        if path.is_dir() {
            fs::remove_dir_all(&path).unwrap();
        } else if path.exists() {
            fs::remove_file(&path).unwrap();
        }
        self.touched.push(path);
    }

    /// Every file with its text, for the message of a failure.
    pub fn describe(&self) -> String {
        let each = |path: &Path| format!("-- {path:?}\n{}", fs::read_to_string(path).unwrap());
        files_under(&self.root).iter().map(|it| each(it)).collect()
    }
}

/// The diagnostics among some lines of output.
pub fn without_notes<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<Value> {
    let all = lines.filter_map(|line| serde_json::from_str::<Value>(line).ok());
    all.filter(|it| it["severity"] != "note").collect()
}

/// How many steps a test takes.
pub fn steps() -> usize {
    let effort = std::env::var("OFFSIDE_TEST_EFFORT").ok();
    25 * effort.and_then(|it| it.parse().ok()).unwrap_or(1)
}
