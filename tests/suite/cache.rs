//! The results that `check` keeps: with them it says just what it would without.

use crate::support::{Run, command, files_under, folder_with, run};
use std::fs;
use std::path::Path;
use std::time::{Duration, SystemTime};
use tempfile::TempDir;

/// Runs the binary in `folder`, with its cache in `cache`.
fn offside(folder: &Path, cache: &Path, arguments: &[&str]) -> Run {
    let mut command = command(arguments);
    command.current_dir(folder).env("OFFSIDE_CACHE", cache);
    run(command.env_remove("OFFSIDE_NO_CACHE"), b"")
}

#[track_caller]
fn assert_same_without_cache(folder: &Path, cache: &Path, arguments: &[&str], history: &str) {
    let with = offside(folder, cache, arguments);
    let without = offside(folder, cache, &[arguments, &["--no-cache"]].concat());
    assert_eq!(
        (with.stdout, with.stderr, with.code),
        (without.stdout, without.stderr, without.code),
        "{arguments:?} after {history}"
    );
}

/// Each file of a project, with the texts that it may have. An empty one stands for no file.
const FILES: &[(&str, &[&str])] = &[
    (
        "p.cabal",
        &[
            "cabal-version: 2.4\nname: p\nversion: 1\nlibrary\n  hs-source-dirs: src\n  include-dirs: include\n  \
             exposed-modules: Base, Class, Middle, Orphan, Top, Sub.Flag\n  build-depends: base\n  \
             default-language: GHC2021\n  ghc-options: -Wall\n",
            "cabal-version: 2.4\nname: p\nversion: 1\nlibrary\n  hs-source-dirs: src\n  include-dirs: include\n  \
             exposed-modules: Base, Class, Middle, Orphan, Top, Sub.Flag\n  build-depends: base, far\n  \
             default-language: GHC2021\n  cpp-options: -DLOUD\n",
        ],
    ),
    (
        "offside.toml",
        &[
            "",
            "warnings = [\"missing-export-lists\"]\n",
            "lint = true\n",
        ],
    ),
    (".hlint.yaml", &["", "- ignore: {name: Use concatMap}\n"]),
    (
        "include/flag.h",
        &["#define FLAG True\n", "#define FLAG 'c'\n", ""],
    ),
    ("src/Sub/flag.h", &["", "#define FLAG (not False)\n"]),
    (
        "src/Sub/Flag.hs",
        &[
            "{-# LANGUAGE CPP #-}\nmodule Sub.Flag where\n#include \"flag.h\"\nflag = FLAG\n\
           #ifdef LOUD\nloud :: Int\nloud = 1\n#endif\n",
        ],
    ),
    (
        "src/Base.hs",
        &[
            "module Base where\ndata Shape = Dot | Line Int\n(<+>) :: Int -> Int -> Int\n(<+>) = (+)\ninfixl 6 <+>\n",
            "module Base where\n\n\ndata Shape = Dot | Line Int\n(<+>) :: Int -> Int -> Int\na <+> _ = a\ninfixl 6 <+>\n",
            "module Base where\ndata Shape = Dot | Line Int | Box\n(<+>) :: Int -> Int -> Int\n(<+>) = (+)\ninfixl 6 <+>\n",
            "module Base where\ndata Shape = Dot | Line Int\n(<+>) :: Int -> Int -> Int\n(<+>) = (+)\ninfix 4 <+>\n",
            "module Base where\ndata Shape = Dot | Line Int\n{-# DEPRECATED Dot \"no\" #-}\n(<+>) = max :: Int -> Int -> Int\n",
            "module Base where\nimport Far\ndata Shape = Dot | Line Int\n(<+>) :: Int -> Int -> Int\n(<+>) = far\n",
            "module Base where\nimport Top ()\ndata Shape = Dot | Line Int\n",
        ],
    ),
    (
        "src/Class.hs",
        &[
            "module Class where\nclass Sized a where\n  size :: a -> Int\n",
            "module Class where\nclass Sized a where\n  size :: a -> Int\n  name :: a -> String\n",
            "module Class where\nclass Sized a where\n  size :: a -> Int\n  size _ = 'c'\n",
        ],
    ),
    (
        "src/Orphan.hs",
        &[
            "module Orphan () where\nimport Base\nimport Class\ninstance Sized Shape where\n  size _ = 1\n",
            "module Orphan () where\nimport Base\nimport Class\ninstance Sized Shape where\n  size _ = 2\n",
            "module Orphan () where\n",
            "",
        ],
    ),
    (
        "src/Middle.hs",
        &[
            "module Middle (module Base, twice) where\nimport Base\nimport Orphan ()\ntwice f = f . f\n",
            "module Middle (module Base, twice) where\nimport Base\nimport Orphan ()\n\
             twice :: (a -> a) -> a -> a\ntwice f x = head (concat (map (\\y -> [f y]) [f x]))\n",
            "module Middle (module Base, twice) where\nimport Base\ntwice f = f . f\n",
            "module Middle (module Base, twice) where\nimport Base\nimport Orphan ()\ntwice f = (f . f\n",
        ],
    ),
    (
        "src/Top.hs",
        &[
            "module Top where\nimport Class\nimport Middle\nimport Sub.Flag\nwidth :: Shape -> Bool\n\
             width Dot = flag\nwidth (Line n) = twice (<+> 1) n <+> size Dot == 3\n",
            "module Top where\nimport Data.List\nimport Middle\nwidth :: Shape -> Int\nwidth (Line n) = n\n",
        ],
    ),
];

/// Gives a file one of its texts. Its time is set back, since a result is not kept while a header is brand new.
fn write(folder: &Path, name: &str, text: &str) {
    let path = folder.join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    if text.is_empty() {
        _ = fs::remove_file(&path);
    } else {
        fs::write(&path, text).unwrap();
    }
    let earlier = SystemTime::now() - Duration::from_secs(60);
    for path in [&*path, path.parent().unwrap()] {
        _ = fs::File::open(path).and_then(|it| it.set_modified(earlier));
    }
}

fn project() -> TempDir {
    let folder = folder_with(&[]);
    for (name, texts) in FILES {
        write(folder.path(), name, texts[0]);
    }
    folder
}

#[test]
fn random_edits_give_the_same_output_with_and_without_it() {
    const COMMANDS: [&[&str]; 5] = [
        &["check", "--message-format", "json"],
        &["check"],
        &["check", "src/Top.hs"],
        &["check", "-Wno-missing-signatures", "--diff"],
        &["lint", "--message-format", "json"],
    ];
    let (folder, cache) = (project(), folder_with(&[]));
    let mut random = fastrand::Rng::with_seed(29);
    let mut history = String::new();
    let mut last = 0;
    for _ in 0..80 {
        // Most texts break something, so every other edit mends the one before.
        if random.bool() {
            write(folder.path(), FILES[last].0, FILES[last].1[0]);
        }
        last = random.usize(..FILES.len());
        let (name, texts) = FILES[last];
        let choice = random.usize(..texts.len());
        write(folder.path(), name, texts[choice]);
        history += &format!("{name}:{choice} ");
        let arguments = COMMANDS[random.usize(..8).saturating_sub(3)];
        assert_same_without_cache(folder.path(), cache.path(), arguments, &history);
    }
    assert!(files_under(cache.path()).len() > 3);
}

#[test]
fn a_damaged_cache_is_never_misread() {
    let (folder, cache) = (project(), folder_with(&[]));
    let mut random = fastrand::Rng::with_seed(7);
    offside(folder.path(), cache.path(), &["check"]);
    for round in 0..6 {
        let files = files_under(cache.path());
        assert!(files.len() > 1);
        for path in files {
            let mut bytes = fs::read(&path).unwrap();
            let place = random.usize(..bytes.len().max(1));
            match round % 3 {
                0 => bytes.truncate(place),
                1 => bytes.iter_mut().skip(place).take(1).for_each(|it| *it ^= 1),
                _ => bytes.fill(0),
            }
            fs::write(path, bytes).unwrap();
        }
        assert_same_without_cache(folder.path(), cache.path(), &["check"], "damage");
    }
}

#[test]
fn the_flag_and_the_variable_each_keep_it_empty() {
    let (folder, cache) = (project(), folder_with(&[]));
    offside(folder.path(), cache.path(), &["check", "--no-cache"]);
    let mut command = command(&["check"]);
    command.env("OFFSIDE_CACHE", cache.path());
    run(command.current_dir(folder.path()), b"");
    assert!(files_under(cache.path()).is_empty());

    offside(folder.path(), cache.path(), &["check"]);
    assert!(!files_under(cache.path()).is_empty());
}

#[test]
fn a_cache_that_cannot_be_written_only_costs_time() {
    let (folder, cache) = (project(), folder_with(&[("file", "")]));
    let cache = cache.path().join("file");
    assert_same_without_cache(folder.path(), &cache, &["check"], "nothing");
}
