//! The matrix, its faults and its dates, through the `sherd` command.

mod corpus;
mod drawing;
mod faults;
mod files;
mod trench;
