//! The command, and the files that it takes its settings from.

use crate::support::{Run, command, folder_with, run};
use std::fs;
use std::path::Path;

const UNTIDY: &str = "main = do\n run\n";
const ORMOLU: &str = "main = do\n  run\n";

fn format(folder: &Path, arguments: &[&str], input: &str) -> Run {
    let mut command = command(&["format"]);
    // The user's own `fourmolu.yaml` must not count.
    command.env("XDG_CONFIG_HOME", folder.join("user"));
    run(
        command.args(arguments).current_dir(folder),
        input.as_bytes(),
    )
}

/// What a text becomes as `src/A.hs`, among these files.
fn among(files: &[(&str, &str)], text: &str) -> Run {
    format(
        folder_with(files).path(),
        &["--stdin-filename", "src/A.hs", "-"],
        text,
    )
}

#[test]
fn a_folder_is_formatted_in_place_but_for_what_cannot_be() {
    let files = [
        ("A.hs", UNTIDY),
        ("B.hs", "x  = (1\n"),
        ("C.lhs", "> x  = 1\n"),
    ];
    let folder = folder_with(&files);
    let run = format(folder.path(), &[], "");
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(
        [read("A.hs"), read("B.hs"), read("C.lhs")],
        [ORMOLU, files[1].1, files[2].1]
    );
    assert_eq!(run.code, 1);
    assert!(run.stderr.contains("error[unclosed-bracket]"), "{run:?}");
    assert!(
        run.stderr.contains("C.lhs was left as it is: literate"),
        "{run:?}"
    );
    assert!(
        run.stderr
            .ends_with("1 file formatted, 0 already formatted, 2 left\n")
    );
}

#[test]
fn check_and_diff_write_nothing() {
    let folder = folder_with(&[("A.hs", UNTIDY), ("B.hs", ORMOLU)]);
    let check = format(folder.path(), &["--check", "A.hs", "B.hs"], "");
    assert_eq!((check.code, &*check.stdout), (1, "would reformat A.hs\n"));
    let diff = format(folder.path(), &["--diff"], "");
    assert_eq!(diff.code, 1);
    assert!(
        diff.stdout.ends_with(" main = do\n- run\n+  run\n"),
        "{diff:?}"
    );
    assert_eq!(
        fs::read_to_string(folder.path().join("A.hs")).unwrap(),
        UNTIDY
    );
    assert_eq!(format(folder.path(), &["--check", "B.hs"], "").code, 0);
}

#[cfg(unix)]
#[test]
fn encoding_permissions_and_links_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = folder_with(&[]);
    let [real, link] = ["Real.hs", "Link.hs"].map(|name| folder.path().join(name));
    fs::write(&real, b"x=1 -- caf\xe9\r\n").unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o750)).unwrap();
    symlink(&real, &link).unwrap();
    assert_eq!(format(folder.path(), &["Link.hs"], "").code, 0);
    assert_eq!(fs::read(&real).unwrap(), b"x = 1 -- caf\xe9\r\n");
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o750);
    assert!(link.is_symlink());
}

#[test]
fn standard_input_is_printed_unless_it_has_an_error() {
    assert_eq!(among(&[], UNTIDY).stdout, ORMOLU);
    assert_eq!(among(&[], ORMOLU).stdout, ORMOLU);
    let broken = among(&[], "x = (");
    assert_eq!((broken.code, &*broken.stdout), (1, ""));
}

#[test]
fn the_style_is_found_where_its_tool_finds_it() {
    let three = "main = do\n   run\n";
    assert_eq!(
        among(&[("fourmolu.yaml", "indentation: 3")], UNTIDY).stdout,
        three
    );
    assert_eq!(
        among(&[("user/fourmolu.yaml", "indentation: 3")], UNTIDY).stdout,
        three
    );
    assert_eq!(
        among(&[("offside.toml", "[format]\nindentation = 3")], UNTIDY).stdout,
        three
    );
    let overruled = [
        ("fourmolu.yaml", ""),
        ("offside.toml", "[format]\nstyle = 'ormolu'"),
    ];
    assert_eq!(among(&overruled, UNTIDY).stdout, ORMOLU);
    let declared = among(&[(".ormolu", "infixr 0 ?\n")], "x = f ?\n a\n");
    assert_eq!(declared.stdout, "x =\n  f ?\n    a\n");
}

#[test]
fn a_wrong_setting_is_shown_with_its_line() {
    let unknown = among(
        &[("fourmolu.yaml", "indentation: 2\ncolour: red\n")],
        UNTIDY,
    );
    assert_eq!((unknown.code, &*unknown.stdout), (0, ORMOLU));
    assert!(unknown.stderr.contains("fourmolu.yaml:2:1"), "{unknown:?}");
    for (name, text) in [
        ("fourmolu.yaml", "\nlet-style: tall\n"),
        (".ormolu", "infixl 1 +\ninfixl x\n"),
        ("offside.toml", "[format]\nlet-style = 'tall'\n"),
    ] {
        let wrong = among(&[(name, text)], UNTIDY);
        assert_eq!((wrong.code, &*wrong.stdout), (2, ""));
        assert!(wrong.stderr.contains(&format!("{name}:2:")), "{wrong:?}");
    }
}

#[test]
fn the_package_gives_extensions_and_local_modules() {
    let package = "cabal-version: 2.4\nname: a\nversion: 1\nlibrary\n  hs-source-dirs: src\n  \
        exposed-modules: A, B\n  default-language: GHC2021\n  default-extensions: MagicHash\n";
    let groups = "import-grouping:\n- rules:\n  - match: all\n- rules:\n  - glob: Data.**\n\
        - rules:\n  - match: local-modules\n";
    let text = "import B\nimport qualified Data.Map.Strict\nimport Z\nx = 1#\n";
    assert_eq!(
        among(&[("a.cabal", package), ("fourmolu.yaml", groups)], text).stdout,
        "import Z\n\nimport Data.Map.Strict qualified\n\nimport B\n\nx = 1#\n"
    );
}

#[test]
fn a_file_that_its_package_does_not_list_keeps_qualified_first() {
    let package = "cabal-version: 2.4\nname: a\nversion: 1\nlibrary\n  hs-source-dirs: src\n  \
        exposed-modules: B\n  default-language: GHC2021\n";
    let text = "import qualified B\n";
    assert_eq!(among(&[("a.cabal", package)], text).stdout, text);
}

#[test]
fn the_settings_can_ask_for_settled_text() {
    let settings = "[format]\ncolumn-limit = 20\nsettle = true\n";
    assert_eq!(
        among(&[("offside.toml", settings)], "import A (aa,bb,cc)\n").stdout,
        "import A (\n    aa,\n    bb,\n    cc,\n )\n"
    );
}

#[test]
fn an_excluded_file_is_formatted_only_if_it_is_named() {
    let folder = folder_with(&[
        ("offside.toml", "[format]\nexclude = ['A.hs']"),
        ("A.hs", UNTIDY),
    ]);
    let code = |arguments: &[&str]| format(folder.path(), arguments, "").code;
    assert_eq!(code(&["--check"]), 0);
    assert_eq!(code(&["--check", "A.hs"]), 1);
    assert_eq!(code(&["--check", "--force-exclude", "A.hs"]), 0);
}
