use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::UNEXPECTED_TOKEN;
use crate::source::Span;

fn find(source: &str, part: &str) -> Span {
    let start = source.find(part).unwrap();
    Span::of(start..start + part.len())
}

fn error_at(source: &str, part: &str) -> Diagnostic {
    Diagnostic::error(UNEXPECTED_TOKEN, find(source, part), "wrong")
}

/// The lines below the header.
fn body(source: &str, diagnostic: &Diagnostic) -> Vec<String> {
    diagnostic
        .render("A.hs", source)
        .lines()
        .skip(3)
        .map(str::to_owned)
        .collect()
}

#[test]
fn shows_caption_labels_and_hints() {
    let source = "a = 1\nb = (2\nc = 3\nd = 4\ne = 5\n";
    let diagnostic = error_at(source, "(")
        .caption("opened here")
        .label(find(source, "e"), "next")
        .hint("close it");
    let expected = "\
error[unexpected-token]: wrong
  ┌─ A.hs:2:5
  │
2 │ b = (2
  │     ^ opened here
  ·
5 │ e = 5
  │ - next
  │
  = hint: close it
";
    assert_eq!(diagnostic.render("A.hs", source), expected);
}

#[test]
fn carets_line_up_under_tabs_wide_characters_and_combining_marks() {
    let source = "a\t日本e\u{301} x\r\n";
    assert_eq!(
        body(source, &error_at(source, "x")),
        ["1 │ a       日本e\u{301} x", "  │               ^"]
    );
    assert_eq!(body(source, &error_at(source, "本"))[1], "  │           ^^");
    assert_eq!(
        body(source, &error_at(source, "\u{301}"))[1],
        "  │             ^"
    );
}

#[test]
fn unsafe_characters_are_spelled_out_everywhere() {
    let source = "\u{1b}[2J\u{202e}\u{1a} x";
    let diagnostic = Diagnostic::error(UNEXPECTED_TOKEN, find(source, "\u{202e}"), "a\nb")
        .caption("\u{7}")
        .hint("\r");
    let expected = "\
error[unexpected-token]: a<U+000A>b
  ┌─ <U+009B>.hs:1:5
  │
1 │ <U+001B>[2J<U+202E>\u{fffd} x
  │            ^^^^^^^^ <U+0007>
  │
  = hint: <U+000D>
";
    assert_eq!(diagnostic.render("\u{9b}.hs", source), expected);
}

#[test]
fn a_long_line_is_cut_around_each_mark() {
    let source = format!("{0}X{0}Y", "é".repeat(100_000));
    let diagnostic = error_at(&source, "X").label(find(&source, "Y"), "");
    assert!(diagnostic.render("A.hs", &source).contains("A.hs:1:100001"));
    let (text, pad) = ("é".repeat(40), " ".repeat(40));
    let expected = [
        format!("1 │ …{text}X{text}…{text}Y"),
        format!("  │  {pad}^{pad} {pad}-"),
    ];
    assert_eq!(body(&source, &diagnostic), expected);
}

#[test]
fn a_span_of_many_lines_shows_its_ends() {
    let source = format!("(\n{})\n", "x\n".repeat(7));
    let shown = body(&source, &error_at(&source, &source));
    assert_eq!(
        shown,
        [
            "1 │ ╭ (",
            "2 │ │ x",
            "  · │",
            "8 │ │ x",
            "9 │ │ )",
            "  │ ╰─^"
        ]
    );
}

#[test]
fn every_span_gets_a_caret_even_outside_the_text() {
    for source in ["", "\u{feff}é\r\n\n\u{200b}b\n", "a\rb\r"] {
        let offsets = 0..source.len() as u32 + 2;
        for span in offsets
            .clone()
            .flat_map(|start| offsets.clone().map(move |end| Span::new(start, end)))
        {
            let shown = Diagnostic::error(UNEXPECTED_TOKEN, span, "wrong").render("A.hs", source);
            assert!(shown.contains('^'), "{source:?} {span:?}\n{shown}");
        }
    }
}

#[cfg(feature = "project")]
mod for_programs {
    use super::super::{File, github, json, sarif, short};
    use super::*;
    use crate::diagnostic::Edit;
    use serde_json::{Value, json};

    const SOURCE: &str = "λ = (1\n";

    fn sample() -> Diagnostic {
        Diagnostic::error(
            UNEXPECTED_TOKEN,
            find(SOURCE, "("),
            "5% \u{202e}\n::error::[a](b)",
        )
        .label(find(SOURCE, "1"), "here")
        .fix("add `)`", [Edit::new(Span::at(7), ")")])
    }

    #[test]
    fn short_is_one_line() {
        let shown = short::render(&File::new("A.hs", SOURCE), &sample());
        assert_eq!(
            shown,
            "A.hs:1:5: error: 5% <U+202E><U+000A>::error::[a](b)\n"
        );
    }

    #[test]
    fn json_counts_characters_and_keeps_the_message_exact() {
        let shown = json::render(&File::new("A.hs", SOURCE), &sample());
        assert!(shown.is_ascii() && shown.lines().count() == 1);
        let object: Value = serde_json::from_str(&shown).unwrap();
        let span = |start: u32, end: u32| json!({"start": {"line": 1, "column": start}, "end": {"line": 1, "column": end}});
        assert_eq!(object["message"], sample().message);
        assert_eq!(object["span"], span(5, 6));
        assert_eq!(
            object["labels"],
            json!([{"span": span(6, 7), "message": "here"}])
        );
        assert_eq!(
            object["fixes"],
            json!([{"message": "add `)`", "edits": [{"span": span(7, 7), "text": ")"}], "safe": false }])
        );
    }

    #[test]
    fn github_text_cannot_start_a_command_or_a_property() {
        let expected = "::error file=a%2Cline=9%3A%3A.hs,line=1,endLine=1,col=5,endColumn=6,title=unexpected-token\
                        ::5%25 <U+202E>%0A::error::[a](b)%0A1:6: here%0Ahint: add `)`\n";
        assert_eq!(
            github::render(&File::new("a,line=9::.hs", SOURCE), &sample()),
            expected
        );
    }

    #[test]
    fn sarif_encodes_paths_and_makes_no_links() {
        let mut log = sarif::Log::default();
        log.add(&File::new("my src/é.hs", SOURCE), &sample().hint("{0}"));
        let log: Value = serde_json::from_str(&log.finish()).unwrap();
        let result = &log["runs"][0]["results"][0];
        assert_eq!(
            result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"],
            "my%20src/%C3%A9.hs"
        );
        assert!(
            result["message"]["text"]
                .as_str()
                .unwrap()
                .ends_with("\\[a\\](b)\nhint: add `)`\nhint: {{0}}")
        );
        assert_eq!(
            log["runs"][0]["tool"]["driver"]["rules"][0]["id"],
            "unexpected-token"
        );
    }
}
