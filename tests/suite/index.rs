//! `offside index` as a command: with a stand-in for GHC, and with the real tools where they are installed.
#![cfg(unix)]

#[path = "../libraries/machine.rs"]
mod machine;

use crate::support::{Run, ask, command, ghc_version, run};
use machine::Machine;
use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command};
use std::time::{Duration, Instant};

impl Machine {
    /// Has a command run in `project`, with none of the user's own settings.
    fn confine<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        for folder in ["project", "home", "temporary"] {
            fs::create_dir_all(self.path(folder)).unwrap();
        }
        for variable in [
            "GHC_ENVIRONMENT",
            "GHC_PACKAGE_PATH",
            "CABAL_CONFIG",
            "XDG_DATA_HOME",
            "STACK_ROOT",
        ] {
            command.env_remove(variable);
        }
        command
            .env("OFFSIDE_CACHE", self.path("cache"))
            .env("TMPDIR", self.path("temporary"));
        command
            .env("CABAL_DIR", self.path("home/cabal"))
            .env("HOME", self.path("home"))
            .current_dir(self.path("project"))
    }

    fn with_real_ghc(&self, arguments: &[&str]) -> Command {
        let mut command = command(&[&["index"], arguments].concat());
        self.confine(&mut command);
        command
    }

    fn with_fake_ghc(&self) -> Command {
        self.with_real_ghc(&["--ghc", "../ghc/ghc"])
    }

    fn index(&self) -> Run {
        run(&mut self.with_fake_ghc(), b"")
    }

    fn names_in(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect()
    }

    fn assert_tidy(&self) {
        assert_eq!(self.names_in("temporary"), [""; 0]);
        assert!(
            self.names_in("cache")
                .iter()
                .all(|name| !name.starts_with('.')),
            "{:?}",
            self.names_in("cache")
        );
    }

    /// Starts a run, and returns once its dumper is waiting for `ghc/paused` to go.
    fn start_paused(&self) -> Child {
        self.write("ghc/paused", "");
        let (child, start) = (self.with_fake_ghc().spawn().unwrap(), Instant::now());
        while !self.path("ghc/waiting").exists() {
            assert!(
                start.elapsed() < Duration::from_secs(60),
                "the dumper never started"
            );
            std::thread::sleep(Duration::from_millis(10));
        }
        child
    }
}

fn with_package(dependencies: &str) -> Machine {
    let machine = Machine::new();
    machine.install_sample();
    machine.package(dependencies);
    machine
}

#[track_caller]
fn assert_says(run: &Run, code: i32, words: &str) {
    assert!(
        run.code == code && run.stderr.contains(words) && run.stdout.is_empty(),
        "{run:#?}"
    );
}

#[test]
fn it_says_what_it_did_and_does_nothing_the_second_time() {
    let machine = with_package("base, sample, lens");
    machine.write("project/Setup.hs", "");
    let first = machine.index();
    assert_says(&first, 0, "reading 2 modules with GHC 9.6.99\n");
    assert_says(&first, 0, "no build plan");
    assert_says(
        &first,
        0,
        "warning: .: not installed: lens; run `cabal build --only-dependencies`",
    );
    assert!(
        first
            .stderr
            .ends_with("indexed 2 libraries of GHC 9.6.99 for .\n"),
        "{first:#?}"
    );
    assert_says(&machine.index(), 0, "up to date: 2 libraries");
    assert_eq!(run(machine.with_fake_ghc().arg("-q"), b"").stderr, "");
    // The dumper is compiled once, and again only if its copy is damaged.
    let compiled = || {
        fs::read_to_string(machine.path("ghc/calls"))
            .unwrap()
            .lines()
            .filter(|it| *it != "--info")
            .count()
    };
    fs::remove_file(&machine.cached("unit")[0]).unwrap();
    assert!(machine.index().code == 0 && compiled() == 1);
    fs::remove_file(&machine.cached("unit")[0]).unwrap();
    fs::write(&machine.cached("dumper")[0], "#!/bin/sh\nexit 1\n").unwrap();
    assert!(machine.index().code == 0 && compiled() == 2);
    assert_eq!(machine.names_in("project").len(), 2);
    machine.assert_tidy();
}

#[test]
fn clean_removes_only_its_own_files() {
    let machine = with_package("base");
    let clean = || run(&mut machine.with_real_ghc(&["--clean"]), b"");
    assert_says(&clean(), 0, "freed 0.0 MB");
    machine.index();
    machine.write("cache/notes.unit", "mine");
    assert_says(&clean(), 0, "freed");
    assert_eq!(
        ["unit", "index", "dumper"].map(|it| machine.cached(it).len()),
        [1, 0, 0]
    );
}

#[test]
fn each_failure_names_its_cause() {
    let machine = with_package("base");
    let with = |arguments: &[&str]| run(machine.with_real_ghc(arguments).env("PATH", ""), b"");
    machine.write("loose/Main.hs", "");
    assert_says(&with(&["../loose"]), 2, "cannot find GHC in PATH");
    assert_says(&with(&["--ghc", "./none"]), 2, "cannot run");
    assert_says(
        &with(&["--ghc", "/bin/sh"]),
        2,
        "does not answer `--info` as GHC does",
    );
    assert_says(&with(&["nowhere"]), 2, "cannot read nowhere");
    machine.write("ghc/broken", "");
    assert_says(
        &machine.index(),
        2,
        "cannot compile the program that reads its interface files:\nDumper.hs:1:1",
    );

    let plan = |compiler: &str| {
        let own =
            serde_json::json!({"style": "local", "pkg-src": {"path": machine.path("project")}});
        let plan = serde_json::json!({"compiler-id": compiler, "install-plan": [own]});
        machine.write("project/dist-newstyle/cache/plan.json", &plan.to_string());
    };
    plan("ghc-9.4.8");
    assert_says(
        &machine.index(),
        2,
        "is GHC 9.6.99, but the project was built with GHC 9.4.8",
    );

    plan("ghc-/../../project/run-me");
    assert_says(&with(&[]), 2, "its `compiler-id` is not a version of GHC");
    machine.write(
        "project/dist-newstyle/cache/plan.json",
        &"[".repeat(100_000),
    );
    assert_says(&machine.index(), 2, "cannot read the build plan");
    assert!(machine.cached("index").is_empty());
    plan("ghc-9.4.8");
    assert_says(&with(&[]), 0, "no GHC that fits the project was found");
}

#[test]
fn stacks_databases_and_compiler_are_found() {
    let machine = with_package("base, dep, core");
    let shared = "some-system/0123abcd/9.6.99/pkgdb";
    machine.install(
        &format!("home/.stack/snapshots/{shared}"),
        "dep-1-aa",
        &["Dep"],
        "",
    );
    machine.install(
        &format!("project/.stack-work/install/{shared}"),
        "core-1-bb",
        &["Core"],
        "depends: dep-1-aa",
    );
    let programs = machine.path("home/.stack/programs/some-system/ghc-tinfo6-9.6.99");
    fs::create_dir_all(&programs).unwrap();
    std::os::unix::fs::symlink(machine.path("ghc"), programs.join("bin")).unwrap();
    std::os::unix::fs::symlink(machine.path("ghc/base-4.0"), programs.join("base-4.0")).unwrap();
    let said = run(&mut machine.with_real_ghc(&[]), b"").stderr;
    assert_eq!(
        said,
        "reading 3 modules with GHC 9.6.99\nindexed 3 libraries of GHC 9.6.99 for .\n"
    );
}

#[track_caller]
fn assert_indexes(command: &mut Command, libraries: usize) {
    let done = run(command, b"");
    assert_says(
        &done,
        0,
        &format!("indexed {libraries} libraries of GHC 9.6.99"),
    );
}

#[test]
fn stacks_build_is_found_in_another_folder_and_as_windows_has_it() {
    for (work, shared, variable, settings) in [
        (".stack-work", "01234567", "", ""),
        ("work", "system/0123abcd/9.6.99", "work", ""),
        ("deep/work", "0123abcd", "", "work-dir: deep/work"),
    ] {
        let machine = with_package("base, dep, core, extra");
        machine.write(
            "project/stack.yaml",
            &format!("extra-package-dbs:\n- ../extra/db\n{settings}"),
        );
        machine.install("extra/db", "extra-1-cc", &["Extra"], "");
        machine.install(
            &format!("home/.stack/snapshots/{shared}/pkgdb"),
            "dep-1-aa",
            &["Dep"],
            "",
        );
        machine.write(
            &format!("home/.stack/snapshots/{shared}/lib/x86_64-windows-ghc-9.6.99/dep"),
            "",
        );
        machine.install(
            &format!("project/{work}/install/{shared}/pkgdb"),
            "core-1-bb",
            &["Core"],
            "",
        );
        let programs = machine.path("home/.stack/programs/system/ghc-9.6.99");
        fs::create_dir_all(&programs).unwrap();
        std::os::unix::fs::symlink(machine.path("ghc"), programs.join("bin")).unwrap();
        std::os::unix::fs::symlink(machine.path("ghc/base-4.0"), programs.join("base-4.0"))
            .unwrap();
        assert_indexes(machine.with_real_ghc(&[]).env("STACK_WORK", variable), 4);
    }
}

#[test]
fn cabals_build_is_found_wherever_its_flags_and_settings_put_it() {
    // The folder of the build, how that is told, and where the library is.
    for (build, variable, settings, database) in [
        (
            "dist-other",
            "",
            "",
            "home/cabal/store/ghc-9.6.99/package.db",
        ),
        (
            "../far/build",
            "../far/build",
            "",
            "local/cabal/store/ghc-9.6.99-ab/package.db",
        ),
        (
            "deep/build",
            "",
            "builddir: deep/build\npackage-dbs: clear, global,\n  ../db",
            "db",
        ),
        ("dist-newstyle", "", "", "flagged/ghc-9.6.99/package.db"),
    ] {
        let machine = with_package("base, dep");
        machine.write("project/cabal.project", &format!("packages: .\n{settings}"));
        machine.install(database, "dep-1-aa", &["Dep"], "");
        let units = serde_json::json!([
            {"id": "base-4.0", "pkg-name": "base"},
            {"id": "dep-1-aa", "pkg-name": "dep"},
            {"id": "app", "pkg-name": "app", "style": "local", "depends": ["base-4.0", "dep-1-aa"],
             "pkg-src": {"path": machine.path("project")}},
        ]);
        let plan = serde_json::json!({"compiler-id": "ghc-9.6.99", "install-plan": units});
        machine.write(
            &format!("project/{build}/cache/plan.json"),
            &plan.to_string(),
        );
        let store = machine.path("flagged/ghc-9.6.99/package.db");
        let store = store.to_str().unwrap();
        let notes = [
            &(store.chars().count() as u64).to_be_bytes(),
            store.as_bytes(),
        ]
        .concat();
        fs::write(
            machine.path(&format!("project/{build}/cache/elaborated-plan")),
            notes,
        )
        .unwrap();
        let mut command = machine.with_fake_ghc();
        command
            .env("CABAL_BUILDDIR", variable)
            .env("LOCALAPPDATA", machine.path("local"));
        assert_indexes(&mut command, 2);
    }
}

#[test]
fn a_cache_that_cannot_be_written_is_an_error_and_is_left_whole() {
    let machine = with_package("base, sample");
    machine.write("file", "");
    assert_says(
        &run(
            machine
                .with_fake_ghc()
                .env("OFFSIDE_CACHE", "../file/cache"),
            b"",
        ),
        2,
        "cannot write to the cache",
    );

    machine.index();
    machine
        .cached("unit")
        .iter()
        .chain(&machine.cached("index"))
        .for_each(|path| fs::remove_file(path).unwrap());
    // As on a full disk, the small files fit and the large one does not.
    let mut limited = Command::new("sh");
    limited.args([
        "-c",
        "trap '' XFSZ; ulimit -f 2; exec \"$0\" index --ghc ../ghc/ghc",
        env!("CARGO_BIN_EXE_offside"),
    ]);
    let output = machine.confine(&mut limited).output().unwrap();
    assert!(
        output.status.code() == Some(2)
            && String::from_utf8_lossy(&output.stderr).contains("cannot write to the cache")
    );
    assert!(machine.cached("index").is_empty() && machine.cached("unit").len() < 2);
    machine.assert_tidy();

    assert_says(&machine.index(), 0, "indexed 2 libraries");
    let set_mode = |mode| {
        fs::set_permissions(machine.path("cache"), fs::Permissions::from_mode(mode)).unwrap()
    };
    set_mode(0o555);
    let read_only = machine.index();
    set_mode(0o755);
    assert_says(&read_only, 0, "up to date");
}

#[test]
fn a_second_writer_waits_for_the_first() {
    let machine = with_package("base, sample");
    let mut first = machine.start_paused();
    let mut second = machine.with_fake_ghc().spawn().unwrap();
    let mut lines = BufReader::new(second.stderr.take().unwrap())
        .lines()
        .map(Result::unwrap);
    assert_eq!(
        lines.next().unwrap(),
        "waiting for another `offside index` to finish"
    );
    fs::remove_file(machine.path("ghc/paused")).unwrap();
    assert!(lines.last().unwrap().starts_with("up to date"));
    assert!(first.wait().unwrap().success() && second.wait().unwrap().success());
}

#[test]
fn an_interrupted_run_leaves_nothing_half_written() {
    let machine = with_package("base, sample");
    machine.write("cache/.offside-unfinished-of-a-killed-run", "");
    let mut child = machine.start_paused();
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    fs::remove_file(machine.path("ghc/paused")).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(2));
    assert!(machine.cached("index").is_empty());
    machine.assert_tidy();
    assert_says(&machine.index(), 0, "indexed 2 libraries");
}

#[test]
fn a_cache_inside_the_project_never_supplies_the_dumper() {
    let machine = with_package("base");
    machine.index();
    machine
        .cached("unit")
        .iter()
        .for_each(|unit| fs::remove_file(unit).unwrap());
    fs::rename(machine.path("cache"), machine.path("project/cache")).unwrap();
    machine.write("ghc/broken", "");
    assert_says(
        &run(machine.with_fake_ghc().env("OFFSIDE_CACHE", "cache"), b""),
        2,
        "cannot compile",
    );
}

#[test]
#[ignore = "needs GHC"]
fn a_projects_files_cannot_make_the_real_ghc_run_anything() {
    let version = ghc_version();
    let machine = with_package("base");
    let mark = machine.path("ran");
    let splice = format!(
        "import Language.Haskell.TH\nimport System.IO\n$(runIO (writeFile {mark:?} []) >> reify (mkName []))"
    );
    for module in ["Prelude", "GHC", "Dumper"] {
        machine.write(
            &format!("project/{module}.hs"),
            &format!("{{-# LANGUAGE TemplateHaskell #-}}\nmodule {module} where\n{splice}"),
        );
    }
    // With this file GHC could not compile anything.
    let environment = format!(
        "project/.ghc.environment.{}-{}-{version}",
        std::env::consts::ARCH,
        std::env::consts::OS
    );
    machine.write(
        &environment,
        "clear-package-db\npackage-db missing\npackage-id missing-1\n",
    );
    for program in [
        "ghc",
        &format!("ghc-{version}"),
        "ghc-pkg",
        "gcc",
        "cc",
        "ld",
    ] {
        machine.write(
            &format!("project/{program}"),
            &format!("#!/bin/sh\ntouch {mark:?}\n"),
        );
        fs::set_permissions(
            machine.path("project").join(program),
            fs::Permissions::from_mode(0o755),
        )
        .unwrap();
    }
    machine.write(
        "project/cabal.project",
        "packages: .\nwith-compiler: ./ghc\n",
    );
    let path = format!(".::../project:{}", std::env::var("PATH").unwrap());
    let indexed = run(
        machine
            .with_real_ghc(&[])
            .env("PATH", path)
            .env("GHC_PACKAGE_PATH", "missing:"),
        b"",
    );
    assert_says(&indexed, 0, &format!("libraries of GHC {version} for .\n"));
    assert!(
        !mark.exists() && !indexed.stderr.contains("warning"),
        "{indexed:#?}"
    );
    machine.assert_tidy();
}

#[test]
#[ignore = "needs GHC and cabal"]
fn a_dependency_in_cabals_store_is_indexed() {
    ask("cabal", "--version").expect("this test needs cabal on the PATH");
    let machine = Machine::new();
    let package = |name: &str, module: &str, dependencies: &str| {
        let library =
            format!("library\n  exposed-modules: {module}\n  build-depends: {dependencies}\n");
        format!(
            "cabal-version: 2.4\nname: {name}\nversion: 1\n{library}  default-language: Haskell2010\n"
        )
    };
    machine.write("dep/dep.cabal", &package("dep", "Dep", "base"));
    machine.write(
        "dep/Dep.hs",
        "module Dep where\ndouble :: Int -> Int\ndouble = (* 2)\n",
    );
    machine.write("project/app.cabal", &package("app", "App", "base, dep"));
    machine.write(
        "project/App.hs",
        "module App where\nimport Dep\nfour :: Int\nfour = double 2\n",
    );
    let repository = machine.path("repository");
    machine.write(
        "home/cabal/config",
        &format!(
            "repository own\n  url: file+noindex://{}\n",
            repository.display()
        ),
    );
    let cabal = |folder: &str, arguments: &[&str]| {
        let output = machine
            .confine(&mut Command::new("cabal"))
            .current_dir(machine.path(folder))
            .args(arguments)
            .output();
        assert!(
            output.as_ref().is_ok_and(|output| output.status.success()),
            "{output:?}"
        );
    };
    // With no `--ghc`, the archive on disk would give an index from source.
    let index = || run(&mut machine.with_real_ghc(&["--ghc", "ghc"]), b"");
    cabal("dep", &["sdist", "-o", repository.to_str().unwrap()]);
    // cabal 3.12 does not list the folder by itself.
    cabal("project", &["update"]);
    cabal("project", &["build", "--dry-run"]);
    assert_says(
        &index(),
        0,
        "not installed: dep; run `cabal build --only-dependencies all`",
    );
    cabal("project", &["build"]);
    let built = index();
    assert!(
        built.stderr.starts_with("reading 2 modules") && !built.stderr.contains("warning"),
        "{built:#?}"
    );
    assert_says(&index(), 0, "up to date");
    let check = || {
        run(
            machine.confine(&mut command(&[
                "check",
                "--deny-unchecked",
                "--message-format",
                "short",
            ])),
            b"",
        )
    };
    assert_says(&check(), 0, "checked 1 file: no errors\n");
    machine.write(
        "project/App.hs",
        "module App where\nimport Dep\nimport Data.Map\nfour = double 'c'\n",
    );
    let said = check().stdout;
    assert!(
        said.contains("`'c'` is `Char`, but `Int` is expected")
            && said.contains("the package `containers`"),
        "{said}"
    );

    // The build says what a splice declares.
    let spliced = "{-# LANGUAGE TemplateHaskell #-}\nmodule App where\nimport Language.Haskell.TH\n\
    pure [ValD (VarP (mkName \"made\")) (NormalB (LitE (CharL 'c'))) []]\nused = [made]\n";
    machine.write(
        "project/app.cabal",
        &package("app", "App", "base, dep, template-haskell"),
    );
    machine.write("project/App.hs", spliced);
    cabal("project", &["build"]);
    assert_says(&index(), 0, "indexed");
    assert_says(&check(), 0, "checked 1 file: no errors\n");
    let assert_error = |words: &str| {
        let run = check();
        assert!(run.code == 1 && run.stdout.contains(words), "{run:#?}");
    };
    // It still does after an edit elsewhere, and not after one to the splice.
    machine.write("project/App.hs", &format!("{spliced}more = not made\n"));
    assert_error("`made` is `Char`, but `Bool` is expected");
    machine.write(
        "project/App.hs",
        &spliced.replace("used = [made]", "more = used"),
    );
    assert_says(&index(), 0, "");
    assert_error("`used` is not in scope");
    machine.write("project/App.hs", &spliced.replace("'c'", "'d'"));
    assert!(check().stdout.contains("Template Haskell"));

    machine.write("scripts/Script.hs", "import Dep\n");
    cabal(
        "scripts",
        &["install", "--lib", "dep", "--package-env", "."],
    );
    let loose = run(&mut machine.with_real_ghc(&["../scripts"]), b"");
    assert_says(&loose, 0, "note: the environment file");
    assert!(!loose.stderr.contains("warning"), "{loose:#?}");
}

#[test]
fn the_embedded_libraries_are_what_their_command_makes() {
    if ["ghc-9.0.2", "ghc-9.6.6", "ghc-9.10.3"]
        .iter()
        .any(|ghc| ask(ghc, "--version").is_none())
    {
        return;
    }
    let machine = Machine::new();
    let made = machine.with_real_ghc(&["--embed", "."]).output().unwrap();
    assert!(made.status.success(), "{made:?}");
    let data = machine::fixture("../../src/libraries/embedded/data");
    assert_eq!(
        machine.names_in("project").len(),
        fs::read_dir(&data).unwrap().count()
    );
    for name in machine.names_in("project") {
        assert!(
            fs::read(data.join(&name)).unwrap()
                == fs::read(machine.path("project").join(&name)).unwrap(),
            "{name}"
        );
    }
}
