//! The real data, for the Rust tests of every crate. A test that reads them is marked `#[ignore]`, and `npm test`
//! includes it when the data are there.

/// The path of a file or folder of the real data.
pub fn corpus(name: &str) -> String {
    let folder = std::env::var("SHERD_CORPUS").expect("SHERD_CORPUS should name the folder of real data");
    format!("{folder}/{name}")
}
