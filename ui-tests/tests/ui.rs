//! Pins each message, and that it is the only one. After changing a message, run this with
//! `TRYBUILD=overwrite` and read the difference.

#[test]
fn messages() {
    trybuild::TestCases::new().compile_fail("cases/*.rs");
}
