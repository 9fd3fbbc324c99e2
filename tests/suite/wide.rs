//! Records and names of which there are so many that the checker takes short cuts. It must still say the same.

use crate::support::{folder_with, offside_in};
use offside::{Options, check_program_with};

/// Past the width up to which a `..` binds every field.
const WIDTH: usize = 300;

fn repeated(count: usize, text: &str) -> String {
    let numbered = |number: usize| text.replace('@', &number.to_string());
    (1..=count).map(numbered).collect()
}

/// A record of the fields `item :: a`, `a1 :: Int`, `a2 :: Int` and so on.
fn record(width: usize) -> String {
    let fields = repeated(width, "  , a@ :: Int\n");
    format!(
        "{{-# LANGUAGE RecordWildCards, NamedFieldPuns #-}}\nmodule M where\ndata R a = R {{ item :: a\n{fields}  }}\n"
    )
}

fn codes(text: &str) -> Vec<&'static str> {
    let options = Options::default().warning_flag("-Wunused-record-wildcards");
    let checked = check_program_with(text, &options);
    checked.diagnostics().iter().map(|it| it.code).collect()
}

#[test]
fn a_wide_record_gets_the_verdicts_of_a_narrow_one() {
    let cases: [(&str, &[&str]); 11] = [
        ("f R {..} = a7 + 1", &[]),
        ("f R {..} = not a7", &["type-mismatch"]),
        ("f R {..} = ()", &["unused-record-wildcards"]),
        ("f R { item = _, a1 = _, .. } = a9", &[]),
        ("f R {..} a9 = a1", &["duplicate-definition"]),
        ("f R {..} = R {..}", &[]),
        ("f R {..} r = r { a8 }", &[]),
        ("f r = a5 + 1 where R {..} = r", &[]),
        ("instance Show (R a) where\n  show R {..} = show a9", &[]),
        ("f :: R Bool -> R Char\nf r = r { item = 'c', a3 = 1 }", &[]),
        (
            "f :: R Bool -> R Char\nf r = r { a3 = 1 }",
            &["type-mismatch"],
        ),
    ];
    for (code, expected) in cases {
        for width in [9, WIDTH] {
            let found = codes(&format!("{}{code}\n", record(width)));
            assert_eq!(found, expected, "{code}, with {width} fields");
        }
    }
}

#[test]
fn wildcards_that_each_need_every_field_end_at_a_limit_with_a_note() {
    let copies = repeated(260, "f@ :: R a -> R a\nf@ R {..} = R {..}\n");
    let checked = offside::check_program(&(record(2_000) + &copies));
    let [note] = checked.diagnostics() else {
        panic!("{:?}", checked.diagnostics())
    };
    assert!(note.message.contains("past the limit on fields"), "{note}");
}

#[test]
fn an_infinite_type_is_found_behind_variables_that_were_bound_earlier() {
    let cases = [
        "f x y z = [x == [y], y == [z], z == [x]]",
        "f x y z = [y == [z], x == [y], z == Just x]",
    ];
    for code in cases {
        assert_eq!(
            codes(&format!("module M where\n{code}\n")),
            ["infinite-type"]
        );
    }
}

#[test]
fn a_name_that_many_records_share_still_clashes_with_a_function() {
    let header = "{-# LANGUAGE DuplicateRecordFields, OverloadedRecordDot #-}\nmodule M where\n";
    let records = repeated(
        20,
        "data R@ = R@ { name :: Int }\nf@ :: R@ -> R@\nf@ r = R@ { name = r.name }\n",
    );
    assert_eq!(codes(&format!("{header}{records}")), [""; 0]);
    let with_function = codes(&format!("{header}{records}name = ()\n"));
    assert!(
        with_function.contains(&"duplicate-definition"),
        "{with_function:?}"
    );
}

#[test]
fn among_many_components_each_file_goes_to_its_own() {
    let plain = repeated(
        20,
        "executable e@\n  main-is: E@.hs\n  build-depends: base\n",
    );
    let package = format!(
        "cabal-version: 3.0\nname: p\nversion: 1\n{plain}executable last\n  main-is: Last.hs\n  \
         other-modules: Listed\n  build-depends: base\n  default-extensions: LambdaCase\n"
    );
    let case = "f :: () -> ()\nf = \\case () -> ()\n";
    let folder = folder_with(&[
        ("p.cabal", &package),
        ("Last.hs", &format!("main = pure ()\n{case}")),
        ("Listed.hs", &format!("module Listed where\n{case}")),
        ("E7.hs", &format!("main = pure ()\n{case}")),
    ]);
    let status = |file: &str| offside_in(folder.path(), &["check", file]).code;
    assert_eq!(["Last.hs", "Listed.hs", "E7.hs"].map(status), [0, 0, 1]);
}

#[test]
fn an_update_finds_its_record_among_many_that_share_its_fields() {
    let cases: [(&str, &[&str]); 5] = [
        ("f r = r { name = 1, own2 = 'c' }", &[]),
        ("f :: R2 -> R2\nf r = r { name = 1, size = 2 }", &[]),
        ("f :: R2 -> R1\nf r = r { size = 2 }", &["type-mismatch"]),
        ("f r = r { name = 1, size = 2 }", &["ambiguous-name"]),
        (
            "f r = r { own1 = 'c', name = 1, own2 = 'c' }",
            &["unknown-field"],
        ),
    ];
    for (code, expected) in cases {
        for count in [2, 40] {
            let records = repeated(count, "data R@ = R@ { name, size :: Int, own@ :: Char }\n");
            let header = "{-# LANGUAGE DuplicateRecordFields #-}\nmodule M where";
            let found = codes(&format!("{header}\n{records}{code}\n"));
            assert_eq!(found, expected, "{code}, with {count} records");
        }
    }
}

#[test]
fn a_context_may_be_longer_than_a_tuple() {
    let classes = repeated(70, "class C@ a where m@ :: a -> Int\n");
    let context = format!("(Eq a{})", repeated(70, ", C@ a"));
    let cases: [(String, &[&str]); 5] = [
        (format!("f :: {context} => a -> Int\nf = m70"), &[]),
        (format!("class {context} => All a"), &[]),
        (
            format!("instance {context} => C1 [a] where m1 = m69 . head"),
            &[],
        ),
        (format!("type All a = {context}"), &["tuple-too-large"]),
        (
            format!("f :: (Ord a, {context}) => a -> Int\nf = m70"),
            &["tuple-too-large", "not-checked"],
        ),
    ];
    for (code, expected) in cases {
        let found = codes(&format!("module M where\n{classes}{code}\n"));
        assert_eq!(found, expected, "{code}");
    }
}

#[test]
fn a_context_with_too_many_superclasses_gets_a_note_and_no_error() {
    for (count, expected) in [(50, &[][..]), (2_100, &["not-checked"])] {
        let link = |n: usize| format!("class C{} a => C{n} a\n", n - 1);
        let chain: String = (1..=count).map(link).collect();
        let user = format!("f :: C{count} a => a\nf = m\n");
        let text = format!("module M where\nclass C0 a where m :: a\n{chain}{user}");
        assert_eq!(codes(&text), expected, "with {count} classes");
    }
}
