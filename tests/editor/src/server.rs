//! A client of the Language Server Protocol, with just what the tests need.

use std::env;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};

/// The first answer waits for the server to build the macro and to index the standard library.
const PATIENCE: Duration = Duration::from_secs(900);

/// `ContentModified` and `ServerCancelled`, which mean "ask again".
const RETRY_CODES: [i64; 2] = [-32801, -32802];

/// It exits by itself when the tests do, since its input closes.
pub struct Server {
    process: Child,
    messages: Receiver<Value>,
    last_id: u64,
}

impl Server {
    /// Returns once the server has loaded the package at `root`.
    pub fn start(root: &Path) -> Server {
        let program = env::var_os("RUST_ANALYZER").unwrap_or("rust-analyzer".into());
        let mut command = Command::new(program);
        command.current_dir(root).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut process = command.spawn().expect("rust-analyzer starts; tests/editor/run installs it");
        let (mut output, (sender, messages)) = (BufReader::new(process.stdout.take().unwrap()), mpsc::channel());
        thread::spawn(move || while read_message(&mut output).is_some_and(|message| sender.send(message).is_ok()) {});

        let mut server = Server { process, messages, last_id: 0 };
        let parameters = json!({
            "rootUri": format!("file://{}", root.display()),
            "capabilities": {
                "general": {"positionEncodings": ["utf-8"]},
                "experimental": {"serverStatusNotification": true},
                "textDocument": {"hover": {"contentFormat": ["markdown"]}, "diagnostic": {}},
                "workspace": {"workspaceEdit": {"documentChanges": true}},
            },
            "initializationOptions": {"checkOnSave": false, "cachePriming": {"enable": false}},
        });
        server.request("initialize", parameters).expect("the server initializes");
        server.notify("initialized", json!({}));
        while server.receive()["params"]["quiescent"] != true {}
        server
    }

    pub fn notify(&mut self, method: &str, parameters: Value) {
        self.send(json!({"jsonrpc": "2.0", "method": method, "params": parameters}));
    }

    /// The result, or the message with which the server refused.
    pub fn request(&mut self, method: &str, parameters: Value) -> Result<Value, String> {
        loop {
            self.last_id += 1;
            let id = self.last_id;
            self.send(json!({"jsonrpc": "2.0", "id": id, "method": method, "params": parameters}));
            let mut replies = std::iter::repeat_with(|| self.receive());
            let mut reply = replies.find(|message| message["id"] == id && message["method"].is_null()).unwrap();
            match reply["error"]["code"].as_i64() {
                None => return Ok(reply["result"].take()),
                Some(code) if RETRY_CODES.contains(&code) => thread::sleep(Duration::from_millis(50)),
                Some(_) => return Err(reply["error"]["message"].to_string()),
            }
        }
    }

    fn send(&mut self, message: Value) {
        let (input, body) = (self.process.stdin.as_mut().unwrap(), message.to_string());
        write!(input, "Content-Length: {}\r\n\r\n{body}", body.len()).expect("the server is running");
    }

    /// The next message. The server's own requests get an empty answer.
    fn receive(&mut self) -> Value {
        let message = self.messages.recv_timeout(PATIENCE).expect("the server answers");
        if !message["method"].is_null() && !message["id"].is_null() {
            self.send(json!({"jsonrpc": "2.0", "id": message["id"], "result": null}));
        }
        message
    }
}

fn read_message(output: &mut BufReader<ChildStdout>) -> Option<Value> {
    let headers = output.lines().map_while(Result::ok).take_while(|line| !line.is_empty());
    let length = headers.filter_map(|line| line.strip_prefix("Content-Length: ")?.parse().ok()).last()?;
    let mut body = vec![0; length];
    std::io::Read::read_exact(output, &mut body).ok()?;
    serde_json::from_slice(&body).ok()
}
