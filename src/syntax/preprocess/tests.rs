use super::*;
use crate::syntax::options::Unlit;

fn codes(prepared: &Prepared<'_>) -> Vec<&'static str> {
    prepared
        .diagnostics
        .iter()
        .map(|diagnostic| diagnostic.code)
        .collect()
}

fn plain(source: &str) -> Prepared<'_> {
    prepare(source, &Options::default())
}

fn literate(source: &str) -> Prepared<'_> {
    prepare(source, &Options::default().literate(true))
}

#[test]
fn a_plain_file_is_borrowed() {
    let prepared = plain("\u{feff}{-# LANGUAGE GADTs #-}\r\nx = 1\r\n");
    assert!(matches!(prepared.text, Cow::Borrowed(_)) && prepared.map.is_none());
    assert!(prepared.extensions.contains(Extension::GADTs));
}

#[test]
fn the_header_ends_at_the_first_token() {
    let source = "#!/bin/runghc\n-- c\n{- {-# LANGUAGE Arrows #-} -}\n{-#language GADTs, -- why\n {- -} Strict#-}\n\
                  {-# HLINT x #-}{-# OPTIONS_GHC -Wall -XMagicHash #-}\nmodule M where\n{-# LANGUAGE CPP #-}";
    let prepared = plain(source);
    assert_eq!(prepared.pragmas, ["GADTs", "Strict", "MagicHash"]);
    assert_eq!(codes(&prepared), [""; 0]);
}

#[test]
fn the_header_is_read_again_after_cpp() {
    let source = "{-# OPTIONS -cpp -DNEW #-}\n#ifdef NEW\n{-# LANGUAGE GADTs, Arows #-}\n#else\n{-# LANGUAGE Old #-}\n#endif\n";
    let prepared = plain(source);
    assert_eq!(prepared.pragmas, ["GADTs"]);
    assert_eq!(codes(&prepared), ["unknown-extension"]);
    assert_eq!(
        prepared.diagnostics[0].fixes[0].apply(source),
        source.replace("Arows", "Arrows")
    );
}

#[test]
fn a_malformed_pragma_is_an_error() {
    for pragma in [
        "{-# LANGUAGE #-}",
        "{-# LANGUAGE GADTs, #-}",
        "{-# LANGUAGE GADTs Arrows #-}",
        "{-# LANGUAGE GADTs -}",
    ] {
        assert_eq!(codes(&plain(pragma)), ["invalid-pragma"], "{pragma}");
    }
}

#[test]
fn what_cannot_be_read_is_refused() {
    for (source, code) in [
        ("{-# OPTIONS_GHC -F -pgmF x #-}", "not-checked"),
        ("\x7fELF\x02\x01\0\0\0", "binary-file"),
    ] {
        let prepared = plain(source);
        assert!(prepared.refused);
        assert_eq!(codes(&prepared), [code]);
    }
    assert_eq!(
        codes(&plain(&" ".repeat(limits::FILE_SIZE + 1))),
        ["limit-exceeded"]
    );
}

#[test]
fn a_lone_cr_ends_a_line_only_where_there_is_no_lf() {
    assert_eq!(plain("x\ry\r").text, "x\ny\n");
    assert_eq!(plain("x\ry\n").text, "x\ry\n");
}

#[test]
fn all_extensions_leaves_a_tight_comprehension_alone() {
    let quotes = |source| {
        prepare(source, &Options::default().all_extensions(true))
            .extensions
            .contains(Extension::QuasiQuotes)
    };
    assert!(quotes("x = [sql|select|]") && !quotes("x = [y|y<-ys]"));
}

#[test]
fn unlit_keeps_offsets() {
    let prepared = literate("é\n\n> x = 1\n\n\\begin{code}\n> y\n\\end{code}\n#!shell\n");
    assert_eq!(
        prepared.text,
        "  \n\n  x = 1\n\n            \n> y\n          \n       \n"
    );
    assert_eq!(codes(&prepared), [""; 0]);
}

#[test]
fn unlit_reports_what_ghc_does() {
    for source in [
        "Text\n> x = 1\n",
        "> x = 1\nText\n",
        "\\begin{code}\nx = 1\n",
        "\\end{code}\n",
        "# Title\n\n> x = 1\n",
    ] {
        assert_eq!(codes(&literate(source)), ["literate-layout"], "{source}");
    }
    assert_eq!(codes(&literate("Only prose.\n")), ["not-checked"]);
}

#[test]
fn markdown_has_its_code_in_fences() {
    let options = Options {
        unlit: Unlit::Markdown,
        ..Options::default().literate(true)
    };
    let prepared = prepare(
        "> quote\n``` haskell\nx\n```\n```haskell ignore\ny\n```\n```sh\nz\n```\n",
        &options,
    );
    assert_eq!(prepared.text.trim(), "x");
}

#[test]
fn a_fence_loses_its_indentation_and_may_go_to_the_top() {
    let source = "1. One\n\n   ```haskell\n   x = y\n   ```\n~~~ {.haskell .top}\nimport A\n~~~\n```other\nz\n```\n";
    let mut options = Options {
        unlit: Unlit::Markdown,
        ..Options::default().literate(true)
    };
    let prepared = prepare(source, &options);
    assert_eq!(prepared.text, "import A\n\nx = y\n\n");
    assert_eq!(
        &source[prepared.map.unwrap().span(Span::new(10, 15)).range()],
        "x = y"
    );
    options.fence_selectors = vec!["other".to_owned(), "haskell+!top".to_owned()];
    assert_eq!(prepare(source, &options).text, "x = y\n\nz\n\n");
}

#[test]
fn options_may_be_a_list() {
    assert_eq!(
        plain("{-# OPTIONS_GHC [\"-XGADTs\",\"-O\", \"-XArrows\"] #-}").pragmas,
        ["GADTs", "Arrows"]
    );
}
