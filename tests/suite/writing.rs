//! How `--fix` writes a file, and what `--diff` prints.

use crate::support::{ask, command, files_under, folder_with, offside_in, run};
use crate::warnings::fixed;
use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

const UNTIDY: &str = "module A where\n\nimport Data.Char (isDigit, {- why -} toUpper, ord)\nimport Data.Maybe\nimport qualified Data.Map as M\n\n\
    shout unused text = do\n  getLine >>=\n    pure\n  pure (M.singleton (map toUpper text) ())\n";
const TIDY: &str = "module A where\n\nimport Data.Char ( {- why -} toUpper)\nimport qualified Data.Map as M\n\n\
    shout :: a -> [Char] -> IO (M.Map [Char] ())\nshout _ text = do\n  _ <- getLine >>=\n    pure\n  pure (M.singleton (map toUpper text) ())\n";

#[test]
fn fixes_keep_the_encoding_and_the_line_endings() {
    let utf16 = |text: &str| {
        format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect()
    };
    let savings: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        utf16,
        |text| [b"-- caf\xe9\n", text.as_bytes()].concat(),
    ];
    for saved in savings {
        let (bytes, run) = fixed(&saved(UNTIDY), &["--fix"]);
        assert!(
            bytes == saved(TIDY) && run.stdout.is_empty(),
            "{}\n{run:?}",
            offside::decode(&bytes)
        );
    }
    assert!(
        fixed(TIDY.as_bytes(), &["--fix"])
            .1
            .stderr
            .starts_with("fixed 0 problems")
    );
    let (bytes, run) = fixed(UNTIDY.as_bytes(), &["--diff"]);
    assert!(
        bytes == UNTIDY.as_bytes()
            && run.code == 1
            && run.stdout.contains("\n-import Data.Maybe\n"),
        "{run:?}"
    );
}

#[cfg(unix)]
#[test]
fn a_fix_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = folder_with(&[("real/A.hs", UNTIDY), ("hard/A.hs", UNTIDY)]);
    let path = |name: &str| folder.path().join(name);
    fs::set_permissions(path("real/A.hs"), fs::Permissions::from_mode(0o750)).unwrap();
    symlink("real/A.hs", path("A.hs")).unwrap();
    fs::hard_link(path("hard/A.hs"), path("hard/other")).unwrap();
    let run = offside_in(folder.path(), &["check", "-Wall", "--fix", "A.hs", "hard"]);
    assert!(
        run.code == 2 && run.stderr.contains("hard links") && path("A.hs").is_symlink(),
        "{run:?}"
    );
    assert_eq!(
        [path("real/A.hs"), path("hard/A.hs")].map(|path| fs::read_to_string(path).unwrap()),
        [TIDY, UNTIDY]
    );
    assert_eq!(
        path("real/A.hs").metadata().unwrap().permissions().mode() & 0o777,
        0o750
    );
}

#[test]
fn a_run_that_is_killed_leaves_each_file_whole() {
    let names: Vec<String> = (0..12).map(|number| format!("{number}/A.hs")).collect();
    for stop in [0, 3, 8] {
        let folder = folder_with(&Vec::from_iter(
            names.iter().map(|name| (name.as_str(), UNTIDY)),
        ));
        let read = |name: &String| fs::read_to_string(folder.path().join(name)).unwrap();
        let mut child = command(&["check", "-Wall", "--fix", "-q"])
            .current_dir(folder.path())
            .spawn()
            .unwrap();
        while names.iter().filter(|name| read(name) != UNTIDY).count() <= stop
            && child.try_wait().unwrap().is_none()
        {}
        child.kill().unwrap();
        child.wait().unwrap();
        assert!(
            names
                .iter()
                .map(read)
                .all(|text| text == UNTIDY || text == TIDY)
                && names.iter().any(|name| read(name) == TIDY)
        );
    }
}

#[test]
fn a_file_gets_the_same_fixes_whatever_ends_its_lines() {
    let unfinished = "module A where\nimport Data.List (sort, nub) -- why\ndata T = T {a :: Int, b :: Int}\n\
        instance Semigroup T\nt = T {a = 1}\nf :: Maybe Int -> Int\nf (Just x) = case sort [x] of\n  [] -> ord 'a'\n";
    let gated = "module A where\nf :: Bool -> Int\nf = \\case\n  True -> 1\n  False -> 0\n";
    let flags = ["--fix", "--unsafe-fixes"];
    for text in [UNTIDY, unfinished, gated] {
        let with_lf = String::from_utf8(fixed(text.as_bytes(), &flags).0).unwrap();
        assert_ne!(with_lf, text);
        for ending in ["\r", "\r\n"] {
            let (bytes, _) = fixed(text.replace('\n', ending).as_bytes(), &flags);
            assert_eq!(
                String::from_utf8(bytes).unwrap(),
                with_lf.replace('\n', ending)
            );
        }
    }
}

const FIX: [&str; 3] = ["check", "-Wall", "--fix"];
const DIFF: [&str; 3] = ["check", "-Wall", "--diff"];

fn read(folder: &Path, name: &str) -> String {
    fs::read_to_string(folder.join(name)).unwrap()
}

/// What `--diff` prints, which need not be text.
fn patch_of(folder: &Path, arguments: &[&str], input: &[u8]) -> Vec<u8> {
    let mut child = command(&[&DIFF, arguments].concat())
        .current_dir(folder)
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(1), "{output:?}");
    output.stdout
}

/// The commands that apply a patch, of those that are installed.
fn patch_tools() -> Vec<&'static [&'static str]> {
    let tools: [&[&str]; 2] = [
        &["patch", "-p0", "--batch", "--fuzz=0"],
        &["git", "apply", "-p0"],
    ];
    tools
        .into_iter()
        .filter(|tool| ask(tool[0], "--version").is_some())
        .collect()
}

fn apply(tool: &[&str], folder: &Path, patch: &[u8]) {
    let mut command = Command::new(tool[0]);
    command.args(&tool[1..]).current_dir(folder);
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let outcome = run(&mut command, patch);
    assert_eq!(
        outcome.code,
        0,
        "{tool:?}: {outcome:?}\n{}",
        patch.escape_ascii()
    );
}

fn in_latin_1(text: &str) -> Vec<u8> {
    let (first, rest) = text.split_once('\n').unwrap();
    [first.as_bytes(), b" -- caf\xe9\n", rest.as_bytes()].concat()
}

#[test]
fn a_patch_makes_the_same_bytes_as_a_fix() {
    let savings: [fn(&str) -> Vec<u8>; 7] = [
        |text| text.into(),
        in_latin_1,
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| text.trim_end().into(),
        |text| format!("\u{feff}{}", text.replacen('\n', " -- a\rb\n", 1)).into(),
        |text| {
            format!("\u{feff}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect()
        },
    ];
    for tool in patch_tools() {
        for saved in savings {
            let folder = folder_with(&[]);
            let path = folder.path().join("A.hs");
            fs::write(&path, saved(UNTIDY)).unwrap();
            apply(tool, folder.path(), &patch_of(folder.path(), &[], b""));
            let (expected, _) = fixed(&saved(UNTIDY), &["--fix"]);
            assert_ne!(expected, saved(UNTIDY));
            assert_eq!(fs::read(path).unwrap(), expected, "{tool:?}");
        }
    }
}

#[test]
fn a_patch_of_standard_input_keeps_its_bytes() {
    let folder = folder_with(&[]);
    let piped = patch_of(
        folder.path(),
        &["-", "--stdin-filename", "A.hs"],
        &in_latin_1(UNTIDY),
    );
    fs::write(folder.path().join("A.hs"), in_latin_1(UNTIDY)).unwrap();
    assert_eq!(piped, patch_of(folder.path(), &[], b""));
    assert!(piped.contains(&0xe9));
}

#[cfg(unix)]
#[test]
fn a_patch_finds_its_files_whatever_they_are_called() {
    let names = [
        "my code/A b.hs",
        " A.hs",
        "é/A.hs",
        "a\tb\n\"\\/A.hs",
        "real/A.hs",
    ];
    for tool in patch_tools() {
        let folder = folder_with(&names.map(|name| (name, UNTIDY)));
        std::os::unix::fs::symlink("real/A.hs", folder.path().join("Link.hs")).unwrap();
        let absolute = folder.path().to_str().unwrap();
        apply(
            tool,
            folder.path(),
            &patch_of(folder.path(), &[absolute], b""),
        );
        for name in names {
            assert_eq!(read(folder.path(), name), TIDY, "{tool:?}: {name}");
        }
    }
}

#[cfg(unix)]
#[test]
fn a_link_out_of_a_folder_is_only_followed_if_it_is_named() {
    let folder = folder_with(&[
        ("project/Empty.hs", "module Empty where\n"),
        ("project-b/A.hs", UNTIDY),
    ]);
    let project = folder.path().join("project");
    std::os::unix::fs::symlink("../project-b/A.hs", project.join("A.hs")).unwrap();
    for arguments in [FIX, DIFF] {
        let run = offside_in(&project, &arguments);
        assert!(
            run.stderr.contains("A.hs was not fixed: it is a link"),
            "{run:?}"
        );
        assert!(run.code == 0 && !run.stdout.contains("+++"), "{run:?}");
        assert_eq!(read(&project, "A.hs"), UNTIDY);
    }
    offside_in(&project, &[&FIX[..], &["A.hs"]].concat());
    assert_eq!(read(&project, "A.hs"), TIDY);
}

#[cfg(unix)]
#[test]
fn a_file_and_a_link_to_it_are_fixed_once() {
    let folder = folder_with(&[("real/A.hs", UNTIDY)]);
    std::os::unix::fs::symlink("real/A.hs", folder.path().join("A.hs")).unwrap();
    let run = offside_in(folder.path(), &FIX);
    assert!(run.stderr.contains(" in 1 file\n"), "{run:?}");
    assert!(run.code == 0 && run.stdout.is_empty(), "{run:?}");
    assert_eq!(read(folder.path(), "A.hs"), TIDY);
}

#[cfg(unix)]
#[test]
fn a_fix_must_suit_each_package_that_links_to_the_file() {
    let package = "name: p\nlibrary\n  exposed-modules: A\n  build-depends: base\n";
    let bare = format!("{package}  default-extensions: NoImplicitPrelude\n");
    let kept = "module A where\nimport Data.Bool (Bool (True))\n";
    let text = format!("{kept}import Data.Char (ord)\nyes :: Bool\nyes = True\n");
    let folder = folder_with(&[
        ("a/p.cabal", package),
        ("a/A.hs", &text),
        ("b/p.cabal", &bare),
    ]);
    std::os::unix::fs::symlink("../a/A.hs", folder.path().join("b/A.hs")).unwrap();
    let run = offside_in(folder.path(), &[&FIX[..], &["--unsafe-fixes"]].concat());
    assert_eq!(
        read(folder.path(), "a/A.hs"),
        format!("{kept}yes :: Bool\nyes = True\n"),
        "{run:?}"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_fix_keeps_access_control_lists_and_extended_attributes() {
    const ACCESS: &str = "system.posix_acl_access";
    /// As Linux stores it: a version, and then a tag, the rights and an id for each entry.
    fn list_that_admits(user: u32) -> Vec<u8> {
        let none = u32::MAX;
        let entries: [(u16, u16, u32); 5] = [
            (1, 6, none),
            (2, 6, user),
            (4, 4, none),
            (16, 6, none),
            (32, 0, none),
        ];
        let mut bytes = 2u32.to_le_bytes().to_vec();
        for (tag, rights, id) in entries {
            bytes.extend(
                [
                    &tag.to_le_bytes()[..],
                    &rights.to_le_bytes(),
                    &id.to_le_bytes(),
                ]
                .concat(),
            );
        }
        bytes
    }
    let folder = folder_with(&[("A.hs", UNTIDY), ("Plain.hs", UNTIDY)]);
    let path = folder.path().join("A.hs");
    let prepared = xattr::set(&path, ACCESS, &list_that_admits(1234))
        .and(xattr::set(&path, "user.origin", b"here"))
        .and(xattr::set(
            folder.path(),
            "system.posix_acl_default",
            &list_that_admits(99),
        ));
    if let Err(error) = prepared {
        _ = writeln!(
            std::io::stderr(),
            "skipped: a test that needs extended attributes: {error}"
        );
        return;
    }
    offside_in(folder.path(), &FIX);
    assert_eq!(
        ["A.hs", "Plain.hs"].map(|name| read(folder.path(), name)),
        [TIDY; 2]
    );
    assert_eq!(
        xattr::get(&path, ACCESS).unwrap(),
        Some(list_that_admits(1234))
    );
    assert_eq!(xattr::get(&path, "user.origin").unwrap().unwrap(), b"here");
    assert_eq!(
        xattr::get(folder.path().join("Plain.hs"), ACCESS).unwrap(),
        None
    );
}

#[cfg(unix)]
#[test]
fn a_run_that_is_interrupted_leaves_nothing_behind() {
    use nix::sys::signal::{Signal, kill};
    let names: Vec<String> = (0..12).map(|number| format!("{number}/A.hs")).collect();
    let files: Vec<(&str, &str)> = names.iter().map(|name| (name.as_str(), UNTIDY)).collect();
    for (signal, stop) in [
        (Signal::SIGINT, 0),
        (Signal::SIGTERM, 3),
        (Signal::SIGHUP, 6),
    ] {
        let folder = folder_with(&files);
        let mut child = command(&FIX).current_dir(folder.path()).spawn().unwrap();
        let id = nix::unistd::Pid::from_raw(child.id() as i32);
        while child.try_wait().unwrap().is_none() {
            // The worst moment is when a temporary file can be seen.
            let done = names
                .iter()
                .filter(|name| read(folder.path(), name) == TIDY)
                .count();
            if done > stop || files_under(folder.path()).len() > names.len() {
                kill(id, signal).unwrap();
                break;
            }
        }
        child.wait().unwrap();
        assert_eq!(files_under(folder.path()).len(), names.len());
    }
}

#[test]
fn what_a_killed_run_left_is_swept_away_and_nothing_else() {
    let stale = "src/.offside-a1B2c3D4e5F6.tmp";
    let own = ["src/.offside-config", "src/.offside-notes.tmp", "src/A.hs"];
    let folder = folder_with(&[(stale, TIDY), (own[0], ""), (own[1], ""), (own[2], TIDY)]);
    offside_in(folder.path(), &DIFF);
    assert!(folder.path().join(stale).exists());
    offside_in(folder.path(), &FIX);
    assert_eq!(
        files_under(folder.path()),
        own.map(|name| folder.path().join(name))
    );
}
