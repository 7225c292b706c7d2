use stupid_regex::Lexer;

#[derive(Lexer)]
struct NoEnum;

#[derive(Lexer)]
#[token("a")]
enum Misplaced {
    #[skip(" ")]
    Blank,
    Field(#[pattern("b")] u8),
    #[token]
    NoLiteral,
    #[token("c", rank = 3)]
    UnknownOption,
    #[token("c", priority = high)]
    NoNumber,
    #[pattern("c", ignore_case)]
    NoToken,
    #[token("c", with = f, priority = 1)]
    NotLast,
    #[token("d")]
    Text,
    #[token(b"e")]
    Bytes,
}

#[derive(Lexer)]
enum Fields {
    #[pattern("(?<size>[0-9]+)px")]
    Length { sise: u8 },
    #[pattern("([a-z])(=)?")]
    Optional(char, char),
    #[token("<", with = pair)]
    Pair(u8, u8),
}

fn main() {}
