use stupid_regex::Lexer;

#[derive(Lexer)]
enum HiddenKeyword {
    #[pattern("[a-z]+")]
    Name,
    #[pattern("let")]
    Let,
}

#[derive(Lexer)]
enum SameToken {
    #[token("+")]
    Plus,
    #[token("+")]
    Add,
}

#[derive(Lexer)]
#[skip(r"#.*")]
enum HiddenPatterns {
    #[pattern(r"\w+")]
    Word,
    #[pattern("[0-9]+")]
    Number,
    #[pattern("#[0-9a-f]{6}")]
    Colour,
    #[pattern(r"-\A")]
    Never,
}

#[derive(Lexer)]
#[skip(r"\s*")]
enum Empty {
    #[pattern("[0-9]*")]
    Number,
    #[token("")]
    Nothing,
    #[pattern("a(")]
    Malformed,
}

#[derive(Lexer)]
#[skip("//.*")]
enum SkippedBranch {
    #[pattern("///.*|@doc")]
    Doc,
}

fn main() {}
