//! What is printed for people. Nothing here can panic on a closed pipe.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use wiredraft::{Diagnostic, Severity};

use crate::Status;
use crate::source::Source;

/// How many diagnostics of one code are shown. JSON lists them all.
const MAX_PER_CODE: usize = 5;
/// How much of a line is quoted before and after the place, in characters.
const CONTEXT: [usize; 2] = [40, 80];

/// Text from a file must not be able to steer the terminal.
pub(crate) fn harmless(text: &str) -> String {
    let steers = |character: char| {
        character.is_control()
            || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    text.chars()
        .map(|character| {
            if steers(character) {
                char::REPLACEMENT_CHARACTER
            } else {
                character
            }
        })
        .collect()
}

pub(crate) fn fail(cause: impl Display) -> Status {
    writeln!(io::stderr(), "error: {}", harmless(&cause.to_string())).ok();
    Status::Failed
}

/// Writes to standard output. A reader that has seen enough is no failure.
pub(crate) fn print(text: &str) -> Status {
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            fail(format_args!("standard output: {error}"))
        }
        _ => Status::Done,
    }
}

/// Shows diagnostics on standard error.
pub(crate) fn tell(source: &Source, diagnostics: &[Diagnostic]) {
    write!(
        io::stderr(),
        "{}",
        quoted(source, diagnostics, io::stderr().is_terminal())
    )
    .ok();
}

/// Each diagnostic with the line that it is about.
pub(crate) fn quoted(source: &Source, diagnostics: &[Diagnostic], on_terminal: bool) -> String {
    let colored = on_terminal && std::env::var_os("NO_COLOR").is_none();
    let renderer = if colored {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    let (mut counts, mut text) = (BTreeMap::<&str, usize>::new(), String::new());
    for diagnostic in diagnostics {
        let count = counts.entry(diagnostic.code()).or_default();
        *count += 1;
        if *count <= MAX_PER_CODE {
            text += &(renderer.render(&[report(source, diagnostic)]) + "\n\n");
        }
    }
    for (code, count) in counts
        .into_iter()
        .filter(|&(_, count)| count > MAX_PER_CODE)
    {
        text += &format!(
            "{} more of {code}; `check --json` lists them all\n",
            count - MAX_PER_CODE
        );
    }
    text
}

fn report<'a>(source: &Source, diagnostic: &'a Diagnostic) -> Group<'a> {
    let level = if diagnostic.severity() == Severity::Error {
        Level::ERROR
    } else {
        Level::WARNING
    };
    let (name, message) = (harmless(&source.name), harmless(diagnostic.message()));
    let place = diagnostic.line().zip(diagnostic.column());
    let Some((line, (before, after))) =
        place.and_then(|(line, column)| Some((line, excerpt(&source.bytes, line, column)?)))
    else {
        return Group::with_title(
            level
                .primary_title(format!("{name}: {message}"))
                .id(diagnostic.code()),
        );
    };
    let word = after
        .find(['=', '(', ',', ')', ';', ' '])
        .unwrap_or(after.len())
        .max(after.chars().next().map_or(0, char::len_utf8));
    let mark = AnnotationKind::Primary.span(before.len()..before.len() + word);
    let snippet = Snippet::source(before + &after)
        .line_start(line)
        .path(name)
        .annotation(mark);
    level
        .primary_title(message)
        .id(diagnostic.code())
        .element(snippet)
}

/// The text of a line before a column and from it on, cut short where it is long.
fn excerpt(bytes: &[u8], line: usize, column: usize) -> Option<(String, String)> {
    let separator = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
    let text = String::from_utf8_lossy(
        bytes
            .split(|&byte| byte == separator)
            .nth(line.checked_sub(1)?)?
            .trim_ascii_end(),
    );
    let skipped = column.saturating_sub(1 + CONTEXT[0]);
    let mut rest = text
        .chars()
        .map(|character| if character == '\t' { ' ' } else { character })
        .skip(skipped);
    let before: String = rest
        .by_ref()
        .take(column.saturating_sub(1 + skipped))
        .collect();
    let after: String = rest.by_ref().take(CONTEXT[1]).collect();
    let cut = |is_cut: bool| if is_cut { "…" } else { "" };
    Some((
        format!("{}{}", cut(skipped > 0), harmless(&before)),
        format!("{}{}", harmless(&after), cut(rest.next().is_some())),
    ))
}
