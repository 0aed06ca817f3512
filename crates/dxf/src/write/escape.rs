//! Users' text, kept from being read as codes.

/// So that no program takes any of it for a code.
pub(crate) fn escaped(text: &str) -> String {
    let text = text.replace(char::is_control, " ").replace('^', "^ ");
    let text = if text.contains("%%") { text.replace('%', "%%%") } else { text };
    text.replace("\\U+", "\\%%085+")
        .replace("\\M+", "\\%%077+")
        .replace('⌀', "%%c")
        .replace('−', "-")
}

/// The same for one line of an MTEXT, where backslashes and braces are codes too.
pub(crate) fn escaped_in_mtext(line: &str) -> String {
    escaped(&line.replace('\\', "\\\\").replace('{', "\\{").replace('}', "\\}"))
}
