use stupid_regex::Lexer;

#[derive(Lexer)]
#[lexer(state = u8, extras = u8, extras = u16)]
enum Options {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[piece(digit = "[0-9]")]
enum UnknownPiece {
    #[pattern("(?&digits)+")]
    Number,
}

#[derive(Lexer)]
#[piece(open = "(a")]
enum BadPiece {
    #[pattern("(?&open)")]
    A,
}

#[derive(Lexer)]
enum WrongResult {
    #[token("a", with = |_| "text")]
    Number(u8),
}

fn main() {}
