//! URIs, and the paths that they stand for.

use lsp_types::Uri;
use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use serde_json::Value;
use std::path::{Path, PathBuf};

const UNSAVED: &str = "offside-unsaved";
const IN_NAME: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');
const IN_PATH: &AsciiSet = &IN_NAME.remove(b'/').remove(b':');
#[rustfmt::skip]
const NEVER_RAW: &AsciiSet = &CONTROLS
    .add(b' ').add(b'"').add(b'<').add(b'>').add(b'[').add(b']').add(b'\\').add(b'^').add(b'`').add(b'{').add(b'|').add(b'}');

/// Escapes what some clients leave raw in the URIs of `params`, such as spaces, which `lsp-types` would refuse.
pub(super) fn escape_within(params: &mut Value) {
    let escape = |uri: Option<&mut Value>| {
        if let Some(Value::String(uri)) = uri {
            *uri = percent_encode(uri.as_bytes(), NEVER_RAW).to_string();
        }
    };
    escape(params.pointer_mut("/textDocument/uri"));
}

/// The file of a URI. A document that is no file, such as `untitled:1`, gets a path in a folder that does not exist.
pub(super) fn to_path(uri: &Uri) -> PathBuf {
    let is_file = uri
        .scheme()
        .is_some_and(|scheme| scheme.eq_lowercase("file"));
    let host = uri.authority().map_or("", |authority| authority.as_str());
    if !is_file || !(host.is_empty() || host == "localhost" || cfg!(windows)) {
        let name = percent_encode(uri.as_str().as_bytes(), IN_NAME).to_string();
        return Path::new(std::path::MAIN_SEPARATOR_STR)
            .join(UNSAVED)
            .join(name);
    }
    native(host, percent_decode_str(uri.path().as_str()).collect())
}

/// The path of a URI as a client wrote it, if it is that of a file or a folder.
pub(super) fn file(uri: &str) -> Option<PathBuf> {
    let escaped = percent_encode(uri.as_bytes(), NEVER_RAW).to_string();
    Some(to_path(&escaped.parse().ok()?)).filter(|path| !is_virtual(path))
}

pub(super) fn is_virtual(path: &Path) -> bool {
    path.parent()
        .is_some_and(|folder| folder.ends_with(UNSAVED))
}

#[cfg(unix)]
fn native(_host: &str, bytes: Vec<u8>) -> PathBuf {
    use std::os::unix::ffi::OsStringExt;
    std::ffi::OsString::from_vec(bytes).into()
}

#[cfg(not(unix))]
fn native(host: &str, bytes: Vec<u8>) -> PathBuf {
    let path = String::from_utf8_lossy(&bytes).replace('/', "\\");
    match host {
        "" | "localhost" => path.trim_start_matches('\\').into(),
        _ => format!("\\\\{host}{path}").into(),
    }
}

pub(super) fn from_path(path: &Path) -> Option<Uri> {
    let mut bytes = std::path::absolute(path)
        .ok()?
        .into_os_string()
        .into_encoded_bytes();
    if cfg!(windows) {
        bytes
            .iter_mut()
            .filter(|byte| **byte == b'\\')
            .for_each(|byte| *byte = b'/');
    }
    let start = match bytes.as_slice() {
        [b'/', b'/', ..] if cfg!(windows) => "file:",
        [b'/', ..] => "file://",
        _ => "file:///",
    };
    format!("{start}{}", percent_encode(&bytes, IN_PATH))
        .parse()
        .ok()
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn any_path_survives_the_trip() {
        let path = Path::new("/my code/100% [é]#?/Ünï😀.hs");
        assert_eq!(to_path(&from_path(path).unwrap()), path);
    }

    #[test]
    fn other_schemes_and_hosts_name_no_real_file() {
        for uri in [
            "untitled:Untitled-1",
            "git:/src/../A.hs",
            "file://elsewhere/src/A.hs",
        ] {
            assert_eq!(
                to_path(&uri.parse().unwrap()).parent(),
                Some(Path::new("/offside-unsaved"))
            );
        }
    }
}
