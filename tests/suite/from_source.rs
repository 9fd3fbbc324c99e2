//! `offside index` with no GHC: the dependencies are read from archives of their source.

use crate::support::{Run, command, files_under, run};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

/// A machine with a folder of archives, a project and a cache, and with no compiler.
pub struct Site(TempDir);

impl Site {
    pub fn new() -> Site {
        let site = Site(TempDir::new().unwrap());
        for folder in ["archives", "project", "home"] {
            fs::create_dir(site.path(folder)).unwrap();
        }
        site
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.0.path().join(relative)
    }

    pub fn write(&self, relative: &str, text: &str) {
        let path = self.path(relative);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// `release` is `NAME-VERSION`. `stanzas` follow the name and the version in its package file.
    pub fn publish(&self, release: &str, stanzas: &str, files: &[(&str, &str)]) {
        let (name, version) = release.rsplit_once('-').unwrap();
        let described =
            format!("cabal-version: 3.0\nname: {name}\nversion: {version}\n{stanzas}\n");
        let package_file = format!("{name}.cabal");
        let file = fs::File::create(self.path(&format!("archives/{release}.tar.gz"))).unwrap();
        let mut archive =
            tar::Builder::new(flate2::write::GzEncoder::new(file, Default::default()));
        for (path, text) in [&(&*package_file, &*described)].into_iter().chain(files) {
            let mut header = tar::Header::new_ustar();
            header.set_size(text.len() as u64);
            header.set_mode(0o644);
            let path = format!("{release}/{path}");
            archive
                .append_data(&mut header, path, text.as_bytes())
                .unwrap();
        }
        archive.into_inner().unwrap().finish().unwrap();
    }

    /// Makes `project` a package with one module.
    pub fn project(&self, dependencies: &str, body: &str) {
        let stanza = library("User", dependencies);
        self.write(
            "project/user.cabal",
            &format!("name: user\nversion: 1\n{stanza}"),
        );
        self.write("project/User.hs", &format!("module User where\n{body}\n"));
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = command(arguments);
        command
            .env_clear()
            .env("HOME", self.path("home"))
            .env("OFFSIDE_CACHE", self.path("cache"))
            .current_dir(self.path("project"));
        command
    }

    fn run(&self, arguments: &[&str]) -> Run {
        run(&mut self.command(arguments), b"")
    }

    #[track_caller]
    pub fn index(&self) -> String {
        let done = self.run(&INDEX);
        assert_eq!(done.code, 0, "{done:#?}");
        done.stderr
    }

    /// All that a check of the project says.
    fn check(&self) -> String {
        let done = self.run(&["check", "--message-format", "short"]);
        done.stdout + &done.stderr
    }

    #[track_caller]
    fn assert_clean(&self) {
        let said = self.check();
        assert!(
            said.starts_with("checked ") && said.ends_with(": no errors\n"),
            "{said}"
        );
    }

    fn units(&self) -> Vec<PathBuf> {
        let mut files = files_under(&self.path("cache"));
        files.retain(|path| path.extension().is_some_and(|it| it == "unit"));
        files
    }
}

const INDEX: [&str; 5] = [
    "index",
    "--repository",
    "../archives",
    "--ghc-version",
    "9.6.6",
];

fn library(modules: &str, dependencies: &str) -> String {
    format!(
        "library\n  default-language: Haskell2010\n  exposed-modules: {modules}\n  build-depends: base, {dependencies}\n"
    )
}

#[track_caller]
fn assert_has(said: &str, words: &str) {
    assert!(said.contains(words), "no {words:?} in:\n{said}");
}

const SHAPES: &str = "module Shapes (Shape (..), area, sides, (<+>)) where
import Data.Map (Map)
infixr 5 <+>
data Shape = Circle Double | Square Double deriving (Eq, Show)
-- | How much room it takes.
area :: Shape -> Double
area _ = 0
sides = length [Circle 1]
(<+>) :: Shape -> [Shape] -> [Shape]
(<+>) = (:)
";

pub fn with_shapes(body: &str) -> Site {
    let site = Site::new();
    site.publish(
        "shapes-1.0",
        &library("Shapes", "containers"),
        &[("Shapes.hs", SHAPES)],
    );
    site.project("shapes", &format!("import Shapes\n{body}"));
    site
}

#[test]
fn a_dependency_gives_its_types_instances_and_fixities() {
    let site = with_shapes("a = show (Circle 1 <+> Square 2 <+> []) ++ replicate sides 'x'");
    assert_has(&site.check(), "`Shapes` cannot be read");
    assert_has(
        &site.index(),
        "indexed 1 library from source, with the built-in ones of GHC 9.6.6, for .",
    );
    site.assert_clean();
    assert_has(&site.index(), "up to date: 1 library");
    site.project(
        "shapes",
        "import Shapes\na = area 'x'\nb = Circle 1 < Circle 2\nc = volume",
    );
    let said = site.check();
    for line in ["User.hs:3:", "User.hs:4:", "User.hs:5:", "3 errors"] {
        assert_has(&said, line);
    }
}

#[test]
fn each_library_is_preprocessed_with_its_own_macros_headers_and_flags() {
    let site = Site::new();
    let core = library("Core", "") + "  include-dirs: include\n";
    let files = [
        ("Core.hs", "module Core where\n"),
        ("include/core.h", "#define NUMBER Int\n"),
    ];
    site.publish("core-2.1", &core, &files);
    let stanzas = format!(
        "flag wide\n  default: True\n{}  default-extensions: CPP\n  if flag(wide)\n    cpp-options: -DWIDE\n",
        library("Top", "core")
    );
    let top = "module Top where\n#include \"core.h\"
#if defined(WIDE) && MIN_VERSION_core(2,1,0) && !MIN_VERSION_core(2,2,0) && __GLASGOW_HASKELL__ == 906
value :: NUMBER\n#else\nvalue :: Bool\n#endif\nvalue = undefined\n";
    site.publish("top-1", &stanzas, &[("Top.hs", top)]);
    site.project("top", "import Top\na :: Int\na = value");
    site.index();
    site.assert_clean();
}

#[test]
fn generated_modules_and_boot_files_are_read() {
    let site = Site::new();
    let files = [
        (
            "A.hs",
            "module A where\nimport B\nimport Paths_made\ndata A = A B\nv = version\n",
        ),
        ("A.hs-boot", "module A where\ndata A\n"),
        (
            "B.hs",
            "module B where\nimport {-# SOURCE #-} A\ndata B = B A | End\n",
        ),
        (
            "C.hsc",
            "module C where\n#include <errno.h>\ncode :: Int\ncode = #const EDOM\n",
        ),
        (
            "L.x",
            "{\nmodule L (Token (..)) where\n}\ntokens :-\n  a ;\n{\ndata Token = Token\n}\n",
        ),
    ];
    site.publish(
        "made-1",
        &(library("A B C L", "") + "  other-modules: Paths_made\n"),
        &files,
    );
    let imports = "import A\nimport B\nimport C\nimport L\nimport Data.Version\n";
    site.project(
        "made",
        &format!("{imports}a = (A (B (A End)), code + 1, Token, showVersion v)"),
    );
    site.index();
    site.assert_clean();
    site.project("made", &format!("{imports}a = B End\nb = not code"));
    assert_has(&site.check(), "2 errors");
}

#[test]
fn sub_libraries_re_exports_and_hidden_modules_are_as_cabal_has_them() {
    let site = with_shapes("");
    let stanzas = "library\n  exposed-modules: Front\n  other-modules: Secret\n  build-depends: base, inner, shapes
  reexported-modules: Inner, Shapes as Figures
library inner\n  visibility: public\n  hs-source-dirs: inner\n  exposed-modules: Inner\n  build-depends: base";
    let files = [
        (
            "Front.hs",
            "module Front where\nimport Inner\nfront :: Inner\nfront = Inner\n",
        ),
        ("Secret.hs", "module Secret where\n"),
        ("inner/Inner.hs", "module Inner where\ndata Inner = Inner\n"),
    ];
    site.publish("both-1", stanzas, &files);
    let body = "import Front\nimport Inner\nimport Figures\na = ([front, Inner], area)";
    for dependencies in ["both", "both, both:inner"] {
        site.project(dependencies, body);
        site.index();
        site.assert_clean();
    }
    site.project("both", "import Secret");
    assert_has(&site.check(), "1 error");
}

#[test]
fn a_fault_in_a_dependency_gives_a_note_that_names_it() {
    let faults = [
        ("import Absent\ndata T = T\nthing = absent", "thing + 1"),
        ("data T = T\nthing :: Nowhere\nthing = thing", "thing + 1"),
        ("data T = T\nthing = (", "thing"),
        ("data T = T\ninstance Show T where show _ = (", "show T"),
        ("data T = T\nconcat <$> mapM derive [''T]", "show T"),
        ("#include \"made-by-configure.h\"\ndata T = T", "(T, thing)"),
    ];
    for (text, usage) in faults {
        let site = Site::new();
        let text =
            format!("{{-# LANGUAGE CPP, TemplateHaskell #-}}\nmodule Faulty where\n{text}\n");
        let files = [
            ("Faulty.hs", &*text),
            (
                "Front.hs",
                "module Front (module Faulty) where\nimport Faulty\n",
            ),
        ];
        site.publish("faulty-1", &library("Faulty Front", ""), &files);
        site.project("faulty", &format!("import Front\na = {usage}"));
        site.index();
        let said = site.check();
        assert_has(&said, "no errors");
        assert_has(&said, "part of the source of `faulty` could not be read");
    }
}

#[test]
fn a_name_that_clashes_with_a_newer_prelude_is_not_taken_for_the_preludes() {
    let site = Site::new();
    let inner = "module Inner (Bag (..), length) where\ndata Bag = Bag\nlength :: Bag -> Int\nlength _ = 0\n";
    let front = "module Front (Bag (..), length) where\nimport Inner\n";
    let files = [("Inner.hs", inner), ("Front.hs", front)];
    site.publish("bags-1", &library("Inner Front", ""), &files);
    site.project("bags", "import qualified Front as F\na = F.length F.Bag");
    site.index();
    assert_has(&site.check(), "no errors; 1 module not checked in full");
}

#[test]
fn a_splice_has_the_type_from_the_version_that_the_project_uses() {
    let site = Site::new();
    let bytes = "module Data.ByteString where\ndata ByteString = Novel\n";
    let files = [("Data/ByteString.hs", bytes)];
    site.publish("bytestring-9", &library("Data.ByteString", ""), &files);
    let embed = "module Data.FileEmbed where\nimport Language.Haskell.TH\n\
        embedFile :: FilePath -> Q Exp\nembedFile = undefined\n";
    let stanza = library("Data.FileEmbed", "bytestring, template-haskell");
    site.publish("file-embed-1", &stanza, &[("Data/FileEmbed.hs", embed)]);
    site.project("bytestring >= 9, file-embed", "");
    site.write(
        "project/User.hs",
        "{-# LANGUAGE TemplateHaskell #-}\nmodule User where\nimport Data.ByteString\n\
         import Data.FileEmbed\na = [Novel, $(embedFile \"user.cabal\")]\n",
    );
    site.index();
    site.assert_clean();
}

#[test]
fn a_header_that_configure_would_write_leaves_only_its_branches_unknown() {
    let site = Site::new();
    let text = "module Net where\n#include \"NetConfig.h\"\nport :: Int\nport = 0
#ifdef HAVE_PEER\npeer :: Int\npeer = 0\n#endif\n";
    let stanzas = format!(
        "build-type: Configure\n{}  default-extensions: CPP",
        library("Net", "")
    );
    site.publish("net-1", &stanzas, &[("Net.hs", text)]);
    site.project("net", "import Net\na = port + 1");
    site.index();
    site.assert_clean();
    site.project("net", "import Net\na = not port");
    assert_has(&site.check(), "1 error");
    site.project("net", "import Net (peer)\na = peer");
    assert_has(&site.check(), "no errors; 1 module not checked in full");
    site.project("net", "import Net\na = prot");
    assert_has(&site.check(), "1 error");
}

#[test]
fn a_binding_to_c_has_its_enumerations_and_types() {
    let site = Site::new();
    let text = "module Raw where\nimport Data.Word\n#include \"raw.h\"
type Port = #{type port_t}
newtype Mode = Mode Word32
#{enum Mode, Mode\n , quiet = MODE_QUIET\n , MODE_LOUD\n }
data Family = Local\n#ifdef AF_INET6\n  | Wide\n#endif
#ifdef MODE_LATE\n#enum Mode, Mode, late = MODE_LATE\n#endif
#if !__GLASGOW_HASKELL__\nelsewhere = ()\n#endif\n";
    let files = [
        ("Raw.hsc", text),
        ("raw.h", "typedef unsigned short port_t;\n"),
        ("Net.hs", "module Net (module Raw) where\nimport Raw\n"),
    ];
    site.publish("net-1", &library("Raw Net", ""), &files);
    let valid = "import Net\nimport Data.Word\na = [quiet, modeLoud]\nb = (80 :: Port) :: Word16";
    site.project("net", valid);
    site.index();
    site.assert_clean();
    site.project(
        "net",
        "import Net\na = not quiet\nb = elsewhere\nc = 'c' :: Port",
    );
    assert_has(&site.check(), "3 errors");
    for doubtful in ["import Net\na = late", "import Raw (Family (..))\na = Wide"] {
        site.project("net", doubtful);
        assert_has(&site.check(), "no errors; 1 module not checked in full");
    }
}

#[test]
fn the_context_of_a_declaration_is_asked_for_by_its_fields() {
    let site = Site::new();
    let text = "{-# LANGUAGE DatatypeContexts #-}\nmodule Old where\ndata Eq a => Box a = Box {item :: a}\n";
    site.publish("old-1", &library("Old", ""), &[("Old.hs", text)]);
    site.project("old", "import Old\na :: Eq a => Box a -> a\na = item");
    site.index();
    site.assert_clean();
    site.project("old", "import Old\na :: Box a -> a\na = item");
    assert_has(&site.check(), "1 error");
}

#[test]
fn a_newtype_of_a_missing_librarys_type_may_borrow_its_functor() {
    let site = Site::new();
    let stanza = library("User", "absent") + "  default-extensions: GeneralizedNewtypeDeriving\n";
    site.write(
        "project/user.cabal",
        &format!("name: user\nversion: 1\n{stanza}"),
    );
    let text = "module User where\nimport Absent\nnewtype N a = N (Query a) deriving Functor\n";
    site.write("project/User.hs", text);
    site.index();
    assert_has(&site.check(), "no errors");
}

#[test]
fn a_version_below_its_bounds_is_not_blamed_on_the_user() {
    let site = with_shapes("");
    site.project(
        "shapes >= 1.1",
        "import Shapes\na = Circle volume < Circle 2",
    );
    assert_has(&site.index(), "asks for shapes >=1.1, and gets 1.0");
    assert_has(&site.check(), "no errors; 1 module not checked in full");
    site.project("shapes >= 1.1", "import Shapes\na = area 'x' 'y'");
    assert_has(&site.check(), "the versions of a library differ on `area`");
    site.project("shapes >= 1.1", "import Shapes ()\na = not 'x'");
    assert_has(&site.check(), "1 error");
}

#[test]
fn a_library_reads_nothing_outside_itself() {
    let site = Site::new();
    site.write("outside/secret.h", "secret :: Bool\nsecret = True\n");
    site.write(
        "outside/Stolen.hs",
        "module Stolen where\nsecret :: Bool\nsecret = True\n",
    );
    let outside = site.path("outside").display().to_string();
    let including = |name: &str, file: &str| format!("module {name} where\n#include \"{file}\"\n");
    let climb = "../".repeat(20);
    let texts = [
        including("A", &format!("{outside}/secret.h")),
        including("B", &format!("{climb}{outside}/secret.h")),
        including("C", "secret.h"),
    ];
    let stanza = library("A B C Stolen", "")
        + &format!(
            "  default-extensions: CPP\n  include-dirs: {outside}\n  hs-source-dirs: . {outside}\n"
        );
    let files = [
        ("A.hs", &*texts[0]),
        ("B.hs", &*texts[1]),
        ("C.hs", &*texts[2]),
    ];
    site.publish("nosy-1", &stanza, &files);
    for module in ["A", "B", "C", "Stolen"] {
        site.project("nosy", &format!("import {module}\na :: Char\na = secret"));
        site.index();
        assert_has(&site.check(), "no errors; 1 module not checked in full");
    }
}

/// The project has `shapes` 2.0, the archives have 1.0, and `render` depends on either.
fn with_own_copy() -> Site {
    let site = with_shapes("");
    let render = "module Render where\nimport Shapes\nrender :: Shape -> String\nrender _ = \"\"\n";
    site.publish(
        "render-1",
        &library("Render", "shapes"),
        &[("Render.hs", render)],
    );
    site.write("project/cabal.project", "packages: . shapes\n");
    let own = format!("name: shapes\nversion: 2.0\n{}", library("Shapes", ""));
    site.write("project/shapes/shapes.cabal", &own);
    site.write(
        "project/shapes/Shapes.hs",
        "module Shapes where\ndata Shape = Star\n",
    );
    site.project(
        "shapes, render",
        "import Shapes\nimport Render\na = render Star",
    );
    site
}

#[test]
fn a_library_is_read_against_the_projects_own_copy_of_a_package() {
    let site = with_own_copy();
    site.index();
    site.assert_clean();
    site.write(
        "project/shapes/Shapes.hs",
        "module Shapes where\ndata Shape = Star | Moon\n",
    );
    let said = site.check();
    assert_has(
        &said,
        "`render`, or a package that it uses, has changed since it was indexed",
    );
    assert_has(&said, "no errors");
    site.index();
    site.assert_clean();
}

#[test]
fn with_no_index_an_own_package_wins_over_the_embedded_one() {
    let site = Site::new();
    site.write("project/cabal.project", "packages: . text\n");
    let own = format!("name: text\nversion: 9\n{}", library("Data.Text", ""));
    site.write("project/text/text.cabal", &own);
    site.write(
        "project/text/Data/Text.hs",
        "module Data.Text where\ndata Text = Novel\n",
    );
    site.project("text", "import Data.Text\na = Novel");
    site.assert_clean();
    let body = "import Data.Text\nimport Text.Parsec\na = parse (char 'a') \"\" Novel";
    site.project("text, parsec", body);
    let said = site.check();
    assert_has(&said, "`parsec` was built against another copy of `text`");
    assert_has(&said, "no errors; 1 module not checked in full");
}

#[test]
fn two_projects_share_the_file_of_a_library() {
    let site = with_shapes("");
    site.index();
    let first = site.units();
    site.write(
        "other/other.cabal",
        &format!("name: other\nversion: 1\n{}", library("O", "shapes")),
    );
    assert_eq!(site.run(&[&INDEX[..], &["../other"]].concat()).code, 0);
    assert_eq!((site.units(), first.len()), (first, 1));
}

#[test]
fn the_cache_and_the_project_can_both_be_moved() {
    let site = with_own_copy();
    site.index();
    let moved = Site::new();
    fs::remove_dir(moved.path("project")).unwrap();
    for folder in ["cache", "project"] {
        fs::rename(site.path(folder), moved.path(folder)).unwrap();
    }
    moved.assert_clean();
    let name = site.0.path().file_name().unwrap().as_encoded_bytes();
    let holds_name = |path: &&PathBuf| {
        fs::read(path)
            .unwrap()
            .windows(name.len())
            .any(|it| it == name)
    };
    assert_eq!(
        files_under(&moved.path("cache")).iter().find(holds_name),
        None
    );
}

#[test]
fn a_new_bound_makes_its_library_unknown_until_the_next_index() {
    let site = with_shapes("");
    site.index();
    let newer = "module Shapes where\nvolume :: Int\nvolume = 0\n";
    site.publish(
        "shapes-2.0",
        &library("Shapes", ""),
        &[("Shapes.hs", newer)],
    );
    site.project("shapes >= 2", "import Shapes\na = volume");
    let said = site.check();
    assert_has(&said, "the bounds on `shapes` have changed");
    assert_has(&said, "no errors");
    site.index();
    site.assert_clean();
}

#[test]
fn other_settings_put_the_index_out_of_date() {
    let site = with_shapes("a = area");
    site.index();
    site.write("project/cabal.project.freeze", "constraints: shapes ==2\n");
    let said = site.check();
    assert_has(
        &said,
        "out of date, and was ignored: cabal.project.freeze has changed",
    );
    assert_has(&said, "no errors");
}

#[test]
fn a_damaged_file_is_never_misread_and_is_made_again() {
    let site = with_shapes("a = area (Circle 1)");
    site.index();
    let unit: &Path = &site.units()[0];
    let whole = fs::read(unit).unwrap();
    let mut flipped = whole.clone();
    flipped[20] ^= 1;
    for bytes in [&flipped[..], &whole[..whole.len() / 2]] {
        fs::write(unit, bytes).unwrap();
        let said = site.check();
        assert_has(&said, "the index is damaged");
        assert_has(&said, "no errors");
        site.index();
        assert_eq!(fs::read(unit).unwrap(), whole);
    }
}

#[test]
fn runs_at_once_and_runs_that_are_killed_leave_a_sound_cache() {
    let site = with_own_copy();
    let mut runs: Vec<_> = (0..6)
        .map(|_| site.command(&INDEX).spawn().unwrap())
        .collect();
    for (mut killed, delay) in runs.drain(..3).zip(1..) {
        std::thread::sleep(std::time::Duration::from_millis(15 * delay));
        killed.kill().unwrap();
        killed.wait().unwrap();
    }
    for finished in runs {
        let output = finished.wait_with_output().unwrap();
        assert!(output.status.success(), "{output:?}");
    }
    site.assert_clean();
}

#[test]
fn each_hint_names_what_would_help() {
    let site = with_shapes("a = area");
    site.write("project/Other.hs", "module Other where\n");
    let hints = || {
        let said = site.run(&["check"]).stderr;
        let hints = said
            .lines()
            .filter(|line| line.contains("`offside index") || line.contains("claims"));
        hints.collect::<Vec<&str>>().join("\n")
    };
    assert_eq!(
        hints(),
        "hint: for the libraries, run `offside index --download`"
    );

    let plain = site.run(&["index"]);
    assert_eq!(plain.code, 0, "{plain:#?}");
    assert_has(&plain.stderr, "`offside index --download` would add shapes");
    assert_eq!(
        hints(),
        "hint: the index lacks shapes; run `offside index --download`"
    );

    site.project("shapes, absent", "import Absent\na = absent");
    assert_has(&site.index(), "absent");
    assert_has(
        &hints(),
        "the index lacks absent, whose source was not to be had",
    );

    site.project("shapes", "");
    site.write(
        "project/scripts/tool.hs",
        "import Shapes\nmain = print sides\n",
    );
    assert_has(&hints(), "list it in a package file");
    assert!(!hints().contains("offside index"));
}

#[test]
fn a_plain_run_does_not_lose_what_was_fetched() {
    let site = with_shapes("a = area");
    site.index();
    fs::remove_dir_all(site.path("archives")).unwrap();
    assert_eq!(site.run(&["index"]).code, 0);
    site.assert_clean();
}
