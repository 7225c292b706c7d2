//! The patterns of all that is hidden.

stupid_regex::regexes! {
    let label = r"[\w\x80-\xFF-]{1,63}";
    let mail = r"[\w\x80-\xFF.%+-]{1,128}@(?&label)(?:\.(?&label)){1,8}";

    let octet = "25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9]";
    // `tcpdump` writes a port as a fifth number.
    let ipv4 = r"(?<![0-9]\.?)(?&octet)(?:\.(?&octet)){3}(?![0-9])";
    let hex = "[[:xdigit:]]{1,4}";
    let groups = "(?&hex)(?::(?&hex)){0,7}";
    // A short form needs a digit, or `Add::add` would be one.
    let short = "(?=[[:xdigit:]:]{0,20}[0-9])(?&groups)?::(?&groups)?";
    let ipv6 = r"(?<!\w)(?:(?&hex)(?::(?&hex)){7}|(?&short))(?:(?:\.(?&octet)){3})?(?!\w)";

    let token = r"\b(?:(?:AKIA|ASIA)[0-9A-Z]{16}|(?:gh[pousr]_|github_pat_|sk-|sk_live_|xox[abp]-)[\w-]{16,})";
    // A key that is cut off by the end of the text is hidden too.
    let armour = "[A-Z0-9 ]{0,30}PRIVATE KEY(?: BLOCK)?-----";
    let pem = r"-----BEGIN (?&armour)(?s:.*?)(?:-----END (?&armour)|\z)";

    let word = "(?i:pass(?:word|wd|phrase|(?![a-z]))|pwd|secret|token|credential|authorization|cookie|(?:api|access|private)[ _.-]?key)";
    let key = r#"(?&word)[\w\x80-\xFF.-]*(?:[ \t]+[\w.-]+){0,3}[\\"'`\]]*\s*(?:=>|->|:=|=|:(?!:)|>)[ \t]*"#;
    let option = r"--[\w-]*?(?&word)[\w-]*[ \t]+";

    let line = r"(?:(?&pem)|[^\r\n])+";
    let indented = r"(?:[\r\n]+[ \t]+(?&line)?)+";
    let block = r"[^\r\n]*[|>\[{(:\\][-+]?[ \t]*(?&indented)";
    // Quotes that are themselves escaped are those of a string inside another.
    let quoted = r#""(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'|\\"(?:[^"\\\r\n]|\\\\\\.|\\[^"\r\n])*\\""#;
    let open_quote = r#"(?s:"(?:[^"\\]|\\.)*|'[^']*|`[^`]*)(?&line)?"#;
    let in_quotes = r"(?&quoted)(?![^\s,;)\]}])|(?&quoted)*(?&open_quote)";
    let value = r"\s*(?:(?&in_quotes)|(?&block))|(?&indented)|\s*(?&line)";

    // A match starts as early as it can. Of the members that match there, the first wins, so a shorter one must not
    // come before one that could go on. Classes are of bytes, so that a secret in Latin-1 is hidden whole.
    pub static SECRETS = [
        b"(?-u)(?&pem)|(?&token)",
        b"(?-u)(?<kept>(?&key)|(?&option))(?<value>(?&value))",
        br#"(?-u)(?<kept>(?i:bearer)[ \t]+)[^\s"']+"#,
        br"(?-u)(?<kept>://[^\s:/]*:)(?![0-9]{1,5}/)\S+@",
        b"(?-u)(?&mail)",
        b"(?-u)(?&ipv6)|(?&ipv4)",
    ];
}
