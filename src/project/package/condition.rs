//! The conditions of `if` and `when`, decided for this machine, one version of GHC and each flag's default.

use super::{Fault, Text};
use crate::diagnostic::words::quoted;
use crate::source::GhcVersion;
use crate::source::{Span, limits};
use crate::syntax::platform;
use rustc_hash::FxHashMap;

type Outcome<T> = Result<T, Fault>;

/// Whether a condition holds. `flags` has its names in lower case.
pub(super) fn holds(
    condition: &Text,
    flags: &FxHashMap<String, bool>,
    ghc: GhcVersion,
) -> Outcome<bool> {
    let mut reader = Reader {
        condition,
        at: 0,
        depth: 0,
        flags,
        ghc: ghc.0.map(u64::from),
    };
    let value = reader.any(Reader::test)?;
    if reader.rest().is_empty() {
        Ok(value)
    } else {
        Err(reader.expected("`&&` or `||`"))
    }
}

struct Reader<'a> {
    condition: &'a Text,
    at: usize,
    depth: usize,
    flags: &'a FxHashMap<String, bool>,
    ghc: [u64; 3],
}

/// Reads the smallest part of a formula: a test, or a bound on a version.
type Atom<'a> = fn(&mut Reader<'a>) -> Outcome<bool>;

impl<'a> Reader<'a> {
    /// Skips white space, and gives what is left.
    fn rest(&mut self) -> &'a str {
        let rest = self.condition.text[self.at..].trim_start();
        self.at = self.condition.text.len() - rest.len();
        rest
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    fn expect(&mut self, token: &str) -> Outcome<()> {
        if self.eat(token) {
            Ok(())
        } else {
            Err(self.expected(&quoted(token)))
        }
    }

    fn expected(&mut self, what: &str) -> Fault {
        let found = self.rest().split_whitespace().next().unwrap_or_default();
        (
            self.condition.span_of(self.at..self.at + found.len()),
            format!("expected {what} in this condition"),
        )
    }

    fn word(&mut self) -> (&'a str, Span) {
        let rest = self.rest();
        let length = rest
            .find(|c: char| !c.is_alphanumeric() && !"-_.*".contains(c))
            .unwrap_or(rest.len());
        self.at += length;
        (
            &rest[..length],
            self.condition.span_of(self.at - length..self.at),
        )
    }

    fn any(&mut self, atom: Atom<'a>) -> Outcome<bool> {
        let (mut any, mut all) = (false, self.factor(atom)?);
        loop {
            if self.eat("&&") {
                all &= self.factor(atom)?;
            } else if self.eat("||") {
                (any, all) = (any || all, self.factor(atom)?);
            } else {
                return Ok(any || all);
            }
        }
    }

    fn factor(&mut self, atom: Atom<'a>) -> Outcome<bool> {
        self.depth += 1;
        if self.depth > limits::PACKAGE_DEPTH {
            let message = format!(
                "this condition nests deeper than the limit of {}",
                limits::PACKAGE_DEPTH
            );
            return Err((self.condition.span, message));
        }
        let value = if self.eat("!") {
            !self.factor(atom)?
        } else if self.eat("(") {
            self.any(atom)
                .and_then(|value| self.expect(")").map(|()| value))?
        } else {
            atom(self)?
        };
        self.depth -= 1;
        Ok(value)
    }

    fn test(&mut self) -> Outcome<bool> {
        let start = self.at;
        let test = self.word().0.to_lowercase();
        match test.as_str() {
            "true" | "false" => return Ok(test == "true"),
            "os" | "arch" | "flag" | "impl" => self.expect("(")?,
            _ => {
                self.at = start;
                return Err(self.expected("`flag(…)`, `impl(…)`, `os(…)` or `arch(…)`"));
            }
        }
        let (written, span) = self.word();
        let name = written.to_lowercase();
        let value = match test.as_str() {
            _ if name.is_empty() => return Err(self.expected("a name")),
            "os" => canonical(&name) == platform::os(),
            "arch" => canonical(&name) == platform::architecture(),
            "flag" => *self.flags.get(&name).ok_or_else(|| {
                (
                    span,
                    format!("the flag {} is not declared", quoted(written)),
                )
            })?,
            _ => (self.rest().starts_with(')') || self.any(Reader::bound)?) && name == "ghc",
        };
        self.expect(")").map(|()| value)
    }

    fn bound(&mut self) -> Outcome<bool> {
        let operators = ["-any", "-none", "^>=", ">=", "<=", "==", ">", "<"];
        match operators.into_iter().find(|operator| self.eat(operator)) {
            None => Err(self.expected("a bound such as `>= 9.4`")),
            Some(operator @ ("-any" | "-none")) => Ok(operator == "-any"),
            Some(operator) if self.eat("{") => {
                let mut any = self.compare(operator)?;
                while self.eat(",") {
                    any |= self.compare(operator)?;
                }
                self.expect("}").map(|()| any)
            }
            Some(operator) => self.compare(operator),
        }
    }

    fn compare(&mut self, operator: &str) -> Outcome<bool> {
        let (written, span) = self.word();
        let parts: Result<Vec<u64>, _> = written
            .trim_end_matches(".*")
            .split('.')
            .map(str::parse)
            .collect();
        let version = parts.map_err(|_| {
            (
                span,
                "expected a version, such as `9.4`, in this condition".to_owned(),
            )
        })?;
        let (ghc, version) = (&self.ghc[..], &version[..]);
        Ok(match operator {
            "==" if written.ends_with('*') => ghc.starts_with(version),
            "==" => ghc == version,
            "^>=" => {
                ghc >= version && ghc[..2] == [version[0], version.get(1).copied().unwrap_or(0)]
            }
            ">=" => ghc >= version,
            "<=" => ghc <= version,
            ">" => ghc > version,
            _ => ghc < version,
        })
    }
}

/// GHC's name for a system or a processor that Cabal knows by several.
fn canonical(name: &str) -> &str {
    match name {
        "windows" | "win32" | "cygwin32" => "mingw32",
        "osx" => "darwin",
        "amd64" => "x86_64",
        "arm64" => "aarch64",
        "x86" | "i486" | "i586" | "i686" => "i386",
        "ppc" => "powerpc",
        "ppc64" => "powerpc64",
        other => other,
    }
}
