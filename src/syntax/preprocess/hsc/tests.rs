use super::translate;
use crate::source::Span;
use crate::syntax::options::IncludeLoader;
use std::io;
use std::path::{Path, PathBuf};

struct OneHeader(&'static str);

impl IncludeLoader for OneHeader {
    fn load(&self, name: &str, _: Option<&Path>) -> io::Result<(PathBuf, String)> {
        match name {
            "own.h" => Ok((name.into(), self.0.to_owned())),
            _ => Err(io::ErrorKind::NotFound.into()),
        }
    }
}

fn type_of(c_type: &str, header: &'static str) -> String {
    let text = format!("#include \"own.h\"\n#{{type {c_type}}}");
    let translated = translate(&text, Some(&OneHeader(header)));
    translated.text.trim().to_owned()
}

#[test]
fn each_construct_becomes_a_name_or_nothing() {
    let text = "#include <a.h>\n#if A\nx = (#peek a, b) #{const f(1)} \"#c\" 1## -- #d\n#endif\n";
    let left = "\n#if A\nx = (HSC       ) HSC           \"#c\" 1# -- #d\n#endif\n";
    let translated = translate(text, None);
    assert_eq!(translated.text, left);
    assert!(!translated.has_unknown_construct);
}

#[test]
fn a_construct_of_the_files_own_may_declare_anything() {
    assert!(translate("#{flags A, B}", None).has_unknown_construct);
    assert!(translate("#{enum Int}", None).has_unknown_construct);
    assert!(translate("#{enum Int, , A | B}", None).has_unknown_construct);
}

#[test]
fn an_enumeration_declares_each_value_where_it_is_written() {
    let text = "#{enum Mode, Mode\n , quiet = F(1, 2)\n , O_NO_DELAY\n }\n";
    let translated = translate(text, None);
    let declared = "quiet :: Mode; quiet = HSC; oNoDelay :: Mode; oNoDelay = HSC; \n";
    assert_eq!(translated.text, declared);
    assert_eq!(&text[translated.map.span(Span::new(0, 5)).range()], "quiet");
}

#[test]
fn a_type_of_c_has_its_size_and_sign() {
    assert_eq!(type_of("unsigned", ""), "Word32");
    assert_eq!(type_of("short int", ""), "Int16");
    assert_eq!(type_of("long long unsigned", ""), "Word64");
    assert_eq!(type_of("uint8_t", ""), "Word8");
    assert_eq!(type_of("long double", ""), "HSC");
    assert_eq!(type_of("struct stat", ""), "HSC");
}

#[test]
fn a_typedef_is_followed_unless_a_condition_decides_it() {
    let header = "#ifndef OWN\n#define OWN\ntypedef uint16_t port;\ntypedef port door;\n\
                  #if WIDE\ntypedef long width;\n#endif\ntypedef loop loop;\n#endif\n\
                  #ifndef LATE\ntypedef int late;\n#endif\n";
    assert_eq!(type_of("door", header), "Word16");
    assert_eq!(type_of("width", header), "HSC");
    assert_eq!(type_of("late", header), "HSC");
    assert_eq!(type_of("loop", header), "HSC");
}

#[test]
fn a_type_of_a_protocol_is_known_only_under_its_header() {
    assert_eq!(type_of("KeyCode", "#include <X11/Xlib.h>\n"), "Word8");
    assert_eq!(type_of("KeyCode", "#include <other.h>\n"), "HSC");
}
