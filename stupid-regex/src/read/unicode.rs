//! The common Unicode classes. They are here so that a binary holds each once, however many
//! patterns use it, and the macro writes them so that they are those of the parser's version.

stupid_regex_macros::shared_tables!();
