//! Trees, layout, and the message for each mistake of syntax.

use crate::support::{files_under, golden, golden_paths, root};
use offside::ast::{CommentKind, DeclKind, ExprKind, Node};
use offside::{Diagnostic, check_program, decode, parse_program, print};

fn errors(text: &str) -> Vec<Diagnostic> {
    check_program(text)
        .diagnostics()
        .iter()
        .filter(|diagnostic| diagnostic.is_error())
        .cloned()
        .collect()
}

fn printed(text: &str, print: fn(&offside::ast::Module) -> String) -> String {
    let parsed = parse_program(text);
    assert_eq!(parsed.diagnostics(), [], "{text}");
    print(parsed.module())
}

#[test]
fn trees() {
    golden("trees", |_, text| printed(text, print::tree));
}

#[test]
fn layout() {
    golden("layout", |_, text| printed(text, print::haskell));
}

#[test]
fn mistakes() {
    golden_paths("mistakes", |path| {
        let (bytes, name) = (
            std::fs::read(path).unwrap(),
            path.file_name().unwrap().to_str().unwrap(),
        );
        let text = decode(&bytes);
        let checked = check_program(&text);
        let found: Vec<&Diagnostic> = checked
            .diagnostics()
            .iter()
            .filter(|found| found.code != "not-checked")
            .collect();
        found
            .iter()
            .map(|diagnostic| diagnostic.render(name, &text))
            .collect()
    });
}

#[test]
fn each_mistake_gives_one_error() {
    for path in files_under(&root().join("tests/golden/mistakes"))
        .iter()
        .filter(|path| path.extension().is_some_and(|e| e == "out"))
    {
        let output = std::fs::read_to_string(path).unwrap();
        let found = output
            .lines()
            .filter(|line| line.starts_with("error[") || line.starts_with("warning["))
            .count();
        assert_eq!(
            found,
            if path.ends_with("five-mistakes.out") {
                5
            } else {
                1
            },
            "{output}"
        );
    }
}

#[test]
fn every_fix_removes_its_error() {
    let inputs = files_under(&root().join("tests/golden"))
        .into_iter()
        .filter(|path| path.extension().is_some_and(|e| e == "hs"));
    let mut tried = 0;
    for path in inputs {
        let text = decode(&std::fs::read(&path).unwrap()).into_owned();
        let before = check_program(&text).diagnostics().to_vec();
        for (error, fix) in before
            .iter()
            .flat_map(|error| error.fixes.iter().map(move |fix| (error, fix)))
        {
            let count = |all: &[Diagnostic]| {
                all.iter()
                    .filter(|other| (other.code, &other.message) == (error.code, &error.message))
                    .count()
            };
            let fixed = fix.apply(&text);
            assert!(
                count(check_program(&fixed).diagnostics()) < count(&before),
                "{}: {error} is still in\n{fixed}",
                path.display()
            );
            let syntax_errors = |text: &str| {
                parse_program(text)
                    .diagnostics()
                    .iter()
                    .filter(|found| found.is_error())
                    .count()
            };
            assert!(
                syntax_errors(&fixed) <= syntax_errors(&text),
                "{}: the fix for {error} breaks\n{fixed}",
                path.display()
            );
            tried += 1;
        }
    }
    assert!(tried > 50, "only {tried} fixes were tried");
}

#[test]
fn a_fix_keeps_the_line_endings_of_the_file() {
    let text = "x = 1\r\nimport Data.List\r\n";
    assert_eq!(
        parse_program(text).diagnostics()[0].fixes[0].apply(text),
        "import Data.List\r\nx = 1\r\n\r\n"
    );
}

#[test]
fn what_only_the_checker_can_fault_parses() {
    assert_eq!(
        parse_program(r#"x = let y = "34" + 3 in "x" foo"#).diagnostics(),
        []
    );
}

#[test]
fn what_ghc_refuses_only_after_parsing_is_left_to_the_full_check() {
    for text in [
        "putStrLn \"hi\"",
        "main = do",
        "main = do { x <- getLine }",
        "x = [+ 1]",
    ] {
        assert_eq!(parse_program(text).diagnostics(), [], "{text}");
        assert_eq!(errors(text).len(), 1, "{text}");
    }
}

#[test]
fn an_unfinished_program_gives_one_error() {
    for (text, code) in [
        ("x = (1 + 2", "unclosed-bracket"),
        ("f x = if x then 1", "missing-keyword"),
        ("s = \"abc", "unclosed-string"),
        ("{- open", "unclosed-comment"),
    ] {
        assert_eq!(
            errors(text)
                .iter()
                .map(|error| error.code)
                .collect::<Vec<_>>(),
            [code],
            "{text}"
        );
    }
}

#[test]
fn sound_declarations_outlive_broken_ones() {
    let parsed = parse_program("module M (a,,) where\nimport A\na = 1\nb x = (\nc = 3\n");
    let module = parsed.module();
    let describe = |kind: DeclKind| match kind {
        DeclKind::Function { name, .. } => module.name(name).to_owned(),
        DeclKind::Error { names, open: false } => {
            format!(
                "broken {}",
                module.name(*module.nodes(names).next().unwrap())
            )
        }
        _ => "unknown".to_owned(),
    };
    let kinds: Vec<String> = module
        .nodes(module.declarations())
        .map(|decl| describe(decl.kind))
        .collect();
    assert_eq!(kinds, ["unknown", "a", "broken b", "c"]);
    assert_eq!(
        (
            module.name(module.header().unwrap().name),
            module.imports().len()
        ),
        ("M", 1)
    );
    assert_eq!(parsed.diagnostics().len(), 2);
}

#[test]
fn errors_past_the_hundredth_are_counted() {
    golden("too-many", |name, text| {
        let text = text.repeat(130);
        let parsed = parse_program(&text);
        assert_eq!(
            parsed
                .diagnostics()
                .iter()
                .filter(|found| found.is_error())
                .count(),
            100
        );
        parsed.diagnostics()[100..]
            .iter()
            .map(|note| note.render(name, &text))
            .collect()
    });
}

#[test]
fn comments_and_literals_are_kept_as_written() {
    let parsed = parse_program("{-# LANGUAGE LambdaCase #-}\n-- | Doc\r\nx = {- why -} 0x1F\n");
    let module = parsed.module();
    let comments: Vec<_> = parsed
        .comments()
        .iter()
        .map(|comment| (comment.kind, module.text(comment.text)))
        .collect();
    assert_eq!(
        comments,
        [
            (CommentKind::Pragma, "{-# LANGUAGE LambdaCase #-}"),
            (CommentKind::Line, "-- | Doc"),
            (CommentKind::Block, "{- why -}")
        ]
    );
    let Some(Node::Expr(last)) = module.descendants().last() else {
        panic!("the literal is last")
    };
    assert!(
        matches!(module[last].kind, ExprKind::Literal { literal } if module.text(literal.text) == "0x1F")
    );
}

#[test]
fn the_result_can_cross_threads() {
    let parsed = std::sync::Arc::new(parse_program("x = 1"));
    assert_eq!(
        std::thread::spawn(move || parsed.module().declarations().len())
            .join()
            .unwrap(),
        1
    );
}
