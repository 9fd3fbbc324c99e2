//! The start and end of a session, and messages that are wrong.

use super::editor::{Editor, position, range};
use serde_json::{Value, json};

fn error_code(editor: &mut Editor, method: &str, params: Value) -> Value {
    editor.request(method, params)["error"]["code"].clone()
}

#[test]
fn requests_are_refused_before_initialize_and_after_shutdown() {
    let mut editor = Editor::start(&[]);
    assert_eq!(error_code(&mut editor, "shutdown", Value::Null), -32002);
    let greeting = editor.ask("initialize", json!({"capabilities": {}}));
    assert_eq!(greeting["capabilities"]["positionEncoding"], "utf-16");
    assert_eq!(
        error_code(&mut editor, "initialize", json!({"capabilities": {}})),
        -32600
    );
    assert_eq!(editor.ask("shutdown", Value::Null), Value::Null);
    assert_eq!(
        error_code(&mut editor, "textDocument/hover", json!({})),
        -32600
    );
    editor.notify("exit", Value::Null);
    assert_eq!(editor.finish(), (0, String::new()));
}

#[test]
fn each_request_gets_one_response_whatever_overtakes_it() {
    let mut editor = Editor::new();
    editor.open("A.hs", "module A where\nx = not 'a'\n");
    let about = json!({
        "textDocument": {"uri": editor.uri("A.hs")},
        "position": position(1, 5),
        "range": range(1, 0, 0),
        "context": {"diagnostics": [], "triggerKind": 1},
    });
    let methods = ["hover", "codeAction", "documentHighlight", "completion"];
    let id = |number: usize| format!("request {number}");
    for number in 0..60 {
        let method = format!("textDocument/{}", methods[number % methods.len()]);
        editor.send(&json!({"id": id(number), "method": method, "params": about}).to_string());
        match number % 3 {
            0 => editor.notify("$/cancelRequest", json!({"id": id(number)})),
            1 => editor.change("A.hs", 2, json!([{"range": range(2, 0, 0), "text": "\n"}])),
            _ => {}
        }
    }
    // The last requests are still being worked on, and a shutdown must not leave them unanswered.
    editor.ask("shutdown", Value::Null);
    for number in 0..60 {
        let response = editor.wait_for(|message| message["id"] == id(number));
        match response["error"]["code"].as_i64() {
            Some(-32800) => assert_eq!(number % 3, 0),
            Some(-32801) => assert!(matches!(number % 4, 1 | 2), "{response}"),
            Some(_) => panic!("{response}"),
            None if number % 4 == 0 => assert!(response["result"]["contents"].is_object()),
            None => assert!(!response["result"].is_null(), "{response}"),
        }
    }
    editor.send(r#"{"id": "last", "method": "shutdown"}"#);
    let next = editor.wait_for(|message| message["id"].is_string());
    assert_eq!(next["id"], "last");
}

#[test]
fn ending_without_a_shutdown_is_a_failure() {
    let mut editor = Editor::new();
    editor.notify("exit", Value::Null);
    assert_eq!(editor.finish().0, 1);
    assert_eq!(Editor::new().finish().0, 1);
}

#[test]
fn bad_messages_are_answered_and_the_session_goes_on() {
    let mut editor = Editor::new();
    assert_eq!(
        error_code(&mut editor, "textDocument/unheardOf", json!({})),
        -32601
    );
    assert_eq!(error_code(&mut editor, "$/unheardOf", json!({})), -32601);
    assert_eq!(
        error_code(
            &mut editor,
            "textDocument/hover",
            json!({"textDocument": 3})
        ),
        -32602
    );
    for (body, id, code) in [
        ("{not json", Value::Null, -32700),
        ("[1, 2]", Value::Null, -32600),
        (r#"{"id": "a", "method": 7}"#, json!("a"), -32600),
        (
            r#"{"id": 9876543210, "method": "shutdown"}"#,
            json!(9876543210_u64),
            -32600,
        ),
    ] {
        editor.send(body);
        let response = editor.wait_for(|message| message.get("error").is_some());
        assert_eq!(
            (&response["id"], &response["error"]["code"]),
            (&id, &json!(code)),
            "{body}"
        );
    }
    editor.notify("unheardOf", json!({}));
    editor.notify("textDocument/didOpen", json!({"textDocument": {}}));
    editor.wait_for(|message| message["method"] == "window/logMessage");
    assert_eq!(
        editor.ask_about("Closed.hs", "documentSymbol", json!({})),
        Value::Null
    );
    assert_eq!(editor.open("A.hs", "x = (1").len(), 1);
}

#[test]
fn a_broken_frame_ends_the_session_with_its_reason() {
    for (frame, reason) in [
        (
            "Content-Length: 99999999999999\r\n\r\n",
            "larger than the limit",
        ),
        ("Content-Length: many\r\n\r\n", "no valid Content-Length"),
        ("Content-Length: 10\r\n\r\n{}", "ended inside a message"),
        ("hello\n", "expected a header"),
    ] {
        let mut editor = Editor::start(&[]);
        editor.write(frame.as_bytes());
        let (code, errors) = editor.finish();
        assert!(code == 1 && errors.contains(reason), "{errors}");
    }
}

#[test]
fn initialization_options_act_as_the_flags_do() {
    let mut editor = Editor::start(&[]);
    let with = |extension: &str| json!({"capabilities": {}, "initializationOptions": {"extensions": [extension]}});
    assert_eq!(
        error_code(&mut editor, "initialize", with("LamdaCase")),
        -32602
    );
    editor.ask("initialize", with("LambdaCase"));
    assert!(
        editor
            .open("A.hs", "module A where\nf = \\case () -> ()\n")
            .is_empty()
    );
}
