//! What the first screen says: the grammar's classes, and the diagnostics.

use serde::Serialize;
use takin::base::{Severity, Sources};
use takin::grammar::Grammar;
use takin::pipeline::Pipeline;

use crate::check::classes::{Verdict, judge};

const MOST_FINDINGS: usize = 50;

#[derive(Serialize)]
pub struct GrammarClass {
    name: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    holds: Option<bool>,
    reason: String,
}

pub fn classes(grammar: &Grammar) -> Vec<GrammarClass> {
    let describe = |verdict: Verdict| GrammarClass {
        name: verdict.class,
        holds: verdict.is_member,
        reason: verdict.reason.unwrap_or_default(),
    };
    judge(grammar).into_iter().map(describe).collect()
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Finding {
    is_error: bool,
    message: String,
    text: String,
}

/// Errors first.
pub fn findings(pipeline: &Pipeline, cuts: &mut Vec<String>) -> Vec<Finding> {
    let mut sources = Sources::default();
    for file in pipeline.sources.files.iter() {
        sources.add(super::file_name(&file.path), &file.text);
    }
    let mut list = Vec::from_iter(&pipeline.diagnostics.list);
    list.sort_by_key(|diagnostic| diagnostic.severity != Severity::Error);
    if list.len() > MOST_FINDINGS {
        cuts.push(format!(
            "Only the first {MOST_FINDINGS} of {} diagnostics are listed.",
            list.len()
        ));
    }
    let findings = list.into_iter().take(MOST_FINDINGS).map(|diagnostic| Finding {
        is_error: diagnostic.severity == Severity::Error,
        message: diagnostic.message.clone(),
        text: diagnostic.render(&sources, false),
    });
    findings.collect()
}
