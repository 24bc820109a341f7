//! The matrix, its faults and its dates, through the `sherd` command.

mod corpus;
mod drawing;
mod faults;
mod files;
#[path = "../../../../../tests/corpus.rs"]
mod real_data;
mod trench;
