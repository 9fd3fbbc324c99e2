//! The small languages through the library: messages, limits and bad input.

use crate::support::golden;
use offside::Diagnostic;
use offside::mini::{EvalOptions, Language};

fn language_of(name: &str) -> Language {
    *Language::ALL
        .iter()
        .find(|language| name.ends_with(&format!(".{}", language.extension())))
        .unwrap()
}

fn code<T: std::fmt::Debug>(result: Result<T, Box<Diagnostic>>) -> &'static str {
    result.unwrap_err().code
}

#[test]
fn evaluation_goldens() {
    golden("mini/eval", |name, text| {
        let mut output = String::new();
        let result = language_of(name).eval_with(text, &EvalOptions::default(), |line| {
            output += &format!("{line}\n")
        });
        output
            + &result
                .err()
                .map(|error| error.render(name, text))
                .unwrap_or_default()
    });
}

#[test]
fn type_goldens() {
    golden("mini/check", |name, text| {
        match language_of(name).check(text) {
            Ok(ty) => ty.unwrap() + "\n",
            Err(error) => error.render(name, text),
        }
    });
}

#[test]
fn deep_programs_need_no_large_stack() {
    let nest = |open: &str, middle: &str, close: &str| {
        format!("{}{middle}{}", open.repeat(20_000), close.repeat(20_000))
    };
    let programs = [
        (Language::Calc, nest("1+", "1", ""), "20001"),
        (Language::Boolean, nest("not (", "true", ")"), "true"),
        (Language::Arith, nest("pred succ ", "0", ""), "0"),
        (Language::Lambda, nest(r"(\x -> x) (", "1", ")"), "1"),
        (Language::Lambda, nest("let x = 1 in ", "x", ""), "1"),
        (Language::Scheme, nest("(+ 1 ", "0", ")"), "20000"),
    ];
    for (language, text, value) in programs {
        assert_eq!(language.eval(&text).unwrap(), value);
        assert_eq!(
            language.check(&text).unwrap().is_some(),
            language.has_types()
        );
        assert!(language.parse(&text).unwrap().nodes().len() > 20_000);
    }
}

#[test]
fn input_past_a_limit_is_refused() {
    assert_eq!(
        code(Language::Calc.parse(&format!("{}1", "-".repeat(200_001)))),
        "limit-exceeded"
    );
    assert_eq!(
        code(Language::Calc.eval(&"9".repeat(400_000))),
        "limit-exceeded"
    );
    assert_eq!(
        code(Language::Scheme.lex(&" ".repeat(5 << 20))),
        "limit-exceeded"
    );
    let variables: Vec<String> = ('a'..='q').map(String::from).collect();
    assert_eq!(
        code(Language::Boolean.eval(&variables.join(" or "))),
        "limit-exceeded"
    );
}

#[test]
fn every_prefix_and_edit_of_a_sample_keeps_its_error_inside_the_text() {
    let mut rng = fastrand::Rng::with_seed(7);
    for &language in Language::ALL {
        let path = crate::support::root()
            .join("examples/sample")
            .with_extension(language.extension());
        let sample = std::fs::read_to_string(path).unwrap();
        for at in 0..=sample.len() {
            let insertion = rng
                .choice([
                    "é", "(", ")", "\"\\", ";", " 0", "~", "{-", "\u{feff}", " x ",
                ])
                .unwrap();
            for text in [
                sample[..at].to_owned(),
                format!("{}{insertion}{}", &sample[..at], &sample[at..]),
            ] {
                for error in [language.check(&text).err(), language.eval(&text).err()]
                    .into_iter()
                    .flatten()
                {
                    assert!(
                        text.get(error.span.range()).is_some(),
                        "{error} in {text:?}"
                    );
                }
            }
        }
    }
}
