//! A file for hsc2hs, less what only a C compiler can work out. Every offset stays as it is.

/// Stands for a value, a pattern or a type from C. With CPP on, such a name is taken for a macro of the build.
const UNKNOWN: &[u8] = b"HSC";

/// The constructs that CPP understands too.
const CONDITIONALS: [&str; 7] = ["if", "ifdef", "ifndef", "elif", "else", "endif", "undef"];

/// The constructs that leave no expression behind. What `enum` defines is not known.
const DIRECTIVES: [&str; 7] = [
    "include", "define", "let", "def", "enum", "error", "warning",
];

pub(super) fn without_constructs(text: &str) -> String {
    let (mut bytes, mut at) = (text.as_bytes().to_vec(), 0);
    while let Some(&byte) = bytes.get(at) {
        let rest = &text.as_bytes()[at..];
        let past = |end: &[u8]| {
            memchr::memmem::find(&rest[2..], end)
                .map_or(rest.len(), |length| length + 2 + end.len())
        };
        at += match byte {
            b'-' if rest.starts_with(b"--") => past(b"\n"),
            b'{' if rest.starts_with(b"{-") => past(b"-}"),
            b'\'' if rest.get(2) == Some(&b'\'') => 3,
            b'\\' => 2,
            b'"' => string_length(rest),
            b'#' if rest.starts_with(b"##") => {
                bytes[at + usize::from(!rest.starts_with(b"##)"))] = b' ';
                2
            }
            b'#' => construct(&text[at..], &mut bytes[at..]),
            _ => 1,
        };
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

fn string_length(text: &[u8]) -> usize {
    let mut at = 1;
    while text.get(at).is_some_and(|byte| !b"\"\n".contains(byte)) {
        at += 1 + usize::from(text[at] == b'\\');
    }
    at + 1
}

/// Blanks the construct that `text` starts with, and gives its length.
fn construct(text: &str, output: &mut [u8]) -> usize {
    let inner = text[1..].trim_start_matches([' ', '\t']);
    let is_braced = inner.starts_with('{');
    let keyword = inner
        .trim_start_matches(['{', ' '])
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .next()
        .unwrap_or("");
    if !keyword.starts_with(char::is_alphabetic) || CONDITIONALS.contains(&keyword) && !is_braced {
        return 1;
    }
    // With no braces, it ends with its line or at a bracket that it did not open.
    let (mut depth, mut previous) = (0, b' ');
    let is_past = |byte: u8| {
        let was = std::mem::replace(&mut previous, byte);
        let is_closed = is_braced && depth == 0 && was == b'}';
        depth += i32::from(b"([{".contains(&byte)) - i32::from(b")]}".contains(&byte));
        is_closed || depth < 0 || depth == 0 && byte == b'\n' && was != b'\\'
    };
    let length = text.bytes().position(is_past).unwrap_or(text.len());
    output[..length]
        .iter_mut()
        .filter(|byte| **byte != b'\n')
        .for_each(|byte| *byte = b' ');
    if !DIRECTIVES.contains(&keyword) && !CONDITIONALS.contains(&keyword) && length >= UNKNOWN.len()
    {
        output[..UNKNOWN.len()].copy_from_slice(UNKNOWN);
    }
    length
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_construct_becomes_a_name_or_nothing() {
        let text =
            "#include <a.h>\n#if A\nx = (#peek a, b) #{const f(1)} \"#c\" 1## -- #d\n#endif\n";
        let left =
            "              \n#if A\nx = (HSC       ) HSC           \"#c\" 1#  -- #d\n#endif\n";
        assert_eq!(super::without_constructs(text), left);
    }
}
