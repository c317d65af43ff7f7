//! One open file, and what a user can ask about it.
//!
//! A *place* is a piece of the text that occurs once, with `‸` where the cursor is: `"task.da‸ys + 1"`.

use std::path::Path;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use serde_json::{Value, json};

use crate::server::Server;

const CURSOR: char = '‸';

pub struct Editor {
    server: Server,
    uri: String,
    text: String,
    version: u64,
}

/// The editor that all tests share, since the server takes long to start, with `text` in its file.
pub fn open(text: &str) -> MutexGuard<'static, Editor> {
    static EDITOR: LazyLock<Mutex<Editor>> = LazyLock::new(|| {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("project");
        let (mut server, uri) = (Server::start(&root), format!("file://{}/src/lib.rs", root.display()));
        let document = json!({"uri": uri, "languageId": "rust", "version": 0, "text": ""});
        server.notify("textDocument/didOpen", json!({"textDocument": document}));
        Mutex::new(Editor { server, uri, text: String::new(), version: 0 })
    });
    let mut editor = EDITOR.lock().unwrap_or_else(PoisonError::into_inner);
    editor.set(text);
    editor
}

impl Editor {
    /// Replaces the text. Any `‸` in it is left out.
    pub fn set(&mut self, text: &str) {
        (self.text, self.version) = (text.replace(CURSOR, ""), self.version + 1);
        let document = json!({"uri": self.uri, "version": self.version});
        self.server.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": [{"text": self.text}]}),
        );
    }

    /// The errors and warnings, each as `` `underlined text`: message ``.
    pub fn diagnostics(&mut self) -> Vec<String> {
        let report = self.ask("textDocument/diagnostic", json!({})).unwrap();
        let serious = elements(&report["items"]).filter(|item| item["severity"].as_u64() <= Some(2));
        let show = |item: &Value| {
            let (start, end) = (self.offset(&item["range"]["start"]), self.offset(&item["range"]["end"]));
            format!("`{}`: {}", &self.text[start..end], item["message"].as_str().unwrap())
        };
        serious.map(show).collect()
    }

    /// With plain spaces for no-break ones.
    #[track_caller]
    pub fn hover(&mut self, place: &str) -> String {
        let hover = self.ask_at("textDocument/hover", place, json!({})).unwrap();
        hover["contents"]["value"].as_str().unwrap_or_default().replace('\u{a0}', " ")
    }

    /// Each target as its line, with the range between `«` and `»`.
    #[track_caller]
    pub fn definition(&mut self, place: &str) -> Vec<String> {
        let targets = self.ask_at("textDocument/definition", place, json!({})).unwrap();
        self.lines(&targets)
    }

    /// As [`Self::definition`], in the order of the text, with the declaration.
    #[track_caller]
    pub fn references(&mut self, place: &str) -> Vec<String> {
        let more = json!({"context": {"includeDeclaration": true}});
        let uses = self.ask_at("textDocument/references", place, more).unwrap();
        self.lines(&uses)
    }

    /// The names on offer, without keywords and snippets.
    #[track_caller]
    pub fn completions(&mut self, place: &str) -> Vec<String> {
        const KEYWORD_AND_SNIPPET: [u64; 2] = [14, 15];
        let list = self.ask_at("textDocument/completion", place, json!({})).unwrap();
        let named =
            elements(&list["items"]).filter(|item| !KEYWORD_AND_SNIPPET.iter().any(|kind| item["kind"] == *kind));
        let name =
            |item: &Value| item["label"].as_str().unwrap().split(['(', ' ', ':', '!', '<']).next().unwrap().to_owned();
        named.map(name).collect()
    }

    /// The text after the rename, or why the server refused. The open file stays as it is.
    #[track_caller]
    pub fn rename(&mut self, place: &str, name: &str) -> Result<String, String> {
        let edit = self.ask_at("textDocument/rename", place, json!({"newName": name}))?;
        let mut edits = Vec::new();
        for change in elements(&edit["documentChanges"]) {
            assert_eq!(change["textDocument"]["uri"], self.uri, "the rename reaches into another file");
            edits.extend(elements(&change["edits"]));
        }
        edits.sort_by_key(|edit| self.offset(&edit["range"]["start"]));
        let mut text = self.text.clone();
        for edit in edits.iter().rev() {
            let range = self.offset(&edit["range"]["start"])..self.offset(&edit["range"]["end"]);
            text.replace_range(range, edit["newText"].as_str().unwrap());
        }
        Ok(text)
    }

    /// Any other request about the file.
    pub fn ask(&mut self, method: &str, mut parameters: Value) -> Result<Value, String> {
        parameters["textDocument"] = json!({"uri": self.uri});
        self.server.request(method, parameters)
    }

    #[track_caller]
    pub fn ask_at(&mut self, method: &str, place: &str, mut parameters: Value) -> Result<Value, String> {
        let piece = place.replace(CURSOR, "");
        assert_eq!(self.text.matches(&piece).count(), 1, "`{piece}` must occur once");
        let before = &self.text[..self.text.find(&piece).unwrap() + place.find(CURSOR).expect("a place has a cursor")];
        let column = before.rsplit('\n').next().unwrap().len();
        parameters["position"] = json!({"line": before.matches('\n').count(), "character": column});
        self.ask(method, parameters)
    }

    fn offset(&self, position: &Value) -> usize {
        let [line, column] = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
        self.text.split_inclusive('\n').take(line).map(str::len).sum::<usize>() + column
    }

    fn lines(&self, locations: &Value) -> Vec<String> {
        let line = |location: &Value| {
            if location["uri"] != self.uri {
                return (usize::MAX, location["uri"].to_string());
            }
            let (start, end) = (self.offset(&location["range"]["start"]), self.offset(&location["range"]["end"]));
            let before = self.text[..start].rsplit('\n').next().unwrap().trim_start();
            let after = self.text[end..].split('\n').next().unwrap();
            (start, format!("{before}«{}»{after}", self.text[start..end].split('\n').next().unwrap()))
        };
        let mut lines: Vec<(usize, String)> = elements(locations).map(line).collect();
        lines.sort();
        lines.into_iter().map(|(_, line)| line).collect()
    }
}

fn elements(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().into_iter().flatten()
}
