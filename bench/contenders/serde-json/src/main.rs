//! serde_json's job: build a `Value`, count its nodes, drop it.

use serde_json::Value;

fn main() {
    let request = worker::Request::from_arguments();
    request.time(match request.job.as_str() {
        "json-tree" => &|text| Some(count(&serde_json::from_str(text).ok()?)),
        _ => request.refuse(),
    });
}

fn count(value: &Value) -> u64 {
    1 + match value {
        Value::Array(elements) => elements.iter().map(count).sum(),
        Value::Object(members) => members.values().map(count).sum(),
        _ => 0,
    }
}
